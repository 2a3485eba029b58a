package queuewright.study;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * The throughputs of the samples that have no closed form. Each one's Markov chain is written out by hand, and shares
 * no code with the product.
 */
final class SampleChains {
    private record Move(int from, int to, double rate, boolean counted) {}

    private final List<int[]> states = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Move> moves = new ArrayList<>();
    private int current;

    private SampleChains() {}

    /** State: jobs that are not thinking; jobs at the CPU. */
    static double thrashing() {
        return throughput(new int[2], (s, chain) -> {
            int loaded = min(s[0], 8);
            chain.move((30 - s[0]) / 5.0, s[0] + 1, s[1] + one(s[0] < 8));
            chain.move(one(s[1] > 0) / 0.2, s[0], s[1] - 1);
            chain.count(one(loaded > s[1]) / 0.2 * Math.pow(6.0 / max(6, loaded), 2), s[0] - 1, s[1] + one(s[0] > 8));
        });
    }

    /** State: jobs that are not thinking; jobs at the CPU; jobs at the first disk. */
    static double timeSharing() {
        return throughput(new int[3], (s, chain) -> {
            double cpu = one(s[1] > 0) / 0.01;
            chain.move((20 - s[0]) / 5.0, s[0] + 1, s[1] + one(s[0] < 4), s[2]);
            chain.move(0.6 * cpu, s[0], s[1] - 1, s[2] + 1);
            chain.move(0.3 * cpu, s[0], s[1] - 1, s[2]);
            chain.count(0.1 * cpu, s[0] - 1, s[1] - one(s[0] <= 4), s[2]);
            chain.move(one(s[2] > 0) / 0.04, s[0], s[1] + 1, s[2] - 1);
            chain.move(one(min(s[0], 4) > s[1] + s[2]) / 0.05, s[0], s[1] + 1, s[2]);
        });
    }

    /** State: pallets at the mill, and at the drill. A third one is done with the station before, and blocks it. */
    static double palletLoop() {
        return throughput(new int[2], (s, chain) -> {
            boolean millBlocked = s[1] == 3;
            chain.move(one(s[0] + one(millBlocked) < 3) / 2.0, s[0] + 1, s[1]);
            chain.move(one(s[0] > 0 && !millBlocked) / 3.0, s[0] - 1, s[1] + 1);
            chain.count(one(s[1] > 0) / 2.5, s[0], s[1] - 1);
        });
    }

    /** State: jobs at the CPU; jobs at the erratic disk; the branch of its present or next service. */
    static double erraticDisk() {
        double first = (1 + Math.sqrt(15 / 17.0)) / 2;
        double[] branch = {first, 1 - first};
        return throughput(new int[3], (s, chain) -> {
            chain.count(0.5 * one(s[0] > 0) / 0.02, s[0] - 1, s[1] + 1, s[2]);
            chain.count(0.5 * one(s[0] > 0) / 0.02, s[0] - 1, s[1], s[2]);
            for (int next = 0; next < 2; next++) {
                chain.move(one(s[1] > 0) * 2 * branch[s[2]] / 0.04 * branch[next], s[0] + 1, s[1] - 1, next);
            }
            chain.move(one(s[0] + s[1] < 6) / 0.035, s[0] + 1, s[1], s[2]);
        });
    }

    /** State: lookups and scans that think; lookups and scans at the CPU; the disk's {@link #joined line}. */
    static double unequalRequests() {
        return throughput(new int[] {6, 2, 0, 0, 1}, (s, chain) -> {
            double share = 1.0 / max(1, s[2] + s[3]);
            chain.count(s[0] / 0.5, s[0] - 1, s[1], s[2] + 1, s[3], s[4]);
            chain.move(s[1], s[0], s[1] - 1, s[2], s[3] + 1, s[4]);
            chain.move(s[2] * share / 0.02, s[0], s[1], s[2] - 1, s[3], joined(s[4], 0));
            chain.move(s[3] * share / 0.05, s[0], s[1], s[2], s[3] - 1, joined(s[4], 1));
            int head = s[4] % 2;
            chain.move(one(s[4] > 1) / (head == 0 ? 0.02 : 0.3), s[0] + 1 - head, s[1] + head, s[2], s[3], s[4] / 2);
        });
    }

    /** State: interactive and batch jobs that think; those at the CPU; the two disks' {@link #joined lines}. */
    static double priorityCpu() {
        return throughput(new int[] {4, 3, 0, 0, 1, 1}, (s, chain) -> {
            chain.move(s[0] / 1.5, s[0] - 1, s[1], s[2] + 1, s[3], s[4], s[5]);
            chain.count(s[1] / 2.0, s[0], s[1] - 1, s[2], s[3] + 1, s[4], s[5]);
            int batch = one(s[2] == 0);
            double cpu = one(s[2] + s[3] > 0) / (batch == 0 ? 0.06 : 0.12);
            int high = s[2] - 1 + batch;
            int low = s[3] - batch;
            chain.move(0.2 * cpu, s[0] + 1 - batch, s[1] + batch, high, low, s[4], s[5]);
            chain.move(0.4 * cpu, s[0], s[1], high, low, joined(s[4], batch), s[5]);
            chain.move(0.4 * cpu, s[0], s[1], high, low, s[4], joined(s[5], batch));
            chain.move(one(s[4] > 1) / 0.08, s[0], s[1], s[2] + 1 - s[4] % 2, s[3] + s[4] % 2, s[4] / 2, s[5]);
            chain.move(one(s[5] > 1) / 0.1, s[0], s[1], s[2] + 1 - s[5] % 2, s[3] + s[5] % 2, s[4], s[5] / 2);
        });
    }

    /** State: the jobs of each disk; each disk's place in the channel's line, where 1 transfers and 0 is not in it. */
    static double disksAndChannel() {
        return throughput(new int[4], (s, chain) -> {
            chain.count(0.5 * one(s[0] + s[1] < 6) / 6, s[0] + 1, s[1], s[2], s[3]);
            chain.count(0.5 * one(s[0] + s[1] < 6) / 6, s[0], s[1] + 1, s[2], s[3]);
            chain.move(one(s[0] > 0 && s[2] == 0) / 16.0, s[0], s[1], s[3] + 1, s[3]);
            chain.move(one(s[1] > 0 && s[3] == 0) / 16.0, s[0], s[1], s[2], s[2] + 1);
            chain.move(one(s[2] == 1) / 10.0, s[0] - 1, s[1], 0, s[3] / 2);
            chain.move(one(s[3] == 1) / 10.0, s[0], s[1] - 1, s[2] / 2, 0);
        });
    }

    /** State: the jobs of each disk; whether disks 1 and 3 seek, transfer or wait; whether disk 2 seeks, has A, has B or waits for B. */
    static double diskPaths() {
        return throughput(new int[6], (s, chain) -> {
            double sent = one(s[0] + s[1] + s[2] < 4) / 12.0;
            chain.count(sent, s[0] + 1, s[1], s[2], s[3], s[4], s[5]);
            chain.count(sent, s[0], s[1] + 1, s[2], s[3], s[4], s[5]);
            chain.count(sent, s[0], s[1], s[2] + 1, s[3], s[4], s[5]);
            chain.move(one(s[0] > 0 && s[3] == 0) / 10.0, s[0], s[1], s[2], 1 + one(s[5] == 1), s[4], s[5]);
            chain.move(one(s[2] > 0 && s[4] == 0) / 10.0, s[0], s[1], s[2], s[3], 1 + one(s[5] == 2), s[5]);
            chain.move(one(s[1] > 0 && s[5] == 0) / 10.0, s[0], s[1], s[2], s[3], s[4], s[3] == 1 ? 2 + s[4] : 1);
            chain.move(one(s[3] == 1) / 12.0, s[0] - 1, s[1], s[2], 0, s[4], s[5]);
            chain.move(one(s[4] == 1) / 12.0, s[0], s[1], s[2] - 1, s[3], 0, Math.min(s[5], 2));
            chain.move(one(s[5] == 1) / 12.0, s[0], s[1] - 1, s[2], s[3] / 2, s[4], 0);
            chain.move(one(s[5] == 2) / 12.0, s[0], s[1] - 1, s[2], s[3], s[4] / 2, 0);
        });
    }

    /** State: readers at the CPU; at the disk; jobs that hold or want the lock; whether its holder is at the log. */
    static double criticalSection() {
        return throughput(new int[4], (s, chain) -> {
            int updating = one(s[2] > 0 && s[3] == 0);
            double share = 1.0 / max(1, s[0] + updating);
            chain.count((12 - s[0] - s[1] - s[2]) / 2.0, s[0] + 1, s[1], s[2], s[3]);
            chain.move(s[0] * share / 0.1, s[0] - 1, s[1] + 1, s[2], s[3]);
            chain.move(one(s[1] > 0) / 0.08, s[0], s[1] - 1, s[2] + 1, s[3]);
            chain.move(updating * share / 0.06, s[0], s[1], s[2], 1);
            chain.move(s[3] / 0.1, s[0], s[1], s[2] - 1, 0);
        });
    }

    /** State: jobs at the CPU; tasks at each disk. The longer line is that of the jobs inside the fork. */
    static double mirroredDisks() {
        return throughput(new int[3], (s, chain) -> {
            chain.count((5 - s[0] - max(s[1], s[2])) / 100.0, s[0] + 1, s[1], s[2]);
            chain.move(one(s[0] > 0) / 8.0, s[0] - 1, s[1] + 1, s[2] + 1);
            chain.move(one(s[1] > 0) / 15.0, s[0], s[1] - 1, s[2]);
            chain.move(one(s[2] > 0) / 20.0, s[0], s[1], s[2] - 1);
        });
    }

    /** State: jobs at the web server; at the application; that hold or want a connection; at the database. */
    static double webTiers() {
        return throughput(new int[4], (s, chain) -> {
            chain.count((16 - s[0] - s[1] - s[2]) / 0.5, s[0] + 1, s[1], s[2], s[3]);
            chain.move(one(s[0] > 0) / 0.008, s[0] - 1, s[1] + 1, s[2], s[3]);
            chain.move(min(s[1], 2) / 0.04, s[0], s[1] - 1, s[2] + 1, s[3] + one(s[2] < 2));
            chain.move(one(s[3] > 0) / 0.025, s[0], s[1], s[2], s[3] - 1);
            chain.move(one(min(s[2], 2) > s[3]) / 0.03, s[0], s[1], s[2] - 1, s[3] + one(s[2] > 2));
        });
    }

    /** State: parts at the mill; parts at the lathe, of which a third one blocks the mill; the lathe's stage. */
    static double productionLine() {
        return throughput(new int[3], (s, chain) -> {
            chain.move(1.2 * one(s[0] + one(s[1] == 3) < 3), s[0] + 1, s[1], s[2]);
            chain.move(one(s[0] > 0 && s[1] < 3) / 0.6, s[0] - 1, s[1] + 1, s[2]);
            chain.move(one(s[1] > 0 && s[2] == 0) / 0.35, s[0], s[1], 1);
            chain.count(s[2] / 0.35, s[0], s[1] - 1, 0);
        });
    }

    /** The faults that are lost. State: busy juniors; busy experts; bills that wait; faults that wait; faults that will call again. */
    static double skills() {
        return throughput(new int[5], (s, chain) -> {
            boolean junior = s[0] < 3;
            boolean expert = s[1] < 2;
            chain.move(
                    0.6 * one(s[2] < 9),
                    s[0] + one(junior),
                    s[1] + one(!junior && expert),
                    s[2] + one(!junior && !expert),
                    s[3],
                    s[4]);
            chain.move(0.3 * one(s[3] < 8), s[0], s[1] + one(expert), s[2], s[3] + one(!expert), s[4]);
            chain.move(s[4] / 15.0 * one(s[3] < 8), s[0], s[1] + one(expert), s[2], s[3] + one(!expert), s[4] - 1);
            chain.move(s[0] / 5.0, s[0] - one(s[2] == 0), s[1], max(0, s[2] - 1), s[3], s[4]);
            chain.move(
                    s[1] / 5.0,
                    s[0],
                    s[1] - one(s[2] + s[3] == 0),
                    s[2] - one(s[3] == 0 && s[2] > 0),
                    max(0, s[3] - 1),
                    s[4]);
            chain.move(s[2] / 3.0, s[0], s[1], s[2] - 1, s[3], s[4]);
            chain.move(s[3] / 6.0, s[0], s[1], s[2], s[3] - 1, min(9, s[4] + 1));
            chain.count(s[3] / 6.0, s[0], s[1], s[2], s[3] - 1, s[4]);
        });
    }

    /** State: frames on the cable; stations that back off for the first, second, third and fourth time. */
    static double backoff() {
        return throughput(new int[5], (s, chain) -> {
            chain.count(s[0], 0, s[1], s[2], s[3], s[4]);
            for (int failed = 0; failed <= 4; failed++) {
                int[] next = s.clone();
                next[failed] -= one(failed > 0);
                next[s[0] == 0 ? 0 : min(4, failed + 1)] += one(s[0] == 0 || failed < 4);
                chain.move(failed == 0 ? (6 - Arrays.stream(s).sum()) / 8.0 : s[failed] / (0.1 * (1 << failed)), next);
            }
        });
    }

    /** The share of the time that it bakes, from the trays that wait as each bake ends. Four come during one, on average. */
    static double oven() {
        double[] waiting = new double[80];
        waiting[0] = 1;
        for (int bake = 0; bake < 300; bake++) {
            double[] next = new double[waiting.length];
            for (int trays = 0; trays < waiting.length; trays++) {
                double chance = Math.exp(-4);
                for (int come = 0; max(0, trays - 8) + come < next.length; chance *= 4.0 / ++come) {
                    next[max(0, trays - 8) + come] += waiting[trays] * chance;
                }
            }
            waiting = next;
        }
        return 20 / (20 + (3 * waiting[0] + 2 * waiting[1] + waiting[2]) / 0.2);
    }

    /** A line of two classes is a binary number: the head is its lowest digit, and a leading 1 marks the end. */
    private static int joined(int line, int jobClass) {
        return line + (1 + jobClass) * Integer.highestOneBit(line);
    }

    private static int one(boolean condition) {
        return condition ? 1 : 0;
    }

    private void move(double rate, int... to) {
        add(rate, to, false);
    }

    /** A move that the throughput counts. */
    private void count(double rate, int... to) {
        add(rate, to, true);
    }

    private void add(double rate, int[] to, boolean counted) {
        if (rate > 0) {
            moves.add(new Move(current, number(to), rate, counted));
        }
    }

    private int number(int[] state) {
        return numbers.computeIfAbsent(Arrays.toString(state), text -> {
            states.add(state);
            return states.size() - 1;
        });
    }

    /** By the power method on the chain of jumps, made lazy so that it has no period. */
    private static double throughput(int[] start, BiConsumer<int[], SampleChains> rules) {
        SampleChains chain = new SampleChains();
        for (chain.number(start); chain.current < chain.states.size(); chain.current++) {
            rules.accept(chain.states.get(chain.current), chain);
        }
        double[] out = new double[chain.states.size()];
        chain.moves.forEach(move -> out[move.from] += move.rate);
        double[] weight = new double[out.length];
        Arrays.setAll(weight, state -> 1 / out[state]);
        for (double change = 1; change > 1e-12 * Arrays.stream(weight).sum(); ) {
            double[] in = new double[out.length];
            chain.moves.forEach(move -> in[move.to] += weight[move.from] * move.rate);
            change = 0;
            for (int state = 0; state < out.length; state++) {
                double step = 0.5 * (in[state] / out[state] - weight[state]);
                weight[state] += step;
                change += Math.abs(step);
            }
        }
        return chain.moves.stream()
                        .filter(Move::counted)
                        .mapToDouble(move -> weight[move.from] * move.rate)
                        .sum()
                / Arrays.stream(weight).sum();
    }
}
