package queuewright.io.jmt;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.xml.JmtNames;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Xml;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;

/** Makes a model in demand form from JMVA's {@code <model>}. */
final class JmvaReader {
    /** Load-dependent times are typed to a few digits, so proportion is not exact. */
    private static final double PROPORTION_TOLERANCE = 1e-9;

    private static final Set<String> EXACT_ALGORITHMS =
            Set.of("MVA", "RECAL", "CoMoM", "MoM", "Tree MVA", "Convolution");

    private final Xml root;
    private final Remarks remarks;
    private final List<Xml> classElements;
    private final List<Xml> stationElements;
    private final JmtNames classes;
    private final JmtNames stations;

    JmvaReader(Xml root, Remarks remarks) {
        this.root = root;
        this.remarks = remarks;
        classElements = root.child("parameters").child("classes").children();
        stationElements = root.child("parameters").child("stations").children();
        JmtFiles.checkSize(stationElements.size(), classElements.size(), 0);
        classes = new JmtNames("class", classElements);
        stations = new JmtNames("station", stationElements);
    }

    Model read() {
        remarks.others(root, "description", "parameters", "algParams", "whatIf", "solutions", "blockingRegion");
        remarks.refuseOthers(root.child("parameters"), "classes", "stations", "ReferenceStation");
        root.all("blockingRegion")
                .forEach(region -> remarks.warn(region.get("name"), "JMVA ignores regions, so it is left out."));
        List<Node> nodes = stationElements.stream().map(this::node).toList();
        Map<String, String> references = references(nodes);
        Model model = Model.EMPTY
                .withDescription(
                        root.only("description").map(Xml::text).orElse("").strip())
                .withClasses(classElements.stream()
                        .map(each -> jobClass(each, references))
                        .toList())
                .withNodes(nodes);
        checkAlgorithm();
        return root.only("whatIf")
                .map(whatIf -> new WhatIfs(model, remarks).ofJmva(whatIf))
                .orElse(model);
    }

    private void checkAlgorithm() {
        if (classElements.stream()
                        .mapToDouble(each -> each.number("priority", 0))
                        .distinct()
                        .count()
                > 1) {
            remarks.warn("Priorities", "they are left out, as every queue of the file is separable.");
        }
        root.only("algParams")
                .flatMap(each -> each.only("algType"))
                .map(each -> each.get("name", "MVA"))
                .filter(name -> !EXACT_ALGORITHMS.contains(name))
                .ifPresent(name -> remarks.warn(
                        "Algorithm " + name, "the best method is used instead, so results may differ from JMVA's."));
    }

    private JobClass jobClass(Xml element, Map<String, String> references) {
        JobClass jobClass = JobClass.of(element.get("name"));
        return switch (element.tag()) {
            case "closedclass" ->
                jobClass.withPopulation(Quantity.of(element.number("population")))
                        .withReference(references.get(jobClass.name()));
            case "openclass" -> jobClass.withArrivalRate(Quantities.of(element.number("rate")));
            default -> throw element.malformed("<" + element.tag() + "> is no kind of class.");
        };
    }

    /** JMVA lets a class name a reference that it does not visit. */
    private Map<String, String> references(List<Node> nodes) {
        Map<String, Node> named = nodes.stream().collect(Collectors.toMap(Node::name, node -> node));
        Map<String, String> references = new HashMap<>();
        for (Xml entry : root.child("parameters")
                .only("ReferenceStation")
                .map(Xml::children)
                .orElse(List.of())) {
            String jobClass = classes.find(entry, "name");
            stations.known(entry.get("refStation"))
                    .map(named::get)
                    .filter(node -> node.service() != null && node.service().of(jobClass) != null)
                    .ifPresent(node -> references.put(jobClass, node.name()));
        }
        return references;
    }

    private Node node(Xml element) {
        String name = element.get("name");
        if (!Set.of("listation", "ldstation", "delaystation").contains(element.tag())) {
            remarks.refuse(name, "<" + element.tag() + "> is a kind of station that is not known.");
            return Node.of(name, NodeType.QUEUE);
        }
        remarks.refuseOthers(element, "servicetimes", "visits");
        Map<String, Xml> times = byClass(element.child("servicetimes"));
        Map<String, Quantity> visits = new LinkedHashMap<>();
        Map<String, double[]> means = new LinkedHashMap<>();
        byClass(element.child("visits")).forEach((jobClass, visit) -> {
            double count = visit.finite(visit.text(), "visit");
            Xml time = times.get(jobClass);
            if (count == 0) {
                return;
            }
            if (time == null) {
                throw visit.malformed("Class " + jobClass + " visits " + name + ", but has no time there.");
            }
            visits.put(jobClass, Quantities.of(count));
            means.put(
                    jobClass,
                    element.tag().equals("ldstation")
                            ? list(time, time.text(), "servicetimes")
                            : new double[] {time.finite(time.text(), "servicetime")});
        });
        Map<String, Quantity> service = new LinkedHashMap<>();
        means.forEach((jobClass, list) -> service.put(jobClass, Quantities.of(list[0])));
        boolean delay = element.tag().equals("delaystation");
        boolean once = visits.values().stream().allMatch(Quantity.of(1)::equals);
        Node node = Node.of(name, delay ? NodeType.DELAY : NodeType.QUEUE)
                .withService(ByClass.from(service, classes.all()))
                .withVisits(once ? null : ByClass.from(visits, classes.all()));
        return delay ? node : queue(element, node, means.values());
    }

    private Node queue(Xml element, Node node, Collection<double[]> means) {
        boolean equal = means.stream().mapToDouble(list -> list[0]).distinct().count() <= 1;
        Node queue = node.withDiscipline(equal ? Discipline.FCFS : Discipline.PS);
        double servers = element.number("servers", 1);
        if (element.tag().equals("ldstation")) {
            if (servers != 1) {
                remarks.warn(node.name(), "the load-dependent times are taken as those of all servers together.");
            }
            return queue.withSpeed(speed(node.name(), means));
        }
        if (servers == 1) {
            return queue;
        }
        if (classElements.stream().anyMatch(each -> each.tag().equals("closedclass"))) {
            remarks.warn(
                    node.name(),
                    "several servers are solved as such. JMVA approximates them, so its results may differ.");
        }
        return queue.withServers(Quantity.of(servers));
    }

    private @Nullable Speed speed(String name, Collection<double[]> means) {
        List<double[]> curves = means.stream()
                .filter(list -> Arrays.stream(list).anyMatch(time -> time != 0))
                .map(this::speeds)
                .toList();
        if (curves.isEmpty()) {
            return null;
        }
        double[] first = curves.get(0);
        for (double[] curve : curves) {
            if (!Arrays.stream(curve).allMatch(speed -> speed > 0 && Double.isFinite(speed))) {
                remarks.lack(name, "load-dependent times that are zero at some loads only");
            } else if (IntStream.range(0, Math.max(first.length, curve.length))
                    .anyMatch(n -> Math.abs(at(curve, n) / at(first, n) - 1) > PROPORTION_TOLERANCE)) {
                remarks.lack(name, "load dependence that differs by class");
            }
        }
        return new Speed.Table(Arrays.stream(first).mapToObj(Quantities::of).toList());
    }

    /** JMVA pads a list with zeros, which mean nothing beyond the population. */
    private double[] speeds(double[] times) {
        double population = classElements.stream()
                .mapToDouble(each -> each.number("population", 0))
                .sum();
        int length = times.length;
        while (length > Math.max(1, population) && times[length - 1] == 0) {
            length--;
        }
        return Arrays.stream(times, 0, length).map(time -> times[0] / time).toArray();
    }

    private static double at(double[] list, int index) {
        return list[Math.min(index, list.length - 1)];
    }

    /** Numbers between semicolons; there is at least one. */
    static double[] list(Xml place, String text, String what) {
        return Arrays.stream(text.strip().replaceFirst(";$", "").split(";", -1))
                .mapToDouble(entry -> place.finite(entry, what))
                .toArray();
    }

    private Map<String, Xml> byClass(Xml list) {
        Map<String, Xml> entries = new LinkedHashMap<>();
        for (Xml entry : list.children()) {
            String jobClass = classes.find(entry, "customerclass");
            if (entries.put(jobClass, entry) != null) {
                throw entry.malformed("<" + list.tag() + "> has two entries for class " + jobClass + ".");
            }
        }
        return entries;
    }
}
