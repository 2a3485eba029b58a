package queuewright.solve.exact.queue.servers;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.numerics.Roots;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;

/**
 * One server that goes round the lines of Poisson classes. Under exhaustive and gated service a wait follows from the
 * variance of the time between visits, which is found by following each service and each changeover to its descendants
 * (Konheim, Levy and Srinivasan). With a limit to each visit, Boxma and Groenendijk's pseudo-conservation law gives a weighted
 * sum of the waits. That settles equal lines that are served one job at a time, and Fuhrmann and Wang's shares estimate the rest.
 */
public final class PollingRing extends ClosedForm {
    private static final int MOST_ROUNDS = 100_000;

    /** A larger limit is counted in steps of several jobs. */
    private static final int LARGEST_LIMIT = 500;

    private final int limit;
    private final Time[] changeovers;

    /** For a queue as {@link ClosedForm#of} takes it. */
    public PollingRing(Network network, CompiledNode queue) {
        super(network, queue);
        limit = staff().visitLimit();
        changeovers = classes.stream()
                .map(each -> Objects.requireNonNullElse(staff().changeover(each.index()), Time.Constant.ZERO))
                .toArray(Time[]::new);
    }

    /** Whether it can be solved, if only approximately. */
    public boolean isRing() {
        return queue.discipline() == Discipline.POLLING
                && queue.replicas() == 1
                && staff().breakdown() == null
                && staff().times().noneMatch(Time::isCorrelated)
                && classes.stream().allMatch(PoissonClass::comesSingly);
    }

    /** Whether the means are exact. */
    @Override
    public boolean holds() {
        PoissonClass first = classes.get(0);
        return isRing()
                && (limit <= 0
                        || (limit == 1
                                && Arrays.stream(changeovers).distinct().count() == 1
                                && network.timesAt(queue).distinct().count() == 1
                                && classes.stream().allMatch(each -> each.rate() == first.rate())));
    }

    /** The part of all that the server can do which the jobs need, with the rounds that a limit forces on it. */
    public double saturation() {
        return load() + (limit <= 0 ? 0 : Vectors.max(classes, PoissonClass::rate, 0) * walk() / limit);
    }

    private double walk() {
        return Vectors.sum(List.of(changeovers), Time::mean);
    }

    private double load() {
        return Vectors.sum(classes, PoissonClass::load);
    }

    @Override
    void workOut(Progress progress) {
        Symbol rho = put(
                "Utilization",
                Symbol.of("ρ")
                        .by(
                                sum(
                                        any("λ").times(any("S")),
                                        classes,
                                        each -> rate(each).times(time(each))),
                                "The utilization law."));
        Symbol walk = put("Changeovers in a round", Symbol.of("T").is(walk()).given("The sum of their means."));
        Symbol cycle = put(
                "Time of a round",
                Symbol.of("C")
                        .by(walk.over(Term.ONE.minus(rho)), "The server changes over whenever it does not serve."));
        means.settingUp[queue.index()] = walk.value() > 0 ? 1 - rho.value() : 0;
        double waits = walk.value() > 0 ? 1 : rho.value();
        if (limit > 0) {
            limited(rho, walk, cycle, waits);
            return;
        }
        step("A job waits for the server to come round, and then for the jobs before it in its line.");
        for (int i = 0; i < classes.size(); i++) {
            PoissonClass flow = classes.get(i);
            putGiven(flow);
            boolean gated = limit == Staff.GATED;
            Symbol spread = put(
                    gated ? "Variance of a round, over C" : "Variance of the time between visits, over C",
                    symbol("v", flow)
                            .is(spread(i, gated, cycle.value(), progress))
                            .given(
                                    "Each service and changeover, in this round and all before, adds its variance times the square"
                                            + " of what one unit of it adds to this time through the jobs that come meanwhile."));
            Term others = Term.ONE.minus(load(flow));
            if (gated) {
                finish(
                        flow,
                        Term.ONE.plus(load(flow)).times(cycle.plus(spread)).over(TWO),
                        waits,
                        "The rest of the round in which it comes, and the jobs that came before it in that round.");
            } else {
                Term own = rate(flow).times(square(flow)).plus(spread).over(TWO.times(others));
                finish(
                        flow,
                        own.plus(others.times(cycle).over(TWO)),
                        waits,
                        "Its line is an M/G/1 queue, for which the time between visits is a vacation.");
            }
        }
    }

    /** Goes back in time from the start of a visit to line {@code own}. Far back, each round adds a fixed part of what the one after it did. */
    private double spread(int own, boolean gated, double cycle, Progress progress) {
        int count = classes.size();
        double[] caused = Vectors.of(classes, each -> gated ? each.load() : each.load() / (1 - each.load()));
        double[] ofVisit =
                Vectors.of(classes, each -> each.rate() * each.second() / (gated ? 1 : Math.pow(1 - each.load(), 2)));
        double[] ofChangeover = Vectors.of(count, j -> cycle > 0 ? changeovers[j].variance() / cycle : 0);
        double[] weight = new double[count];
        double total = 0;
        double before = Double.NaN;
        double ratio = Double.NaN;
        for (int round = 0, settled = 0; round < MOST_ROUNDS && settled < 2; round++) {
            progress.checkCancelled();
            double direct = round == 0 ? 1 : 0;
            double later = Vectors.dot(caused, weight);
            double added = 0;
            for (int back = 0; back < count; back++) {
                int to = Math.floorMod(own - back, count);
                int from = Math.floorMod(to - 1, count);
                added += Math.pow(direct + later, 2) * ofChangeover[to];
                double others = Math.max(0, later - caused[from] * weight[from]);
                weight[from] = gated ? direct + later : others + (from == own ? 0 : direct);
                later = others + caused[from] * weight[from];
                added += weight[from] * weight[from] * ofVisit[from];
            }
            total += added;
            if (round > 0 && added <= 1e-20 * total) {
                return total;
            }
            settled = Math.abs(added / before - ratio) <= 1e-14 && ratio < 1 ? settled + 1 : 0;
            ratio = added / before;
            before = added;
        }
        return total + before * ratio / (1 - ratio);
    }

    private void limited(Symbol rho, Symbol walk, Symbol cycle, double waits) {
        Symbol most = put("Most jobs at a visit", Symbol.of("K").is(limit).given("From the model."));
        Term idle = Term.ONE.minus(rho);
        Term squares = sum(any("ρ").toThe(TWO), classes, each -> load(each).toThe(TWO));
        Term work = rho.times(sum(
                        any("λ").times(any("M")), classes, each -> rate(each).times(square(each))))
                .over(TWO.times(idle));
        if (walk.value() > 0) {
            Symbol second = put(
                    "Changeovers in a round, second moment",
                    Symbol.of("T", "2")
                            .is(Vectors.sum(List.of(changeovers), Time::variance) + walk.value() * walk.value())
                            .given("The mean of the square of their sum."));
            work = work.plus(rho.times(second).over(TWO.times(walk)))
                    .plus(cycle.times(rho.toThe(TWO).minus(squares)).over(TWO))
                    .plus(cycle.times(squares).over(most));
        }
        if (walk.value() > 0 && limit > 1) {
            work = work.minus(
                    put(
                            "Correction for longer visits",
                            Symbol.of("G")
                                    .is(Vectors.sum(
                                                    classes,
                                                    each -> each.mean()
                                                            * (1 - each.load())
                                                            * pairs(each.rate() * cycle.value()))
                                            / (2 * limit))
                                    .given(
                                            "Σ S (1 − ρ) E[n (n − 1)] / 2K, where the jobs n of a visit are taken to be a geometric count that is cut off at K.")));
        }
        Symbol conserved = put(
                "Weighted sum of the waits",
                Symbol.of("Z").by(work, "The pseudo-conservation law: Σ ρ (1 − λ C / K) W, over the lines."));
        Function<PoissonClass, StepCell> share = flow -> symbol("g", flow)
                .by(
                        idle.times(Term.ONE.minus(load(flow)))
                                .plus(load(flow).times(TWO.minus(rho)).over(most)),
                        holds()
                                ? "The same for all lines."
                                : "Fuhrmann and Wang's estimate of the line's part in that sum.");
        Symbol unit = put(
                "Wait for each share",
                Symbol.of("x")
                        .by(
                                conserved.over(sum(
                                        any("ρ").times(any("g")),
                                        classes,
                                        each -> load(each)
                                                .times(share.apply(each).symbol()))),
                                "So that the waits meet the law."));
        step(
                "The work that waits is that of an M/G/1 queue, and what lies in the lines while the server changes over.");
        for (PoissonClass flow : classes) {
            putGiven(flow);
            finish(
                    flow,
                    put("Share", share.apply(flow))
                            .times(unit)
                            .over(Term.ONE.minus(rate(flow).times(cycle).over(most))),
                    waits,
                    "It grows without end as the line needs its limit at every visit.");
        }
    }

    /** E[n (n − 1)] of the jobs served at a visit, given their mean. The chance of a j-th one is taken to be q^j. */
    private double pairs(double mean) {
        int most = Math.min(limit, LARGEST_LIMIT);
        double scale = limit / (double) most;
        double q = Roots.between(x -> scale * Vectors.sum(most, j -> Math.pow(x, j + 1)) - mean, 0, 1, 1e-12);
        return 2 * scale * scale * Vectors.sum(most, j -> j * Math.pow(q, j + 1));
    }
}
