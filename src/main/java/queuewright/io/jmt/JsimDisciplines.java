package queuewright.io.jmt;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import queuewright.io.jmt.xml.Argument;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Words;
import queuewright.network.Time;
import queuewright.network.compile.Parameters;

/** Finds a queue's discipline, which JMT spreads over its server section and a put strategy for each class. */
final class JsimDisciplines {
    private static final Map<String, Discipline> PUT = Map.of(
            "Tail", Discipline.FCFS,
            "FCFSPR", Discipline.FCFS,
            "Head", Discipline.LCFS,
            "Rand", Discipline.SIRO,
            "LCFSPR", Discipline.LCFS_PR,
            "SJF", Discipline.SJF,
            "LJF", Discipline.LJF,
            "SRPT", Discipline.SRPT);
    private static final Map<String, Discipline> SHARING =
            Map.of("EPS", Discipline.PS, "DPS", Discipline.DPS, "GPS", Discipline.GPS);
    private static final Set<String> BY_MEANS = Set.of("SEPT", "LEPT");

    private final JsimFile file;
    private final Map<String, Double> ranks = new HashMap<>();
    private final boolean ranksByMeans;

    JsimDisciplines(JsimFile file) {
        this.file = file;
        ranksByMeans = file.nodes().stream()
                .flatMap(node -> node.byClass("QueuePutStrategy").values().stream())
                .anyMatch(put -> BY_MEANS.contains(stem(put.type())));
    }

    /** The priority that stands for a class's place under SEPT or LEPT. */
    JobClass withRank(JobClass jobClass) {
        Double rank = ranks.get(jobClass.name());
        return rank == null ? jobClass : jobClass.withPriority(Quantity.of(rank));
    }

    /** {@code node} has its service times. */
    Node withDiscipline(Node node, JsimNode from, Collection<String> visitors) {
        String get = from.parameter("QueueGetStrategy").map(Argument::type).orElse("FCFSstrategy");
        if (from.hasSection("PSServer") || get.equalsIgnoreCase("PSStrategy")) {
            return sharing(node, from, visitors);
        }
        if (from.polls()) {
            if (!strategies(from, "QueuePutStrategy", "TailStrategy", visitors).stream()
                    .allMatch(put -> stem(put).equals("Tail"))) {
                file.lack(node.name(), "polling of lines that are not in the order of arrival");
            }
            return node.withDiscipline(Discipline.POLLING);
        }
        if (!get.equals("FCFSstrategy") && !get.equals("LCFSstrategy")) {
            file.lack(node.name(), "queue strategy " + get);
        }
        List<String> puts = strategies(from, "QueuePutStrategy", "TailStrategy", visitors);
        boolean ranked = puts.stream().anyMatch(put -> put.endsWith("Priority"));
        Set<String> orders = new TreeSet<>();
        // Taking jobs from the tail reverses the order in which they are put.
        Map<String, String> reversed = get.equals("LCFSstrategy") ? Map.of("Tail", "Head", "Head", "Tail") : Map.of();
        puts.forEach(put -> orders.add(reversed.getOrDefault(stem(put), stem(put))));
        if (from.parameter("preemptiveStrategies").isPresent()
                && !puts.equals(strategies(from, "preemptiveStrategies", "TailStrategy", visitors))) {
            file.lack(node.name(), "server that preempts in another order than its queue has");
        }
        // The ranks that stand for SEPT or LEPT must not count at a queue whose classes are equal in JMT.
        if (ranked && (file.differInPriority(visitors) || (orders.equals(Set.of("Tail")) && !ranksByMeans))) {
            return node.withDiscipline(byPriority(node.name(), orders, from.hasSection("PreemptiveServer")));
        }
        if (orders.size() > 1) {
            file.lack(
                    node.name(),
                    "discipline that differs by class ("
                            + Words.list(Set.copyOf(puts).stream().sorted().toList()) + ")");
            return node;
        }
        String order = orders.isEmpty() ? "Tail" : orders.iterator().next();
        if (node.speed() != null
                && (BY_MEANS.contains(order)
                        || PUT.getOrDefault(order, Discipline.FCFS).usesSizes())) {
            file.lack(node.name(), order + " with a load-dependent time");
        }
        if (BY_MEANS.contains(order)) {
            return byMeans(node, visitors, order);
        }
        if (!PUT.containsKey(order)) {
            file.lack(node.name(), "queue strategy " + puts.get(0));
        }
        return node.withDiscipline(PUT.getOrDefault(order, Discipline.FCFS));
    }

    private static List<String> strategies(JsimNode node, String key, String usual, Collection<String> visitors) {
        return visitors.stream()
                .map(jobClass -> node.strategy(key, jobClass, usual))
                .toList();
    }

    private static String stem(String strategy) {
        return strategy.replaceFirst("Strategy(Priority)?$", "");
    }

    private Discipline byPriority(String node, Set<String> orders, boolean preemptive) {
        if (!Set.of("Tail", "FCFSPR").containsAll(orders)) {
            file.lack(
                    node,
                    "priorities together with "
                            + Words.list(orders.stream()
                                    .map(order -> PUT.containsKey(order)
                                            ? PUT.get(order).name()
                                            : order)
                                    .toList()));
        }
        return orders.contains("FCFSPR") || preemptive ? Discipline.PREEMPTIVE : Discipline.PRIORITY;
    }

    /** Serving the shortest or longest expected time first is a priority by the classes' means. */
    private Node byMeans(Node node, Collection<String> visitors, String order) {
        Parameters values = Parameters.of(Model.EMPTY);
        Map<String, Double> means = new LinkedHashMap<>();
        for (String jobClass : visitors) {
            double mean = Optional.ofNullable(node.service())
                    .map(times -> times.of(jobClass))
                    .flatMap(values::evaluateTime)
                    .map(Time::mean)
                    .orElse(0.0);
            means.put(jobClass, order.equals("SEPT") ? -mean : mean);
        }
        List<Double> levels = means.values().stream().distinct().sorted().toList();
        if (levels.size() == 1) {

            return node;
        }
        boolean fits = !file.differInPriority(file.classNames().all());
        for (Map.Entry<String, Double> mean : means.entrySet()) {
            double rank = levels.indexOf(mean.getValue());
            fits &= ranks.computeIfAbsent(mean.getKey(), absent -> rank) == rank;
        }
        if (fits) {
            file.warn(
                    node.name(),
                    order + " opens as class priorities by the present mean times, which do not follow later edits.");
        } else {
            file.lack(node.name(), order + " in a model that ranks its classes in another order too");
        }
        return node.withDiscipline(Discipline.PRIORITY);
    }

    private Node sharing(Node node, JsimNode from, Collection<String> visitors) {
        List<String> strategies = strategies(from, "PSStrategy", "EPSStrategy", visitors);
        Set<String> kinds =
                strategies.stream().map(JsimDisciplines::stem).collect(Collectors.toCollection(TreeSet::new));
        boolean ranked =
                from.flag("PSPriorityUsed", false) || strategies.stream().anyMatch(each -> each.endsWith("Priority"));
        if (ranked && file.differInPriority(visitors)) {
            file.lack(node.name(), "processor sharing with priorities");
        } else if (kinds.size() > 1 || !SHARING.keySet().containsAll(kinds)) {
            file.lack(node.name(), "processor sharing by " + Words.list(kinds));
        }
        Discipline discipline = kinds.stream().findFirst().map(SHARING::get).orElse(Discipline.PS);
        Map<String, Quantity> weights = new LinkedHashMap<>();
        visitors.forEach(jobClass -> weights.put(
                jobClass,
                Quantities.of(from.of("serviceWeights", jobClass)
                        .map(Argument::number)
                        .orElse(1.0))));
        boolean weighted =
                discipline.usesWeights() && Quantities.common(weights.values()).isEmpty();
        return node.withDiscipline(discipline).withWeights(weighted ? new ByClass.Each(weights) : null);
    }
}
