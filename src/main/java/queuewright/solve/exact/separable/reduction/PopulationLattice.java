package queuewright.solve.exact.separable.reduction;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import queuewright.model.words.Words;

/** The population vectors from zero up to a given one, numbered so that each comes after all that are smaller. */
public final class PopulationLattice {
    private final int[] population;
    private final int[] strides;
    private final int[] fastestFirst;
    private final long size;

    /** The largest chain counts slowest, which makes the {@link #window} smallest. */
    public PopulationLattice(int... population) {
        this.population = population.clone();
        fastestFirst = IntStream.range(0, population.length)
                .filter(r -> population[r] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(r -> population[r]))
                .mapToInt(Integer::intValue)
                .toArray();
        strides = new int[population.length];
        long count = 1;
        for (int r : fastestFirst) {
            strides[r] = Math.toIntExact(count);
            count *= population[r] + 1L;
        }
        size = count;
    }

    /** For populations that are whole. */
    public static PopulationLattice of(double[] population) {
        return new PopulationLattice(whole(population));
    }

    public static int[] whole(double[] population) {
        int[] jobs = new int[population.length];
        Arrays.setAll(jobs, c -> (int) population[c]);
        return jobs;
    }

    /** How many vectors lie between zero and this one, also where they are too many to number. */
    public static double vectors(double[] population) {
        return Arrays.stream(population).reduce(1, (product, jobs) -> product * (jobs + 1));
    }

    public int chains() {
        return population.length;
    }

    public int population(int chain) {
        return population[chain];
    }

    /** The length of a table with an entry for each vector. */
    public int size() {
        return Math.toIntExact(size);
    }

    public int indexOf(int[] jobs) {
        int index = 0;
        for (int r = 0; r < strides.length; r++) {
            index += jobs[r] * strides[r];
        }
        return index;
    }

    /** "275 populations", not counting the empty one. */
    public String describe() {
        return describe((double) size);
    }

    public static String describe(double vectors) {
        return Words.counted(vectors - 1, "population");
    }

    public int total() {
        return Arrays.stream(population).sum();
    }

    /** How far back the vector with one job fewer of this chain lies. */
    public int stride(int chain) {
        return strides[chain];
    }

    /** How many successive vectors hold one and all that have one job fewer. */
    public int window() {
        return Arrays.stream(strides).max().orElse(0) + 1;
    }

    public Cursor start() {
        return new Cursor();
    }

    /** Walks the vectors in order, from zero. */
    public final class Cursor {
        public final int[] jobs = new int[population.length];
        public int total;
        /** Meaningful only in a lattice small enough to tabulate. */
        public int index;

        /** False at the end, which leaves the cursor of no further use. */
        public boolean next() {
            index++;
            for (int r : fastestFirst) {
                if (jobs[r] < population[r]) {
                    jobs[r]++;
                    total++;
                    return true;
                }
                total -= jobs[r];
                jobs[r] = 0;
            }
            return false;
        }

        /** The first chain that has a job; not at the start. */
        public int firstPresent() {
            int r = 0;
            while (jobs[r] == 0) {
                r++;
            }
            return r;
        }

        /** Whether only these chains have jobs. */
        public boolean isWithin(boolean[] chains) {
            for (int r = 0; r < jobs.length; r++) {
                if (jobs[r] > 0 && !chains[r]) {
                    return false;
                }
            }
            return true;
        }
    }
}
