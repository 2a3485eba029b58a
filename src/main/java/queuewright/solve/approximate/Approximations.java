package queuewright.solve.approximate;

import java.util.List;
import java.util.stream.Stream;
import queuewright.solve.approximate.buffers.ClosedBuffers;
import queuewright.solve.approximate.buffers.LabetoullePujolle;
import queuewright.solve.approximate.buffers.OpenBuffers;
import queuewright.solve.approximate.flows.ConvoyMva;
import queuewright.solve.approximate.flows.FlowCovariance;
import queuewright.solve.approximate.forks.AsynchronousTasks;
import queuewright.solve.approximate.forks.ComplementaryDelays;
import queuewright.solve.approximate.forks.ExpectedMaximum;
import queuewright.solve.approximate.forks.TaskAggregation;
import queuewright.solve.approximate.locks.AggregateServer;
import queuewright.solve.approximate.locks.JacobsonLazowska;
import queuewright.solve.approximate.locks.SmithBrowne;
import queuewright.solve.approximate.locks.Thomasian;
import queuewright.solve.approximate.memory.Decomposition;
import queuewright.solve.approximate.memory.LazowskaZahorjan;
import queuewright.solve.approximate.memory.MergedDecomposition;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.possession.ElongatedService;
import queuewright.solve.approximate.possession.LayeredQueues;
import queuewright.solve.approximate.possession.NestedDecomposition;
import queuewright.solve.approximate.possession.Surrogates;
import queuewright.solve.approximate.servers.EffectiveTimes;
import queuewright.solve.approximate.servers.PseudoConservation;
import queuewright.solve.approximate.service.ChandyHerzogWoo;
import queuewright.solve.approximate.service.CorrectedMva;
import queuewright.solve.approximate.service.LocalChains;
import queuewright.solve.approximate.service.Marie;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.approximate.service.RecursiveMva;
import queuewright.solve.approximate.service.ResponseTimePreservation;
import queuewright.solve.approximate.service.Sevcik;
import queuewright.solve.approximate.service.ShumBuzen;
import queuewright.solve.approximate.service.TwoMoment;
import queuewright.solve.approximate.service.ZahorjanLazowskaGarner;

/** Every approximation for a network that is not separable. A new one takes a line here. */
public final class Approximations {
    /** Within a behaviour, in the order for a menu. */
    private static final List<Approximation> NAMED = List.of(
            new Marie(),
            new ShumBuzen(),
            new ChandyHerzogWoo(),
            new ZahorjanLazowskaGarner(),
            RecursiveMva.forUnequalTimes(),
            new ConvoyMva(),
            new FlowCovariance(),
            new TwoMoment(),
            new LocalChains(),
            new Sevcik(),
            RecursiveMva.bryantKrzesinski(),
            RecursiveMva.chandyLakshmi(),
            new ResponseTimePreservation(),
            new CorrectedMva(),
            new EffectiveTimes(Approximations::best),
            new PseudoConservation(),
            new Decomposition(),
            Decomposition.withCountedLine(),
            new LazowskaZahorjan(),
            new Surrogates(),
            new ElongatedService(),
            new LayeredQueues(),
            new NestedDecomposition(Approximations::best),
            new AggregateServer(),
            new SmithBrowne(),
            new JacobsonLazowska(),
            new Thomasian(),
            new ExpectedMaximum(),
            new ComplementaryDelays(),
            new TaskAggregation(),
            new AsynchronousTasks(),
            new ClosedBuffers(),
            new OpenBuffers(),
            new LabetoullePujolle());

    /** {@code approximate} takes the first of these that applies and is affordable. */
    private static final Approximate BEST = new Approximate(List.of(
            new FlowCovariance(),
            new TwoMoment(),
            ConvoyMva.forLargeNetworks(),
            Queues.BEST,
            new MergedDecomposition(),
            new Decomposition(),
            Decomposition.withCountedLine(),
            new ClosedBuffers(),
            new OpenBuffers(),
            new LabetoullePujolle(),
            new LazowskaZahorjan(),
            new NestedDecomposition(Approximations::best),
            new Thomasian(),
            new LayeredQueues(),
            new ExpectedMaximum(),
            new ComplementaryDelays(),
            new EffectiveTimes(Approximations::best),
            new PseudoConservation()));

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
