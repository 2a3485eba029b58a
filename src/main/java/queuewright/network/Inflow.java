package queuewright.network;

import queuewright.model.Element;
import queuewright.model.words.Numbers;

/** The arrivals of one class at one source. */
public record Inflow(int jobClass, String className, int source, Arrivals arrivals, Element element) {

    /** The factor on the arrival process with {@code n} jobs of this class in the network. */
    public double speedAt(int n, int[] jobs) {
        double value = arrivals.rate().at(n, jobs);
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new StateFault(
                    element,
                    "The arrival rate of " + className + " is " + Numbers.brief(value) + " with n = " + n
                            + "; it must be a number that is not negative.");
        }
        return value;
    }
}
