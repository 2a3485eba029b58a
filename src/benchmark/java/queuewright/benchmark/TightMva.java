package queuewright.benchmark;

import java.util.Arrays;

/** The textbook recursions as tight loops over flat arrays. Each returns the first class's throughput. */
final class TightMva {
    private static final double TOLERANCE = 1e-8;

    private TightMva() {}

    static double exact(FlatNetwork network) {
        return network.population().length == 1 ? oneClass(network) : severalClasses(network);
    }

    private static double oneClass(FlatNetwork network) {
        double[] demand = network.demand();
        double[] residence = new double[demand.length];
        double throughput = 0;
        for (int n = 1; n <= network.population()[0]; n++) {
            double cycle = network.think()[0];
            for (int k = 0; k < demand.length; k++) {
                residence[k] = demand[k] * (1 + throughput * residence[k]);
                cycle += residence[k];
            }
            throughput = n / cycle;
        }
        return throughput;
    }

    /** Keeps only the populations that are still needed, in a ring. */
    private static double severalClasses(FlatNetwork network) {
        int[] population = network.population();
        double[] think = network.think();
        double[] demand = network.demand();
        int classes = population.length;
        int queues = network.queues();
        int[] stride = new int[classes];
        int vectors = 1;
        for (int r = 0; r < classes; r++) {
            stride[r] = vectors * queues;
            vectors *= population[r] + 1;
        }
        double[] jobs = new double[stride[classes - 1] + queues];
        double[] residence = new double[queues];
        int[] n = new int[classes];
        double first = 0;
        for (int vector = 1, at = 0; vector < vectors; vector++) {
            for (int r = 0; ++n[r] > population[r]; r++) {
                n[r] = 0;
            }
            at = at + queues == jobs.length ? 0 : at + queues;
            Arrays.fill(jobs, at, at + queues, 0);
            for (int r = 0; r < classes; r++) {
                if (n[r] > 0) {
                    int before = at < stride[r] ? at - stride[r] + jobs.length : at - stride[r];
                    double cycle = think[r];
                    for (int k = 0; k < queues; k++) {
                        residence[k] = demand[r * queues + k] * (1 + jobs[before + k]);
                        cycle += residence[k];
                    }
                    double throughput = n[r] / cycle;
                    for (int k = 0; k < queues; k++) {
                        jobs[at + k] += throughput * residence[k];
                    }
                    first = r == 0 ? throughput : first;
                }
            }
        }
        return first;
    }

    /** Chandy and Neuse's three rounds, with the corrections summed outside the iteration. */
    static double linearizer(FlatNetwork network) {
        int classes = network.population().length;
        int queues = network.queues();
        double[][] shifts = new double[classes][classes * queues];
        // By the class that lacks a job, the last for none: the fraction of each class at each queue.
        double[][] fractions = new double[classes + 1][classes * queues];
        Arrays.fill(fractions[classes], 1.0 / (queues + 1));
        double throughput = core(network, classes, shifts, fractions[classes]);
        for (int s = 0; s < classes; s++) {
            fractions[s] = fractions[classes].clone();
        }
        for (int round = 0; round < 3; round++) {
            for (int s = 0; s < classes; s++) {
                core(network, s, shifts, fractions[s]);
            }
            for (int s = 0; s < classes; s++) {
                for (int i = 0; i < classes * queues; i++) {
                    shifts[s][i] = fractions[s][i] - fractions[classes][i];
                }
            }
            throughput = core(network, classes, shifts, fractions[classes]);
        }
        return throughput;
    }

    private static double core(FlatNetwork network, int lacking, double[][] shifts, double[] fractions) {
        int classes = shifts.length;
        int queues = network.queues();
        double[] demand = network.demand();
        double[] n = new double[classes];
        Arrays.setAll(n, r -> network.population()[r] - (r == lacking ? 1 : 0));
        double[] correction = new double[classes * queues];
        for (int s = 0; s < classes; s++) {
            for (int r = 0; r < classes; r++) {
                double others = r == s ? n[r] - 1 : n[r];
                for (int k = 0; k < queues; k++) {
                    correction[s * queues + k] += others * shifts[s][r * queues + k];
                }
            }
        }
        double[] jobs = new double[queues];
        double[] residence = new double[queues];
        double first = 0;
        for (boolean moved = true; moved; ) {
            moved = false;
            Arrays.fill(jobs, 0);
            for (int r = 0; r < classes; r++) {
                for (int k = 0; k < queues; k++) {
                    jobs[k] += n[r] * fractions[r * queues + k];
                }
            }
            for (int r = 0; r < classes; r++) {
                int row = r * queues;
                double cycle = network.think()[r];
                for (int k = 0; k < queues; k++) {
                    residence[k] = demand[row + k] * (1 + jobs[k] - fractions[row + k] + correction[row + k]);
                    cycle += residence[k];
                }
                double scale = 1 / cycle;
                for (int k = 0; k < queues; k++) {
                    double fraction = residence[k] * scale;
                    moved = moved || Math.abs(fraction - fractions[row + k]) > TOLERANCE * fraction;
                    fractions[row + k] = fraction;
                }
                first = r == 0 ? n[0] * scale : first;
            }
        }
        return first;
    }
}
