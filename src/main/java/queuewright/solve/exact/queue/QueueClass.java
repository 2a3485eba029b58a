package queuewright.solve.exact.queue;

import io.soabase.recordbuilder.core.RecordBuilder;
import queuewright.network.CompiledClass;
import queuewright.network.Time;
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
record QueueClass(CompiledClass jobClass, double rate, int batch, Time time, double speed)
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
        return rate * (secondMoment() + (batch - 1) * mean() * mean());
    }

    /** The rate of batches times the third moment of a batch's work. */
    double cubedWork() {
        return rate * (thirdMoment() + (batch - 1) * mean() * (3 * secondMoment() + (batch - 2) * mean() * mean()));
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
        Complex power = complement(s);
        Complex all = Complex.ZERO;
        for (int left = batch; left > 0; left /= 2) {
            all = left % 2 == 1 ? all.or(power) : all;
            power = power.or(power);
        }
        return all;
    }
}
