package queuewright.solve.approximate.forks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.NodeType;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareChain;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/** A network with forks, cut into {@link Strand}s. Arrays of stays go by visit. */
final class Strands {
    final Network network;
    final List<Strand> all = new ArrayList<>();
    /** The jobs' own strands, for the chains that have jobs. */
    final List<Strand> roots = new ArrayList<>();

    private final List<Strand.Visit> visits = new ArrayList<>();
    private final int[] centerOf;

    Strands(Network network) {
        this.network = network;
        centerOf = new int[network.nodes().size()];
        for (int k = 0; k < network.centers().size(); k++) {
            centerOf[network.centers().get(k).index()] = k;
        }
        network.chains().stream()
                .filter(Chain::hasJobs)
                .forEach(chain -> roots.add(chain.isOpen() ? open(chain) : closed(chain)));
    }

    List<Strand.Visit> visits() {
        return visits;
    }

    CompiledNode center(Strand.Visit visit) {
        return network.centers().get(visit.center());
    }

    /** The stays of a task that meets no other. */
    double[] contentionFreeStays() {
        return Vectors.of(
                visits, visit -> visit.load().time().mean() / center(visit).rateAt(1));
    }

    /**
     * By visit of an awaited branch, the part of its center's work that the branches of the same fork bring. A closed
     * chain is taken at the throughput that its asymptotic bounds allow.
     */
    double[] forkShares() {
        double[] alone = contentionFreeStays();
        double[] rates = Vectors.of(
                network.chains(),
                chain -> chain.isOpen()
                        ? chain.arrivalRate()
                        : Math.min(
                                chain.population()
                                        / Vectors.sum(
                                                network.centers(),
                                                center -> network.demand(center.index(), chain) / center.rateAt(1)),
                                1
                                        / Vectors.max(
                                                network.centers(),
                                                center -> center.isDelay()
                                                        ? 0
                                                        : network.demand(center.index(), chain)
                                                                / center.rateAt(center.serverCount()),
                                                0)));
        double[] work = Vectors.of(
                visits,
                visit -> rates[all.get(visit.load().chain()).chain.index()]
                        * visit.load().visits()
                        * alone[visit.index()]);
        double[] atCenter = new double[network.centers().size()];
        visits.forEach(visit -> atCenter[visit.center()] += work[visit.index()]);
        Map<List<Integer>, List<Strand.Visit>> byForkAndCenter = new HashMap<>();
        all.stream()
                .flatMap(strand -> strand.forks.stream())
                .forEach(fork -> fork.awaited().stream()
                        .flatMap(branch -> branch.visits.stream())
                        .forEach(visit -> byForkAndCenter
                                .computeIfAbsent(
                                        List.of(fork.node().index(), visit.center()), absent -> new ArrayList<>())
                                .add(visit)));
        double[] shares = new double[work.length];
        for (List<Strand.Visit> alike : byForkAndCenter.values()) {
            double own = Vectors.sum(alike, visit -> work[visit.index()]);
            alike.forEach(visit -> shares[visit.index()] = own > 0 ? own / atCenter[visit.center()] : 0);
        }
        return shares;
    }

    /** Each fork at which a closed job waits. */
    Stream<Strand.Fork> closedForks() {
        return all.stream().filter(strand -> strand.closed).flatMap(strand -> strand.forks.stream());
    }

    /**
     * The network without its forks. It has a chain for each strand, and a center's loads are in the order of the visits.
     *
     * @param rates by chain of the user's network: the cycles per unit of time that the open strands follow
     * @param inSeries whether a closed job runs all its branches itself, one after another
     */
    BareNetwork bare(double[] rates, boolean inSeries) {
        List<List<Load>> loads = Stream.<List<Load>>generate(ArrayList::new)
                .limit(network.centers().size())
                .toList();
        int[] owner = IntStream.range(0, all.size()).toArray();
        if (inSeries) {
            roots.stream()
                    .filter(root -> root.closed)
                    .forEach(root -> root.family().forEach(each -> owner[each.index] = root.index));
        }
        for (Strand.Visit visit : visits) {
            Load load = visit.load();
            loads.get(visit.center())
                    .add(new Load(owner[load.chain()], load.jobClass(), load.visits(), load.time(), load.priority()));
        }
        return new BareNetwork(
                all.stream()
                        .map(strand -> strand.closed
                                ? BareChain.closed(
                                        strand.name,
                                        owner[strand.index] == strand.index ? strand.chain.population() : 0)
                                : BareChain.open(strand.name, rates[strand.chain.index()]))
                        .toList(),
                IntStream.range(0, loads.size())
                        .mapToObj(k -> new BareCenter(network.centers().get(k), loads.get(k)))
                        .toList());
    }

    private Strand open(Chain chain) {
        Map<ClassAtNode, Double> starts = ClassAtNode.sources(network, chain);
        starts.values().removeIf(share -> share == 0);
        return add(chain, chain.name(), 1, false, new Walk<>(starts, this::next));
    }

    /** One run is from a class's visit to the reference until its next. */
    private Strand closed(Chain chain) {
        int jobClass = Arrays.stream(chain.classes())
                .filter(r -> network.visits(chain.reference(), r) > 0)
                .findFirst()
                .orElseThrow();
        ClassAtNode start = new ClassAtNode(chain.reference(), jobClass);
        Walk<ClassAtNode> walk = new Walk<>(Map.of(start, 1.0), from -> {
            Map<ClassAtNode, Double> next = next(from);
            next.remove(start);
            return next;
        });
        return add(chain, chain.name(), network.visits(start.node(), jobClass), true, walk);
    }

    private Strand add(Chain chain, String name, double runs, boolean closed, Walk<ClassAtNode> walk) {
        Strand strand = new Strand(all.size(), chain, name, runs, closed, walk);
        all.add(strand);
        for (int place = 0; place < walk.places().size(); place++) {
            ClassAtNode stop = walk.places().get(place);
            CompiledNode node = network.node(stop.node());
            double count = runs * walk.visits(place);
            if (node.isCenter()) {
                Load load =
                        Load.of(network, node, stop.jobClass(), strand.index).withVisits(count);
                strand.visits.add(new Strand.Visit(visits.size(), place, centerOf[node.index()], load));
                visits.add(strand.visits.get(strand.visits.size() - 1));
            } else if (node.type() == NodeType.FORK) {
                List<Strand> awaited = branch(strand, stop, count);
                if (!awaited.isEmpty()) {
                    strand.forks.add(new Strand.Fork(node, place, count, awaited));
                }
            }
        }
        return strand;
    }

    /** Adds the strands of a fork's branches, and returns those that are awaited. */
    private List<Strand> branch(Strand parent, ClassAtNode fork, double count) {
        Split split = network.split(fork.node(), fork.jobClass());
        List<Strand> awaited = new ArrayList<>();
        for (int i = 0; i < split.roles().length; i++) {
            RouteBranch branch = split.route().branches()[i];
            boolean joined = split.roles()[i] == Split.Role.JOINED;
            if (split.roles()[i] != Split.Role.ONWARD) {
                Strand strand = add(
                        parent.chain,
                        parent.chain.name() + " from "
                                + network.node(fork.node()).name() + " to "
                                + network.node(branch.to()).name(),
                        count,
                        parent.closed && joined,
                        new Walk<>(Map.of(new ClassAtNode(branch.to(), branch.jobClass()), 1.0), this::next));
                if (joined) {
                    awaited.add(strand);
                }
            }
        }
        return awaited;
    }

    /** A task ends at a join, and passes from a fork straight to what follows that fork's join. */
    private Map<ClassAtNode, Double> next(ClassAtNode from) {
        Map<ClassAtNode, Double> next = new LinkedHashMap<>();
        NodeType type = network.node(from.node()).type();
        int leaves = from.node();
        if (type == NodeType.FORK) {
            Split split = network.split(from.node(), from.jobClass());
            if (split.onward() >= 0) {
                RouteBranch onward = split.route().branches()[split.onward()];
                next.put(new ClassAtNode(onward.to(), onward.jobClass()), 1.0);
                return next;
            }
            leaves = split.join();
        }
        if (type != NodeType.JOIN && leaves >= 0) {
            for (RouteBranch branch : network.route(leaves, from.jobClass()).branches()) {
                next.merge(new ClassAtNode(branch.to(), branch.jobClass()), branch.probability(), Double::sum);
            }
        }
        return next;
    }
}
