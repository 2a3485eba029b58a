package queuewright.solve.approximate.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.Models;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.metamodel.ErrorTally;
import queuewright.solve.approximate.metamodel.Family;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.Measures;

class ServiceMethodsTest {
    private static Result solve(String method, Model model) throws Refusal {
        return Models.solve(Methods.find(method).orElseThrow(), model);
    }

    private static void assertExact(String method, Model model, String reference, double tolerance) throws Refusal {
        Measures found = solve(method, model).measures();
        solve(reference, model)
                .measures()
                .values()
                .forEach((key, expected) -> found.get(key)
                        .ifPresent(value -> assertThat(value)
                                .as(method + " " + key.path())
                                .isCloseTo(expected, within(tolerance * (1 + expected)))));
        assertThat(found.values()).isNotEmpty();
    }

    private static Node twoClasses(Discipline order, Object high, Object low) {
        return queue("CPU", 1)
                .withDiscipline(order)
                .withService(new ByClass.Each(Map.of("high", q(high), "low", q(low))));
    }

    private static Model openCpu(Node cpu) {
        return model(open("high", 0.3).withPriority(q(1)), open("low", 0.2), cpu);
    }

    private static Model terminals(Node cpu) {
        return model(
                closed("high", 3).withPriority(q(1)),
                closed("low", 3),
                delay("Think", 4),
                cpu,
                path("Think", "CPU", "Think"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "marie",
                "shum-buzen",
                "chandy-herzog-woo",
                "fcfs-mva",
                "local-chains",
                "bryant-krzesinski",
                "chandy-lakshmi"
            })
    void agreesWithMvaAsTheVariabilityGoesToOne(String method) throws Refusal {
        Function<String, Model> ring =
                time -> model(closed("jobs", 5), delay("Think", 2), queue("A", time), queue("B", 0.7));
        Result found = solve(method, ring.apply("hyperexponential(1, 1.000001)"));
        Result exact = solve("mva", ring.apply("1"));
        for (String path : List.of("system/jobs/throughput", "centers/A/jobs", "centers/B/utilization")) {
            assertThat(at(found, path)).as(path).isCloseTo(at(exact, path), withinPercentage(0.01));
        }
    }

    /** Its other queue sends jobs at a fixed rate, so the general one is an M/G/1/N queue. */
    @ParameterizedTest
    @CsvSource({
        "marie, 'hyperexponential(1, 4)'",
        "marie, 'erlang(1, 3)'",
        "marie, 'coxian([0.3, 4], [0.2])'",
        "shum-buzen, 'hyperexponential(1, 4)'",
        "shum-buzen, 'erlang(1, 3)'"
    })
    void isExactForACycleOfTwoQueues(String method, String time) throws Refusal {
        assertExact(
                method,
                model(closed("jobs", 6), queue("A", time), queue("B", 0.8), path("A", "B", "A")),
                "markov",
                1e-4);
    }

    @Test
    void marieIsExactForRepairmenWithGeneralTimes() throws Refusal {
        Node repair = queue("Repair", "hyperexponential(1, 3)");
        for (Node each : List.of(repair.withServers(q(3)), repair.withSpeed(new Speed.Rule(q("sqrt(n)"))))) {
            assertExact(
                    "marie",
                    model(closed("machines", 7), delay("Up", 2), each, path("Up", "Repair", "Up")),
                    "markov",
                    1e-4);
        }
    }

    /** The long services are a million times as long as all else, so the two networks are all but decomposed. */
    @Test
    void zahorjanLazowskaGarnerIsExactForStagesFarApart() throws Refusal {
        Model model =
                model(closed("jobs", 4), queue("A", "hyperexponential(1, 1000)"), queue("B", 0.8), path("A", "B", "A"));
        assertExact("zahorjan-lazowska-garner", model, "markov", 1e-4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bryant-krzesinski",
                "chandy-lakshmi",
                "response-time-preservation",
                "corrected-mva",
                "two-moment",
                "flow-covariance",
                "local-chains"
            })
    void isExactForOneServerWithPoissonArrivals(String method) throws Refusal {
        for (Discipline order : List.of(Discipline.PRIORITY, Discipline.PREEMPTIVE)) {
            assertExact(
                    method,
                    openCpu(twoClasses(order, "erlang(0.5, 2)", "hyperexponential(0.8, 1.3)")),
                    "single-queue",
                    1e-4);
        }
    }

    @Test
    void theHeuristicIsExactForUnequalTimesWithPoissonArrivals() throws Refusal {
        assertExact("fcfs-mva", openCpu(twoClasses(Discipline.FCFS, 0.2, "constant(3)")), "single-queue", 1e-4);
    }

    /** M/M/1 for the high class; the low one gets an M/M/1 queue whose rate is cut by the high one's utilization. */
    @Test
    void sevcikIsExactForTheHighestClass() throws Refusal {
        Result result = solve("sevcik", openCpu(twoClasses(Discipline.PREEMPTIVE, 1, 2)));
        assertThat(at(result, "system/high/responseTime")).isCloseTo(1 / 0.7, within(1e-6));
        assertThat(at(result, "system/low/responseTime")).isCloseTo(1 / (0.7 / 2 - 0.2), within(1e-6));
        assertThat(at(result, "centers/CPU/utilization")).isCloseTo(0.7, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"PRIORITY, 1", "PRIORITY, 2", "PREEMPTIVE, 1"})
    void aLocalChainIsExactBesideOneDelay(Discipline order, int servers) throws Refusal {
        assertExact(
                "local-chains",
                terminals(twoClasses(order, "erlang(0.5, 2)", "hyperexponential(2, 2)")
                        .withServers(q(servers))),
                "markov",
                1e-8);
    }

    /** Pollaczek and Khinchine for the sum of a geometric number of services, whose squared variation is 0.5. */
    @Test
    void twoMomentIsExactWithImmediateFeedback() throws Refusal {
        Model plain = single(open("jobs", 0.3), queue("A", "constant(1)"));
        Model model = plain.withArcs(Stream.concat(plain.arcs().stream(), Stream.of(Models.arc("A", "A", 0.5)))
                .toList());
        assertThat(at(solve("two-moment", model), "centers/A/jobs"))
                .isCloseTo(0.6 + 0.36 * 1.5 / (2 * 0.4), within(1e-4));
    }

    static Stream<Arguments> limits() {
        return Stream.of(
                Arguments.of(
                        ServiceFamilies.HIGH_VARIANCE,
                        Map.of("marie", 2, "shum-buzen", 4, "chandy-herzog-woo", 14, "zahorjan-lazowska-garner", 10)),
                Arguments.of(ServiceFamilies.UNEQUAL, Map.of("fcfs-mva", 2, "local-chains", 2)),
                Arguments.of(
                        ServiceFamilies.PREEMPTIVE,
                        Map.of("sevcik", 20, "response-time-preservation", 8, "corrected-mva", 10, "approximate", 5)),
                Arguments.of(
                        ServiceFamilies.NON_PREEMPTIVE,
                        Map.of("bryant-krzesinski", 15, "chandy-lakshmi", 30, "approximate", 4)),
                Arguments.of(ServiceFamilies.MEMORY, Map.of("approximate", 4, "lazowska-zahorjan", 20)));
    }

    @ParameterizedTest
    @MethodSource("limits")
    void staysNearTheMarkovChain(Family family, Map<String, Integer> percents) {
        List<String> ids = List.copyOf(percents.keySet());
        List<ErrorTally> tallies = family.measure(5, ids);
        for (int i = 0; i < ids.size(); i++) {
            assertThat(tallies.get(i).refused()).as(ids.get(i)).isLessThanOrEqualTo(1);
            assertThat(tallies.get(i).meanThroughputError()).as(ids.get(i)).isLessThan(percents.get(ids.get(i)));
        }
    }

    @Test
    void twoMomentStaysNearASimulation() throws Refusal {
        Model line = model(
                JobClass.of("jobs").withInterarrival(q("erlang(1, 2)")),
                queue("A", "uniform(0.2, 1)"),
                queue("B", "lognormal(1.2, 1.2)").withServers(q(2)),
                queue("C", "constant(0.5)"));
        assertThat(at(solve("two-moment", line), "system/jobs/responseTime"))
                .isCloseTo(at(solve("simulation", line), "system/jobs/responseTime"), withinPercentage(6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"marie", "shum-buzen", "sevcik", "response-time-preservation", "corrected-mva", "decomposition"})
    void theSimplerNetworkHasTheSameThroughput(String method) throws Refusal {
        Model model = switch (method) {
            case "marie", "shum-buzen" ->
                model(closed("high", 5), delay("Think", 2), queue("A", "constant(1)"), queue("B", "gamma(0.7, 2)"));
            case "decomposition" ->
                model(
                        closed("high", 9),
                        delay("Think", 5),
                        queue("A", 0.3),
                        queue("B", "erlang(0.4, 2)"),
                        Resource.of("Memory", q(3), List.of("A", "B")));
            default -> terminals(twoClasses(Discipline.PREEMPTIVE, 0.5, 1));
        };
        Result result = solve(method, model.withTimeUnit(TimeUnit.MS));
        Model simpler = result.simplerNetworks().get(0).model();
        assertThat(simpler.name()).isEqualTo(result.simplerNetworks().get(0).title());
        assertThat(simpler.timeUnit()).isEqualTo(TimeUnit.MS);
        assertThat(at(solve("mva", simpler), "system/high/throughput"))
                .isCloseTo(at(result, "system/high/throughput"), within(1e-7));
    }

    /** The three closed jobs keep the CPU 85% busy, which leaves too little for a load of 40%. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "approximate",
                "sevcik",
                "bryant-krzesinski",
                "response-time-preservation",
                "corrected-mva",
                "local-chains"
            })
    void findsThatAnOpenClassIsStarved(String method) {
        Model model = model(
                closed("high", 3).withPriority(q(1)), open("low", 0.4),
                delay("Think", 1).withService(new ByClass.Each(Map.of("high", q(1.5)))),
                        twoClasses(Discipline.PREEMPTIVE, 1, 1));
        assertThatThrownBy(() -> solve(method, model))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("unstable", "CPU");
    }

    @Test
    void approximateIsSoundOnOddModels() throws Refusal {
        Solver method = Methods.find("approximate").orElseThrow();
        int solved = 0;
        for (int number = 0; number < 150; number++) {
            Network network = Compilation.of(OddModels.draw(number, 3)).network();
            if (network != null && method.obstacles(network).isEmpty()) {
                Result result = method.solve(network, Request.of(SolverSettings.DEFAULT));
                assertThat(result.warnings())
                        .as("model " + number)
                        .noneMatch(warning -> warning.startsWith("The approximation"));
                result.simplerNetworks().forEach(simpler -> Models.network(simpler.model()));
                solved++;
            }
        }
        assertThat(solved).isGreaterThan(120);
    }

    @Test
    void noJobBeatsItsServiceTimeAtManyServers() throws Refusal {
        Model model = model(
                closed("high", 20),
                closed("low", 4),
                delay("Think", 10),
                twoClasses(Discipline.FCFS, 2, 11.7).withServers(q(12)));
        assertThat(at(solve("corrected-mva", model), "centers/CPU/classes/low/responseTime"))
                .isBetween(11.699, 12.2);
    }

    @Test
    void saysWhyAMethodDoesNotApply() {
        Node halting = twoClasses(Discipline.PRIORITY, 1, 1).withSpeed(new Speed.Rule(q("max(0, 3 - n)")));
        assertThatThrownBy(() -> solve("approximate", terminals(halting))).hasMessageContaining("CPU has the speed 0");
        Model unequal = terminals(twoClasses(Discipline.FCFS, 0.5, 1));
        assertThatThrownBy(() -> solve("marie", unequal)).hasMessageContaining("one closed class");
        assertThatThrownBy(() -> solve("two-moment", unequal)).hasMessageContaining("Class high is closed");
        assertThatThrownBy(() -> solve("sevcik", terminals(twoClasses(Discipline.PRIORITY, 1, 1))))
                .hasMessageContaining("CPU does not preempt");
        assertThatThrownBy(() -> solve(
                        "zahorjan-lazowska-garner",
                        model(closed("jobs", 3), queue("A", "erlang(1, 2)"), queue("B", 1))))
                .hasMessageContaining("no long stage");
    }

    /** These two are 17% below a simulation, though feedback makes each queue's own arrivals look mild. */
    @Test
    void twoMomentsWarnOfABurstySourceBehindFeedback() throws Refusal {
        for (int number : new int[] {6, 22}) {
            assertThat(solve("two-moment", ServiceFamilies.OPEN.model(number)).warnings())
                    .anyMatch(warning -> warning.startsWith("The arrivals of jobs are far from Poisson"));
        }
        assertThat(solve("two-moment", ServiceFamilies.OPEN.model(37)).warnings())
                .isEmpty();
    }
}
