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
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.memory.Workload.Role;
import queuewright.solve.approximate.parts.Entries;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/**
 * Finds a {@link MemoryModel} in a network's structure. The subsystem is all that the resources which can fill cover;
 * each chain must hold the same units of at most one of them wherever it is inside.
 */
final class MemoryPattern {
    private final Network network;
    private final List<CompiledResource> resources;
    private final BitSet covered = new BitSet();
    private final List<CompiledNode> inner;
    private final List<CompiledNode> outer;
    private final List<Obstacle> obstacles = new ArrayList<>();
    private final List<Workload> workloads = new ArrayList<>();
    private final List<MemoryDomain> domains = new ArrayList<>();

    MemoryPattern(Network network) {
        this.network = network;
        resources = network.fillableResources();
        resources.forEach(resource -> Arrays.stream(resource.centers()).forEach(covered::set));
        inner = network.centers(center -> covered.get(center.index()));
        outer = network.centers(center -> !covered.get(center.index()));
        if (network.resources().isEmpty()) {
            obstacles.add(new Obstacle(
                    Element.MODEL,
                    "No resource limits the jobs in a part of the network.",
                    "Mean value analysis solves it exactly."));
        }
        network.chains().stream()
                .filter(Chain::hasJobs)
                .sorted(Comparator.comparing(Chain::isOpen))
                .forEach(this::addWorkload);
        resources.forEach(this::addDomain);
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
                resources.stream().filter(resource -> needs(chain, resource)).toList();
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
        CompiledResource resource = needed.get(0);
        String subject = "Class " + chain.name();
        if (needed.size() > 1) {
            refuse(
                    needed.get(1),
                    subject + " needs " + Named.list(needed) + ", and the method allows each class one resource.");
        } else if (!timeInside) {
            refuse(resource, subject + " waits for " + resource.name() + " but holds it for no time.");
        } else if (isUniform(chain, resource)) {
            int first = stops(chain).findFirst().orElseThrow().jobClass();
            int units = resource.demand()[first];
            boolean shared = network.chains().stream()
                            .filter(each -> each.hasJobs() && needs(each, resource))
                            .count()
                    > 1;
            Role role = chain.isOpen()
                    ? Role.TRANSACTION
                    : timeOutside ? Role.INTERACTIVE : shared && entries.total() > 0 ? Role.REQUEUING : Role.BATCH;
            int limit = Math.min(
                    resource.capacity() / units, chain.isOpen() ? Integer.MAX_VALUE : (int) chain.population());
            workloads.add(new Workload(chain, role, resource, units, limit, priority(resource, first), entries));
        }
    }

    /** Whether the chain's jobs hold the same units, and have the same priority, everywhere inside. */
    private boolean isUniform(Chain chain, CompiledResource resource) {
        Optional<ClassAtNode> uncovered =
                stops(chain).filter(stop -> !resource.covers(stop.node())).findFirst();
        String subject = "Jobs of class " + chain.name();
        if (uncovered.isPresent()) {
            int center = uncovered.get().node();
            CompiledResource other = resources.stream()
                    .filter(each -> each.covers(center))
                    .findFirst()
                    .orElseThrow();
            refuse(
                    resource,
                    subject + " visit " + network.node(center).name() + ", which " + other.name()
                            + " covers and their own " + resource.name()
                            + " does not, so the resources do not enclose one subsystem.");
        } else if (stops(chain)
                        .map(stop -> resource.demand()[stop.jobClass()])
                        .distinct()
                        .count()
                > 1) {
            refuse(
                    resource,
                    subject + " switch between classes that need different amounts of " + resource.name() + ".");
        } else if (stops(chain)
                        .map(stop -> priority(resource, stop.jobClass()))
                        .distinct()
                        .count()
                > 1) {
            refuse(
                    resource,
                    subject + " switch between classes that have different priorities at " + resource.name() + ".");
        } else {
            return true;
        }
        return false;
    }

    private void addDomain(CompiledResource resource) {
        List<Workload> users =
                workloads.stream().filter(each -> each.isIn(resource)).toList();
        List<Workload> batch = users.stream().filter(each -> !each.moves()).toList();
        double left = resource.capacity()
                - Vectors.sum(batch, each -> each.units() * each.chain().population());
        int[] members = IntStream.range(0, workloads.size())
                .filter(w -> workloads.get(w).isIn(resource) && workloads.get(w).moves())
                .toArray();
        int largest =
                Arrays.stream(members).map(w -> workloads.get(w).units()).max().orElse(0);
        if (users.size() > 1 && left < largest) {
            refuse(
                    resource,
                    "Jobs of "
                            + Words.list(batch.stream()
                                    .map(each -> each.chain().name())
                                    .toList()) + " never give " + resource.name()
                            + " back, and leave too little of it for others.");
        } else if (members.length > 0) {
            for (int w : members) {
                Workload old = workloads.get(w);
                int limit = Math.min(old.limit(), (int) left / old.units());
                workloads.set(w, old.withLimit(limit));
            }
            domains.add(new MemoryDomain(resource, (int) left, members));
        }
    }

    private boolean needs(Chain chain, CompiledResource resource) {
        return stops(chain).anyMatch(stop -> resource.demandAt(stop.node(), stop.jobClass()) > 0);
    }

    /** Where the chain's jobs come inside the subsystem. */
    private Stream<ClassAtNode> stops(Chain chain) {
        return ClassAtNode.visited(network, inner).filter(stop -> network.chainOf(stop.jobClass()) == chain.index());
    }

    private boolean hasTime(Chain chain, List<CompiledNode> centers) {
        return centers.stream().anyMatch(center -> network.demand(center.index(), chain) > 0);
    }

    private double priority(CompiledResource resource, int jobClass) {
        return resource.order() == WaitingOrder.PRIORITY
                ? network.classes().get(jobClass).priority()
                : 0;
    }

    private void refuse(CompiledResource resource, String reason) {
        obstacles.add(new Obstacle(resource.element(), reason));
    }
}
