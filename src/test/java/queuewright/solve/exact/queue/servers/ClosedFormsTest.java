package queuewright.solve.exact.queue.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static queuewright.Models.at;
import static queuewright.Models.network;
import static queuewright.Models.queueOf;
import static queuewright.Models.solve;
import static queuewright.Models.written;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.model.Model;
import queuewright.network.Time;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.exact.queue.distribution.TimeLaws;
import queuewright.solve.exact.queue.distribution.Transforms;
import queuewright.solve.simulation.Simulation;
import queuewright.solve.steps.Step;
import queuewright.teach.explain.Explanation;

/** Each closed form against a published formula, and in all of its measures against the simulator or the Markov chain. */
class ClosedFormsTest {
    private static final double PRECISION = Double.parseDouble(System.getProperty("precision", "0.04"));
    private static final String ONE = "{name:a,arrivalRate:0.5}";
    private static final String THREE =
            "{name:a,arrivalRate:0.3},{name:b,arrivalRate:0.05,priority:2},{name:c,arrivalRate:0.1,priority:1}";
    private static final String UNEQUAL = "service:{a:'constant(1)',b:3,c:'erlang(0.5,2)'},";
    private static final String FOUR =
            "{name:a,arrivalRate:0.12},{name:b,arrivalRate:0.12},{name:c,arrivalRate:0.12},{name:d,arrivalRate:0.12}";

    private static Result exact(Model model) throws Refusal {
        return solve(new SingleQueue(), model);
    }

    private static void is(Model model, String path, double value) throws Refusal {
        assertThat(at(exact(model), path)).isCloseTo(value, withinPercentage(1e-8));
    }

    @Test
    void giveThePublishedValues() throws Refusal {
        // Welch; Fuhrmann and Cooper; Gaver; White and Christie.
        is(queueOf(ONE, "service:1,setup:'constant(3)'"), "total/responseTime", 2 + (6 + 4.5) / 5);
        is(queueOf(ONE, "service:'erlang(1,2)',vacation:'constant(4)'"), "total/responseTime", 1.75 + 2);
        is(
                queueOf(ONE, "service:'constant(1)',breakdown:{up:10,repair:'constant(2)',whileBusy:true}"),
                "total/responseTime",
                1.2 + 0.5 * 1.84 / 0.8);
        is(
                queueOf(ONE, "service:1,breakdown:{up:8,repair:2}"),
                "total/responseTime",
                (1 + 2 * 0.2 * 0.8) / (0.8 - 0.5));
        // Takagi's symmetric rings.
        String ring = "service:1,discipline:polling,changeover:'constant(0.5)',polling:";
        is(queueOf(FOUR, ring + "exhaustive"), "total/responseTime", 1 + (0.96 + 0.5 * 3.52) / 1.04);
        is(queueOf(FOUR, ring + "gated"), "total/responseTime", 1 + (0.96 + 0.5 * 4.48) / 1.04);
        is(queueOf(FOUR, ring + "1"), "total/responseTime", 1 + (0.96 + 0.5 * 4.48) / 0.56);
        is(
                queueOf(FOUR.replace("0.12", "0.2499"), ring + "gated"),
                "total/responseTime",
                1 + (1.9992 + 0.5 * 4.9996) / 0.0008);
        // Falin and Templeton; M[X]/M/1; Pollaczek and Khinchine; Erlang.
        is(retrials("'constant(1)'", 0.6), "centers/Orbit/jobs", 0.36 / 0.8 + 0.36 * 2 / 0.4);
        is(
                queueOf("{name:a,arrivalRate:0.3,batch:'discrete(1,0.5,3,0.5)'}", "service:1"),
                "total/responseTime",
                (5 + 2) / 4.0 / 0.4);
        is(
                queueOf("{name:a,arrivalRate:0.3}", "service:'triangular(1,1.5,3.5)'"),
                "total/responseTime",
                2 + 0.3 * (4 + 7 / 24.0) / 0.8);
        is(queueOf("{name:a,arrivalRate:4200000}", "service:1,servers:2,replicas:3000000"), "total/jobs", 4.2e6 / 0.51);
    }

    static Stream<Model> models() {
        String batches =
                "{name:a,arrivalRate:0.15,batch:'discrete(0,0.2,1,0.3,3,0.5)'},{name:b,arrivalRate:0.1,batch:2,priority:1}";
        return Stream.of(
                queueOf(
                        THREE,
                        UNEQUAL
                                + "discipline:priority,setup:'uniform(1,3)',vacation:'lognormal(2,0.5)',breakdown:{up:9,repair:1,whileBusy:true}"),
                queueOf(THREE, UNEQUAL + "discipline:lcfs,speed:1.5,breakdown:{up:6,repair:'triangular(1,1,4)'}"),
                queueOf(batches, "service:1,discipline:priority,breakdown:{up:10,repair:1}"),
                queueOf(batches, "service:'constant(1)',setup:2"),
                queueOf(batches, "service:'triangular(0,1,2)',discipline:priority"),
                queueOf("{name:a,arrivalRate:1.5}", "service:1,replicas:3,vacation:1"),
                queueOf("{name:a,arrivalRate:5}", "service:1,replicas:3,servers:2,patience:2"),
                queueOf(THREE, UNEQUAL + "discipline:polling,changeover:{a:1,c:'constant(0.5)'}"),
                queueOf(THREE, UNEQUAL + "discipline:polling,polling:gated,changeover:{a:1,c:'constant(0.5)'}"),
                queueOf(THREE, UNEQUAL + "discipline:polling,polling:gated"),
                queueOf(FOUR, "service:'constant(1)',discipline:polling,polling:1,changeover:0.3"),
                queueOf("{name:a,arrivalRate:2.5}", "service:1,bulk:{least:3,most:6}"),
                retrials("'uniform(0,2)'", 0.5));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("models")
    void agreeWithTheSimulatorInEveryMeasure(Model model) throws Refusal {
        Result exact = exact(model);
        Result run = solve(new Simulation(), model.withSolver(model.solver().withPrecision(PRECISION)));
        assertSoftly(softly -> run.measures()
                .values()
                .forEach((key, value) -> softly.assertThat(exact.value(key))
                        .as("%s of %s", key.path(), exact.summary())
                        .isCloseTo(value, within(2.5 * run.halfWidth(key) + 1e-9))));
        assertThat(Explanation.of(network(model), exact, Request.of(model.solver()), 60))
                .flatMap(Step::cells)
                .allSatisfy(cell -> {
                    if (cell.formula() != null && Double.isFinite(cell.formula().value())) {
                        assertThat(cell.formula().value()).as(cell.note()).isCloseTo(cell.value(), within(1e-9));
                    }
                });
    }

    @Test
    void agreeWithTheChainOfALongEnoughLine() throws Refusal {
        String batches = "{name:a,arrivalRate:0.15,batch:'discrete(0,0.2,1,0.3,3,0.5)'}";
        for (List<String> each : List.of(
                List.of(
                        ONE,
                        "service:'erlang(0.5,2)',setup:2,vacation:'erlang(1,2)',breakdown:{up:4,repair:1,whileBusy:true}"),
                List.of(ONE, "service:1,bulk:{least:2,most:3}"),
                List.of(batches, "service:1"))) {
            Result exact = exact(queueOf(each.get(0), each.get(1)));
            Result chain = solve(new MarkovChain(), queueOf(each.get(0), each.get(1) + ",capacity:90"));
            chain.measures()
                    .values()
                    .forEach(
                            (key, value) -> assertThat(exact.measures().get(key).orElse(value))
                                    .as(key.path())
                                    .isCloseTo(value, within(1e-7)));
            double[] chances = exact.distributions().getOrDefault("Q", new double[0]);
            for (int n = 0; n < Math.min(20, chances.length); n++) {
                assertThat(chances[n]).isCloseTo(chain.distributions().get("Q")[n], within(1e-9));
            }
        }
    }

    @Test
    void aTriangularTimeHasItsTransformAndItsThirdMoment() {
        Time.Triangular time = new Time.Triangular(1, 1.5, 3.5);
        for (double s : new double[] {1e-3, 0.2, 3}) {
            double transform =
                    2 * (2 * Math.exp(-s) - 2.5 * Math.exp(-1.5 * s) + 0.5 * Math.exp(-3.5 * s)) / (2.5 * s * s);
            assertThat(Transforms.realComplement(time).orElseThrow().applyAsDouble(s))
                    .isCloseTo(1 - transform, within(1e-9));
        }
        double third = 2 * (2 - 2.5 * Math.pow(1.5, 5) + 0.5 * Math.pow(3.5, 5)) / (2.5 * 20);
        assertThat(TimeLaws.thirdMoment(time)).isCloseTo(third, within(1e-10));
    }

    @Test
    void refuseWhatTheyDoNotHold() {
        for (Model model : List.of(
                queueOf(ONE, "service:1,breakdown:{up:'constant(9)',repair:1}"),
                queueOf(ONE, "service:1,setup:1,breakdown:{up:9,repair:1}"),
                queueOf(ONE, "service:1,setup:1,servers:2"),
                queueOf(ONE, "service:1,setup:1,discipline:ps"),
                queueOf(ONE, "service:1,setup:1,capacity:4"),
                queueOf(ONE, "service:1,setup:1,patience:4"),
                queueOf(ONE, "service:'constant(1)',bulk:{least:2,most:3}"),
                queueOf("{name:a,interarrival:'erlang(1,2)'}", "service:1,replicas:2,servers:2"),
                queueOf(THREE, "service:1,discipline:polling,polling:1,changeover:0.1"),
                queueOf(FOUR, "service:1,discipline:polling,polling:2,changeover:0.1"))) {
            assertThat(new SingleQueue().obstacles(network(model))).isNotEmpty();
        }
        assertThatThrownBy(() -> exact(retrials("1", 1.1))).hasMessageContaining("the jobs that try again pile up");
        assertThatThrownBy(() -> exact(queueOf(ONE, "service:1,vacation:'pareto(1,1.5)'")))
                .hasMessageContaining("infinite");
    }

    private static Model retrials(String service, double rate) {
        return written("{classes:[{name:a,arrivalRate:" + rate
                + "}],nodes:[{name:In,type:source},{name:Q,capacity:1,service:" + service
                + "},{name:Orbit,type:delay,service:2},{name:Out,type:sink}],"
                + "arcs:[{from:In,to:Q},{from:Q,to:Out},{from:Q,to:Orbit,on:loss},{from:Orbit,to:Q}]}");
    }
}
