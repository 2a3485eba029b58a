package queuewright.io.jmt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import queuewright.io.jmt.xml.Xml;
import queuewright.model.JobClass;
import queuewright.model.values.Quantity;

/** Reads the classes with their arrivals and starting places, and starts their routes. */
final class JsimClasses {
    private final JsimFile file;
    private final JsimRoutes routes;
    private final JsimTimes times;
    private final Map<String, Map<String, Double>> preload = new HashMap<>();
    private final Map<String, List<JsimNode>> sources = new HashMap<>();
    private final Map<String, Map<String, Quantity>> furtherArrivals = new HashMap<>();
    private final List<JobClass> classes = new ArrayList<>();

    JsimClasses(JsimFile file, JsimRoutes routes, JsimTimes times) {
        this.file = file;
        this.routes = routes;
        this.times = times;
        readPreload();
        for (JsimNode node : file.nodes()) {
            if (node.kind() == JsimNode.Kind.SOURCE) {
                node.byClass("ServiceStrategy").forEach((jobClass, strategy) -> {
                    if (!strategy.type().equals("DisabledServiceTimeStrategy")) {
                        sources.computeIfAbsent(jobClass, absent -> new ArrayList<>())
                                .add(node);
                    }
                });
            }
        }
        for (String name : file.classNames().all()) {
            JobClass jobClass =
                    JobClass.of(name).withPriority(file.priority(name) == 0 ? null : Quantity.of(file.priority(name)));
            classes.add(file.isClosed(name) ? closed(jobClass) : open(jobClass));
        }
        classes.replaceAll(this::keptIfEmpty);
    }

    List<JobClass> all() {
        return classes;
    }

    /** The times between a source's arrivals of classes whose reference is another source. */
    Map<String, Quantity> furtherArrivals(String source) {
        return furtherArrivals.getOrDefault(source, Map.of());
    }

    private void readPreload() {
        for (Xml station : file.sim().only("preload").map(Xml::children).orElse(List.of())) {
            String node = file.nodeNames().find(station, "stationName");
            for (Xml entry : station.children()) {
                if (entry.number("population") > 0) {
                    preload.computeIfAbsent(file.classNames().find(entry, "refClass"), absent -> new LinkedHashMap<>())
                            .merge(node, entry.number("population"), Double::sum);
                }
            }
        }
    }

    /** Empty for the words {@code ClassSwitch} and {@code Fork}, by which JMT says that jobs only turn into the class. */
    private Optional<String> reference(String jobClass) {
        return file.nodeNames().known(file.userClass(jobClass).get("referenceSource", ""));
    }

    private JobClass closed(JobClass jobClass) {
        String name = jobClass.name();
        Map<String, Double> placed = preload.getOrDefault(name, Map.of());
        double preloaded = placed.values().stream().mapToDouble(jobs -> jobs).sum();
        double population = file.userClass(name).number("customers", preloaded);
        if (!placed.isEmpty() && preloaded != population) {
            file.warn(
                    "Class " + name, "the jobs placed at the start are not as many as its population, which is kept.");
        }
        if (sources.containsKey(name)) {
            file.warn("Class " + name, "it is closed, so its arrivals at a source are left out.");
        }
        if (population == 0) {
            return jobClass;
        }
        Optional<String> reference =
                reference(name).or(() -> placed.keySet().stream().findFirst());
        if (reference.isEmpty()) {
            file.warn("Class " + name, "it has no reference station, so its cycles are counted at the first center.");
            reference = file.nodes().stream()
                    .filter(JsimNode::isCenter)
                    .map(JsimNode::name)
                    .findFirst();
        }
        reference.ifPresent(node -> routes.start(node, name));
        Map<String, Quantity> start = new LinkedHashMap<>();
        for (Map.Entry<String, Double> place : placed.entrySet()) {
            if (reference.equals(Optional.of(place.getKey()))) {
                continue;
            }
            if (file.node(place.getKey()).isCenter()) {
                start.put(place.getKey(), Quantity.of(place.getValue()));
                routes.start(place.getKey(), name);
            } else {
                file.warn(place.getKey(), "the jobs placed here start at their reference instead.");
            }
        }
        return jobClass.withPopulation(Quantity.of(population))
                .withReference(reference.orElse(null))
                .withStart(start);
    }

    /** A closed class without jobs is one that jobs switch into, if any do. */
    private JobClass keptIfEmpty(JobClass jobClass) {
        String name = jobClass.name();
        if (!file.isClosed(name) || jobClass.isClosed() || routes.hasJobs(name) || !isServedAtReference(name)) {
            return jobClass;
        }
        routes.start(reference(name).orElseThrow(), name);
        return jobClass.withPopulation(Quantity.of(0))
                .withReference(reference(name).orElseThrow());
    }

    private boolean isServedAtReference(String jobClass) {
        return reference(jobClass)
                .flatMap(node -> file.node(node).of("ServiceStrategy", jobClass))
                .filter(strategy -> !strategy.type().equals("DisabledServiceTimeStrategy"))
                .isPresent();
    }

    private JobClass open(JobClass jobClass) {
        String name = jobClass.name();
        if (preload.containsKey(name)) {
            file.warn(
                    "Class " + name,
                    "open jobs placed at the start are left out, as they do not change the steady state.");
        }
        List<JsimNode> from = sources.getOrDefault(name, List.of());
        JsimNode own = from.stream()
                .min(Comparator.comparing(source -> !reference(name).equals(Optional.of(source.name()))))
                .orElse(null);
        if (own == null) {
            return jobClass;
        }
        for (JsimNode source : from) {
            routes.start(source.name(), name);
            if (!source.equals(own)) {
                furtherArrivals
                        .computeIfAbsent(source.name(), absent -> new LinkedHashMap<>())
                        .put(name, gap(source, name));
            }
        }
        OptionalDouble rate = JsimTimes.rate(own.of("ServiceStrategy", name).orElseThrow());
        JobClass placed = jobClass.withReference(own.name());
        return rate.isPresent()
                ? placed.withArrivalRate(Quantities.of(rate.orElseThrow()))
                : placed.withInterarrival(gap(own, name));
    }

    private Quantity gap(JsimNode source, String jobClass) {
        return times.gap(source.of("ServiceStrategy", jobClass).orElseThrow(), source.name());
    }
}
