package queuewright.network.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Remedy;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.words.Numbers;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Topology;
import queuewright.network.Trait;
import queuewright.network.clock.Timetable;
import queuewright.numerics.Vectors;

/** Runs the steps of compiling in order. Each goes on after a fault, so that all problems are found at once. */
final class NetworkCompiler {
    private final Model drawn;
    /** With a Markov chain's states as delays. */
    private final Model model;

    private final ProblemLog findings;
    private final NameIndex names;
    private final Evaluator evaluator;

    NetworkCompiler(Model drawn) {
        this.drawn = drawn;
        this.model = DrawnChain.asNetwork(drawn);
        this.findings = new ProblemLog(model);
        this.names = new NameIndex(model, findings);
        this.evaluator = new Evaluator(model, findings, names);
    }

    Compilation compile() {
        DrawnChain.check(drawn, findings, evaluator);
        if (drawn.isChain() && findings.preventSolving()) {
            return new Compilation(findings.list(), null);
        }
        checkWhole();
        NodeCompiler nodeCompiler = new NodeCompiler(model, findings, names, evaluator);
        List<CompiledNode> nodes = IntStream.range(0, model.nodes().size())
                .mapToObj(nodeCompiler::compile)
                .toList();
        ClassCompiler classCompiler = new ClassCompiler(model, findings, names, evaluator);
        List<CompiledClass> classes = IntStream.range(0, model.classes().size())
                .mapToObj(classCompiler::compile)
                .toList();

        DemandRoute demands = model.isDemandForm() ? new DemandRoute(model, findings, evaluator, nodes) : null;
        Topology topology;
        if (demands != null) {
            classes = started(classes, demands::lay);
            topology = demands.topology();
            if (!model.timeouts().isEmpty()) {
                findings.unfinished(
                        Element.timeout(0),
                        "",
                        "a timeout needs the order in which jobs visit the centers, so draw the arcs.");
            }
        } else {
            RouteCompiler routes = new RouteCompiler(model, findings, names, evaluator);
            Topology routed = routes.compile(nodes);
            topology = routed.with(new TimeoutCompiler(model, findings, names, evaluator, routed)
                    .compile(index -> routes.lossRouterOf(Element.timeout(index))));
            References references = new References(model, topology, findings);
            classes = started(
                    classes,
                    each -> !routes.isComplete() ? -1 : each.start() >= 0 ? each.start() : references.of(each));
        }
        ChainCompiler chains = new ChainCompiler(model, topology, findings, classes, demands);
        List<CompiledResource> resources = new ResourceCompiler(
                        model, findings, names, evaluator, topology, chains.visits(), chains.chains())
                .compile();
        if (findings.preventSolving()) {
            return new Compilation(findings.list(), null);
        }
        Network network = new Network(
                drawn, topology, chained(classes, chains.chains()), chains.chains(), resources, chains.visits());
        warnOfIdleParts(network);
        network.centers().forEach(center -> checkServers(network, center));
        evaluator.clock().check(network);
        return new Compilation(findings.list(), findings.preventSolving() ? null : network);
    }

    Timetable timetable() {
        return evaluator.clock().timetable();
    }

    private void checkWhole() {
        model.solver().faults().forEach(fault -> findings.error(Element.MODEL, "solver", fault));
        if (model.nodes().stream().noneMatch(node -> node.type().isCenter())) {
            findings.unfinished(Element.MODEL, "nodes", "The model has no queue or delay yet.");
        } else if (model.classes().stream().noneMatch(each -> each.isClosed() || each.isOpen())) {
            findings.unfinished(
                    Element.MODEL,
                    "classes",
                    "The model needs a class with a `population`, an `arrivalRate` or an `interarrival` time.");
        }
    }

    /** What can be told only once it is known which jobs come. */
    private void checkServers(Network network, CompiledNode center) {
        Staff staff = center.staff();
        String repeated = center.speedAtStart()
                ? "speedAtStart"
                : center.servesInBulk()
                        ? "bulk"
                        : staff != null && staff.hasGroups()
                                ? "servers"
                                : center.balancing().limitsEach()
                                                || center.balancing().ownSpeed()
                                        ? "replicas"
                                        : "";
        if (!repeated.isEmpty() && network.has(Feature.REPEATED_SERVICE)) {
            findings.error(center.element(), repeated, "`" + repeated + "` does not go with the rule `repeat`.");
        }
        List<CompiledClass> visitors = staff == null ? List.of() : network.classesAt(center.index());
        if (staff == null || visitors.isEmpty()) {
            return;
        }
        for (CompiledClass each : visitors) {
            if (staff.groups().stream().noneMatch(group -> group.count() > 0 && group.serves()[each.index()])) {
                findings.unfinished(
                        center.element(),
                        "servers",
                        "jobs of class " + each.name() + " come here, but no server serves them.");
            }
        }
        boolean closed = !network.hasOpenJobs(center.index())
                && !network.has(Feature.FORK_JOIN)
                && !network.has(Trait.LEAVES_COPIES);
        double most = network.resources().stream()
                .filter(resource -> resource.covers(center.index())
                        && visitors.stream().allMatch(each -> resource.demand()[each.index()] > 0))
                .mapToDouble(resource -> Vectors.max(
                        visitors, each -> Math.floorDiv(resource.capacity(), resource.demand()[each.index()]), 0))
                .reduce(
                        Math.min(center.balancing().room(), closed ? network.population() : CompiledNode.UNLIMITED),
                        Math::min);
        if (staff.least() > Math.max(1, most)) {
            findings.error(
                    center.element(),
                    "bulk",
                    "it waits for " + staff.least() + " jobs, but no more than " + Numbers.brief(most)
                            + " can be there.");
        }
    }

    private List<CompiledClass> started(List<CompiledClass> classes, ToIntFunction<CompiledClass> start) {
        return classes.stream()
                .map(each -> {
                    JobClass written = model.classes().get(each.index());
                    return each.withStart(written.isClosed() || written.isOpen() ? start.applyAsInt(each) : -1);
                })
                .toList();
    }

    private static List<CompiledClass> chained(List<CompiledClass> classes, List<Chain> chains) {
        List<CompiledClass> chained = new ArrayList<>(classes);
        for (Chain chain : chains) {
            for (int r : chain.classes()) {
                chained.set(r, classes.get(r).withChain(chain.index()));
            }
        }
        return chained;
    }

    private void warnOfIdleParts(Network network) {
        for (CompiledNode compiled : network.nodes().subList(0, model.nodes().size())) {
            List<CompiledClass> visitors = network.classesAt(compiled.index());
            if (visitors.isEmpty()) {
                findings.warning(compiled.element(), "", "no job ever comes here.");
            } else if (compiled.patience() != null
                    && !compiled.discipline().shares()
                    && network.patience(compiled).isEmpty()) {
                findings.warning(
                        compiled.element(),
                        "patience",
                        "`patience` has no effect, because only jobs of open classes give up, and those for which a loss arc leads on.");
            } else if (compiled.patience() != null && poolOf(network, compiled).isPresent()) {
                findings.warning(
                        compiled.element(),
                        "patience",
                        "`patience` does not run while jobs wait for "
                                + poolOf(network, compiled).get()
                                + ". A timeout counts that wait too, and the service.",
                        new Remedy.PatienceToTimeout(compiled.name()));
            } else if (compiled.stalls() && !network.has(Feature.STALLING_SOURCE)) {
                findings.warning(
                        compiled.element(),
                        "stalls",
                        "`stalls` has no effect, because nothing has the rule `hold` for when it is full.");
            } else if (compiled.balking() != null
                    && visitors.stream().noneMatch(each -> network.balks(compiled, each.index()))) {
                findings.warning(
                        compiled.element(),
                        "balking",
                        "`balking` has no effect, because only jobs of open classes balk, and those for which a loss arc leads on.");
            } else if (compiled.onLoss() >= 0 && !losesJobs(network, compiled, visitors)) {
                findings.warning(
                        compiled.element(),
                        "",
                        "its loss arcs have no effect, because no job is turned away or gives up here.");
            }
        }
        for (CompiledClass jobClass : network.classes()) {
            if (jobClass.chain() < 0) {
                findings.warning(
                        jobClass.element(), "", "it has no population or arrivals, and no job switches into it.");
            }
        }
        boolean ranked = network.classes().stream()
                        .mapToDouble(CompiledClass::priority)
                        .distinct()
                        .count()
                > 1;
        boolean heeded = network.centers().stream()
                        .anyMatch(center -> center.discipline().usesPriorities())
                || network.resources().stream().anyMatch(resource -> resource.order() == WaitingOrder.PRIORITY);
        if (ranked && !heeded) {
            findings.warning(
                    Element.MODEL,
                    "classes",
                    "The classes' priorities have no effect, because no queue or resource goes by priority.");
        }
    }

    /** A resource for which a center's jobs wait without any limit on their time. */
    private static Optional<String> poolOf(Network network, CompiledNode center) {
        return network.classesAt(center.index()).stream()
                .filter(each -> network.timeoutsAt(center.index()).isEmpty())
                .flatMap(each -> network.bounding(center.index(), each.index()).stream()
                        .filter(resource -> !resource.isOwnCapacity()
                                && resource.whenFull()[each.index()] == WhenFull.WAIT
                                && network.canFill(resource)))
                .map(CompiledResource::name)
                .findFirst();
    }

    private static boolean losesJobs(Network network, CompiledNode center, List<CompiledClass> visitors) {
        return visitors.stream()
                .mapToInt(CompiledClass::index)
                .anyMatch(r -> network.balks(center, r)
                        || network.patience(center, r) != null
                        || network.bounding(center.index(), r).stream()
                                .anyMatch(resource -> resource.whenFull()[r] == WhenFull.DROP
                                        || resource.whenFull()[r] == WhenFull.REPEAT));
    }
}
