package queuewright.solve.steps;

import java.util.stream.IntStream;
import queuewright.solve.steps.Term.Symbol;

/** Erlang's C formula, and the two parts of its sum over the states of an M/M/m queue, relative to the empty one. */
public final class Erlang {
    /** With more servers, the powers and factorials leave a double's range. */
    public static final int MOST_SERVERS = 130;

    private Erlang() {}

    /** The chance that all servers are busy, if so many are on average. The recursion of Erlang's B does not overflow. */
    public static double waiting(int servers, double busy) {
        if (busy >= servers || servers == 1) {
            return Math.min(1, busy);
        }
        double loss = 1;
        for (int n = 1; n <= servers && loss > 0; n++) {
            loss = busy * loss / (n + busy * loss);
        }
        return loss / (1 - busy / servers * (1 - loss));
    }

    /** The same as a formula, for up to {@link #MOST_SERVERS}. */
    public static Term waiting(Term servers, Term utilization) {
        Term offered = servers.times(utilization);
        Term queued = allBusy(offered, servers, utilization);
        return queued.over(someIdle(offered, (int) servers.value()).plus(queued));
    }

    /** The states with fewer jobs than servers, where {@code offered} servers are busy on average. */
    public static Term someIdle(Term offered, int servers) {
        return Term.sum(
                "j=0",
                "m−1",
                state(offered, Symbol.of("j")),
                IntStream.range(0, servers)
                        .mapToObj(j -> state(offered, Term.of(j)))
                        .toList());
    }

    /** All the other states. */
    public static Term allBusy(Term offered, Term servers, Term utilization) {
        return offered.toThe(servers).over(servers.factorial().times(Term.ONE.minus(utilization)));
    }

    private static Term state(Term offered, Term jobs) {
        return offered.toThe(jobs).over(jobs.factorial());
    }
}
