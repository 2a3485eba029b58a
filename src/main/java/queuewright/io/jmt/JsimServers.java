package queuewright.io.jmt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import queuewright.edit.VariableTimes;
import queuewright.io.jmt.xml.Argument;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.network.Time;
import queuewright.network.compile.Parameters;
import queuewright.numerics.Vectors;

/** Reads a center's polling, switchover and setup times, and its types of server. */
record JsimServers(JsimFile file, JsimTimes times, JsimNode from, Collection<String> visitors) {
    private static final Quantity ZERO = Quantity.of(0);
    private static final Parameters NUMBERS = Parameters.of(Model.EMPTY);
    private static final double SAME = 1e-9;

    /** {@code node} has all else. */
    Node applyTo(Node node) {
        Node staffed = withTypes(withSetup(from.polls() ? withPolling(node) : withSwitchover(node)));
        if (staffed.setup() != null
                && (staffed.changeover() != null || !staffed.serverGroups().isEmpty())) {
            lack("setup times that switchover times or types of server overrule");
        } else if ((from.polls() || staffed.changeover() != null)
                && !staffed.serverGroups().isEmpty()) {
            lack("switchover times together with types of server");
        }
        return staffed;
    }

    /** As here, a class's switchover time is the one that it takes to reach its line. */
    private Node withPolling(Node node) {
        Argument get = from.parameter("QueueGetStrategy").orElse(null);
        String kind = get == null ? "" : get.type().replace("PollingGetStrategy", "");
        Quantity limit = null;
        if (kind.equals("Gated")) {
            limit = new Quantity(Node.GATED);
        } else if (get != null && kind.equals("Limited") && !get.parts().isEmpty()) {
            limit = Quantity.of(get.parts().get(0).whole());
        } else if (!kind.equals("Exhaustive")) {
            lack("polling server without an exhaustive, gated or limited strategy");
        }
        if (from.servesSeveral()) {
            lack("polling by several servers");
        }
        Map<String, Quantity> walks = byClass("SwitchoverStrategy");
        walks.values().removeIf(ZERO::equals);
        if (!visitors.containsAll(walks.keySet())) {
            lack("switchover to the line of a class that never comes");
        }
        return node.withPolling(limit).withChangeover(Quantities.byClassOrNone(walks, visitors));
    }

    /** JMT has a time for each pair of classes. */
    private Node withSwitchover(Node node) {
        Map<String, Quantity> changeovers = new LinkedHashMap<>();
        Map<String, Argument> rows = from.byClass("SwitchoverStrategy");
        if (rows.values().stream().anyMatch(row -> !row.isIdle() && row.type().endsWith("TimeStrategy"))) {
            lack("switchover times of a ring at a server that does not poll");
            return node;
        }
        for (String next : rows.isEmpty() ? List.<String>of() : visitors) {
            List<Quantity> column = visitors.stream()
                    .filter(last -> !last.equals(next))
                    .map(last -> Optional.ofNullable(rows.get(last))
                            .map(row -> row.byClass(file.classNames()).get(next))
                            .map(this::time)
                            .orElse(ZERO))
                    .distinct()
                    .toList();
            if (column.size() > 1) {
                lack("switchover times that depend on the class before");
            }
            column.stream().filter(time -> !time.equals(ZERO)).forEach(time -> changeovers.put(next, time));
        }
        if (!changeovers.isEmpty() && !isOneLine(node, Discipline.FCFS, Discipline.PRIORITY)) {
            lack(
                    "switchover times like JMT's at several servers, with impatience, or in another order than by arrival or priority");
        }
        return node.withChangeover(Quantities.byClassOrNone(changeovers, visitors));
    }

    private Node withSetup(Node node) {
        Map<String, Quantity> setups = byClass("setUpTime");
        List<Quantity> own = visitors.stream()
                .map(each -> setups.getOrDefault(each, ZERO))
                .distinct()
                .toList();
        if (own.stream().allMatch(ZERO::equals)) {
            return node;
        }
        Map<String, Quantity> stays = byClass("delayOffTime");
        if (!visitors.stream().allMatch(each -> ZERO.equals(stays.get(each)))) {
            lack("`setUpTime` but with a `delayOffTime` of zero, as a server here goes off as soon as it is idle");
        } else if (own.size() > 1) {
            lack("setup times that differ by class");
        } else if (!isOneLine(node, Discipline.FCFS)) {
            lack("setup times like JMT's at several servers, with impatience, or in another order than by arrival");
        }
        return node.withSetup(own.get(0));
    }

    /** In JMT a job belongs to the server that prepares for it. Here it stays in line, which only then comes to the same. */
    private boolean isOneLine(Node node, Discipline... orders) {
        return !from.servesSeveral()
                && List.of(orders).contains(node.discipline())
                && node.patience() == null
                && node.balking() == null
                && node.speed() == null;
    }

    private Node withTypes(Node node) {
        List<Argument> names = from.entries("serverNames");
        List<Argument> counts = from.entries("serversPerServerType");
        List<Argument> skills = from.entries("serverCompatibilities");
        if (names.size() <= 1) {
            if (!skills.isEmpty() && !served(skills.get(0)).containsAll(visitors)) {
                lack("class that no server can serve");
            }
            return node;
        }
        if (counts.size() != names.size() || skills.size() != names.size()) {
            throw names.get(0)
                    .xml()
                    .malformed("Each type of server at " + from.name() + " needs a count and its classes.");
        }
        if (from.isUnlimited()
                || node.speed() != null
                || !(node.discipline() == Discipline.FCFS || node.discipline() == Discipline.PRIORITY)) {
            lack("types of server with load-dependent times, or in another order than by arrival or priority");
            return node;
        }
        Map<String, Quantity> service = new LinkedHashMap<>();
        List<ServerGroup> groups = new ArrayList<>();
        for (int g = 0; g < names.size(); g++) {
            List<String> classes = served(skills.get(g));
            double speed = speed(from.timesOfType(g), classes, service);
            groups.add(new ServerGroup(
                    names.get(g)
                            .text()
                            .replaceFirst("^" + Pattern.quote(from.name() + " - "), "")
                            .strip(),
                    Quantity.of(counts.get(g).whole()),
                    Math.abs(speed - 1) < SAME ? null : Quantities.of(speed),
                    classes.containsAll(visitors) ? null : classes));
        }
        return node.withService(ByClass.from(service, visitors))
                .withServers(null)
                .withServerGroups(inOrder(groups));
    }

    private List<String> served(Argument flags) {
        List<String> all = file.classNames().all();
        List<Argument> parts = flags.parts();
        return IntStream.range(0, all.size())
                .filter(r -> visitors.contains(all.get(r))
                        && (r >= parts.size() || parts.get(r).flag()))
                .mapToObj(all::get)
                .toList();
    }

    /** How much faster a type is than the times so far, to which it adds those of its further classes. */
    private double speed(Map<String, Argument> strategies, List<String> classes, Map<String, Quantity> service) {
        Map<String, Quantity> own = new LinkedHashMap<>();
        classes.forEach(each -> Optional.ofNullable(strategies.get(each))
                .flatMap(strategy -> times.ofStrategy(strategy, from.name()))
                .ifPresent(time -> own.put(each, time)));
        double speed = own.entrySet().stream()
                .filter(each -> service.containsKey(each.getKey()) && mean(each.getValue()) > 0)
                .mapToDouble(each -> mean(service.getOrDefault(each.getKey(), ZERO)) / mean(each.getValue()))
                .filter(ratio -> ratio > 0)
                .findFirst()
                .orElse(1);
        own.forEach((jobClass, time) -> {
            Quantity atSpeedOne = speed == 1 ? time : VariableTimes.faster(time, 1 / speed);
            if (!areAlike(service.computeIfAbsent(jobClass, absent -> atSpeedOne), atSpeedOne)) {
                lack("types of server whose times differ by more than one speed");
            }
        });
        return speed;
    }

    private static boolean areAlike(Quantity one, Quantity other) {
        Time first = NUMBERS.evaluateTime(one).orElse(Time.Constant.ZERO);
        Time second = NUMBERS.evaluateTime(other).orElse(Time.Constant.ZERO);
        return first.getClass() == second.getClass()
                && Math.abs(first.mean() - second.mean()) <= SAME * first.mean()
                && !(Math.abs(first.scv() - second.scv()) > SAME * (1 + first.scv()));
    }

    /** A job takes a free server of the first group that serves it. */
    private List<ServerGroup> inOrder(List<ServerGroup> groups) {
        String policy = from.parameter("schedulingPolicy")
                .map(Argument::text)
                .orElse("ALIS")
                .strip()
                .split(" ", -1)[0];
        ToDoubleFunction<ServerGroup> skills =
                group -> Objects.requireNonNullElse(group.classes(), visitors).size();
        ToDoubleFunction<ServerGroup> speed =
                group -> group.speed() == null ? 1 : group.speed().number();
        boolean noChoice = Vectors.sum(groups, skills) <= visitors.size();
        boolean alike = groups.stream()
                        .map(group -> group.withName("").withCount(null))
                        .distinct()
                        .count()
                == 1;
        if (policy.equals("ALFS") || policy.equals("FSF")) {
            return groups.stream()
                    .sorted(
                            policy.equals("FSF")
                                    ? Comparator.comparingDouble(speed).reversed()
                                    : Comparator.comparingDouble(skills))
                    .toList();
        }
        if (!policy.equals("Order") && !noChoice && !alike) {
            lack("policy " + policy + " for choosing among types of server, but only Order, FSF and ALFS");
        } else if (!policy.equals("Order") && !noChoice) {
            file.warn(
                    from.name(),
                    "its equal types of server are taken in their order, which changes only their own utilizations.");
        }
        return groups;
    }

    private Map<String, Quantity> byClass(String key) {
        Map<String, Quantity> found = new LinkedHashMap<>();
        from.byClass(key).forEach((jobClass, entry) -> found.put(jobClass, time(entry)));
        return found;
    }

    /** Some releases wrap a strategy in an array of one. */
    private Quantity time(Argument entry) {
        Argument strategy =
                entry.type().equals("ServiceStrategy") && entry.parts().size() == 1
                        ? entry.parts().get(0)
                        : entry;
        return strategy.isIdle()
                ? ZERO
                : times.ofStrategy(strategy, from.name())
                        .filter(time -> mean(time) != 0)
                        .orElse(ZERO);
    }

    private static double mean(Quantity time) {
        return NUMBERS.evaluateTime(time).map(Time::mean).orElse(Double.NaN);
    }

    private void lack(String what) {
        file.lack(from.name(), what);
    }
}
