package queuewright.solve.exact.queue;

import io.soabase.recordbuilder.core.RecordBuilder;
import queuewright.network.CompiledClass;
import queuewright.network.Time;
import queuewright.network.values.Count;
import queuewright.solve.exact.queue.distribution.Complex;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.exact.queue.distribution.TimeLaws;
import queuewright.solve.exact.queue.distribution.Transforms;

/**
 * One class at the queue.
 *
 * @param rate jobs per unit of time, if they arrive at a fixed rate
 * @param time the service time at speed 1
 * @param speed the queue's speed if that is constant, else 1
 */
@RecordBuilder
record QueueClass(CompiledClass jobClass, double rate, Count batch, Time time, double speed)
        implements QueueClassBuilder.With {
    double mean() {
        return time.mean() / speed;
    }

    double variance() {
        return time.variance() / (speed * speed);
    }

    double secondMoment() {
        return time.secondMoment() / (speed * speed);
    }

    double thirdMoment() {
        return TimeLaws.thirdMoment(time) / Math.pow(speed, 3);
    }

    double load() {
        return rate * mean();
    }

    /** The rate of batches times the second moment of a batch's work. */
    double squaredWork() {
        return rate * (secondMoment() + batch.mates() * mean() * mean());
    }

    /** The rate of batches times the third moment of a batch's work. */
    double cubedWork() {
        return rate
                * (thirdMoment() + mean() * (3 * batch.mates() * secondMoment() + pairsOfMates() * mean() * mean()));
    }

    /** The mean number of jobs before one in its batch. */
    double matesAhead() {
        return batch.mates() / 2;
    }

    double varianceOfMatesAhead() {
        return pairsOfMates() / 3 + matesAhead() * (1 - matesAhead());
    }

    private double pairsOfMates() {
        return batch.mean(b -> b * (b - 1.0) * (b - 2.0)) / batch.mean();
    }

    TimeDistribution service() {
        return new TimeDistribution(
                variance(), t -> TimeLaws.survival(time, t * speed), tail -> TimeLaws.exceeded(time, tail) / speed);
    }

    boolean hasTransform() {
        return Transforms.complement(time).isPresent();
    }

    /** 1 − E[e^(−sS)] of one service. */
    Complex complement(Complex s) {
        return Transforms.complement(time).orElseThrow().apply(s.times(1 / speed));
    }

    /** The same of a batch's work. */
    Complex batchComplement(Complex s) {
        Complex one = complement(s);
        Complex all = Complex.ZERO;
        Complex mean = Complex.ZERO;
        int[] sizes = batch.values();
        for (int i = 0; i < sizes.length; i++) {
            all = all.or(ofSeveral(one, sizes[i] - (i == 0 ? 0 : sizes[i - 1])));
            mean = mean.plus(all.times(batch.chances()[i]));
        }
        return mean;
    }

    private static Complex ofSeveral(Complex one, int count) {
        Complex power = one;
        Complex all = Complex.ZERO;
        for (int left = count; left > 0; left /= 2) {
            all = left % 2 == 1 ? all.or(power) : all;
            power = power.or(power);
        }
        return all;
    }
}
