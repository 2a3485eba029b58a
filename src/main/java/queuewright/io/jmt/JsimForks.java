package queuewright.io.jmt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.io.jmt.xml.Argument;
import queuewright.model.Arc;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.WaitingOrder;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/** Reads the strategies of forks and joins. */
record JsimForks(JsimFile file) {
    private static final Quantity ONE = Quantity.of(1);

    Exit exit(JsimNode fork, String jobClass) {
        List<Arc> all = fork.arcsTo(fork.targets());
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
                file.lack(fork.name(), "fork strategy " + strategy.type());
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
            file.lack(fork.name(), "fork that drops a job which gets no task, as JMT's does");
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

    /** The limit on the jobs between a fork and its join. The others wait in the fork's own queue. */
    Optional<Resource> limit(JsimNode fork, Collection<String> visitors) {
        int most = fork.whole("block", -1);
        if (most <= 0) {
            return Optional.empty();
        }
        int size = fork.whole("size", -1);
        Set<String> puts = visitors.stream()
                .map(each -> fork.strategy("QueuePutStrategy", each, "TailStrategy"))
                .collect(Collectors.toSet());
        if (size >= 0 && file.canExceed(visitors, (double) most + size)) {
            file.lack(fork.name(), "limit on the line before a fork");
        }
        if (puts.size() > 1 || !Set.of("TailStrategy", "TailStrategyPriority").containsAll(puts)) {
            file.lack(fork.name(), "line before a fork that goes neither by arrival nor by priority");
        }
        boolean ranked = puts.contains("TailStrategyPriority") && file.differInPriority(visitors);
        return Optional.of(Resource.of(fork.name() + " limit", Quantity.of(most), List.of(fork.name()))
                .withOrder(ranked ? WaitingOrder.PRIORITY : WaitingOrder.FCFS));
    }

    /** {@code switches} tells the classes whose tasks may come as another class. */
    Node withQuorum(Node node, JsimNode join, Collection<String> departingClasses, Predicate<String> switches) {
        Set<Node> joins = new HashSet<>();
        for (String jobClass : departingClasses) {
            join.of("JoinStrategy", jobClass)
                    .ifPresentOrElse(
                            strategy -> joins.add(withStrategy(node, strategy, jobClass, switches.test(jobClass))),
                            () -> joins.add(node));
        }
        if (joins.size() > 1) {
            file.lack(node.name(), "quorum or guard that differs by the class of the job");
        }
        return joins.stream().findFirst().orElse(node);
    }

    private Node withStrategy(Node join, Argument strategy, String jobClass, boolean switches) {
        return switch (strategy.type()) {
            case "NormalJoin" -> join;
            case "PartialJoin" -> {
                int quorum = strategy.parts(1).get(0).whole();
                yield quorum > 0 ? join.withQuorum(Quantity.of(quorum)) : join;
            }
            case "GuardJoin" -> {
                Map<String, Quantity> guard = guard(strategy);
                if (guard.isEmpty() || (!switches && !guard.keySet().equals(Set.of(jobClass)))) {
                    file.remarks()
                            .refuse(
                                    join.name(),
                                    "its guard for class " + jobClass
                                            + " asks for no task, or for tasks of a class that never comes.");
                }
                yield switches ? join.withGuard(new ByClass.Each(guard)) : join.withQuorum(guard.get(jobClass));
            }
            default -> {
                file.lack(join.name(), "join strategy " + strategy.type());
                yield join;
            }
        };
    }

    /** From a list of classes and a list of numbers. */
    private Map<String, Quantity> guard(Argument strategy) {
        List<Argument> classes = strategy.parts(2).get(0).parts();
        List<Argument> numbers = strategy.parts().get(1).parts(classes.size());
        Map<String, Quantity> guard = new LinkedHashMap<>();
        for (int i = 0; i < classes.size(); i++) {
            if (numbers.get(i).whole() > 0) {
                guard.put(
                        file.classNames().find(classes.get(i).text(), strategy.xml()),
                        Quantity.of(numbers.get(i).whole()));
            }
        }
        return guard;
    }
}
