package queuewright.solve.approximate.locks;

import java.util.ArrayList;
import java.util.List;
import queuewright.model.Discipline;
import queuewright.model.NodeType;
import queuewright.model.WaitingOrder;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.StateFunction;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.possession.Holdings;
import queuewright.solve.approximate.possession.Section;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.measure.Means;

/** A method for closed networks whose locks do not nest. It iterates the time that a job spends in each section. */
abstract class SectionMethod extends Approximation {
    private static final int USUAL_ROUNDS = 30;

    /**
     * One solution of the simpler networks.
     *
     * @param means without the jobs that wait for locks
     * @param waiting by section, the jobs that wait to enter it
     */
    record Round(Means means, double[] waiting, double[] unknowns, Account shown) {}

    SectionMethod(String id, String title) {
        super(
                id,
                title,
                Behaviour.LOCKS,
                Feature.minus(Feature.plus(Feature.SEPARABLE, Feature.WAITING_FOR_RESOURCE), Feature.OPEN_CLASS));
    }

    /** By section. */
    abstract double[] start(Holdings holdings);

    abstract Round round(Holdings holdings, double[] unknowns, Work work) throws Refusal;

    List<Obstacle> obstaclesIn(Holdings holdings) {
        return List.of();
    }

    @Override
    protected final List<Obstacle> furtherObstacles(Network network) {
        Holdings holdings = new Holdings(network);
        if (!holdings.obstacles().isEmpty()) {
            return holdings.obstacles();
        }
        List<Obstacle> obstacles = new ArrayList<>(AggregateServer.nested(holdings));
        obstacles.addAll(Queues.obstaclesAt(network));
        holdings.unevenResources()
                .forEach(resource -> obstacles.add(Obstacle.of(resource, "is taken in unequal amounts.")));
        for (Section section : holdings.sections) {
            if (!section.isFree() && (section.entries() == 0 || alone(holdings, section) == 0)) {
                obstacles.add(Obstacle.of(section.last().resource(), "is held for no time, or never given back."));
            } else if (!section.isFree() && section.last().resource().order() == WaitingOrder.PRIORITY) {
                obstacles.add(Obstacle.of(section.last().resource(), "admits by priority."));
            }
        }
        return obstacles.isEmpty() ? obstaclesIn(holdings) : obstacles;
    }

    @Override
    public final double cost(Network network) {
        return USUAL_ROUNDS * (1.0 + network.resources().size()) * ProductForm.cost(BareNetwork.of(network));
    }

    @Override
    public final Estimate estimate(Network network, Work work) throws Refusal {
        Holdings holdings = new Holdings(network);
        double[] unknowns = start(holdings);
        Convergence convergence = new Iteration(title(), "loads of the sections", 1e-6, 1000)
                .naming(s -> holdings.sections.get(s).title())
                .settle(unknowns, work.progress(), now -> round(holdings, now, work).unknowns);
        Round last = round(holdings, unknowns, work);
        last.means.sumOverCenters();
        holdings.sections.stream()
                .filter(section -> !section.isFree())
                .forEach(section -> section.addWaiting(last.means, 0, last.waiting[section.index]));
        return new Estimate(
                last.means,
                Account.of(title() + ", " + convergence + ".")
                        .and(last.shown)
                        .warn(Account.naming(
                                "The method lets more jobs hold ",
                                network.fillableResources().stream()
                                        .filter(lock ->
                                                last.means.held[lock.index()] > 1.005 * lock.capacity() * lock.step())
                                        .map(CompiledResource::name),
                                " than can at once, so its results can be far off.")));
    }

    /** A lone job's time in a section, per cycle. */
    static double alone(Holdings holdings, Section section) {
        return Vectors.sum(
                section.stops,
                stop -> holdings.visits(stop)
                        * holdings.time(stop).mean()
                        / holdings.network.node(stop.node()).rateAt(1));
    }

    /** The mean jobs that are served in a section. */
    static double jobs(Means means, Section section) {
        return Vectors.sum(section.stops, stop -> means.jobs[stop.node()][stop.jobClass()]);
    }

    /** A queue for a lock, with a server for each job that can hold it. */
    static BareCenter queue(Section section, List<Load> loads) {
        return new BareCenter(
                CompiledNode.standIn(
                        section.last().resource().name(),
                        NodeType.QUEUE,
                        Discipline.PS,
                        section.holders(),
                        1,
                        StateFunction.ONE),
                loads);
    }
}
