package queuewright.edit.subnetwork;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import queuewright.edit.Lists;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.network.RouteBranch;

/** Some centers of a network with the routers, forks and joins between them, and how jobs pass through. */
public final class Subnetwork {
    /** The centers cannot be taken as one, for the reason in the message. */
    public static final class Unfit extends Exception {
        private static final long serialVersionUID = 1L;

        public Unfit(String sentence) {
            super(sentence);
        }

        @Override
        public String getMessage() {
            return String.valueOf(super.getMessage());
        }
    }

    /** Where jobs cross the border to, and their class there. */
    record Crossing(String to, int jobClass) {}

    private final Network network;
    private final Model model;
    private final Set<String> inside;
    private final List<CompiledNode> centers;
    private final List<CompiledClass> visitors;

    /** {@code nodes} are names in the network's model. */
    public Subnetwork(Network network, Collection<String> nodes) throws Unfit {
        this.network = network;
        model = network.model();
        inside = new HashSet<>(nodes);
        inside.removeIf(name -> !node(name).type().isCenter());
        centers = network.centers().stream()
                .filter(each -> inside.contains(each.name()))
                .toList();
        for (boolean grown = true; grown; ) {
            grown = inside.addAll(model.nodes().stream()
                    .filter(this::liesWithin)
                    .map(Node::name)
                    .toList());
        }
        visitors = network.classes().stream().filter(each -> demand(each) > 0).toList();
        new SubnetworkRules(this).check();
    }

    public Network network() {
        return network;
    }

    public List<CompiledNode> centers() {
        return centers;
    }

    /** "CPU and Disk". */
    public String title() {
        return Words.list(centers.stream().map(CompiledNode::name).toList());
    }

    /** The classes that are served here. */
    public List<CompiledClass> visitors() {
        return visitors;
    }

    /** The most jobs that can be here; infinite if they come from a source or a fork. */
    public double mostJobs() {
        return visitors.stream().anyMatch(each -> network.isOpen(each.index()) || isBranchOf(each))
                ? Double.POSITIVE_INFINITY
                : visitors.stream()
                        .map(CompiledClass::chain)
                        .distinct()
                        .mapToDouble(chain -> network.chains().get(chain).population())
                        .sum();
    }

    /** The resource that does nothing but let so many jobs in while the others wait, if there is just one such. */
    public Optional<CompiledResource> admission() {
        List<CompiledResource> around = network.resources().stream()
                .filter(resource -> centers.stream().anyMatch(center -> resource.covers(center.index())))
                .filter(resource -> !isInner(resource))
                .toList();
        int r = visitors.get(0).index();
        return around.stream()
                .filter(resource ->
                        around.size() == 1 && visitors.size() == 1 && resource.centers().length == centers.size())
                .filter(resource ->
                        !resource.isOwnCapacity() && resource.whenFull()[r] == WhenFull.WAIT && resource.bounds(r))
                .filter(resource -> count(NodeType.FORK) == 0)
                .findFirst();
    }

    /** The subnetwork short-circuited: jobs of the first visitor that leave it come straight back. */
    public Model shorted() {
        return new ShortCircuit(this).model();
    }

    boolean holds(String node) {
        return inside.contains(node);
    }

    Node node(String name) {
        return model.nodes().get(model.indexOfNode(name));
    }

    long count(NodeType type) {
        return inside.stream().filter(name -> node(name).type() == type).count();
    }

    /** Whether it covers some of the centers, and nothing else. */
    boolean isInner(CompiledResource resource) {
        return resource.centers().length < centers.size()
                && Arrays.stream(resource.centers())
                        .allMatch(k -> holds(network.node(k).name()));
    }

    /** Per cycle or arrival. */
    double demand(CompiledNode center, CompiledClass jobs) {
        return network.visits(center.index(), jobs.index())
                * center.time(jobs.index()).mean();
    }

    double demand(CompiledClass jobs) {
        return centers.stream().mapToDouble(center -> demand(center, jobs)).sum();
    }

    /**
     * How often a job passes through, per cycle or arrival. Without arcs that is as often as it can alternate between
     * the centers inside and those outside.
     */
    double passages(CompiledClass jobs) {
        if (!model.isDemandForm()) {
            return crossings(jobs, true).values().stream()
                    .mapToDouble(flow -> flow)
                    .sum();
        }
        Map<Boolean, Double> most = network.centers().stream()
                .collect(Collectors.toMap(
                        center -> holds(center.name()),
                        center -> network.visits(center.index(), jobs.index()),
                        Math::max));
        return Math.min(most.getOrDefault(true, 0.0), Math.max(1, most.getOrDefault(false, 0.0)));
    }

    /** The flows, per cycle or arrival, in which jobs of a class leave, or in which they come in. */
    Map<Crossing, Double> crossings(CompiledClass jobs, boolean leaving) {
        Map<Crossing, Double> flows = new LinkedHashMap<>();
        for (CompiledNode from : Lists.without(network.nodes(), network::isLossRouter)) {
            for (CompiledClass before :
                    holds(from.name()) == leaving ? network.classesAt(from.index()) : List.<CompiledClass>of()) {
                for (RouteBranch branch :
                        network.route(from.index(), before.index()).branches()) {
                    String to = network.node(branch.to()).name();
                    double flow = flow(from, before, branch);
                    if (holds(to) != leaving
                            && (leaving ? before.index() : branch.jobClass()) == jobs.index()
                            && flow > 0) {
                        flows.merge(new Crossing(to, branch.jobClass()), flow, Double::sum);
                    }
                }
            }
        }
        return flows;
    }

    private double flow(CompiledNode from, CompiledClass jobs, RouteBranch branch) {
        Chain chain = network.chains().get(jobs.chain());
        return chain.classes().length == 1
                ? network.traversals(branch.arc(), chain)
                : network.visits(from.index(), jobs.index()) * branch.probability();
    }

    private boolean isBranchOf(CompiledClass jobs) {
        return count(NodeType.FORK) == 0
                && centers.stream().anyMatch(center -> network.isForked(center.index(), jobs.index()));
    }

    /** A router belongs to the centers if it only deals jobs out to them, or only gathers or returns theirs. */
    private boolean liesWithin(Node node) {
        if (holds(node.name()) || node.type().isCenter()) {
            return false;
        }
        List<String> before = model.arcs().stream()
                .filter(arc -> arc.to().equals(node.name()))
                .map(Arc::from)
                .toList();
        List<String> after = model.arcs().stream()
                .filter(arc -> arc.from().equals(node.name()))
                .map(Arc::to)
                .toList();
        boolean gathers = !before.isEmpty() && inside.containsAll(before);
        boolean deals = !after.isEmpty() && inside.containsAll(after);
        return switch (node.type()) {
            case FORK -> deals;
            case JOIN -> gathers;
            case ROUTER ->
                deals || (gathers && (before.size() > 1 || after.stream().anyMatch(this::holds)));
            default -> false;
        };
    }
}
