package queuewright.solve.approximate.memory;

import java.util.List;
import java.util.stream.IntStream;
import queuewright.numerics.Numbering;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.memory.Workload.Role;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.markov.stationary.Stationary;

/**
 * The Markov chain of the jobs in memory and waiting for it, between two flow-equivalent servers (Sauer's method).
 * Source: as Lazowska and Zahorjan (1982) describe it.
 */
final class SauerChain implements MemoryChain {
    /** What it takes to generate and solve one state, for each workload that moves. */
    static final double STEPS_PER_STATE = 8000;

    static final double BYTES_PER_STATE = 200;

    private final MemoryModel model;
    private final FlowEquivalents servers;
    private final Admission admission;
    private final int[] mostWaiting;
    private final Numbering<MemoryState> states = new Numbering<>();
    private final double[] chances;

    /** Solves the chain in which an open workload's arrival is lost once {@code mostWaiting} of its jobs wait. */
    SauerChain(MemoryModel model, FlowEquivalents servers, int[] mostWaiting, Progress progress) throws Refusal {
        this.model = model;
        this.servers = servers;
        this.mostWaiting = mostWaiting.clone();
        admission = new Admission(model);
        states.number(start());
        int[] moving = model.moving();
        double[] entries = Vectors.of(model.workloads(), each -> each.entries().total());
        Generator generator = new Generator();
        for (int from = 0; from < states.size(); from++) {
            progress.checkCancelled();
            generator.addState();
            for (int w : moving) {
                addMoves(states.get(from), w, entries[w], generator);
            }
        }
        chances = Stationary.of(generator, progress).probabilities();
    }

    @Override
    public int size() {
        return states.size();
    }

    @Override
    public double lost(int w) {
        return IntStream.range(0, size())
                .filter(i -> isCutOff(states.get(i), w))
                .mapToDouble(i -> chances[i])
                .sum();
    }

    List<MemorySteps.Weighted> weighted() {
        return IntStream.range(0, size())
                .mapToObj(i -> new MemorySteps.Weighted(states.get(i), chances[i]))
                .toList();
    }

    @Override
    public void addToMeans() {
        for (int i = 0; i < size(); i++) {
            servers.add(states.get(i), chances[i]);
        }
    }

    private MemoryState start() {
        MemoryState state = servers.idle();
        for (int w : model.moving()) {
            Workload workload = model.workloads().get(w);
            for (int job = 0;
                    workload.role() == Role.REQUEUING && job < workload.chain().population();
                    job++) {
                state = admission.arrive(state, w);
            }
        }
        return state;
    }

    /** The servers count cycles, in each of which a job comes to the subsystem {@code entries} times. */
    private void addMoves(MemoryState state, int w, double entries, Generator generator) {
        boolean requeues = model.workloads().get(w).role() == Role.REQUEUING;
        double arrivals = entries * servers.arrivals(state, w);
        if (arrivals > 0 && !isCutOff(state, w)) {
            generator.addRate(states.number(admission.arrive(state, w)), arrivals);
        }
        if (state.loaded(w) > 0) {
            double completions = entries * servers.completions(state, w);
            admission
                    .depart(state, w)
                    .forEach((next, chance) -> generator.addRate(
                            states.number(requeues ? admission.arrive(next, w) : next), completions * chance));
        }
    }

    private boolean isCutOff(MemoryState state, int w) {
        return model.workloads().get(w).role() == Role.TRANSACTION && state.waiting(w) >= mostWaiting[w];
    }
}
