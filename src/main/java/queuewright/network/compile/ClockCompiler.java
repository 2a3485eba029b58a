package queuewright.network.compile;

import java.util.Arrays;
import java.util.List;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Remedy;
import queuewright.model.Typed;
import queuewright.model.expr.ExpressionException;
import queuewright.model.expr.Extent;
import queuewright.model.expr.Formula;
import queuewright.model.expr.Signal;
import queuewright.model.keys.Domain;
import queuewright.model.keys.Key;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.Staff;
import queuewright.network.StateFault;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.numerics.Vectors;

/** Collects the quantities that change with the clock into a {@link Timetable}, and checks them at all times. */
final class ClockCompiler {
    /** A wave that touches its limit passes it by so much of its size, in rounding. */
    private static final double ROUNDING = 1e-9;

    private static final int MOST_LOOKS = 100_000;
    private static final int LOOKS_AT_A_ROUTE = 64;

    private final Model model;
    private final ProblemLog findings;
    private final Timetable timetable;
    private final double end;
    private int looks;

    /** {@code horizon} is NaN if there is none. */
    ClockCompiler(Model model, ProblemLog findings, double horizon) {
        this.model = model;
        this.findings = findings;
        Span span = model.span();
        end = !Double.isNaN(horizon) ? horizon : span == null || !(span.to() > 0) ? 1 : span.to();
        timetable = new Timetable(end, model.repeats());
        if (model.repeats() && model.horizon() == null) {
            findings.error(
                    Element.MODEL,
                    "repeats",
                    "The model `repeats`, so it needs a `horizon`: the length of one period, such as a day.");
        }
        if (span != null && !(span.from() >= 0 && span.length() >= 0 && Double.isFinite(span.to()))) {
            findings.error(
                    Element.MODEL, "", "The clock starts at 0, so there are no results for " + time(span.from()) + ".");
        } else if (span != null && (model.repeats() ? span.length() : span.to()) > horizon * (1 + 1e-12)) {
            findings.error(
                    Element.MODEL,
                    "horizon",
                    model.repeats()
                            ? "The stretch is longer than the period of " + time(horizon)
                                    + ". Ask about one period at most."
                            : "The model runs to " + time(horizon) + ", so there are no results for " + time(span.to())
                                    + ". Ask about an earlier time, or raise its `horizon`.");
        }
    }

    Timetable timetable() {
        return timetable;
    }

    /** The formula that reads a signal, which is the {@code whole} quantity or a part of one that also reads the state. */
    Formula reading(Signal signal, Quantity quantity, Key<?> key, boolean whole, Element element) {
        Domain domain =
                !whole ? Domain.ANY : key.domain() == Domain.PROBABILITY ? Domain.PROBABILITY : Domain.NOT_NEGATIVE;
        Timetable.Role role =
                whole && key.dimension() == Typed.Kind.RATE ? Timetable.Role.ARRIVAL_RATE : Timetable.Role.OTHER;
        return add(new Timetable.Entry(signal, role, domain, element), quantity, key);
    }

    /** Returns the most that the queue has. */
    int servers(Signal signal, Quantity quantity, int node) {
        if (timetable.serversEntry(node) < 0) {
            add(
                    new Timetable.Entry(signal, Timetable.Role.SERVERS, Domain.WHOLE, Element.node(node)),
                    quantity,
                    NodeKeys.SERVERS);
        }
        double ever = signal.over(0, model.repeats() ? end : Double.MAX_VALUE).high();
        return (int) Math.max(
                1,
                Math.min(
                        1e9,
                        Math.rint(ever <= 1e9 ? ever : signal.over(0, 2 * end).high())));
    }

    /** What can be checked only in the whole network. */
    void check(Network network) {
        if (timetable.entries().isEmpty()) {
            return;
        }
        try {
            List<Piece> pieces = timetable.piecesToEnd();
            for (Timetable.Entry entry : timetable.entries()) {
                if (entry.role() == Timetable.Role.SERVERS) {
                    checkServers(entry, network.node(entry.element().index()), pieces);
                }
            }
            for (CompiledNode node : network.nodes()) {
                network.classesAt(node.index())
                        .forEach(each -> checkRoute(node, network.route(node.index(), each.index()), pieces));
            }
        } catch (StateFault tooFine) {
            findings.error(tooFine.element(), "", String.valueOf(tooFine.getMessage()));
        }
        timetable.holdUsual();
    }

    private Formula add(Timetable.Entry entry, Quantity quantity, Key<?> key) {
        if (!model.isTimed()) {
            double last = entry.signal().knots().max().orElse(0);
            double horizon = last > 0 ? Numbers.round(2 * last, 2) : 100;
            findings.error(
                    entry.element(),
                    "its `" + key.name()
                            + "` changes with the clock `t`, so there is no long run. Give the model a `horizon`, or ask about one time.",
                    new Remedy.SetValue("Run the model for " + time(horizon), "system/horizon", horizon));
        } else {
            looks = 0;
            double size =
                    Math.abs(entry.signal().at(0)) + Math.abs(entry.signal().at(end / Math.E));
            double wrong = firstWrong(entry, 0, Math.nextDown(end), Double.isFinite(size) ? ROUNDING * size : 0);
            if (!Double.isNaN(wrong)) {
                double value = entry.signal().at(wrong);
                findings.error(
                        entry.element(),
                        key.name(),
                        Evaluator.cause(
                                "the " + key.name(),
                                quantity,
                                new ExpressionException((value < 0
                                                ? "it turns negative"
                                                : value > 1 && Double.isFinite(value)
                                                        ? "it rises above 1"
                                                        : "it gives no number")
                                        + " at t = " + Numbers.rounded(wrong, 4)
                                        + (value < 0
                                                ? "; keep it at 0 or more, as with max(0, …)"
                                                : value > 1 && Double.isFinite(value)
                                                        ? "; keep it at 1 or less, as with min(1, …)"
                                                        : ""))));
            }
        }
        return timetable.add(entry);
    }

    /** NaN if it keeps to its domain. Only those halves are searched whose bounds leave a doubt. */
    private double firstWrong(Timetable.Entry entry, double from, double to, double slack) {
        Extent extent = entry.signal().over(from, to);
        if (fits(entry, extent.low(), slack) && fits(entry, extent.high(), slack)) {
            return Double.NaN;
        } else if (!fits(entry, entry.signal().at(from), slack)) {
            return from;
        } else if (to - from < ROUNDING * end || ++looks > MOST_LOOKS) {
            return fits(entry, entry.signal().at(to), slack) ? Double.NaN : to;
        }
        double early = firstWrong(entry, from, (from + to) / 2, slack);
        return Double.isNaN(early) ? firstWrong(entry, (from + to) / 2, to, slack) : early;
    }

    private static boolean fits(Timetable.Entry entry, double value, double slack) {
        return Double.isFinite(value) && Math.abs(entry.clamped(value) - value) <= slack;
    }

    private void checkServers(Timetable.Entry entry, CompiledNode queue, List<Piece> pieces) {
        int index = timetable.entries().indexOf(entry);
        for (Piece piece : pieces) {
            double count = entry.signal().at(piece.middle());
            if (piece.varies(index) || Math.abs(count - Math.rint(count)) > ROUNDING * count) {
                findings.error(
                        entry.element(),
                        "servers",
                        "`servers` must be a whole number at all times, and is not after t = "
                                + Numbers.brief(piece.from()) + "; use a schedule, or round it with ceil(…).");
                return;
            }
        }
        Staff staff = queue.staff();
        Discipline discipline = queue.discipline();
        // Servers that are off duty are just so many of the idle ones, so nothing may happen to those or tell them
        // apart.
        boolean differ = staff != null
                && (staff.vacation() != null
                        || staff.hasChangeovers()
                        || discipline.shares()
                        || discipline.preempts()
                        || discipline == Discipline.POLLING
                        || (staff.breakdown() != null
                                && !(staff.breakdown().whileBusy()
                                        && staff.breakdown().up().isMemoryless())));
        if (differ || discipline.usesWeights() || discipline == Discipline.LAS) {
            findings.error(
                    entry.element(),
                    "servers",
                    "`servers` cannot change with time here, because "
                            + (differ
                                    ? "it would matter which of them go off duty"
                                    : "its discipline does not say who loses a server")
                            + "; change the `speed`.");
        }
    }

    private void checkRoute(CompiledNode from, Route route, List<Piece> pieces) {
        if (!route.dependsOnState()
                || Arrays.stream(route.branches())
                        .anyMatch(
                                branch -> branch.rule() != null && branch.rule().readsState())) {
            return;
        }
        boolean shares = Arrays.stream(route.branches()).anyMatch(branch -> branch.rule() == null);
        for (Piece piece : pieces) {
            for (int look = 0; look < (piece.isSteady() ? 1 : LOOKS_AT_A_ROUTE); look++) {
                double time = piece.from() + (Math.min(end, piece.to()) - piece.from()) * look / LOOKS_AT_A_ROUTE;
                timetable.hold(piece, time);
                double sum = Vectors.sum(
                        List.of(route.branches()),
                        branch -> branch.rule() == null ? 0 : branch.rule().at(0, Formula.NO_JOBS));
                if (sum > 1 + Route.TOLERANCE || (!shares && sum < 1 - Route.TOLERANCE)) {
                    findings.error(
                            from.element(),
                            "",
                            "the probabilities of its arcs add up to " + Numbers.brief(sum) + " at t = "
                                    + Numbers.brief(time)
                                    + ". Make them add up to 1, or leave one out to take the rest.");
                    return;
                }
            }
        }
    }

    private String time(double value) {
        return Numbers.brief(value) + " " + model.timeUnit().symbol();
    }
}
