package queuewright.solve.exact.queue.servers;

import java.util.List;
import java.util.Objects;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.values.Count;
import queuewright.solve.Notation;

/**
 * The jobs of one class at a queue of fixed speed.
 *
 * @param mean of the service time at that speed
 * @param second its second moment
 */
public record PoissonClass(CompiledClass jobClass, double rate, Count batch, double mean, double second) {
    /** In the order of the classes. Each job must come once. */
    static List<PoissonClass> all(Network network, CompiledNode queue) {
        double speed = Notation.fixedSpeed(queue);
        return network.classesAt(queue.index()).stream()
                .map(each -> new PoissonClass(
                        each,
                        network.chain(each.chain()).arrivalRate(),
                        Objects.requireNonNull(each.arrivals()).batch(),
                        queue.time(each.index()).mean() / speed,
                        queue.time(each.index()).secondMoment() / (speed * speed)))
                .toList();
    }

    int index() {
        return jobClass.index();
    }

    double load() {
        return rate * mean;
    }

    /** Of the batches that hold a job. */
    double batchRate() {
        return rate * batch.leading();
    }

    boolean comesSingly() {
        return batch.isFixed() && batch.most() == 1;
    }
}
