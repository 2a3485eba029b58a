package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import queuewright.model.words.Words;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.memory.Workload.Role;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.measure.Means;

/**
 * Replaces the subsystem that needs memory by a flow-equivalent server, whose rates come from exact MVA or, if it is
 * not separable, from {@link Queues}. With one class what is left is a birth-death process; with several it is a Markov
 * chain (Sauer's method).  The server's rate with n jobs is the subsystem's throughput with as many of them as fit.
 * Source: Lazowska and Zahorjan, Multiple Class Memory Constrained Queueing Networks (1982).
 */
public final class Decomposition extends MemorySolver {
    /** An open class's queue is cut off at this length at first, and at twice that until too few jobs are lost to matter. */
    private static final int FIRST_CUT = 16;

    private static final double NEGLIGIBLE_LOSS = 1e-6;

    /** A stable queue that is twice as long loses at most about half as much; an unstable one keeps its loss. */
    private static final double LASTING_LOSS = 0.95;

    private static final int LONG_QUEUE = 256;

    private static final double STEPS_PER_MIX = 40;

    private final boolean countsLine;

    public Decomposition() {
        this("decomposition", "Decomposition", false);
    }

    private Decomposition(String id, String title, boolean countsLine) {
        super(id, title, new MeanValueAnalysis());
        this.countsLine = countsLine;
    }

    /** With a {@link CountedLineChain} in place of Sauer's. */
    public static Decomposition withCountedLine() {
        return new Decomposition("counted-line", "Decomposition with a counted line", true);
    }

    @Override
    public double worth() {
        return countsLine ? 4 : 1;
    }

    @Override
    List<Obstacle> obstaclesIn(MemoryModel model) {
        return countsLine && !model.domains().isEmpty() ? CountedLineChain.obstacles(model) : List.of();
    }

    @Override
    Effort effort(MemoryModel model) {
        return effort(model, cuts(model, 4 * FIRST_CUT));
    }

    @Override
    Estimate approximate(MemoryModel model, Work work) throws Refusal {
        int[] mostWaiting = cuts(model, FIRST_CUT);
        checkSize(model, mostWaiting);
        FlowEquivalents servers = new FlowEquivalents(model, work);
        int[] moving = model.moving();
        for (int w : moving) {
            Workload workload = model.workloads().get(w);
            if (workload.chain().arrivalRate() >= servers.mostCompletions(w)) {
                throw workload.overloads(servers.mostCompletions(w), isAlone(model));
            }
        }
        Account account = Account.of("Decomposition with a flow-equivalent server.");
        Supplier<List<MemorySteps.Weighted>> states;
        if (moving.length == 0) {
            states = null;
            servers.add(servers.idle(), 1);
        } else if (isBirthDeath(model)) {
            states = solveBirthDeath(model, servers, moving[0]);
            Map<Integer, double[]> rates = Map.of(moving[0], servers.ratesAlone(moving[0]));
            account = account.showing("The subsystem as a flow-equivalent server", () -> model.highLevel(rates));
        } else {
            MemoryChain chain = solveChain(model, servers, mostWaiting, work);
            chain.addToMeans();
            states = chain instanceof SauerChain sauer ? sauer::weighted : null;
            account = Account.of((countsLine ? title() : "Sauer's decomposition") + ", "
                    + Words.counted(chain.size(), "state") + ".");
        }
        List<String> warnings = model.domains().stream()
                .filter(domain -> domain.allowsOvertaking(model.workloads()))
                .map(domain -> domain.resource().name()
                        + " lets small jobs overtake large ones, and this method does not keep the order"
                        + " of its queue. If that queue is long, it overrates the large jobs' wait.")
                .toList();
        boolean corrects = moving.length > 0 && OpenQueueing.applies(model);
        Means means = corrects ? servers.means(openQueueing(model, servers, mostWaiting, work)) : servers.means();
        if (corrects) {
            account = account.and(Account.of("The queueing is corrected for the variability of the times."));
        }
        if (states != null) {
            work.progress()
                    .offer(
                            model.network(),
                            sheet -> new MemorySteps(model).writeDecomposition(servers, states.get(), means, sheet));
        }
        return new Estimate(
                means,
                account.warn(warnings)
                        .showing(
                                "The subsystem alone, with each class at its limit",
                                () -> model.bareInner(model.limits()).toModel())
                        .and(servers.account()));
    }

    /** See {@link OpenQueueing}. */
    private double openQueueing(MemoryModel model, FlowEquivalents real, int[] mostWaiting, Work work) throws Refusal {
        FlowEquivalents separable = real.separable();
        if (isBirthDeath(model)) {
            solveBirthDeath(model, separable, model.moving()[0]);
        } else {
            solveChain(model, separable, mostWaiting, work).addToMeans();
        }
        return OpenQueueing.factor(model, work) * separable.queueing();
    }

    /** Returns the states, for whoever wants to see them. */
    private static Supplier<List<MemorySteps.Weighted>> solveBirthDeath(
            MemoryModel model, FlowEquivalents servers, int w) throws Refusal {
        Workload workload = model.workloads().get(w);
        int limit = workload.limit();
        MemoryState idle = servers.idle();
        IntFunction<MemoryState> state = n -> idle.plus(w, Math.min(n, limit), Math.max(0, n - limit));
        // A closed class's waiting jobs are missed outside, so each number of them is a state of its own.
        double[] completions = new double
                [1 + (workload.chain().isOpen() ? limit : (int) workload.chain().population())];
        Arrays.setAll(completions, n -> servers.completions(state.apply(n), w));
        Competition competing = Competition.of(workload, n -> servers.arrivals(state.apply(n), w), completions);
        if (Double.isInfinite(competing.excess())) {
            throw workload.overloads(competing.throughput(), isAlone(model));
        }
        for (int n = 0; n < completions.length; n++) {
            servers.add(state.apply(n), competing.chances()[n]);
        }
        servers.addWaiting(w, competing.excess());
        return () -> IntStream.range(0, completions.length)
                .mapToObj(
                        n -> new MemorySteps.Weighted(state.apply(n), competing.chances()[n]))
                .toList();
    }

    private MemoryChain solveChain(MemoryModel model, FlowEquivalents servers, int[] mostWaiting, Work work)
            throws Refusal {
        Progress progress = work.progress();
        double[] lostBefore = new double[mostWaiting.length];
        while (true) {
            MemoryChain chain = countsLine
                    ? new CountedLineChain(model, servers, longest(mostWaiting), progress)
                    : new SauerChain(model, servers, mostWaiting, progress);
            boolean longEnough = true;
            for (int w : model.moving()) {
                Workload workload = model.workloads().get(w);
                double lost = chain.lost(w);
                if (lost > NEGLIGIBLE_LOSS) {
                    if (mostWaiting[w] >= LONG_QUEUE
                            && lostBefore[w] > NEGLIGIBLE_LOSS
                            && lost > LASTING_LOSS * lostBefore[w]) {
                        throw workload.overloads((1 - lost) * workload.chain().arrivalRate(), false);
                    }
                    mostWaiting[w] *= 2;
                    longEnough = false;
                }
                lostBefore[w] = lost;
            }
            if (longEnough) {
                return chain;
            }
            checkSize(model, mostWaiting);
            if (!countsLine) {
                // A counted line is far cheaper where the line is long.
                work.require(
                        effort(model, mostWaiting).steps(),
                        title(),
                        "The jobs make up to " + Effort.amount(states(model, mostWaiting)) + " states");
            }
        }
    }

    private void checkSize(MemoryModel model, int[] mostWaiting) throws Refusal {
        effort(model, mostWaiting)
                .check(
                        this,
                        "The jobs make up to " + Effort.amount(states(model, mostWaiting)) + " states, with "
                                + Effort.amount(model.innerShape().vectors()) + " populations of the subsystem",
                        "Lazowska and Zahorjan's method takes models of this size.");
    }

    private double states(MemoryModel model, int[] mostWaiting) {
        return countsLine && !isBirthDeath(model)
                ? SauerStates.of(
                        model,
                        domain -> SauerStates.heads(model, domain)
                                * CountedLineChain.longest(model, longest(mostWaiting)))
                : SauerStates.of(model, mostWaiting);
    }

    private static int longest(int[] mostWaiting) {
        return Arrays.stream(mostWaiting).max().orElse(0);
    }

    private Effort effort(MemoryModel model, int[] mostWaiting) {
        double states = states(model, mostWaiting);
        double moves = states * model.moving().length;
        double mixes = countsLine && !isBirthDeath(model)
                ? model.outerShape().vectors()
                        * CountedLineChain.longest(model, longest(mostWaiting))
                        * model.moving().length
                : 0;
        return FlowEquivalents.effort(model)
                .plus(new Effort(STEPS_PER_MIX * mixes, 16 * mixes, mixes))
                .plus(
                        isBirthDeath(model)
                                ? new Effort(200 * states, 24 * states, states)
                                : new Effort(
                                        SauerChain.STEPS_PER_STATE * moves, SauerChain.BYTES_PER_STATE * moves, moves));
    }

    private static boolean isBirthDeath(MemoryModel model) {
        return model.moving().length == 1;
    }

    /** With one chain, a memory that is always full makes a closed separable network, so its capacity is exact. */
    private static boolean isAlone(MemoryModel model) {
        return model.network().chains().size() == 1 && model.isSeparable();
    }

    private static int[] cuts(MemoryModel model, int length) {
        return model.workloads().stream()
                .mapToInt(each -> each.role() == Role.TRANSACTION ? length : 0)
                .toArray();
    }
}
