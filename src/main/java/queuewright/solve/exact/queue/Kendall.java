package queuewright.solve.exact.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Discipline;
import queuewright.model.Node;
import queuewright.network.Arrivals;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Staff;
import queuewright.network.Time;

/** A queue's Kendall notation: arrivals, service, servers, then capacity and population where they are finite. */
final class Kendall {
    private Kendall() {}

    static String of(SingleQueueModel layout) {
        CompiledNode queue = layout.queue();
        if (queue.replicas() > 1) {
            return KendallAt.of(layout.network(), queue).orElseThrow();
        }
        boolean varies = !queue.speed().isConstant();
        boolean mixed = layout.flows().stream().map(QueueClass::time).distinct().count() > 1;
        String notation = arrivals(layout) + "/"
                + (mixed ? "G" : letter(layout.flows().get(0).time())) + (varies ? "(n)" : "") + bulk(queue) + "/"
                + (queue.isDelay() ? "∞" : queue.servers());
        if (layout.terminals() != null) {
            notation += "/∞/" + layout.capacity();
        } else if (layout.capacity() != SingleQueueModel.UNLIMITED) {
            notation += "/" + layout.capacity();
        }
        List<String> parts = new ArrayList<>();
        parts.add(notation + layout.patience().map(time -> "+" + letter(time)).orElse("") + " queue");
        if (layout.flows().size() > 1) {
            parts.add(layout.flows().size() + " classes");
        }
        if (layout.discipline() != Discipline.FCFS) {
            parts.add(StringUtils.uncapitalize(layout.discipline().title()));
        }
        parts.addAll(ofServers(queue));
        if (layout.has(Feature.BALKING)) {
            parts.add("balking");
        }
        return String.join(", ", parts);
    }

    /** What follows the letter of a service in bulk. */
    static String bulk(CompiledNode queue) {
        Staff staff = queue.staff();
        return staff == null || staff.most() == 1 ? "" : "[" + staff.least() + "," + staff.most() + "]";
    }

    /** What the notation has no letters for. */
    static List<String> ofServers(CompiledNode queue) {
        Staff staff = queue.staff();
        if (staff == null) {
            return List.of();
        }
        boolean polls = queue.discipline() == Discipline.POLLING;
        int limit = staff.visitLimit();
        return Stream.of(
                        !polls
                                ? ""
                                : limit > 0 ? limit + "-limited" : limit == Staff.GATED ? Node.GATED : Node.EXHAUSTIVE,
                        staff.hasGroups() ? "groups of servers" : "",
                        staff.breakdown() != null ? "breakdowns" : "",
                        staff.setup() != null ? "setups" : "",
                        staff.hasChangeovers() && !polls ? "changeovers" : "",
                        staff.vacation() != null ? "vacations" : "")
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static String arrivals(SingleQueueModel layout) {
        CompiledNode terminals = layout.terminals();
        return common(layout.flows().stream().map(flow -> {
            Arrivals arrivals = flow.jobClass().arrivals();
            if (arrivals == null) {
                return terminals == null
                        ? "M"
                        : letter(terminals.time(flow.jobClass().index()));
            }
            return letter(arrivals.gap())
                    + (arrivals.rate().isConstant() ? "" : "(n)")
                    + (layout.hasBatches() ? "[X]" : "");
        }));
    }

    /** Only Poisson streams keep their kind when they merge. */
    private static String common(Stream<String> letters) {
        List<String> all = letters.toList();
        return all.size() == 1 || (Set.copyOf(all).size() == 1 && all.get(0).matches("M(\\W.*)?")) ? all.get(0) : "G";
    }

    static String letter(Time time) {
        if (time instanceof Time.Erlang erlang) {
            return "E" + erlang.k();
        }
        if (time instanceof Time.Hyperexponential) {
            return "H2";
        }
        if (time instanceof Time.PhaseType) {
            return "PH";
        }
        if (time instanceof Time.Markovian) {
            return "MAP";
        }
        if (time instanceof Time.Exponential) {
            return "M";
        }
        return time instanceof Time.Constant ? "D" : "G";
    }
}
