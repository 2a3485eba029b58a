package queuewright.network.compile;

import java.util.List;
import java.util.Objects;
import queuewright.model.Model;
import queuewright.model.values.Span;
import queuewright.network.Network;
import queuewright.network.clock.Timetable;
import queuewright.network.rules.State;

/** A network with the timetable that sets its clock. As setting it changes what the formulas give, each thread needs its own. */
public record ClockedNetwork(Network network, Timetable timetable) {
    /** A copy of a network that is asked about time. */
    public static ClockedNetwork of(Network shared) {
        NetworkCompiler compiler = new NetworkCompiler(shared.model());
        return new ClockedNetwork(compiler.compile().orThrow(), compiler.timetable());
    }

    /** Gives a state the servers that are on duty at the time which the timetable holds. */
    public void staff(State state) {
        List<Timetable.Entry> entries = timetable.entries();
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).role() == Timetable.Role.SERVERS) {
                state.setServers(entries.get(i).element().index(), (int) Math.rint(timetable.held(i)));
            }
        }
    }

    /** The time that the model is asked about: from 0 to its horizon, unless it names another. */
    public static Span spanOf(Model model) {
        Span asked = model.span();
        return asked != null
                ? asked
                : new Span(
                        0,
                        Parameters.of(model)
                                .evaluate(Objects.requireNonNull(model.horizon()))
                                .orElse(Double.NaN));
    }
}
