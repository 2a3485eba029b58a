package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;

/**
 * How many jobs of a workload fit in the memory that its competitors leave: Lazowska and Zahorjan's Q, counted from the
 * other end so that jobs may differ in size. The competitors are taken to be independent.
 *
 * @param chances of room for 0 to the workload's limit of jobs
 */
record FreeMemory(double[] chances) {
    /** In a memory that nobody else uses. */
    static FreeMemory certain(int limit) {
        double[] chances = new double[limit + 1];
        chances[limit] = 1;
        return new FreeMemory(chances);
    }

    /** The cost of finding the room of each member of a domain. */
    static double steps(MemoryModel model, MemoryDomain domain) {
        double[] limits = Arrays.stream(domain.members())
                .mapToDouble(w -> model.workloads().get(w).limit() + 1.0)
                .toArray();
        double sums = Math.min(domain.capacity() + 1.0, Arrays.stream(limits).reduce(1, (a, b) -> a * b));
        return 50 * limits.length * sums * Vectors.sum(limits);
    }

    /** What these rivals leave to {@code workload}; {@code loaded} is the distribution of each workload's jobs in memory. */
    static FreeMemory left(MemoryModel model, MemoryDomain domain, Workload workload, int[] rivals, double[][] loaded) {
        Map<Integer, Double> taken = Map.of(0, 1.0);
        for (int rival : rivals) {
            taken = convolve(taken, loaded[rival], model.workloads().get(rival).units(), domain.capacity());
        }
        double[] chances = new double[workload.limit() + 1];
        taken.forEach((units, chance) ->
                chances[Math.min(workload.limit(), (domain.capacity() - units) / workload.units())] += chance);
        // Rounding in the sum would otherwise grow by the number of rivals in every round.
        return new FreeMemory(Vectors.normalize(chances));
    }

    /** Weights by the units taken, with one more workload's jobs, which have {@code weights}. Amounts stop at {@code most}. */
    static Map<Integer, Double> convolve(Map<Integer, Double> taken, double[] weights, long units, int most) {
        Map<Integer, Double> sums = new TreeMap<>();
        taken.forEach((before, weight) -> {
            for (int jobs = 0; jobs < weights.length; jobs++) {
                sums.merge((int) Math.min(most, before + jobs * units), weight * weights[jobs], Double::sum);
            }
        });
        return sums;
    }

    /**
     * The same, given that there is room for a job. Equation 3.5 as printed lets a class wait with no job loaded, and
     * then misses the paper's own tables by a third.
     */
    FreeMemory forAtLeastOne() {
        double[] given = chances.clone();
        given[0] = 0;
        given[1] += Double.MIN_NORMAL;
        return new FreeMemory(Vectors.normalize(given));
    }

    /** Equations 3.3 and 3.5: the completion rate with n jobs competing, from the rates with j jobs loaded. */
    double[] completions(double[] rates) {
        double[] atLeast = Weights.atLeast(chances);
        double[] completions = new double[rates.length];
        double withFewer = 0;
        for (int n = 1; n < rates.length; n++) {
            completions[n] = withFewer + atLeast[n] * rates[n];
            withFewer += chances[n] * rates[n];
        }
        return completions;
    }

    /** Equation 3.6: the distribution of the jobs loaded, the lesser of those competing and the room. */
    double[] loaded(Competition competing) {
        double[] room = Weights.atLeast(chances);
        double[] jobs = Weights.atLeast(competing.chances());
        return Vectors.of(
                chances.length, j -> jobs[j + 1] * chances[j] + competing.chances()[j] * room[j]);
    }

    /** The mean jobs that compete but find no room. */
    double waiting(Competition competing) {
        double[] jobs = Weights.atLeast(competing.chances());
        double waiting = competing.excess();
        double lessRoom = 0;
        for (int j = 1; j < chances.length; j++) {
            lessRoom += chances[j - 1];
            waiting += jobs[j] * lessRoom;
        }
        return waiting;
    }
}
