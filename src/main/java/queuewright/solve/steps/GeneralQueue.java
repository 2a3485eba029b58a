package queuewright.solve.steps;

import queuewright.solve.steps.Term.Symbol;

/**
 * The textbooks' approximations of the wait in a G/G/m queue, from two moments.
 *
 * @param arrivals the squared coefficient of variation of the time between arrivals
 * @param service that of the service time
 */
public record GeneralQueue(Symbol utilization, Symbol time, Symbol servers, Symbol arrivals, Symbol service) {
    /** Whose formula {@link #waiting} is. */
    public String name() {
        return servers.value() == 1 ? "Kingman's formula" : "The Allen-Cunneen formula";
    }

    /** Erlang's C: the chance that all servers are busy in M/M/m. */
    public Term allBusy() {
        return Erlang.waiting(servers, utilization);
    }

    /** The wait of M/M/m, times the mean of the two variabilities. One server needs no {@code allBusy}. */
    public Term waiting(Symbol allBusy) {
        Term idle = Term.ONE.minus(utilization);
        return arrivals.plus(service)
                .over(Term.of(2))
                .times(servers.value() == 1 ? utilization.over(idle) : allBusy.over(servers.times(idle)))
                .times(time);
    }
}
