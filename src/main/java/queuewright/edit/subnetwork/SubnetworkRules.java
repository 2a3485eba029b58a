package queuewright.edit.subnetwork;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.Timeout;
import queuewright.model.WhenFull;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Trait;

/** What a subnetwork must be for one server, whose rate depends only on the jobs in it, to stand for it. */
record SubnetworkRules(Subnetwork part) {
    private static final double ROUNDING = 1e-9;

    void check() throws Subnetwork.Unfit {
        require(part.centers().size() > 1, "Select at least two queues or delays.");
        require(!part.visitors().isEmpty(), "No job is served there.");
        long sides = part.centers().stream()
                .map(center -> part.visitors().stream()
                        .anyMatch(jobs -> part.network().isForked(center.index(), jobs.index())))
                .distinct()
                .count();
        require(
                part.count(NodeType.FORK) == part.count(NodeType.JOIN) && (part.count(NodeType.FORK) > 0 || sides == 1),
                "They take in only a part of what lies between a fork and its join. Select all of that, or centers of one branch alone.");
        checkFailures();
        checkArcs();
        checkLosses();
        for (CompiledClass jobs : part.network().classes()) {
            boolean comes =
                    part.centers().stream().anyMatch(center -> part.network().visits(center.index(), jobs.index()) > 0);
            require(!comes || part.demand(jobs) > 0, "Class " + jobs.name() + " passes them in no time.");
            require(
                    !comes || part.passages(jobs) > 0,
                    "Jobs of class " + jobs.name() + " never leave them. Leave a center of that class out.");
        }
        if (part.visitors().size() > 1) {
            checkClasses();
        }
    }

    /** The visits, from which the server is made, leave out the jobs that come by a loss arc. */
    private void checkFailures() throws Subnetwork.Unfit {
        Model model = part.network().model();
        for (Timeout timeout : model.timeouts()) {
            require(
                    timeout.covers().stream().noneMatch(part::holds),
                    timeout.name() + " limits the time of each job there, and a server would keep only their rate.");
        }
        for (Arc arc : model.arcs()) {
            require(
                    !arc.isLoss() || !part.holds(arc.from()),
                    "Jobs that fail leave " + arc.from() + ", and a server loses none.");
            int from = model.indexOfNode(arc.from());
            require(
                    !part.holds(arc.to())
                            || (!arc.isLoss()
                                    && part.network().classesAt(from).stream()
                                            .allMatch(jobs -> part.network().visits(from, jobs.index()) > 0)),
                    "Jobs that have failed come in from " + arc.from() + ", and their share is not known beforehand.");
        }
    }

    private void checkArcs() throws Subnetwork.Unfit {
        Model model = part.network().model();
        for (Arc arc : model.arcs()) {
            boolean leaves = part.holds(arc.from());
            boolean enters = part.holds(arc.to());
            require(
                    !(leaves && enters && arc.becomes() != null),
                    "Jobs change class between " + arc.from() + " and " + arc.to()
                            + ", which one server cannot express.");
            if (leaves != enters) {
                int from = model.indexOfNode(arc.from());
                boolean byState = part.network().classesAt(from).stream()
                        .map(jobs -> part.network().route(from, jobs.index()))
                        .anyMatch(route -> route.branches().length > 1
                                && (route.dependsOnState() || route.routing() != Routing.PROBABILITY));
                require(!byState, arc.from() + " routes by a rule or by the jobs present, across their border.");
                boolean twice = model.arcs().stream()
                        .anyMatch(other -> other.from().equals(arc.from())
                                && part.holds(other.to())
                                && !other.to().equals(arc.to()));
                require(
                        leaves || !twice || part.node(arc.from()).type() != NodeType.FORK,
                        "They lie on some branches of " + arc.from() + ", but not on all.");
            }
        }
        for (CompiledNode center : part.centers()) {
            for (int read : center.speed().reads()) {
                String other = part.network().node(read).name();
                require(
                        part.holds(other),
                        "The speed of " + center.name() + " depends on " + other + ". Select that too.");
            }
        }
    }

    private void checkLosses() throws Subnetwork.Unfit {
        for (CompiledResource resource : part.network().resources()) {
            long covered = part.centers().stream()
                    .filter(center -> resource.covers(center.index()))
                    .count();
            require(
                    covered == 0 || covered == part.centers().size() || part.isInner(resource),
                    "The resource " + resource.name()
                            + " covers some of them, and other centers too. Select all that it covers, or only centers that it covers.");
            for (CompiledClass jobs : part.visitors()) {
                require(
                        !part.isInner(resource) || resource.whenFull()[jobs.index()] != WhenFull.DROP,
                        "Jobs are lost when " + resource.name() + " is full, and a server loses none.");
            }
        }
        for (Feature.Use use : usesInside()) {
            // A job that comes from a server is kept there, and not lost.
            require(
                    !use.feature().has(Trait.LOSES_JOBS) || use.feature().has(Trait.BLOCKS_SERVERS),
                    "Jobs are lost there, and a server loses none: " + use.sentence());
        }
    }

    /** Demands c·Dₖ for each class leave the product form of one class, with c as the class's time at the server. */
    private void checkClasses() throws Subnetwork.Unfit {
        String why =
                " So their rate depends on the mix of classes, and a server's speed can depend only on the number of jobs.";
        for (Feature.Use use : usesInside()) {
            require(use.feature().has(Trait.CLASS_BLIND), "Several classes visit them. " + use.sentence() + why);
        }
        CompiledClass first = part.visitors().get(0);
        for (CompiledClass other : part.visitors()) {
            for (CompiledNode center : part.centers()) {
                double gap = part.demand(center, first) / part.demand(first)
                        - part.demand(center, other) / part.demand(other);
                require(
                        Math.abs(gap) < ROUNDING,
                        "Classes " + first.name() + " and " + other.name()
                                + " divide their demand differently among them." + why);
            }
        }
    }

    private List<Feature.Use> usesInside() {
        Network network = part.network();
        Set<Element> elements = Stream.concat(
                        network.nodes().stream()
                                .filter(each -> part.holds(each.name()))
                                .map(CompiledNode::element),
                        network.resources().stream().filter(part::isInner).map(CompiledResource::element))
                .collect(Collectors.toSet());
        return network.uses().stream()
                .filter(use -> elements.contains(use.element()))
                .toList();
    }

    private static void require(boolean holds, String otherwise) throws Subnetwork.Unfit {
        if (!holds) {
            throw new Subnetwork.Unfit(otherwise);
        }
    }
}
