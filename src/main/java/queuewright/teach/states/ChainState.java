package queuewright.teach.states;

import java.util.Arrays;
import java.util.SortedMap;

/**
 * One tangible state of a Markov chain, which is a state in which time passes.
 *
 * @param counts the jobs at each center: "2,1*"
 * @param detail what tells it from others with those counts: "ph 2"
 * @param jobs by center and class, with held and waiting jobs at the center that they want
 * @param rates by the number of the state that they lead to
 * @param atEdge it has further transitions, to states that were left out of a chain without end
 * @param code its number in the generator
 */
public record ChainState(
        String counts,
        String detail,
        int[] jobs,
        boolean deadlocked,
        SortedMap<Integer, SymbolicRate> rates,
        boolean atEdge,
        int code) {
    public String name() {
        return detail.isEmpty() ? counts : counts + " " + detail;
    }

    public int jobCount() {
        return Arrays.stream(jobs).sum();
    }

    public SymbolicRate rateOut() {
        return rates.values().stream().reduce(SymbolicRate.ZERO, SymbolicRate::plus);
    }
}
