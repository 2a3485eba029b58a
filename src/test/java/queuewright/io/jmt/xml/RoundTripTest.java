package queuewright.io.jmt.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import queuewright.RandomModels;
import queuewright.io.ModelFiles;
import queuewright.io.jmt.JmtFiles;
import queuewright.io.jmt.export.JmtExport;
import queuewright.io.reading.Reading;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.Feature;
import queuewright.network.Time;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;

/** Models go out as JMT files and come back with the same results. */
public class RoundTripTest {
    private static final int MODELS = Integer.getInteger("models", 40);

    private static Model back(JmtExport export) {
        assertThat(export.refusals()).isEmpty();
        Reading reading = JmtFiles.read(export.content(), null);
        assertThat(reading.messages(List.of())).isEmpty();
        return reading.model().orElseThrow();
    }

    /** Compares the measures that {@code wanted} picks, and returns false if the model has no answer. */
    private static boolean agree(Model model, Model back, String method, Predicate<String> wanted) {
        Request request = Request.of(model.solver().withMethod(method));
        Outcome before = Outcome.of(model, request, Budget.THOROUGH);
        if (before.answer().isEmpty()) {
            return false;
        }
        Outcome after = Outcome.of(back, request, Budget.THOROUGH);
        String both = ModelFiles.toText(model) + ModelFiles.toText(back);
        assertThat(after.failure()).as(both).isEmpty();
        Map<String, Double> values = new HashMap<>();
        after.answer().orElseThrow().measures().values().forEach((key, value) -> values.put(key.path(), value));
        before.answer().orElseThrow().measures().values().forEach((key, value) -> {
            if (wanted.test(key.path())) {
                assertThat(values.getOrDefault(key.path(), 0.0))
                        .as("%s of %s", key.path(), both)
                        .isCloseTo(value, within(1e-6 * (1 + value)));
            }
        });
        return true;
    }

    /** A random finite model, less what a JSIM file cannot hold whatever the rest is. */
    public static Model expressible(int seed) {
        Model model = new RandomModels(seed).finite();
        return model.withClasses(model.classes().stream()
                        .map(each -> each.withBatch(null).withArrivalRate(each.arrivalRate() == null ? null : q(0.4)))
                        .toList())
                .withNodes(IntStream.range(0, model.nodes().size())
                        .mapToObj(k -> model.nodes()
                                .get(k)
                                .withPosition(new Point(200 * k, 0))
                                .withSpeed(model.nodes().get(k).speed() == null ? null : new Speed.Rule(q(1.5)))
                                .withWhenFull(
                                        model.nodes().get(k).whenFull() == WhenFull.SKIP
                                                ? WhenFull.WAIT
                                                : model.nodes().get(k).whenFull()))
                        .toList())
                .withResources(model.resources().stream()
                        .limit(1)
                        .map(each -> each.whenFull() == WhenFull.DROP
                                ? each
                                : each.withWhenFull(WhenFull.WAIT).withOrder(WaitingOrder.FIRST_FIT))
                        .toList());
    }

    @Test
    void throughJsim() {
        int compared = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            for (Model model : List.of(expressible(seed), new RandomModels(seed).separable())) {
                JmtExport export = JmtExport.of(model, JmtExport.Format.JSIMG);
                compared += export.refusals().isEmpty() && agree(model, back(export), "markov", path -> true) ? 1 : 0;
            }
        }
        assertThat(compared).isGreaterThan(MODELS * 3 / 4);
    }

    @Test
    void throughJmva() {
        for (int seed = 0; seed < MODELS; seed++) {
            Model model = new RandomModels(seed).separable();
            JmtExport export = JmtExport.of(model, JmtExport.Format.JMVA);
            if (network(model).has(Feature.SEVERAL_CHAINS) && network(model).has(Feature.LOAD_DEPENDENT_SPEED)) {
                assertThat(export.refusals()).singleElement().asString().contains("load-dependent station");
                continue;
            }
            String warnings = String.join(" ", export.warnings());
            Predicate<String> kept =
                    path -> path.matches(".*/(throughput|jobs|responseTime|cycleTime|residenceTime|visits)")
                            || (path.endsWith("/utilization") && !warnings.contains("utilization"));
            assertThat(agree(
                            model,
                            back(export),
                            "mva",
                            kept.and(path -> !path.contains("/classes/") || !warnings.contains("one class"))))
                    .isTrue();
        }
    }

    @Test
    void demandFormGetsItsRouteAndOpenClassesTheirRates() {
        Model model = model(
                closed("c", 3),
                open("o", 0.1),
                delay("Think", 2),
                queue("CPU", 0.1).withVisits(ByClass.all(5)),
                queue("Disk", 0.2).withVisits(ByClass.all(2.5)));
        for (JmtExport.Format format : JmtExport.Format.values()) {
            assertThat(agree(model, back(JmtExport.of(model, format)), "mva", path -> true))
                    .isTrue();
        }
    }

    @Test
    void everyDistributionKeepsItsMomentsAtAnySpeed() {
        for (String text : List.of(
                "constant(2)",
                "gamma(2, 0.8)",
                "lognormal(2, 3)",
                "uniform(1, 4)",
                "normal(1, 2)",
                "weibull(2, 0.7)",
                "pareto(2, 3.5)",
                "hyperexponential(0.2, 1, 3)",
                "coxian([1, 2, 3], [0.5, 0.25])",
                "mmpp(1, 5, 10, 2)")) {
            Model model = model(open("a", 1), delay("D", text).withSpeed(new Speed.Rule(q(2))));
            Time before = network(model).centers().get(0).time(0);
            Time after = network(back(JmtExport.of(model, JmtExport.Format.JSIMG)))
                    .centers()
                    .get(0)
                    .time(0);
            assertThat(after.mean()).as(text).isCloseTo(before.mean() / 2, within(1e-8));
            assertThat(after.variance()).as(text).isCloseTo(before.variance() / 4, within(1e-8));
            assertThat(after.isCorrelated()).isEqualTo(before.isCorrelated());
        }
    }

    @Test
    void forkStrategiesAndRoutingRulesSurvive() {
        Node fork = Node.of("F", NodeType.FORK);
        List<Object> rest = List.of(
                closed("a", 2).withReference("D").withStart(Map.of("E", q(1))),
                JobClass.of("b"),
                delay("D", 1),
                queue("E", 0.1),
                queue("A", 0.5),
                queue("B", 0.7),
                queue("C", 0.2));
        List<Arc> ends = Stream.of(path("D", "E", "F"), path("A", "J", "D"), path("B", "J"), path("C", "J"))
                .flatMap(List::stream)
                .toList();
        List<Arc> plain = List.of(Arc.of("F", "A"), Arc.of("F", "B"), Arc.of("F", "C"));
        Node join = Node.of("J", NodeType.JOIN);
        Node router = Node.of("F", NodeType.ROUTER);
        for (Model model : List.of(
                model(rest, ends, fork.withChoices(ByClass.all(q("uniform(1, 2)"))), join, plain),
                model(
                        rest,
                        ends,
                        fork,
                        join,
                        Arc.of("F", "A").withTasks(q("discrete(1, 0.7, 2, 0.3)")),
                        arc("F", "B", 0.5).withBecomes("b")),
                model(rest, ends, fork, join, plain, Resource.of("F limit", q(1), List.of("F"))),
                model(
                        rest,
                        ends,
                        fork,
                        join.withGuard(new ByClass.Each(Map.of("a", q(1), "b", q(1)))),
                        Arc.of("F", "A").withBecomes("b"),
                        Arc.of("F", "B")),
                model(
                        rest,
                        ends,
                        router.withRouting(Routing.SHORTEST_QUEUE).withChoices(ByClass.all(2)),
                        join.withType(NodeType.ROUTER),
                        plain),
                model(
                        rest,
                        ends,
                        router.withRouting(Routing.ROUND_ROBIN),
                        join.withType(NodeType.ROUTER),
                        Arc.of("F", "A"),
                        plain))) {
            assertThat(agree(model, back(JmtExport.of(model, JmtExport.Format.JSIMG)), "markov", path -> true))
                    .isTrue();
        }
    }

    @Test
    void parametersStandInTheOrderOfJmtsConstructors() {
        Model model = model(
                        closed("Käufer & co", 2),
                        queue("Q", "erlang(1, 2)").withDiscipline(Discipline.PS),
                        delay("D", 1))
                .withName("M/M/1");
        Xml sim = XmlParser.parse(
                        new String(JmtExport.of(model, JmtExport.Format.JSIMG).content(), StandardCharsets.ISO_8859_1))
                .child("sim");
        assertThat(sim.children().stream().map(Xml::tag).distinct())
                .containsExactly("userClass", "node", "measure", "connection", "preload");
        assertThat(sim.child("userClass").get("name")).isEqualTo("Käufer & co");
        assertThat(sim.get("logPath")).isEmpty();
        assertThat(sim.get("name")).isEqualTo("M-M-1.jsimg");
        assertThat(sim.all("node").get(0).children().stream()
                        .flatMap(section -> section.children().stream())
                        .map(each -> each.get("name")))
                .containsExactly(
                        "size",
                        "dropStrategies",
                        "FCFSstrategy",
                        "QueuePutStrategy",
                        "maxJobs",
                        "numberOfVisits",
                        "ServiceStrategy",
                        "PSStrategy",
                        "serviceWeights",
                        "RoutingStrategy");
    }

    @Test
    void aSourceThatGoesOnIsNotStalledByTheExport() {
        Model model = model(
                open("a", 0.5),
                Node.of("In", NodeType.SOURCE),
                queue("Q", 1).withCapacity(q(2)).withWhenFull(WhenFull.HOLD),
                Node.of("Out", NodeType.SINK),
                path("In", "Q", "Out"));
        assertThat(back(JmtExport.of(model, JmtExport.Format.JSIMG))
                        .nodes()
                        .get(1)
                        .whenFull())
                .isEqualTo(WhenFull.WAIT);
    }

    @Test
    void whatIsBuiltForJmtGoesBackToIt() {
        Node in = Node.of("In", NodeType.SOURCE).withStalls(true);
        Node loaded = queue("Q", "erlang(1, 2)")
                .withSpeed(new Speed.Table(List.of(q(1), q(2))))
                .withSpeedAtStart(true)
                .withCapacity(q(2))
                .withWhenFull(WhenFull.HOLD)
                .withRouting(Routing.SHORTEST_RESPONSE);
        Model model = model(
                open("a", 0.5),
                in,
                loaded,
                queue("A", 1),
                queue("B", 1),
                Node.of("Out", NodeType.SINK),
                path("In", "Q", "A", "Out"),
                path("Q", "B", "Out"));
        assertThat(back(JmtExport.of(model, JmtExport.Format.JSIMG)).essence().nodes())
                .isEqualTo(model.nodes());
        assertThat(refusals(
                        JmtExport.Format.JSIMG,
                        closed("a", 2),
                        delay("D", 1),
                        queue("Q", 1).withSpeed(loaded.speed())))
                .contains("Q:", "during a service");
    }

    @Test
    void jmvaGetsNoClassWithoutJobs() {
        JmtExport export = JmtExport.of(
                model(closed("a", 2), closed("b", 0), queue("Q", 1).withServers(q(2)), delay("D", 1)),
                JmtExport.Format.JMVA);
        assertThat(back(export).classes()).extracting(JobClass::name).containsExactly("a");
        assertThat(export.warnings()).anyMatch(warning -> warning.startsWith("Class b"));
    }

    @Test
    void weightedTurnsGoOutOnlyInJmtsOrder() {
        for (String turns : List.of("BABAA", "AAABB")) {
            List<Arc> arcs = turns.chars()
                    .mapToObj(target -> Arc.of("D", Character.toString(target)))
                    .toList();
            Model model = model(
                    closed("a", 3),
                    delay("D", 1).withRouting(Routing.ROUND_ROBIN),
                    queue("A", 1),
                    queue("B", 2),
                    arcs,
                    path("A", "D"),
                    path("B", "D"));
            JmtExport export = JmtExport.of(model, JmtExport.Format.JSIMG);
            if (turns.equals("AAABB")) {
                assertThat(export.refusals()).singleElement().asString().contains("D:", "another order");
            } else {
                assertThat(agree(model, back(export), "markov", path -> true)).isTrue();
            }
        }
    }

    private static String refusals(JmtExport.Format format, Object... parts) {
        return String.join("\n", JmtExport.of(model(parts), format).refusals());
    }

    @Test
    void whatJmtCannotExpressIsRefusedByName() {
        JmtExport.Format jsim = JmtExport.Format.JSIMG;
        List<Object> base = List.of(closed("a", 3), delay("D", 1), queue("Q", 1));
        Resource resource = Resource.of("Pool", q(1), List.of("Q"));
        assertThat(refusals(jsim, open("a", 1).withBatch(q(2)), queue("Q", 0.1)))
                .contains("Class a", "batches");
        assertThat(refusals(jsim, open("a", 1), queue("Q", "trace([0.1, 0.2])")))
                .contains("Q:", "measured");
        assertThat(refusals(jsim, base, resource.withWhenFull(WhenFull.HOLD))).contains("Pool:");
        assertThat(refusals(
                        jsim,
                        open("a", 1).withPriority(q(1)),
                        open("b", 1),
                        queue("Q", 0.1).withDiscipline(Discipline.PREEMPTIVE)))
                .contains("Q:", "preemptive");
        assertThat(refusals(jsim, base, resource, resource.withName("Lock"))).contains("Pool and Lock", "overlap");
        assertThat(refusals(JmtExport.Format.JMVA, base, resource)).contains("Pool", ".jmva cannot express");
        assertThat(refusals(JmtExport.Format.JMVA, open("a", 1), queue("Q", "constant(0.5)")))
                .contains("Q", ".jmva cannot express");
    }
}
