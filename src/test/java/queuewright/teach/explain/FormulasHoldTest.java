package queuewright.teach.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.Models.network;
import static queuewright.Models.path;
import static queuewright.teach.explain.Explained.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.RandomModels;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.SolverSettings;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.auto.Solving;
import queuewright.solve.steps.Digits;
import queuewright.solve.steps.PlainMath;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;

/** A cell's number is the solver's and its formula the textbook's, so evaluating the one checks it against the other. */
class FormulasHoldTest {
    private static final List<String> SEPARABLE =
            List.of("mva", "convolution", "tree-convolution", "class-recursion", "schweitzer", "linearizer");

    static void assertHold(List<Step> steps, Object what) {
        int checked = 0;
        for (Step step : steps) {
            for (StepCell cell : step.cells()) {
                Term formula = cell.formula();
                if (formula != null && !Double.isNaN(formula.value())) {
                    assertThat(formula.value())
                            .as(() -> what + ", " + step.title() + ": " + PlainMath.of(cell.equation(Digits.FULL)))
                            .isCloseTo(cell.value(), within(1e-7 * Math.abs(cell.value()) + 1e-9));
                    checked++;
                }
            }
        }
        assertThat(checked).isPositive();
    }

    private static void assertLawsHold(List<Step> steps, Object what) {
        assertHold(steps, what);
        List<Step> laws =
                steps.stream().filter(step -> step.title().endsWith(" law")).toList();
        assertThat(laws).hasSizeGreaterThanOrEqualTo(3);
        for (Step law : laws) {
            assertThat(lines(law))
                    .as("%s, %s", what, law.title())
                    .allMatch(line -> line.endsWith(" 0") || line.startsWith("…"));
        }
    }

    @Test
    void onRandomSeparableNetworks() throws Refusal {
        for (int seed = 0; seed < 25; seed++) {
            for (String method : SEPARABLE) {
                assertLawsHold(
                        steps(new RandomModels(seed).separable(), method, seed % 2 == 0 ? 60 : 4), method + " " + seed);
            }
        }
    }

    @Test
    void onConvolutionInLittleMemory() throws Refusal {
        List<Node> centers = List.of(
                delay("Think", 2), queue("One", 0.2).withSpeed(new Speed.Table(List.of(q(2)))), queue("Two", 0.3));
        for (String method : List.of("lbanc", "windowed-convolution")) {
            assertLawsHold(steps(model(closed("a", 3), closed("b", 2), centers), method), method + " closed");
            assertLawsHold(steps(model(closed("a", 400), open("b", 0.3), centers), method), method + " mixed");
        }
    }

    @Test
    void onMixedNetworks() throws Refusal {
        List<Node> centers = List.of(
                delay("Think", 2),
                queue("One", 0.2).withSpeed(new Speed.Table(List.of(q(2)))),
                queue("Three", 0.7).withServers(q(3)).withSpeed(new Speed.Table(List.of(q(1.5)))),
                queue("Lines", 0.4).withServers(q(4)).withSeparateLines(true),
                queue("Varying", 0.3).withSpeed(new Speed.Table(List.of(q(1), q(1.5)))));
        for (String method : SEPARABLE) {
            assertLawsHold(steps(model(closed("a", 5), centers), method), method + " closed");
            assertLawsHold(
                    steps(model(closed("a", 5), open("b", 0.8), open("c", 0.1), centers), method), method + " mixed");
        }
        assertLawsHold(steps(model(open("b", 0.8), open("c", 0.1), centers), "mva"), "open");
        assertLawsHold(steps(model(closed("a", 900), centers), "convolution"), "beyond a double");
    }

    @Test
    void onSingleQueues() throws Refusal {
        JobClass jobs = open("a", 0.7);
        Node one = queue("Q", 1);
        Node general = queue("Q", "erlang(0.5, 3)");
        List<Model> models = new ArrayList<>(List.of(
                single(jobs, one),
                single(jobs, one.withServers(q(3)).withSpeed(new Speed.Table(List.of(q(0.5))))),
                single(open("a", 180), one.withServers(q(200))),
                single(jobs, one.withServers(q(2)).withCapacity(q(5))),
                single(jobs, one.withServers(q(2)).withSeparateLines(true)),
                single(jobs, one.withPatience(ByClass.all(q(2)))),
                single(open("a", "2/(n+1)"), one.withSpeed(new Speed.Table(List.of(q(1), q(2))))),
                single(jobs, delay("Q", "constant(2)")),
                single(jobs.withArrivalRate(q(0.2)).withBatch(q(3)), general),
                single(JobClass.of("a").withInterarrival(q("constant(2)")), one),
                model(closed("a", 6), delay("T", 4), one.withServers(q(2)))));
        for (Discipline discipline : List.of(
                Discipline.FCFS,
                Discipline.PS,
                Discipline.LCFS,
                Discipline.LCFS_PR,
                Discipline.SIRO,
                Discipline.PRIORITY,
                Discipline.PREEMPTIVE)) {
            models.add(single(jobs, general.withDiscipline(discipline))
                    .withClasses(List.of(
                            jobs,
                            open("b", 0.4).withPriority(q(1)),
                            open("c", 0.3).withPriority(q(2)))));
        }
        for (Model model : models) {
            List<Step> steps = steps(model, "single-queue");
            assertThat(steps).anyMatch(step -> step.title().matches(".*( queue|× M/M/1).*"));
            assertLawsHold(steps, "queue " + models.indexOf(model));
        }
    }

    @Test
    void onMarkovChainsWithEveryRule() {
        int solved = 0;
        for (int seed = 0; seed < 25; seed++) {
            try {
                assertLawsHold(steps(new RandomModels(seed).finite(), "markov"), "seed " + seed);
                solved++;
            } catch (Refusal deadlocked) {
                assertThat(deadlocked.obstacles()).isNotEmpty();
            }
        }
        assertThat(solved).isGreaterThan(12);
    }

    @Test
    void onUnlimitedLinesFollowedJobsAndParts() throws Refusal {
        SolverSettings spreads =
                SolverSettings.DEFAULT.withPercentiles(List.of(90.0)).withPrecision(0.1);
        Node general = queue("Q", "erlang(1, 2)").withServers(q(2));
        List<Object> row = List.of(open("a", 0.5), Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));
        Map<String, Model> models = Map.of(
                "The rate matrix", single(open("a", 1), general),
                "Cutting the line", single(open("a", 1), general.withPatience(ByClass.all(1))),
                "Following one job", model(closed("a", 3), delay("Think", 2), queue("A", 1), general),
                "Paths of a", model(row, queue("A", 1), queue("B", 1), path("In", "A", "B", "Out")),
                "A part by itself", model(row, general, queue("B", "constant(1)"), path("In", "Q", "B", "Out")));
        for (Map.Entry<String, Model> each : models.entrySet()) {
            Network network = network(each.getValue());
            Request request = Request.of(spreads);
            List<Step> steps = Explanation.of(network, Solving.solve(network, request), request, 10);
            assertThat(steps).extracting(Step::title).contains(each.getKey());
            assertHold(steps, each.getKey());
        }
    }
}
