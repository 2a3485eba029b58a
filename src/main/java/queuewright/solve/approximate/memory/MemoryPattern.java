package queuewright.solve.approximate.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.model.WaitingOrder;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.memory.Workload.Role;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.exact.separable.ClassAtNode;

/**
 * Finds a {@link MemoryModel} in a network's structure. The subsystem is all that the resources which can fill cover;
 * each chain must hold the same units of at most one of them wherever it is inside.
 */
final class MemoryPattern {
    private final Network network;
    private final List<CompiledResource> pools;
    private final BitSet covered = new BitSet();
    private final List<CompiledNode> inner;
    private final List<CompiledNode> outer;
    private final List<Obstacle> obstacles = new ArrayList<>();
    private final List<Workload> workloads = new ArrayList<>();
    private final List<MemoryDomain> domains = new ArrayList<>();

    MemoryPattern(Network network) {
        this.network = network;
        pools = network.pools().stream().filter(network::canFill).toList();
        pools.forEach(pool -> Arrays.stream(pool.centers()).forEach(covered::set));
        inner = network.centers().stream()
                .filter(center -> covered.get(center.index()))
                .toList();
        outer = network.centers().stream()
                .filter(center -> !covered.get(center.index()))
                .toList();
        if (network.pools().isEmpty()) {
            obstacles.add(new Obstacle(
                    Element.MODEL,
                    "No resource limits the jobs in a part of the network.",
                    "Mean value analysis solves it exactly."));
        }
        network.chains().stream()
                .filter(Chain::hasJobs)
                .sorted(Comparator.comparing(Chain::isOpen))
                .forEach(this::addWorkload);
        pools.forEach(this::addDomain);
        obstacles.addAll(Queues.obstaclesAt(network));
    }

    List<Obstacle> obstacles() {
        return obstacles;
    }

    /** Meaningful only if there are no obstacles. */
    MemoryModel model() {
        return new MemoryModel(network, inner, outer, workloads, domains);
    }

    private void addWorkload(Chain chain) {
        List<CompiledResource> needed =
                pools.stream().filter(pool -> needs(chain, pool)).toList();
        boolean timeInside = hasTime(chain, inner);
        boolean timeOutside = hasTime(chain, outer);
        Entries entries = Entries.of(network, chain, covered);
        if (needed.isEmpty()) {
            if (!chain.isOpen()) {
                Role role = !timeInside ? Role.OUTSIDE : timeOutside ? Role.INTERACTIVE : Role.BATCH;
                workloads.add(
                        new Workload(chain, role, null, 0, timeInside ? (int) chain.population() : 0, 0, entries));
            }
            return;
        }
        CompiledResource pool = needed.get(0);
        String subject = "Class " + chain.name();
        if (needed.size() > 1) {
            refuse(
                    needed.get(1),
                    subject + " needs "
                            + Words.list(
                                    needed.stream().map(CompiledResource::name).toList())
                            + ", and the method allows each class one resource.");
        } else if (!timeInside) {
            refuse(pool, subject + " waits for " + pool.name() + " but holds it for no time.");
        } else if (isUniform(chain, pool)) {
            int first = stops(chain).findFirst().orElseThrow().jobClass();
            int units = pool.demand()[first];
            boolean shared = network.chains().stream()
                            .filter(each -> each.hasJobs() && needs(each, pool))
                            .count()
                    > 1;
            Role role = chain.isOpen()
                    ? Role.TRANSACTION
                    : timeOutside ? Role.INTERACTIVE : shared && entries.total() > 0 ? Role.REQUEUING : Role.BATCH;
            int limit =
                    Math.min(pool.capacity() / units, chain.isOpen() ? Integer.MAX_VALUE : (int) chain.population());
            workloads.add(new Workload(chain, role, pool, units, limit, priority(pool, first), entries));
        }
    }

    /** Whether the chain's jobs hold the same units, and have the same priority, everywhere inside. */
    private boolean isUniform(Chain chain, CompiledResource pool) {
        Optional<ClassAtNode> uncovered =
                stops(chain).filter(stop -> !pool.covers(stop.station())).findFirst();
        String subject = "Jobs of class " + chain.name();
        if (uncovered.isPresent()) {
            int center = uncovered.get().station();
            CompiledResource other = pools.stream()
                    .filter(each -> each.covers(center))
                    .findFirst()
                    .orElseThrow();
            refuse(
                    pool,
                    subject + " visit " + network.station(center).name() + ", which " + other.name()
                            + " covers and their own " + pool.name()
                            + " does not, so the resources do not enclose one subsystem.");
        } else if (stops(chain)
                        .map(stop -> pool.demand()[stop.jobClass()])
                        .distinct()
                        .count()
                > 1) {
            refuse(pool, subject + " switch between classes that need different amounts of " + pool.name() + ".");
        } else if (stops(chain)
                        .map(stop -> priority(pool, stop.jobClass()))
                        .distinct()
                        .count()
                > 1) {
            refuse(pool, subject + " switch between classes that have different priorities at " + pool.name() + ".");
        } else {
            return true;
        }
        return false;
    }

    private void addDomain(CompiledResource pool) {
        List<Workload> users =
                workloads.stream().filter(each -> each.isIn(pool)).toList();
        List<Workload> batch = users.stream().filter(each -> !each.moves()).toList();
        double left = pool.capacity()
                - batch.stream()
                        .mapToDouble(each -> each.units() * each.chain().population())
                        .sum();
        int[] members = IntStream.range(0, workloads.size())
                .filter(w -> workloads.get(w).isIn(pool) && workloads.get(w).moves())
                .toArray();
        int largest =
                Arrays.stream(members).map(w -> workloads.get(w).units()).max().orElse(0);
        if (users.size() > 1 && left < largest) {
            refuse(
                    pool,
                    "Jobs of "
                            + Words.list(batch.stream()
                                    .map(each -> each.chain().name())
                                    .toList()) + " never give " + pool.name()
                            + " back, and leave too little of it for others.");
        } else if (members.length > 0) {
            for (int w : members) {
                Workload old = workloads.get(w);
                int limit = Math.min(old.limit(), (int) left / old.units());
                workloads.set(
                        w,
                        new Workload(old.chain(), old.role(), pool, old.units(), limit, old.priority(), old.entries()));
            }
            domains.add(new MemoryDomain(pool, (int) left, members));
        }
    }

    private boolean needs(Chain chain, CompiledResource pool) {
        return stops(chain).anyMatch(stop -> pool.covers(stop.station()) && pool.demand()[stop.jobClass()] > 0);
    }

    /** Where the chain's jobs come inside the subsystem. */
    private Stream<ClassAtNode> stops(Chain chain) {
        return inner.stream()
                .flatMap(center -> Arrays.stream(chain.classes()).mapToObj(r -> new ClassAtNode(center.index(), r)))
                .filter(stop -> network.visits(stop.station(), stop.jobClass()) > 0);
    }

    private boolean hasTime(Chain chain, List<CompiledNode> centers) {
        return centers.stream().anyMatch(center -> network.demand(center.index(), chain) > 0);
    }

    private double priority(CompiledResource pool, int jobClass) {
        return pool.order() == WaitingOrder.PRIORITY
                ? network.classes().get(jobClass).priority()
                : 0;
    }

    private void refuse(CompiledResource pool, String reason) {
        obstacles.add(new Obstacle(pool.element(), reason));
    }
}
