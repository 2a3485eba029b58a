package queuewright.solve.exact.queue.servers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.numerics.Vectors;
import queuewright.solve.Notation;
import queuewright.solve.Progress;
import queuewright.solve.exact.queue.distribution.TimeLaws;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;

/**
 * M/G/1 with the shortest job first (Phipps), or the shortest remaining time (Schrage and Miller). Each size is a
 * priority of its own. The formulas are sums over the sizes, and a continuous time is cut into so many that the means
 * keep six digits.
 */
final class SizeOrder extends ClosedForm {
    private static final int SIZES = 1 << 15;
    private static final int MOST_CLASSES = 32;

    /** The jobs of one class and size, with their share of that class. */
    private record Size(int flow, double size, double share) {}

    SizeOrder(Network network, CompiledNode queue) {
        super(network, queue);
    }

    @Override
    boolean holds() {
        return queue.servers() == 1
                && (queue.discipline() == Discipline.SJF || queue.discipline() == Discipline.SRPT)
                && classes.size() <= MOST_CLASSES
                && classes.stream().allMatch(flow -> {
                    Time time = queue.time(flow.index());
                    return flow.comesSingly()
                            && flow.mean() > 0
                            && time.hasMoment(2)
                            && !(time instanceof Time.PhaseType || time instanceof Time.Sequence);
                });
    }

    @Override
    void workOut(Progress progress) {
        List<Size> sizes = new ArrayList<>();
        for (int r = 0; r < classes.size(); r++) {
            progress.checkCancelled();
            addSizes(r, sizes);
        }
        sizes.sort(Comparator.comparingDouble(Size::size));
        Sums sums = new Sums(sizes);
        boolean preempts = queue.discipline() == Discipline.SRPT;
        Symbol whole = put("Utilization", Symbol.of("ρ").by(sum(any("ρ"), classes, this::load), "Of all classes."));
        Symbol residual = Symbol.of("W", "0");
        if (!preempts) {
            residual = put(
                    "Residual work",
                    residual.by(
                            sum(
                                            any("λ").times(any("M")),
                                            classes,
                                            flow -> rate(flow).times(square(flow)))
                                    .over(TWO),
                            "What is left of the service that an arrival finds begun, by PASTA."));
        }
        step(
                "Each size x is a priority of its own. ρ(x) is the load of the jobs up to that size, ρ′(x) that of the shorter ones, and p(x) the share of a class that has it. For a continuous time the sums are integrals.");
        Term share = Symbol.of("p").at("x");
        Term shorter = Term.ONE.minus(Symbol.of("ρ′").at("x"));
        Term room = shorter.times(Term.ONE.minus(Symbol.of("ρ").at("x")));
        for (int r = 0; r < classes.size(); r++) {
            PoissonClass flow = classes.get(r);
            putGiven(flow);
            if (preempts) {
                Symbol before = put(
                        "Wait until its service begins",
                        symbol("A", flow)
                                .is(sums.beforeService[r])
                                .from(
                                        Term.sum(
                                                "x",
                                                share.times(Symbol.of("V").at("x"))
                                                        .over(TWO.times(room))),
                                        "V(x) is the rate of all jobs times the mean square of their sizes, each cut off at x."));
                Symbol during = put(
                        "Time preempted",
                        symbol("B", flow)
                                .is(sums.preempted[r])
                                .from(
                                        Term.sum("x", share.times(Symbol.of("I").at("x"))),
                                        "I(x) is the integral of ρ(t) / (1 − ρ(t)) from 0 to x: while t is left of a job, shorter ones go first."));
                finish(flow, before.plus(during), sums.waits[r], "Schrage and Miller's formula.");
            } else {
                Symbol stretch = put(
                        "Stretch by shorter jobs",
                        symbol("F", flow)
                                .is(sums.stretch[r])
                                .from(Term.sum("x", share.over(room)), "Cobham's factor, averaged over the sizes."));
                finish(flow, residual.times(stretch), whole.value(), "Phipps's formula.");
            }
        }
    }

    /** A continuous time is cut in equal ratios. All are scaled to the class's mean, which includes the queue's speed. */
    private void addSizes(int r, List<Size> all) {
        Time time = queue.time(classes.get(r).index());
        List<Size> own = new ArrayList<>();
        if (time instanceof Time.Empirical samples) {
            Arrays.stream(samples.values()).forEach(size -> own.add(new Size(r, size, 1.0 / samples.values().length)));
        } else if (time.variance() == 0) {
            own.add(new Size(r, time.mean(), 1));
        } else {
            double least = Math.max(1e-7 * time.mean(), TimeLaws.exceeded(time, 1 - 1e-10));
            double span = Math.log(TimeLaws.exceeded(time, 1e-14) / least);
            double from = 0;
            double beyond = 1;
            for (int i = 0; i <= SIZES; i++) {
                double to = least * Math.exp(span * i / SIZES);
                double left = TimeLaws.survival(time, to);
                own.add(new Size(r, (from + to) / 2, beyond - left));
                from = to;
                beyond = left;
            }
        }
        // Discrete sizes are only divided by the speed, so that those that are equal stay so.
        double scale = time.isDiscrete()
                ? 1 / Notation.fixedSpeed(queue)
                : classes.get(r).mean() / Vectors.sum(own, each -> each.size * each.share);
        own.forEach(each -> all.add(new Size(r, scale * each.size, each.share)));
    }

    /** By class, the means over its sizes, from one pass upwards. */
    private final class Sums {
        final double[] stretch = new double[classes.size()];
        final double[] beforeService = new double[classes.size()];
        final double[] preempted = new double[classes.size()];
        final double[] waits = new double[classes.size()];

        Sums(List<Size> sizes) {
            // Summed from the top, as a subtraction would lose the rare long jobs.
            double[] longer = new double[sizes.size() + 1];
            for (int i = sizes.size() - 1; i >= 0; i--) {
                longer[i] = longer[i + 1] + classes.get(sizes.get(i).flow).rate() * sizes.get(i).share;
            }
            double load = 0;
            double squares = 0;
            double overtaken = 0;
            double last = 0;
            int end = 0;
            while (end < sizes.size()) {
                int start = end;
                double size = sizes.get(start).size;
                double shorter = load;
                overtaken += (size - last) * shorter / (1 - shorter);
                last = size;
                for (; end < sizes.size() && sizes.get(end).size == size; end++) {
                    double work = classes.get(sizes.get(end).flow).rate() * sizes.get(end).share * size;
                    load += work;
                    squares += work * size;
                }
                double room = (1 - shorter) * (1 - load);
                for (Size each : sizes.subList(start, end)) {
                    stretch[each.flow] += each.share / room;
                    beforeService[each.flow] += each.share * (squares + size * size * longer[end]) / (2 * room);
                    preempted[each.flow] += each.share * overtaken;
                    waits[each.flow] += each.share * (load + size * longer[end]);
                }
            }
        }
    }
}
