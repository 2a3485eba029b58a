package queuewright.solve.approximate.service.line;

import java.util.ArrayList;
import java.util.List;
import queuewright.numerics.Counts;
import queuewright.numerics.Numbering;
import queuewright.numerics.Weights;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.markov.stationary.Stationary;
import queuewright.solve.exact.separable.reduction.Meter;

/** The Markov chain of one queue whose arrivals depend on its jobs. It is built once and solved for many arrivals. */
public final class QueueChain {
    private static final int SERVICE = -1;
    private static final double STEPS_PER_STATE = 2500;
    private static final double STEPS_PER_ITERATED_STATE = 3e5;

    private final QueueRules rules;
    private final Numbering<Counts> states = new Numbering<>();
    private final List<int[]> jobs = new ArrayList<>();
    private final List<List<Edge>> edges = new ArrayList<>();

    /** {@code weight} is a rate for {@link #SERVICE}, and otherwise a factor on the chain's arrivals. */
    private record Edge(int to, int chain, double weight) {}

    /** A chain's cycles per unit of time that reach the queue, by the jobs of each chain there. */
    public interface Inflow {
        double rate(int[] jobs, int chain);
    }

    /** {@code most} gives by chain the jobs from which no more arrive. */
    public QueueChain(QueueRules rules, int[] most, Meter meter) {
        this.rules = rules;
        number(rules.empty());
        for (int from = 0; from < states.size(); from++) {
            int[] state = states.get(from).values();
            int[] here = new int[most.length];
            for (int i = 0; i < rules.lines.size(); i++) {
                here[rules.lines.get(i).chain()] += state[i];
            }
            List<Edge> out = new ArrayList<>();
            rules.serve(state, (next, rate) -> out.add(new Edge(number(next), SERVICE, rate)));
            for (int i = 0; i < rules.lines.size(); i++) {
                int chain = rules.lines.get(i).chain();
                if (here[chain] < most[chain]) {
                    rules.arrive(
                            state,
                            i,
                            rules.lines.get(i).visits(),
                            (next, weight) -> out.add(new Edge(number(next), chain, weight)));
                }
            }
            jobs.add(here);
            edges.add(out);
            meter.spend((long) STEPS_PER_STATE);
        }
    }

    /** About how many states it will have. */
    public static double size(QueueRules rules, int[] most) {
        return rules.lines.stream()
                .mapToDouble(line -> most[line.chain()] + 1)
                .reduce(rules.arrangements(), (a, b) -> a * b);
    }

    /** Of one solution, which eliminates within a band across the longest line. */
    public static double cost(QueueRules rules, int[] most) {
        double size = size(rules, most);
        double band = size
                / rules.lines.stream()
                        .mapToInt(line -> most[line.chain()] + 1)
                        .max()
                        .orElse(1);
        return size * Math.min(STEPS_PER_STATE + band * band / 2, STEPS_PER_ITERATED_STATE);
    }

    public int size() {
        return states.size();
    }

    /** By chain, in a state. */
    public int[] jobs(int state) {
        return jobs.get(state);
    }

    /** The chance of each state. */
    public double[] solve(Inflow inflow, Progress progress) throws Refusal {
        Generator generator = new Generator();
        for (int from = 0; from < size(); from++) {
            generator.addState();
            for (Edge edge : edges.get(from)) {
                generator.addRate(
                        edge.to, edge.weight * (edge.chain == SERVICE ? 1 : inflow.rate(jobs(from), edge.chain)));
            }
        }
        return Stationary.of(generator, progress).probabilities();
    }

    /** Sets the means of center {@code k}. */
    public void fill(BareMeans means, int k, double[] chances) {
        for (int i = 0; i < rules.lines.size(); i++) {
            int line = i;
            Line.share(
                    means,
                    k,
                    rules.lines.get(i).loads(),
                    Weights.mean(chances, state -> states.get(state).at(line)),
                    Weights.mean(
                            chances,
                            state -> rules.utilization(states.get(state).values(), line)));
        }
    }

    private int number(int[] state) {
        return states.number(new Counts(state));
    }
}
