package queuewright.network;

import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Numbers;

/**
 * A compiled class of jobs.
 *
 * @param population the jobs that start in this class; it may be fractional, and is 0 unless the class is closed
 * @param start the station at which its jobs start or arrive; -1 for a class that jobs only switch into
 * @param chain its chain's index; -1 if no job ever has this class
 */
public record CustomerClass(
        int index, String name, double population, @Nullable Arrivals arrivals, double priority, int start, int chain) {
    public Element element() {
        return Element.jobClass(index);
    }

    CustomerClass placed(int newStart, int newChain) {
        return new CustomerClass(index, name, population, arrivals, priority, newStart, newChain);
    }

    /** The factor on the arrival process with {@code n} jobs of this class in the network. */
    public double arrivalSpeedAt(int n, int[] jobs) {
        double value = arrivals == null ? 0 : arrivals.rate().at(n, jobs);
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new StateFault(
                    element(),
                    "The arrival rate of " + name + " is " + Numbers.brief(value) + " with n = " + n
                            + "; it must be a number that is not negative.");
        }
        return value;
    }
}
