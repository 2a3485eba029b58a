package queuewright.io.jmt.export;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Tag;
import queuewright.model.Discipline;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.solve.Notation;

/** Writes the parameters of a queue's polling, changeovers, setups or groups of servers. JMT has a constructor for each alone. */
record JsimServerWriter(Network network, JsimTimeWriter times, Remarks remarks) {
    private static final String STRATEGY = JsimWriter.STRATEGIES + "ServiceStrategy";

    /** "Exhaustive", "Gated" or "Limited"; empty if the queue does not poll. */
    static String polling(@Nullable CompiledNode queue) {
        Staff staff = queue == null || queue.discipline() != Discipline.POLLING ? null : queue.staff();
        if (staff == null) {
            return "";
        }
        return staff.visitLimit() > 0 ? "Limited" : staff.visitLimit() == Staff.GATED ? "Gated" : "Exhaustive";
    }

    /** Adds the strategy by which a {@code Queue} section hands jobs to its server. */
    static void getStrategy(Tag section, @Nullable CompiledNode queue) {
        String name = polling(queue).isEmpty() ? "FCFSstrategy" : polling(queue) + "PollingGetStrategy";
        Tag strategy = section.argument(JsimWriter.STRATEGIES + "QueueGetStrategies." + name, "FCFSstrategy");
        if (queue != null && queue.staff() != null && polling(queue).equals("Limited")) {
            strategy.value("pollingKValue", queue.staff().visitLimit());
        }
    }

    /** The service times and the types that have them. */
    void groups(Tag section, CompiledNode queue, Staff staff) {
        if (staff.times().findAny().isPresent() || !isPlainLine(queue, Discipline.FCFS, Discipline.PRIORITY)) {
            remarks.refuse(
                    queue.name(),
                    "JMT's types of server need fixed speeds, no setups or changeovers, and the order of arrival or priority.");
            return;
        }
        warnOfRelease(queue);
        Tag strategies = section.array(STRATEGY, "ServiceStrategy");
        Tag parallelism = section.array("java.lang.Integer", "classParallelism");
        network.classes().forEach(each -> parallelism.of(each).value("serverParallelism", 1));
        Tag names = section.array("java.lang.String", "serverNames");
        Tag counts = section.array("java.lang.Integer", "serversPerServerType");
        Tag skills = section.array("java.lang.Object", "serverCompatibilities");
        for (Staff.Group group : staff.groups()) {
            names.value("serverTypesNames", queue.name() + " - " + group.name());
            counts.value("serverTypesNumOfServers", group.count());
            Tag own = skills.array("java.lang.Boolean", "serverTypesCompatibilities");
            for (CompiledClass each : network.classes()) {
                int r = each.index();
                // JMT wants a server for every class, also for one that never comes.
                own.value("compatibilities", group.serves()[r] || !network.reaches(queue.index(), r));
                times.strategy(
                        strategies, queue.service()[r], group.speed() * Notation.fixedSpeed(queue), queue.name());
            }
        }
        section.value("schedulingPolicy", "Order (Assign according to order below)");
    }

    /** What follows the service times of a queue without groups. */
    void preparation(Tag section, CompiledNode queue, Staff staff) {
        Time setup = staff.setup();
        if (queue.discipline() == Discipline.POLLING) {
            Tag walks = section.array(STRATEGY, "SwitchoverStrategy");
            network.classes().forEach(each -> changeover(walks.of(each), queue, staff, each));
            return;
        }
        // A job that JMT's server prepares for has left the line, which only then comes to the same.
        if (queue.servers() > 1
                || queue.patience() != null
                || (setup != null && staff.hasChangeovers())
                || !isPlainLine(queue, Discipline.FCFS, setup == null ? Discipline.PRIORITY : Discipline.FCFS)) {
            remarks.refuse(
                    queue.name(),
                    "JMT's setups and changeovers match only alone, at one server of fixed speed with patient jobs in the order of arrival;"
                            + " changeovers also by priority.");
            return;
        }
        warnOfRelease(queue);
        if (setup != null) {
            for (String name : List.of("delayOffTime", "setUpTime")) {
                Tag rows = section.array("java.lang.Object", name);
                network.classes()
                        .forEach(each -> times.strategy(
                                rows.of(each).array(STRATEGY, name),
                                name.equals("setUpTime") ? setup : Time.Constant.ZERO,
                                1,
                                queue.name()));
            }
        } else if (staff.hasChangeovers()) {
            Tag rows = section.array("java.lang.Object", "SwitchoverStrategy");
            for (CompiledClass last : network.classes()) {
                Tag row = rows.of(last).array(STRATEGY, "SwitchoverStrategy");
                network.classes()
                        .forEach(next ->
                                changeover(row.of(next), queue, staff, next.index() == last.index() ? null : next));
            }
        }
    }

    private void changeover(Tag array, CompiledNode queue, Staff staff, @Nullable CompiledClass to) {
        Time time = to == null || !network.reaches(queue.index(), to.index()) ? null : staff.changeover(to.index());
        times.strategy(array, Objects.requireNonNullElse(time, Time.Constant.ZERO), 1, queue.name());
    }

    private static boolean isPlainLine(CompiledNode queue, Discipline... orders) {
        return queue.speed().isConstant() && Arrays.asList(orders).contains(queue.discipline());
    }

    private void warnOfRelease(CompiledNode queue) {
        remarks.warn(
                queue.name(),
                "older releases of JMT lack setups, changeovers or types of server. Check that yours shows them.");
    }
}
