package queuewright.solve.approximate.mva;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import queuewright.model.words.Words;
import queuewright.numerics.Squarem;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;

/**
 * Approximate mean value analysis of a {@link ClosedNetwork}, at populations that need not be whole. With the fractions
 * F_kr = Q_kr / N_r, Schweitzer takes F_kr(N − 1_s) = F_kr(N). Linearizer adds the difference between the two, which it
 * finds by solving at each N − 1_s too. Source: chapter 1 of Agrawal's Metamodeling. The extension to load-dependent
 * centers ({@link ArrivalCurve}) is ours. One instance serves many populations, on one thread.
 */
public final class ApproximateMva {
    private static final double TOLERANCE = 1e-10;
    private static final int ROUNDS = 3;
    private static final int USUAL_ITERATIONS = 60;

    private final int chains;
    private final int centers;
    private final double tolerance;
    private final ArrivalEstimate estimate;
    private final Squarem iteration;
    private final Meter meter;

    public ApproximateMva(ClosedNetwork network, Meter meter) {
        this(network, TOLERANCE, meter);
    }

    /** It iterates until no queue changes by more than {@code tolerance} of itself. */
    public ApproximateMva(ClosedNetwork network, double tolerance, Meter meter) {
        this.tolerance = tolerance;
        chains = network.chains();
        centers = network.centers().size();
        estimate = new ArrivalEstimate(network, meter);
        iteration = new Squarem(chains * centers, meter::shouldWrapUp);
        this.meter = meter;
    }

    public static Effort schweitzerEffort(NetworkSize shape) {
        return effort(shape, 1, 0);
    }

    public static Effort linearizerEffort(NetworkSize shape) {
        return effort(shape, ROUNDS * (shape.chains() + 1) + 1, 2 * shape.chains());
    }

    private static Effort effort(NetworkSize shape, int solutions, int arrays) {
        double states = Arrays.stream(shape.levels())
                .map(level -> Math.min(shape.jobs(), ArrivalCurve.states(level)))
                .sum();
        double step = ArrivalEstimate.steps(shape.chains(), shape.centers(), shape.loadDependent());
        double length = (double) shape.chains() * shape.centers();
        return new Effort(
                step * solutions * USUAL_ITERATIONS + 3 * 8 * ArrivalCurve.POINTS * states,
                8 * length * (8 + arrays) + 24 * states,
                Math.max(length, states));
    }

    /** The steps taken so far. */
    public long iterations() {
        return estimate.count();
    }

    /** Assumes that one job fewer leaves each chain spread over the centers as before. */
    public ClosedSolution schweitzer(double... population) throws Refusal {
        return estimate.solution(uncorrected(population));
    }

    /** Assumes that one job fewer changes that spread by the same amount at neighbouring populations. */
    public ClosedSolution linearizer(double... population) throws Refusal {
        return estimate.solution(corrected(population, full -> {}));
    }

    /** Tells how Schweitzer's start and each round have settled, with the corrections by center, then chain. */
    void linearizer(double[] population, BiConsumer<ClosedSolution, double[][]> rounds) throws Refusal {
        corrected(population, full -> {
            double[][] corrections = new double[centers][chains];
            for (int i = 0; i < full.length; i++) {
                corrections[i % centers][i / centers] = estimate.correction[i];
            }
            rounds.accept(estimate.solution(full), corrections);
        });
    }

    /** One plain step of Schweitzer's iteration, from these mean jobs. Every chain must have jobs. */
    ClosedSolution step(double[] population, ClosedSolution from) {
        double[] fractions =
                Vectors.of(chains * centers, i -> from.jobs[i % centers][i / centers] / population[i / centers]);
        System.arraycopy(population, 0, estimate.population, 0, chains);
        return estimate.solution(fractions);
    }

    private double[] corrected(double[] population, Consumer<double[]> settled) throws Refusal {
        double[] full = uncorrected(population);
        settled.accept(full);
        // By the chain that loses a job: the fractions then, and how they differ from those at the full population.
        double[][] reduced = new double[chains][];
        Arrays.setAll(reduced, s -> full.clone());
        double[][] shifts = new double[chains][full.length];
        double[] shiftedJobs = new double[full.length];
        for (int round = 0; round < ROUNDS && !meter.shouldWrapUp(); round++) {
            for (int s = 0; s < chains; s++) {
                if (population[s] > 0 && !meter.shouldWrapUp()) {
                    prepare(population, s, shifts, shiftedJobs);
                    settle(reduced[s]);
                }
            }
            Arrays.fill(shiftedJobs, 0);
            for (int s = 0; s < chains; s++) {
                for (int r = 0; r < chains && population[s] > 0; r++) {
                    for (int k = 0; k < centers; k++) {
                        int i = r * centers + k;
                        shifts[s][i] = reduced[s][i] - full[i];
                        shiftedJobs[s * centers + k] += population[r] * shifts[s][i];
                    }
                }
            }
            prepare(population, -1, shifts, shiftedJobs);
            settle(full);
            settled.accept(full);
        }
        return full;
    }

    private double[] uncorrected(double[] population) throws Refusal {
        double[] fractions = estimate.start();
        System.arraycopy(population, 0, estimate.population, 0, chains);
        settle(fractions);
        return fractions;
    }

    /** Sets the step to the population less a job of chain {@code less}, or to all of it if that is -1. */
    private void prepare(double[] population, int less, double[][] shifts, double[] shiftedJobs) {
        System.arraycopy(population, 0, estimate.population, 0, chains);
        double gone = less < 0 ? 0 : ArrivalEstimate.removed(population[less]);
        int other = Math.max(0, less);
        estimate.population[other] -= gone;
        for (int r = 0; r < chains; r++) {
            double own = ArrivalEstimate.removed(estimate.population[r]);
            double part = own > 0 ? own / ArrivalEstimate.removed(population[r]) : 0;
            for (int k = 0; k < centers; k++) {
                int i = r * centers + k;
                estimate.correction[i] =
                        part * (shiftedJobs[i] - own * shifts[r][i] - gone * shifts[r][other * centers + k]);
            }
        }
    }

    private void settle(double[] fractions) throws Refusal {
        if (!iteration.settle(fractions, estimate, tolerance)) {
            throw Refusal.doesNotConverge(
                    "Approximate mean value analysis",
                    "The queue lengths still change after " + Words.counted((double) iterations(), "iteration") + ".",
                    "Try an exact method or the simulation.");
        }
    }
}
