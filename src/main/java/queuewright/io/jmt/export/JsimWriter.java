package queuewright.io.jmt.export;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.JsimDrawing;
import queuewright.io.jmt.JsimJoins;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Tag;
import queuewright.model.Discipline;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.SolverSettings;
import queuewright.model.WaitingOrder;
import queuewright.model.expr.Formula;
import queuewright.model.words.Numbers;
import queuewright.network.Arrivals;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;

/** Writes a network as JSIM's {@code <archive>}. Parameters are constructors' arguments, so their order matters. */
final class JsimWriter {
    static final String STRATEGIES = "jmt.engine.NetStrategies.";
    static final String RANDOM = "jmt.engine.random.";
    static final Set<Feature> ACCEPTED = EnumSet.of(
            Feature.OPEN_CLASS,
            Feature.CLOSED_CLASS,
            Feature.SEVERAL_CHAINS,
            Feature.CLASS_SWITCHING,
            Feature.NON_POISSON_ARRIVALS,
            Feature.MULTI_SERVER,
            Feature.GENERAL_SERVICE,
            Feature.UNEQUAL_CLASS_TIMES,
            Feature.TIME_WITHOUT_PHASES,
            Feature.CORRELATED_TIME,
            Feature.INFINITE_VARIANCE,
            Feature.PRIORITY,
            Feature.SIZE_BASED_DISCIPLINE,
            Feature.WEIGHTED_SHARING,
            Feature.PATIENCE,
            Feature.CLASS_PATIENCE,
            Feature.POLLING,
            Feature.SETUP,
            Feature.CHANGEOVER,
            Feature.SERVER_GROUPS,
            Feature.FORK_JOIN,
            Feature.VARIABLE_FORK,
            Feature.UNJOINED_BRANCH,
            Feature.QUORUM,
            Feature.GUARD,
            Feature.FORK_LIMIT,
            Feature.STALLING_SOURCE,
            Feature.ROUTING_BY_TIMES,
            Feature.LOAD_DEPENDENT_SPEED,
            Feature.SPEED_AT_START,
            Feature.ROUND_ROBIN,
            Feature.SHORTEST_QUEUE,
            Feature.CLASS_CAPACITY,
            Feature.WAITING_FOR_RESOURCE,
            Feature.BLOCKING_AFTER_SERVICE,
            Feature.DROPPING);

    /** JMT's symbols are smaller and have no text but their names. */
    private static final double SHRINK = 0.75;

    private static final double MARGIN = 90;
    private static final List<String> COLORS =
            List.of("#FF0000FF", "#FFFF0000", "#FF00A000", "#FFFF8000", "#FFA000A0", "#FF00A0A0");
    private static final List<String> CENTER_MEASURES =
            List.of("Number of Customers", "Utilization", "Throughput", "Response Time");

    private final Network network;
    private final JsimRetrials retrials;
    private final Remarks remarks;
    private final JsimLinks links;
    private final JsimTimeWriter times;
    private final JsimRouteWriter routes;
    private final JsimLimitWriter limits;
    private final boolean ranked;

    JsimWriter(JsimRetrials retrials, Remarks remarks) {
        this.retrials = retrials;
        network = retrials.network();
        this.remarks = remarks;
        links = new JsimLinks(network);
        times = new JsimTimeWriter(remarks);
        routes = new JsimRouteWriter(network, links, remarks);
        limits = new JsimLimitWriter(retrials, links, remarks);
        ranked = network.has(Feature.PRIORITY)
                || network.resources().stream().anyMatch(resource -> resource.order() == WaitingOrder.PRIORITY);
    }

    Tag archive() {
        // JMT's command line makes the path of a temporary file from this name.
        String name =
                (network.model().name().isBlank()
                                ? "model"
                                : network.model().name().replaceAll("[/\\\\:*?\"<>|]", "-")) + ".jsimg";
        Tag archive =
                new Tag("archive").withSchema("Archive.xsd").with("name", name).with("timestamp", "");
        Tag sim = archive.add("sim")
                .withSchema("SIMmodeldefinition.xsd")
                .with("name", name)
                .with("seed", network.model().solver().seed())
                .with("disableStatisticStop", false)
                .with("maxSamples", 1_000_000)
                .with("maxEvents", -1)
                .with("polling", 1.0)
                .with("logDecimalSeparator", ".")
                .with("logDelimiter", ",")
                .with("logPath", "")
                .with("logReplaceMode", 0);
        network.classes().forEach(jobClass -> userClass(sim.add("userClass").with("name", jobClass.name()), jobClass));
        network.nodes().forEach(station -> node(sim.add("node").with("name", links.name(station.index())), station));
        for (JsimLinks.Switch added : links.switches()) {
            Tag node = sim.add("node").with("name", added.name());
            queue(node, null);
            routes.classSwitch(node, added);
            routes.router(node, null);
        }
        new JsimJoins(network).check(remarks);
        measures(sim);
        links.targets()
                .forEach((from, targets) -> targets.forEach(
                        to -> sim.add("connection").with("source", from).with("target", to)));
        limits.regions(sim, ranked);
        preload(sim);
        drawing(archive.add("jmodel").withSchema("JModelGUI.xsd"));
        return archive;
    }

    /** JMT's priorities are whole and not negative, and they count in every region. */
    private void userClass(Tag element, CompiledClass jobClass) {
        boolean whole = network.classes().stream()
                .allMatch(each -> each.priority() >= 0 && each.priority() == (int) each.priority());
        long rank = network.classes().stream()
                .mapToDouble(CompiledClass::priority)
                .distinct()
                .filter(each -> each < jobClass.priority())
                .count();
        element.with("priority", !ranked ? 0 : whole ? (long) jobClass.priority() : rank);
        Chain chain = jobClass.chain() < 0 ? null : network.chains().get(jobClass.chain());
        if (chain == null || chain.isOpen()) {
            element.with("type", "open")
                    .with("referenceSource", jobClass.start() < 0 ? "ClassSwitch" : links.name(jobClass.start()));
            return;
        }
        element.with("type", "closed")
                .with("customers", (int) jobClass.population())
                .with("referenceSource", links.name(jobClass.start() < 0 ? chain.reference() : jobClass.start()));
        if (chain.referenceVisits() != 1) {
            remarks.warn(
                    "Class " + chain.name(),
                    "JMT counts a cycle at each visit to its reference, so its system throughput differs by that factor.");
        }
    }

    private void node(Tag node, CompiledNode station) {
        switch (station.type()) {
            case SINK -> {
                node.section("JobSink");
                return;
            }
            case SOURCE -> source(node.section("RandomSource"), station);
            case JOIN -> routes.join(node, station);
            default -> queue(node, station);
        }
        switch (station.type()) {
            case QUEUE -> server(node.add("section"), station);
            case DELAY -> service(node.section("Delay"), station);
            default -> node.section("ServiceTunnel");
        }
        if (station.type() == NodeType.FORK) {
            routes.fork(node, station, limits.inside(station));
        } else {
            routes.router(node, station);
        }
    }

    private void source(Tag section, CompiledNode source) {
        Tag strategies = section.array(STRATEGIES + "ServiceStrategy", "ServiceStrategy");
        for (CompiledClass jobClass : network.classes()) {
            Arrivals arrivals = jobClass.arrivals();
            if (arrivals == null || jobClass.start() != source.index()) {
                times.none(strategies.of(jobClass));
            } else if (arrivals.jobRate(0) == 0) {
                remarks.refuse("Class " + jobClass.name(), "JMT needs an arrival rate above 0.");
            } else {
                times.strategy(
                        strategies.of(jobClass),
                        arrivals.gap(),
                        arrivals.rate().at(0, Formula.NO_JOBS),
                        "Class " + jobClass.name());
            }
        }
    }

    private void queue(Tag node, @Nullable CompiledNode station) {
        Tag section = node.section("Queue");
        limits.size(section, station);
        if (station != null && retrials.pauses().containsKey(station.name())) {
            Tag pauses = section.array(STRATEGIES + "ServiceStrategy", "retrialDistributions");
            // JMT's editor wants a distribution for every class.
            network.classes()
                    .forEach(each -> times.strategy(
                            pauses.of(each),
                            Objects.requireNonNullElse(
                                    retrials.pause(station.name(), each.index()), new Time.Exponential(1)),
                            1,
                            station.name()));
        }
        JsimServerWriter.getStrategy(section, station);
        String put = put(station == null ? Discipline.FCFS : disciplineOf(station));
        Tag puts = section.array(STRATEGIES + "QueuePutStrategy", "QueuePutStrategy");
        network.classes()
                .forEach(jobClass -> puts.of(jobClass).argument(STRATEGIES + "QueuePutStrategies." + put, put));
        if (station == null || network.patience(station).isEmpty()) {
            return;
        }
        String path = STRATEGIES + "ImpatienceStrategies.";
        Tag strategies = section.array(path + "Impatience", "Impatience");
        for (CompiledClass jobClass : network.classes()) {
            Time patience = network.patience(station, jobClass.index());
            if (patience != null) {
                times.distribution(
                        strategies.of(jobClass).argument(path + "Reneging", "Reneging"), patience, 1, station.name());
            } else {
                strategies
                        .of(jobClass)
                        .argument(path + "Impatience", "Impatience")
                        .add("value")
                        .withText("null");
            }
        }
    }

    /** Among equal priorities, nobody preempts. A fork's discipline is the order of the line for its limit. */
    private Discipline disciplineOf(CompiledNode station) {
        if (station.type() == NodeType.FORK && limits.isRanked(station)) {
            return Discipline.PRIORITY;
        }
        boolean equal = network.classesAt(station.index()).stream()
                        .mapToDouble(CompiledClass::priority)
                        .distinct()
                        .count()
                <= 1;
        return station.discipline() == Discipline.PREEMPTIVE && equal ? Discipline.FCFS : station.discipline();
    }

    private static String put(Discipline discipline) {
        return switch (discipline) {
            case FCFS, PS, DPS, GPS, LAS, POLLING -> "TailStrategy";
            case LCFS -> "HeadStrategy";
            case LCFS_PR -> "LCFSPRStrategy";
            case SIRO -> "RandStrategy";
            case PRIORITY, PREEMPTIVE -> "TailStrategyPriority";
            case SJF, LJF, SRPT -> discipline + "Strategy";
        };
    }

    private void server(Tag section, CompiledNode queue) {
        Discipline discipline = disciplineOf(queue);
        section.with(
                        "className",
                        discipline.shares()
                                ? "PSServer"
                                : discipline.preempts()
                                        ? "PreemptiveServer"
                                        : discipline == Discipline.POLLING
                                                ? JsimServerWriter.polling(queue) + "PollingServer"
                                                : "Server")
                .value("maxJobs", queue.servers());
        if (discipline == Discipline.PREEMPTIVE) {
            remarks.refuse(
                    queue.name(),
                    "JMT 1.2 has no preemptive priority, and would load the queue as another without saying so.");
        }
        Tag visits = section.array("java.lang.Integer", "numberOfVisits");
        network.classes().forEach(jobClass -> visits.of(jobClass).value("numberOfVisits", 1));
        Staff staff =
                network.classesAt(queue.index()).isEmpty() && discipline != Discipline.POLLING ? null : queue.staff();
        JsimServerWriter servers = new JsimServerWriter(network, times, remarks);
        if (queue.replicas() > 1) {
            remarks.refuse(queue.name(), "JMT has no replicas or separate lines. Draw a queue for each.");
        } else if (staff != null && staff.hasGroups()) {
            servers.groups(section, queue, staff);
        } else {
            service(section, queue);
            if (staff != null) {
                servers.preparation(section, queue, staff);
            }
        }
        if (discipline.shares()) {
            String name = (discipline == Discipline.PS ? "EPS" : discipline.name()) + "Strategy";
            Tag strategies = section.array(STRATEGIES + "PSStrategy", "PSStrategy");
            Tag weights = section.array("java.lang.Double", "serviceWeights");
            for (CompiledClass jobClass : network.classes()) {
                strategies.of(jobClass).argument(STRATEGIES + "PSStrategies." + name, name);
                weights.of(jobClass)
                        .value("serviceWeight", discipline.usesWeights() ? queue.weights()[jobClass.index()] : 1.0);
            }
        }
    }

    private void service(Tag section, CompiledNode center) {
        Tag strategies = section.array(STRATEGIES + "ServiceStrategy", "ServiceStrategy");
        if (!center.hasFixedSpeed()) {
            network.classes()
                    .forEach(jobClass -> times.byLoad(strategies.of(jobClass), center, jobClass.index(), network));
            return;
        }
        double speed = center.speedAt(1, Formula.NO_JOBS);
        network.classes()
                .forEach(jobClass -> times.strategy(
                        strategies.of(jobClass), center.service()[jobClass.index()], speed, center.name()));
    }

    /** JMT computes only what it is asked for. */
    private void measures(Tag sim) {
        for (CompiledNode center : network.centers()) {
            if (!network.classesAt(center.index()).isEmpty()) {
                CENTER_MEASURES.forEach(type -> measure(sim, type, center.name(), ""));
            }
        }
        for (Chain chain : network.chains()) {
            if (chain.hasJobs()) {
                String jobClass = network.chains().size() == 1 ? "" : chain.name();
                measure(sim, "System Throughput", "", jobClass);
                measure(sim, "System Response Time", "", jobClass);
            }
        }
    }

    private void measure(Tag sim, String type, String center, String jobClass) {
        SolverSettings settings = network.model().solver();
        sim.add("measure")
                .with("alpha", Numbers.rounded(1 - settings.confidence(), 10))
                .with(
                        "name",
                        Stream.of(center, jobClass, type)
                                .filter(part -> !part.isEmpty())
                                .collect(Collectors.joining("_")))
                .with("nodeType", center.isEmpty() ? "" : "station")
                .with("precision", settings.precision() > 0 ? settings.precision() : SolverSettings.DEFAULT.precision())
                .with("referenceNode", center)
                .with("referenceUserClass", jobClass)
                .with("type", type)
                .with("verbose", false);
    }

    private void preload(Tag sim) {
        Map<Integer, Map<String, Integer>> jobs = new TreeMap<>();
        for (CompiledClass jobClass : network.classes()) {
            int left = (int) jobClass.population();
            List<Map.Entry<Integer, Integer>> places =
                    new ArrayList<>(jobClass.placed().entrySet());
            places.add(Map.entry(jobClass.start(), left));
            for (Map.Entry<Integer, Integer> place : places) {
                int here = Math.min(left, place.getValue());
                left -= here;
                if (here > 0) {
                    jobs.computeIfAbsent(place.getKey(), absent -> new LinkedHashMap<>())
                            .merge(jobClass.name(), here, Integer::sum);
                }
            }
        }
        if (!jobs.isEmpty()) {
            Tag preload = sim.add("preload");
            jobs.forEach((station, byClass) -> {
                Tag place = preload.add("stationPopulations").with("stationName", links.name(station));
                byClass.forEach((jobClass, count) ->
                        place.add("classPopulation").with("population", count).with("refClass", jobClass));
            });
        }
    }

    /** Without a position for every station, none is written, and JMT lays the model out. */
    private void drawing(Tag jmodel) {
        network.classes()
                .forEach(each -> jmodel.add("userClass")
                        .with("color", COLORS.get(each.index() % COLORS.size()))
                        .with("name", each.name()));
        List<Node> nodes = network.model().nodes();
        List<Point> points = nodes.stream()
                .flatMap(node -> Stream.ofNullable(node.position()))
                .toList();
        if (points.size() < network.nodes().size()) {
            return;
        }
        Point corner = new Point(
                points.stream().mapToDouble(Point::x).min().orElse(0),
                points.stream().mapToDouble(Point::y).min().orElse(0));
        for (int k = 0; k < nodes.size(); k++) {
            position(jmodel, nodes.get(k), points.get(k), corner);
        }
        for (JsimLinks.Switch added : links.switches()) {
            Point from = points.get(added.from());
            Point to = points.get(added.to());
            // Beside the middle of the arc, on one side for each direction.
            Point at = new Point(
                    (from.x() + to.x()) / 2, (from.y() + to.y()) / 2 + (from.x() < to.x() ? -MARGIN : MARGIN));
            position(jmodel, Node.of(added.name(), NodeType.ROUTER).withFlipped(from.x() > to.x()), at, corner);
        }
    }

    private static void position(Tag jmodel, Node node, Point at, Point corner) {
        Point offset = JsimDrawing.toMiddle(node.name(), node.type());
        jmodel.add("station")
                .with("name", node.name())
                .add("position")
                .with("rotate", node.flipped())
                .with("x", Math.max(0, Math.rint(MARGIN + SHRINK * (at.x() - corner.x()) - offset.x())))
                .with("y", Math.max(0, Math.rint(MARGIN + SHRINK * (at.y() - corner.y()) - offset.y())));
    }
}
