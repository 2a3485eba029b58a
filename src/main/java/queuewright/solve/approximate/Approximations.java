package queuewright.solve.approximate;

import java.util.List;
import java.util.stream.Stream;
import queuewright.solve.approximate.buffers.ClosedBuffers;
import queuewright.solve.approximate.buffers.OpenBuffers;
import queuewright.solve.approximate.forks.AsynchronousTasks;
import queuewright.solve.approximate.forks.ComplementaryDelays;
import queuewright.solve.approximate.forks.ExpectedMaximum;
import queuewright.solve.approximate.forks.TaskAggregation;
import queuewright.solve.approximate.locks.AggregateServer;
import queuewright.solve.approximate.locks.Thomasian;
import queuewright.solve.approximate.possession.ElongatedService;
import queuewright.solve.approximate.possession.Layers;
import queuewright.solve.approximate.possession.NestedDecomposition;
import queuewright.solve.approximate.possession.Surrogates;
import queuewright.solve.metamodel.Approximation;
import queuewright.solve.service.ChandyHerzogWoo;
import queuewright.solve.service.CorrectedMva;
import queuewright.solve.service.LocalChains;
import queuewright.solve.service.Marie;
import queuewright.solve.service.Queues;
import queuewright.solve.service.RecursiveMva;
import queuewright.solve.service.ResponseTimePreservation;
import queuewright.solve.service.Sevcik;
import queuewright.solve.service.ShumBuzen;
import queuewright.solve.service.TwoMoment;
import queuewright.solve.service.ZahorjanLazowskaGarner;

/** Every approximation for a network that is not separable. A new one takes a line here. */
public final class Approximations {
    /** Within a behaviour, in the order for a menu. */
    private static final List<Approximation> NAMED = List.of(
            new Marie(),
            new ShumBuzen(),
            new ChandyHerzogWoo(),
            new ZahorjanLazowskaGarner(),
            RecursiveMva.forUnequalTimes(),
            new TwoMoment(),
            new LocalChains(),
            new Sevcik(),
            RecursiveMva.bryantKrzesinski(),
            RecursiveMva.chandyLakshmi(),
            new ResponseTimePreservation(),
            new CorrectedMva(),
            new Decomposition(),
            new LazowskaZahorjan(),
            new Surrogates(),
            new ElongatedService(),
            new Layers(),
            new NestedDecomposition(Approximations::best),
            new AggregateServer(),
            new Thomasian(),
            new ExpectedMaximum(),
            new ComplementaryDelays(),
            new TaskAggregation(),
            new AsynchronousTasks(),
            new ClosedBuffers(),
            new OpenBuffers());

    /** {@code approximate} takes the first of these that applies and is affordable. */
    private static final Approximate BEST = new Approximate(List.of(
            new TwoMoment(),
            Queues.BEST,
            new Decomposition(),
            new ClosedBuffers(),
            new OpenBuffers(),
            new LazowskaZahorjan(),
            new NestedDecomposition(Approximations::best),
            new Thomasian(),
            new Layers(),
            new ExpectedMaximum(),
            new ComplementaryDelays()));

    private Approximations() {}

    /** {@code approximate} first. */
    public static List<Approximation> all() {
        return Stream.concat(Stream.of(BEST), NAMED.stream()).toList();
    }

    /** The method {@code approximate}, which also solves the simpler networks that still have routes or resources. */
    public static Approximation best() {
        return BEST;
    }
}
