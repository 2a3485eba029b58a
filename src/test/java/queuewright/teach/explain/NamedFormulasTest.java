package queuewright.teach.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.teach.explain.Explained.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.solve.Refusal;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.Textbook;

/** The formulas and theorems that the steps give by name, and the symbols in which they do. */
class NamedFormulasTest {
    private static JobClass arriving(String gap) {
        return JobClass.of("jobs").withInterarrival(q(gap));
    }

    @Test
    void kingmanAndAllenCunneenStandBesideTheExactWait() throws Refusal {
        // E2/M/1 at ρ = 0.8: (0.5 + 1) / 2 · 0.8 / 0.2 · 0.8
        Model one = single(arriving("erlang(1, 2)"), queue("Desk", 0.8));
        assertThat(equation(step(steps(one, "single-queue"), "Kingman"), "W"))
                .isEqualTo("W = (c²_a + c²_s)/2 ρ/(1 − ρ) S = (0.5 + 1)/2 · 0.8/(1 − 0.8) · 0.8 = 2.4");
        assertThat(cell(step(steps(one, "two-moment"), "Kingman"), "W_Desk").value())
                .isCloseTo(2.4, within(1e-9));

        // M/M/2 at ρ = 0.75 has C = 9/14, and waits C S / (2 · 0.25).
        Model two = single(open("jobs", 1), queue("Desk", "erlang(1.5, 4)").withServers(q(2)));
        double expected = 9.0 / 14 * 1.5 / 0.5 * (1 + 0.25) / 2;
        assertThat(cell(step(steps(two, "two-moment"), "The Allen-Cunneen"), "W_Desk")
                        .value())
                .isCloseTo(expected, within(1e-7));
        Model shortRun = two.withSolver(two.solver().withMaxEvents(20_000));
        assertThat(cell(step(steps(shortRun, "simulation"), "The Allen-Cunneen"), "W")
                        .value())
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void eachStageOfTwoMomentGivesTheSolversNumber() throws Refusal {
        for (String gap : List.of("erlang(1, 3)", "gamma(1, 2)", "constant(1)")) {
            Model network = model(
                    arriving(gap),
                    Node.of("In", NodeType.SOURCE),
                    queue("A", "gamma(0.4, 1.5)"),
                    queue("B", "constant(1.2)").withServers(q(2)),
                    queue("C", 0.3).withDiscipline(Discipline.PS),
                    delay("D", 2),
                    Node.of("Out", NodeType.SINK),
                    path("In", "A"),
                    arc("A", "A", 0.2),
                    arc("A", "B", 0.5),
                    arc("A", "C", 0.3),
                    path("B", "D", "C"),
                    arc("C", "A", 0.25),
                    arc("C", "Out", 0.75));
            List<Step> steps = steps(network, "two-moment");
            assertThat(steps)
                    .extracting(Step::title)
                    .containsSequence(
                            "Two moments of each center",
                            "Departures",
                            "Splitting",
                            "Merging",
                            "Kingman's formula",
                            "The Allen-Cunneen formula",
                            "Each queue alone");
            FormulasHoldTest.assertHold(steps, gap);
            FormulasHoldTest.assertHold(Textbook.GROSS_HARRIS.rewrite(steps, network), gap);
        }
    }

    @Test
    void eachTheoremIsNamedWhereItApplies() throws Refusal {
        Node shared = queue("B", "constant(0.2)").withDiscipline(Discipline.PS);
        assertThat(text(model(open("a", 1), queue("A", 0.5), queue("B", 0.2)), "mva"))
                .contains("Jackson")
                .doesNotContain("BCMP", "Gordon", "PASTA");
        assertThat(text(terminals(3), "convolution")).contains("Gordon-Newell").doesNotContain("Jackson", "BCMP");
        assertThat(text(model(closed("a", 2), queue("A", 0.5), shared), "mva")).contains("BCMP");
        assertThat(text(single(open("a", 1), queue("A", 0.5)), "single-queue")).contains("PASTA");
    }

    private static String text(Model model, String method) throws Refusal {
        return StepFormat.TEXT.write(steps(model, method), false);
    }

    @Test
    void grossAndHarrisHaveTheirOwnSymbolsAndNamesStay() throws Refusal {
        Model model = single(open("jobs", 1), queue("Q", 1).withServers(q(2)));
        List<Step> steps = Textbook.GROSS_HARRIS.rewrite(steps(model, "single-queue"), model);
        Step queue = step(steps, "M/M/2");
        // M/M/2 with r = 1: Lq = 1/3.
        assertThat(equation(queue, "L_q")).isEqualTo("L_q = λ W_q = 1 · 0.333333 = 0.333333");
        assertThat(equation(queue, "W")).isEqualTo("W = W_q + S = 0.333333 + 1 = 1.333333");
        assertThat(equation(queue, "ρ")).isEqualTo("ρ = r/c = 1/2 = 0.5");
        assertThat(lines(queue)).contains("Jobs L 1.333333", "Waiting time W_q 0.333333");
        assertThat(step(steps, "Bottleneck").text()).endsWith("That is Q.");

        assertThat(StepFormat.TEXT.write(Textbook.GROSS_HARRIS.rewrite(steps(terminals(3), "mva"), terminals(3)), true))
                .contains("W_CPU(1) = D_CPU (1 + L_CPU(0))")
                .doesNotContainPattern("\\b[RQX](\\b|_)");
    }
}
