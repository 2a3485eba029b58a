package queuewright.solve.exact.markov;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.model.expr.Formula;
import queuewright.network.Arrivals;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.CompiledTimeout;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.StateFunction;
import queuewright.numerics.Walk;
import queuewright.solve.Obstacle;

/** Tells from a network's structure whether its open classes are kept to a finite number of jobs. */
record Finiteness(Network network) {
    private static final int MOST_JOBS_TRIED = 10_000;
    private static final int NOWHERE = -1;

    /** The places where jobs may pile up without limit. */
    List<Obstacle> unboundedPlaces() {
        Set<Obstacle> places = new LinkedHashSet<>();
        for (CompiledNode node : network.nodes()) {
            for (CompiledClass visitor : network.classesAt(node.index())) {
                Chain chain = network.chain(visitor.chain());
                boolean late = network.has(Feature.QUORUM) && network.isForked(node.index(), visitor.index());
                boolean forkedSoon = network.has(Feature.QUORUM) && node.type() == NodeType.FORK;
                boolean spawned = network.isOnSideBranch(node.index(), visitor.index())
                        || (node.type() == NodeType.FORK
                                && network.split(node.index(), visitor.index()).mostCopies(Split.Role.SIDE) > 0);
                List<CompiledTimeout> around = network.timeoutsAt(node.index());
                boolean endless = late || forkedSoon || spawned || (chain.isOpen() && mostJobs(chain) < 0);
                if (endless || around.stream().anyMatch(CompiledTimeout::leavesOrphans)) {
                    check(node, visitor.index(), places);
                }
                for (int level = 0; level < around.size(); level++) {
                    CompiledTimeout timeout = around.get(level);
                    boolean orphans = around.subList(0, level).stream().anyMatch(CompiledTimeout::leavesOrphans);
                    if ((endless || orphans)
                            && Arrays.stream(timeout.backoff()[visitor.index()]).anyMatch(time -> time.mean() > 0)) {
                        places.add(new Obstacle(
                                timeout.element(),
                                "Nothing limits the jobs that back off at " + timeout.name()
                                        + ", so there is no end of states."));
                    }
                    if ((endless && timeout.hasRetries()) || timeout.leavesOrphans()) {
                        checkMove(
                                NOWHERE, visitor.index(), RouteBranch.hidden(node.index(), visitor.index(), 1), places);
                    }
                }
            }
        }
        return List.copyOf(places);
    }

    /** The jobs at which an open chain's arrivals stop by themselves, or −1. */
    int mostJobs(Chain chain) {
        Arrivals arrivals = network.classes().get(chain.classes()[0]).arrivals();
        if (chain.classes().length > 1
                || !network.classes().get(chain.classes()[0]).further().isEmpty()
                || arrivals == null
                || arrivals.rate().isJoint()) {
            return -1;
        }
        int stopped = 0;
        for (int n = 0; n < (arrivals.rate().isConstant() ? arrivals.batch().most() : MOST_JOBS_TRIED); n++) {
            stopped = arrivals.jobRate(n) > 0 ? 0 : stopped + 1;
            if (stopped == arrivals.batch().most()) {
                return n;
            }
        }
        return -1;
    }

    /** The jobs at a center from which on all of a class balk, or −1. */
    int balkingLimit(CompiledNode center, int jobClass) {
        StateFunction chance = center.balkingOf(jobClass);
        if (chance == null || chance.isJoint() || !network.balks(center, jobClass)) {
            return -1;
        }
        int first = IntStream.range(0, MOST_JOBS_TRIED)
                .filter(n -> chance.at(n, Formula.NO_JOBS) >= 1)
                .findFirst()
                .orElse(-1);
        // Other classes may lengthen the queue further.
        return first >= 0
                        && (network.classesAt(center.index()).size() == 1
                                || chance.at(MOST_JOBS_TRIED, Formula.NO_JOBS) >= 1)
                ? first
                : -1;
    }

    private void check(CompiledNode node, int jobClass, Set<Obstacle> places) {
        if (node.isCenter() && network.bounding(node.index(), jobClass).isEmpty() && balkingLimit(node, jobClass) < 0) {
            places.add(new Obstacle(
                    node.element(),
                    "Nothing limits the jobs at " + node.name() + ", so there is no end of states.",
                    "Give it a capacity."));
        }
        if (node.type() != NodeType.ROUTER || network.isLossRouter(node)) {
            int from = node.isCenter() || network.stalls(node.index()) ? node.index() : NOWHERE;
            for (RouteBranch move : centersAfter(node.index(), jobClass)) {
                checkMove(from, jobClass, move, places);
            }
        }
    }

    /** A line is bounded if those who wait in it have units of another resource. */
    private void checkMove(int from, int jobClass, RouteBranch move, Set<Obstacle> places) {
        List<CompiledResource> before = from == NOWHERE ? List.of() : network.bounding(from, jobClass);
        List<CompiledResource> after = network.bounding(move.to(), move.jobClass());
        if (after.isEmpty() || after.stream().anyMatch(before::contains)) {
            return;
        }
        CompiledResource first = after.get(0);
        WhenFull rule = first.whenFull()[move.jobClass()];
        boolean closed = !network.isOpen(jobClass);
        if (rule == WhenFull.WAIT
                || (from == NOWHERE && (rule == WhenFull.HOLD || (closed && rule == WhenFull.REPEAT)))) {
            places.add(new Obstacle(
                    first.element(),
                    "Nothing limits the jobs that wait for " + first.name() + ", so there is no end of states."));
        }
    }

    /** The centers and forks that can come next, past routers and centers that may be skipped. */
    private List<RouteBranch> centersAfter(int node, int jobClass) {
        return Walk.reach(network.branches(node, jobClass), this::onward).stream()
                .filter(branch -> network.node(branch.to()).isCenter()
                        || network.node(branch.to()).type() == NodeType.FORK)
                .toList();
    }

    private Stream<RouteBranch> onward(RouteBranch branch) {
        boolean skippable = network.bounding(branch.to(), branch.jobClass()).stream()
                .anyMatch(resource -> resource.whenFull()[branch.jobClass()] == WhenFull.SKIP);
        return skippable || network.node(branch.to()).type() == NodeType.ROUTER
                ? network.branches(branch.to(), branch.jobClass())
                : Stream.empty();
    }
}
