package queuewright.solve.steps;

import java.util.stream.IntStream;
import queuewright.solve.steps.Term.Symbol;

/** The two parts of the sum over the states of an M/M/m queue, relative to the empty one. */
public final class Erlang {
    /** With more servers, the powers and factorials leave a double's range. */
    public static final int MOST_SERVERS = 130;

    private Erlang() {}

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
