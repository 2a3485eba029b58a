package queuewright.io.jmt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import queuewright.model.Arc;
import queuewright.model.Node;
import queuewright.model.Quantity;
import queuewright.model.Routing;

/** Reads the strategies of forks and joins. */
record JsimForks(JsimFile file) {
    private static final Quantity ONE = Quantity.of(1);

    Exit exit(JsimNode fork, String jobClass) {
        List<Arc> all = fork.targets().stream()
                .map(target -> Arc.of(fork.name(), target))
                .toList();
        if (fork.flag("isSimplifiedFork", true)) {
            Quantity tasks = Quantity.of(fork.whole("jobsPerLink", 1));
            return Exit.of(all.stream().map(arc -> withTasks(arc, tasks)).toList());
        }
        Argument strategy = fork.of("ForkStrategy", jobClass).orElse(null);
        if (strategy == null) {
            return Exit.of(all);
        }
        return switch (strategy.type()) {
            case "ProbabilitiesFork" -> byChance(fork, strategy);
            case "CombFork" -> {
                requireTask(fork, isAboveZero(strategy.entries()));
                yield new Exit(Routing.PROBABILITY, count(fork, strategy.entries()), all);
            }
            case "ClassSwitchFork", "MultiBranchClassSwitchFork" -> switching(fork, jobClass, strategy);
            default -> {
                file.remarks().lack(fork.name(), "fork strategy " + strategy.type());
                yield Exit.of(all);
            }
        };
    }

    private Exit byChance(JsimNode fork, Argument strategy) {
        List<Arc> arcs = new ArrayList<>();
        boolean certain = false;
        for (Argument path : strategy.entries()) {
            List<Argument> use = path.parts(2).get(0).parts(2);
            Quantity chance = Quantities.of(use.get(1).notNegative());
            Quantity tasks = count(fork, path.parts().get(1).parts());
            certain |= chance.equals(ONE) && isAboveZero(path.parts().get(1).parts());
            if (use.get(1).number() > 0 && !tasks.equals(Quantity.of(0))) {
                arcs.add(withTasks(arc(fork, use.get(0)), tasks).withProbability(chance.equals(ONE) ? null : chance));
            }
        }
        requireTask(fork, certain);
        return Exit.of(arcs);
    }

    private void requireTask(JsimNode fork, boolean certain) {
        if (!certain) {
            file.remarks().lack(fork.name(), "fork that drops a job which gets no task, as JMT's does");
        }
    }

    /** Whether a count, of entries that each hold a number and its chance, is never 0. */
    private static boolean isAboveZero(List<Argument> entries) {
        List<Argument> possible = entries.stream()
                .filter(entry -> entry.parts(2).get(1).number() > 0)
                .toList();
        return !possible.isEmpty()
                && possible.stream().allMatch(entry -> entry.parts().get(0).whole() > 0);
    }

    private Exit switching(JsimNode fork, String jobClass, Argument strategy) {
        List<Arc> arcs = new ArrayList<>();
        for (Argument path : strategy.entries()) {
            List<Argument> parts = path.parts(3);
            List<Argument> classes = parts.get(1).parts();
            List<Argument> numbers = parts.get(2).parts(classes.size());
            for (int i = 0; i < classes.size(); i++) {
                String next = file.classNames().find(classes.get(i).text(), path.xml());
                if (numbers.get(i).whole() > 0) {
                    arcs.add(withTasks(
                                    arc(fork, parts.get(0)),
                                    Quantity.of(numbers.get(i).whole()))
                            .withBecomes(next.equals(jobClass) ? null : next));
                }
            }
        }
        return Exit.of(arcs);
    }

    private Arc arc(JsimNode fork, Argument target) {
        return Arc.of(fork.name(), file.nodeNames().find(target.text(), target.xml()));
    }

    private static Arc withTasks(Arc arc, Quantity tasks) {
        return arc.withTasks(tasks.equals(ONE) ? null : tasks);
    }

    /** A whole number, from entries that each hold one and its chance. */
    private Quantity count(JsimNode fork, List<Argument> entries) {
        Map<Integer, Double> written = new TreeMap<>();
        entries.forEach(entry -> written.merge(
                entry.parts(2).get(0).whole(), entry.parts().get(1).notNegative(), Double::sum));
        Map<Integer, Double> chances = new JsimRouting(file).normalized(fork, written);
        if (chances.size() <= 1) {
            return Quantity.of(chances.keySet().stream().findFirst().orElse(0));
        }
        return Quantities.call(
                "discrete",
                chances.entrySet().stream()
                        .flatMap(each -> Stream.of(each.getKey(), each.getValue()))
                        .toArray());
    }

    /** Refuses a limit on the jobs inside a fork, or waiting before it, if it can be reached. */
    void checkLimits(JsimNode fork, Collection<String> visitors) {
        int most = fork.whole("block", -1);
        if (most > 0 && !visitors.isEmpty() && file.canExceed(visitors, most)) {
            file.remarks().lack(fork.name(), "limit on the jobs between a fork and its join");
        }
    }

    Node withQuorum(Node node, JsimNode join, Collection<String> leavers) {
        Set<Integer> quorums = new HashSet<>();
        for (String jobClass : leavers) {
            String type = join.strategy("JoinStrategy", jobClass, "NormalJoin");
            switch (type) {
                case "NormalJoin" -> quorums.add(0);
                case "PartialJoin" ->
                    quorums.add(Math.max(
                            0,
                            join.of("JoinStrategy", jobClass)
                                    .orElseThrow()
                                    .parts(1)
                                    .get(0)
                                    .whole()));
                case "GuardJoin" -> file.remarks().lack(node.name(), "guard joins, which count tasks by class");
                default -> file.remarks().lack(node.name(), "join strategy " + type);
            }
        }
        if (quorums.size() > 1) {
            file.remarks().lack(node.name(), "quorum that differs by class");
        }
        return node.withQuorum(quorums.stream()
                .filter(quorum -> quorum > 0)
                .findFirst()
                .map(Quantity::of)
                .orElse(null));
    }
}
