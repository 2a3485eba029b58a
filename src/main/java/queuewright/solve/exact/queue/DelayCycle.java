package queuewright.solve.exact.queue;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.exact.queue.distribution.Complex;
import queuewright.solve.exact.queue.distribution.Inversion;
import queuewright.solve.exact.queue.distribution.TimeDistribution;

/**
 * One class's times at a single server with Poisson arrivals. A job first meets a delay: the work of some classes, the
 * rest of another's service, and the jobs before it in its batch. Classes that overtake it stretch that delay into a
 * busy period. The disciplines differ only in which class does what. With priorities that gives Cobham's W = W₀ / ((1 −
 * σ)(1 − σ⁺)), where W₀ is the mean residual service, σ the load of the higher classes, and σ⁺ includes the class's own
 * level.
 *
 * @param ahead the classes whose present work it waits for
 * @param finishing the classes of which it waits for the job in service only
 * @param overtaking the classes whose later arrivals go first
 * @param preempted whether they do so during its service too
 */
record DelayCycle(
        QueueClass own,
        List<QueueClass> ahead,
        List<QueueClass> finishing,
        List<QueueClass> overtaking,
        boolean preempted) {
    private static final int MOST_ITERATIONS = 2000;

    /** The squared coefficient of variation below which a batch's work counts as even. */
    private static final double EVEN = 0.02;

    /** Random order is taken as first come, first served, whose mean it has. So are batches without priorities. */
    static DelayCycle of(QueueClass own, SingleQueueModel layout) {
        List<QueueClass> all = layout.flows();
        boolean inOrder = layout.hasBatches() && !layout.discipline().usesPriorities();
        Discipline discipline = inOrder ? Discipline.FCFS : layout.discipline();
        List<QueueClass> none = List.of();
        DoubleFunction<List<QueueClass>> ranked = sign -> all.stream()
                .filter(flow ->
                        Math.signum(flow.jobClass().priority() - own.jobClass().priority()) == sign)
                .toList();
        List<QueueClass> higher = ranked.apply(1);
        List<QueueClass> notLower =
                Stream.concat(higher.stream(), ranked.apply(0).stream()).toList();
        return switch (discipline) {
            case LCFS -> new DelayCycle(own, none, all, all, false);
            case LCFS_PR -> new DelayCycle(own, none, none, all, true);
            case PRIORITY -> new DelayCycle(own, notLower, ranked.apply(-1), higher, false);
            case PREEMPTIVE -> new DelayCycle(own, notLower, none, higher, !higher.isEmpty());
            default -> new DelayCycle(own, all, none, none, false);
        };
    }

    /** That its service does not begin at once. */
    double probabilityOfWaiting() {
        double busy = Vectors.sum(ahead, QueueClass::load) + Vectors.sum(finishing, QueueClass::load);
        return own.mean() == 0 ? busy : 1 - own.batch().leading() + own.batch().leading() * busy;
    }

    /** All the time in which it is not served. */
    double meanWait() {
        double stretched = Vectors.sum(overtaking, QueueClass::load);
        return (meanDelay() + (preempted ? stretched * own.mean() : 0)) / (1 - stretched);
    }

    TimeDistribution waiting(Progress progress) {
        if (preempted) {
            return TimeDistribution.UNKNOWN;
        }
        double positive = probabilityOfWaiting();
        return inverse(
                stretchedVariance(meanDelay(), delayVariance()),
                s -> delay(stretch(s)),
                positive,
                meanWait() / positive,
                progress);
    }

    TimeDistribution response(Progress progress) {
        double mean = meanWait() + own.mean();
        double positive = own.mean() > 0 ? 1 : probabilityOfWaiting();
        UnaryOperator<Complex> transform = s -> {
            Complex u = stretch(s);
            return delay(u).times(Complex.ONE.minus(own.complement(preempted ? u : s)));
        };
        if (preempted) {
            double variance = stretchedVariance(meanDelay() + own.mean(), delayVariance() + own.variance());
            // Constant times alone give a distribution of steps, which no series resolves.
            boolean steps = own.variance() == 0 && overtaking.stream().anyMatch(flow -> flow.variance() == 0);
            return steps
                    ? TimeDistribution.ofVariance(variance)
                    : inverse(variance, transform, positive, mean, progress);
        }
        TimeDistribution waiting = waiting(progress);
        return own.variance() == 0
                ? waiting.plus(own.mean())
                : inverse(waiting.variance() + own.variance(), transform, positive, mean, progress);
    }

    private TimeDistribution inverse(
            double variance, UnaryOperator<Complex> transform, double positive, double scale, Progress progress) {
        boolean known =
                Stream.of(ahead, finishing, overtaking).flatMap(List::stream).allMatch(QueueClass::hasTransform);
        return known
                ? new Inversion(transform, positive, scale, ripplePeriod(), progress).spread(variance)
                : TimeDistribution.ofVariance(variance);
    }

    /** A busy period is a sum of services, so even ones leave a lasting ripple. Other waits smooth out quickly. */
    private double ripplePeriod() {
        return overtaking.stream()
                .filter(flow -> flow.variance() < EVEN * evenRun(flow) * flow.mean() * flow.mean())
                .mapToDouble(flow -> flow.mean() * evenRun(flow))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The services that always come together. */
    private static int evenRun(QueueClass flow) {
        return flow.batch().isFixed() ? flow.batch().most() : 1;
    }

    private double idle() {
        return 1 - Vectors.sum(ahead, QueueClass::load);
    }

    /** Pollaczek and Khinchine's mean. */
    private double workAhead() {
        return Vectors.sum(ahead, QueueClass::squaredWork) / (2 * idle());
    }

    private double restOfService() {
        return Vectors.sum(finishing, flow -> flow.rate() * flow.secondMoment()) / (2 * idle());
    }

    private double meanDelay() {
        return workAhead() + restOfService() + own.matesAhead() * own.mean();
    }

    private double delayVariance() {
        double cubes = Vectors.sum(ahead, QueueClass::cubedWork)
                + Vectors.sum(finishing, flow -> flow.rate() * flow.thirdMoment());
        double inBatch = own.matesAhead() * own.variance() + own.varianceOfMatesAhead() * own.mean() * own.mean();
        return cubes / (3 * idle()) + Math.pow(workAhead(), 2) - Math.pow(restOfService(), 2) + inBatch;
    }

    private double stretchedVariance(double mean, double variance) {
        double left = 1 - Vectors.sum(overtaking, QueueClass::load);
        return (variance + mean * Vectors.sum(overtaking, QueueClass::squaredWork) / left) / (left * left);
    }

    private Complex delay(Complex s) {
        Complex above = s.times(idle() - Vectors.sum(finishing, QueueClass::load));
        for (QueueClass flow : finishing) {
            above = above.plus(flow.complement(s).times(flow.rate()));
        }
        Complex found = above.over(s.minus(arriving(ahead, s)));
        return own.batch().most() == 1 || own.mean() == 0
                ? found
                : found.times(own.batchComplement(s)
                        .over(own.complement(s).times(own.batch().mean())));
    }

    /**
     * Takács's equation for the busy period, u = s + Σ λ (1 − B(u)), which has one root to the right of s. Plain
     * iteration crawls in heavy traffic, so a secant step replaces it wherever that comes closer.
     */
    private Complex stretch(Complex s) {
        UnaryOperator<Complex> miss = u -> s.plus(arriving(overtaking, u)).minus(u);
        Complex u = s;
        Complex off = miss.apply(u);
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            if (off.size() <= 1e-15 * u.size()) {
                return u;
            }
            Complex plain = u.plus(off);
            Complex plainOff = miss.apply(plain);
            Complex secant = plain.minus(plainOff.times(off.over(plainOff.minus(off))));
            Complex secantOff = secant.re() >= s.re() ? miss.apply(secant) : plainOff;
            boolean closer = secantOff.size() < plainOff.size();
            u = closer ? secant : plain;
            off = closer ? secantOff : plainOff;
        }
        return new Complex(Double.NaN, Double.NaN);
    }

    private static Complex arriving(List<QueueClass> flows, Complex s) {
        Complex sum = Complex.ZERO;
        for (QueueClass flow : flows) {
            sum = sum.plus(
                    flow.batchComplement(s).times(flow.rate() / flow.batch().mean()));
        }
        return sum;
    }
}
