package queuewright.io.jmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Xml;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Compilation;

/** Makes a routed model from JSIM's {@code <sim>} and {@code <jmodel>}. */
final class JsimReader {
    private final JsimFile file;
    private final Remarks remarks;
    private final JsimTimes times;
    private final JsimRoutes routes;
    private final JsimClasses classes;
    private final JsimQueues queues;
    private final JsimDisciplines disciplines;
    private final Set<String> holding = new HashSet<>();
    private final List<Resource> limits = new ArrayList<>();
    private final Set<String> stalling = new HashSet<>();

    private JsimReader(JsimFile file, @Nullable Path folder) {
        this.file = file;
        remarks = file.remarks();
        times = new JsimTimes(remarks, folder);
        routes = new JsimRoutes(file);
        classes = new JsimClasses(file, routes, times);
        queues = new JsimQueues(file, times);
        disciplines = new JsimDisciplines(file);
    }

    /** {@code root} is an {@code <archive>} or a bare {@code <sim>}. Traces are looked for in {@code folder}. */
    static Model read(Xml root, @Nullable Path folder, Remarks remarks) {
        boolean bare = root.tag().equals("sim");
        JsimFile file = new JsimFile(bare ? root : root.child("sim"), remarks);
        if (remarks.isRefused()) {
            return Model.EMPTY;
        }
        Model model = new JsimReader(file, folder).model();
        if (!remarks.isRefused()
                && model.nodes().stream().anyMatch(node -> node.quorum() != null || node.guard() != null)) {
            Optional.ofNullable(Compilation.of(model).network())
                    .ifPresent(network -> new JsimJoins(network).check(remarks));
        }
        if (!bare) {
            remarks.others(root, "sim", "jmodel", "results", "solutions");
        }
        Xml jmodel = root.only("jmodel").orElse(null);
        if (jmodel == null || remarks.isRefused()) {
            return model;
        }
        Model drawn = new JsimDrawing(file, jmodel).applyTo(model);
        return jmodel.only("parametric")
                .map(whatIf -> new WhatIfs(drawn, remarks).ofJsim(whatIf))
                .orElse(drawn);
    }

    private Model model() {
        routes.bypassJoins();
        List<JsimRegion> regions = file.sim().all("blockingRegion").stream()
                .map(region -> new JsimRegion(file, routes, region))
                .toList();
        regions.forEach(region ->
                region.routersThatHold().forEach(router -> hold(router, "jobs enter or leave a region here")));
        findHolding();
        List<Node> nodes =
                file.nodes().stream().map(this::node).map(routes::withRouting).toList();
        Set<String> centers = nodes.stream()
                .filter(node -> node.type().isCenter())
                .map(Node::name)
                .collect(Collectors.toSet());
        List<Resource> resources = new ArrayList<>();
        regions.forEach(region -> resources.addAll(region.resources(centers, queues)));
        resources.addAll(limits);
        Model model = Model.EMPTY
                .withClasses(classes.all().stream().map(disciplines::withRank).toList())
                .withNodes(nodes)
                .withArcs(file.nodes().stream()
                        .flatMap(node -> routes.arcs(node).stream())
                        .toList())
                .withResources(resources)
                .withSolver(settings());
        for (JsimNode node : file.nodes()) {
            model = queues.withOrbit(model, node, routes.visitors(node.name()));
        }
        return model;
    }

    /** A router of JMT has a line of its own, and a router here has none. Where that shows, it becomes a queue. */
    private void findHolding() {
        for (JobClass jobClass : classes.all()) {
            if (jobClass.isClosed()
                    && jobClass.reference() != null
                    && file.node(jobClass.reference()).passes()) {
                hold(jobClass.reference(), "a class counts its cycles here");
            }
        }
        for (JsimNode node : file.nodes()) {
            Set<String> visitors = routes.visitors(node.name());
            boolean waits = queues.fills(node, visitors, WhenFull.WAIT);
            boolean holds = queues.fills(node, visitors, WhenFull.HOLD);
            if ((waits || holds) && node.usesAny("RoutingStrategy", visitors, Set.of("LoadDependentRoutingStrategy"))) {
                remarks.lack(node.name(), "load-dependent routing that counts the jobs which wait to enter");
            }
            if (waits && holds) {
                remarks.lack(node.name(), "single line for the jobs that wait for a queue and those that it blocks");
            }
            if (holds) {
                file.sendersTo(node).forEach(sender -> blocks(node, sender));
            }
        }
    }

    /** JMT takes a blocked job off its sender's books at once. Here it counts there, so nothing else may go by that count. */
    private void blocks(JsimNode full, JsimNode sender) {
        if (sender.passes()) {
            hold(sender.name(), "blocked jobs wait here");
        } else if (sender.kind() == JsimNode.Kind.SOURCE) {
            stalling.add(sender.name());
        } else if (sender.kind() == JsimNode.Kind.FORK && sender.targets().size() > 1) {
            remarks.lack(sender.name(), "fork that splits no further job while " + full.name() + " blocks a task");
        }
        Set<String> visitors = routes.visitors(sender.name());
        boolean servesOn = sender.servesSeveral() || sender.hasSection("PSServer");
        boolean counted = file.crossesRegion(full, sender)
                || file.sendersTo(sender).stream()
                        .anyMatch(router -> router.targets().size() > 1
                                && router.usesAny(
                                        "RoutingStrategy", routes.visitors(router.name()), JsimRouting.COMPARING))
                || (servesOn
                        && (sender.usesAny("ServiceStrategy", visitors, Set.of("LoadDependentStrategy"))
                                || sender.usesAny(
                                        "RoutingStrategy", visitors, Set.of("LoadDependentRoutingStrategy"))));
        if (counted) {
            remarks.refuse(
                    sender.name(),
                    "jobs that " + full.name()
                            + " blocks would count here for a region, a routing rule or a load-dependent strategy, and in JMT they do not.");
        }
    }

    private void hold(String router, String why) {
        if (holding.add(router)) {
            remarks.warn(router, "it opens as a queue that takes no time, because " + why + ".");
        }
    }

    private Node node(JsimNode from) {
        String name = from.name();
        Set<String> visitors = routes.visitors(name);
        if (from.kind() == JsimNode.Kind.LOGGER) {
            remarks.warn(name, "a logger passes jobs on and writes no log.");
        }
        return switch (from.kind()) {
            case SOURCE ->
                Node.of(name, NodeType.SOURCE)
                        .withStalls(stalling.contains(name))
                        .withInterarrival(Quantities.byClassOrNone(
                                classes.furtherArrivals(name), file.classNames().all()));
            case SINK -> Node.of(name, NodeType.SINK);
            case QUEUE, DELAY ->
                center(
                        from,
                        visitors.isEmpty() ? from.byClass("ServiceStrategy").keySet() : visitors);
            case ROUTER, LOGGER, CLASS_SWITCH ->
                holding.contains(name)
                        ? queues.withCapacity(Node.of(name, NodeType.QUEUE).withService(ByClass.all(0)), from, visitors)
                        : Node.of(name, NodeType.ROUTER);
            case FORK -> {
                new JsimForks(file).limit(from, visitors).ifPresent(limits::add);
                yield Node.of(name, NodeType.FORK);
            }
            case JOIN -> new JsimForks(file).withQuorum(Node.of(name, NodeType.JOIN), from, visitors, routes::switches);
        };
    }

    private Node center(JsimNode from, Set<String> visitors) {
        boolean delay = from.isUnlimited();
        Node node = new JsimLoads(times, remarks)
                .withService(Node.of(from.name(), delay ? NodeType.DELAY : NodeType.QUEUE), from, visitors);
        if (!delay) {
            node = disciplines.withDiscipline(queues.withServers(node, from, visitors), from, visitors);
            queues.sharingLimit(node, from).ifPresent(limits::add);
        }
        return new JsimServers(file, times, from, visitors)
                .applyTo(queues.withImpatience(queues.withCapacity(node, from, visitors), from, visitors));
    }

    /**
     * JMT sets a precision and a confidence for each measure, and the strictest are kept. Its defaults, 3% at 99%, give way
     * to the usual 2% at 95%, which is the narrower interval.
     */
    private SolverSettings settings() {
        Xml sim = file.sim();
        for (String limit : List.of("maxTime", "maxSimulated", "maxEvents")) {
            if (sim.number(limit, -1) > 0) {
                remarks.warn(
                        "`" + limit + "`",
                        "left out; a simulation runs until its steady-state results are precise enough.");
            }
        }
        SolverSettings usual = SolverSettings.DEFAULT;
        double precision = sim.all("measure").stream()
                .mapToDouble(measure -> measure.number("precision", 0))
                .filter(each -> each > 0 && each < 1)
                .min()
                .orElse(usual.precision());
        double confidence = sim.all("measure").stream()
                .mapToDouble(measure -> measure.number("alpha", 0))
                .map(alpha -> Numbers.round(Math.max(alpha, 1 - alpha), 10))
                .filter(each -> each < 1)
                .max()
                .orElse(usual.confidence());
        SolverSettings seeded = usual.withSeed((long) sim.number("seed", (double) usual.seed()));
        return precision == 0.03 && confidence == 0.99
                ? seeded
                : seeded.withPrecision(precision).withConfidence(confidence);
    }
}
