package queuewright.teach.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.teach.explain.Explained.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.steps.PlainMath;
import queuewright.solve.steps.Step;

/** The tables of a course's notes on Lazowska et al., chapter 6, and small cases that were worked by hand. */
class TextbookStepsTest {
    @Test
    void exactMvaGivesTheNotesTable() throws Refusal {
        Step mva = step(steps(terminals(3), "mva"), "Mean value analysis");
        assertThat(lines(mva))
                .containsExactly(
                        "0 - - - - 0 0 0",
                        "1 0.605 2.1 1.35 0.05248 0.03175 0.110207 0.070848",
                        "2 0.624209 2.331435 1.445644 0.103086 0.064347 0.240338 0.149026",
                        "3 0.64393 2.60471 1.551185 0.151516 0.097566 0.394657 0.23503");
        assertThat(equation(mva, "R_CPU(2)"))
                .isEqualTo("R_CPU(2) = D_CPU (1 + Q_CPU(1)) = 0.605 · (1 + 0.03175) = 0.624209");
        assertThat(equation(mva, "X(1)"))
                .isEqualTo("X(1) = n/(Z + Σ_k R_k(1)) = 1/(15 + 0.605 + 2.1 + 1.35) = 0.05248");
        assertThat(cell(mva, "Q_Disk1(3)").element()).isEqualTo(Element.node(2));
    }

    @Test
    void schweitzerGivesTheNotesTable() throws Refusal {
        String settled = " 0.0648 0.2680 0.1573 0.6442 2.6629 1.5623 0.1510 0.0973 0.4021 0.2359 4.8694";
        assertThat(lines(step(steps(terminals(3), "schweitzer"), "Schweitzer")))
                .containsExactly(
                        "start - - - - - - - 1.0000 1.0000 1.0000 -",
                        "1 0.6667 0.6667 0.6667 1.0083 3.5000 2.2500 0.1379 0.1390 0.4826 0.3102 6.7583",
                        "2 0.0927 0.3217 0.2068 0.6611 2.7756 1.6292 0.1495 0.0988 0.4150 0.2436 5.0659",
                        "3 0.0659 0.2766 0.1624 0.6449 2.6810 1.5692 0.1508 0.0972 0.4043 0.2366 4.8950",
                        "4 0.0648 0.2695 0.1577 0.6442 2.6660 1.5630 0.1510 0.0972 0.4024 0.2359 4.8732",
                        "5 0.0648 0.2683 0.1573 0.6442 2.6634 1.5623 0.1510 0.0973 0.4021 0.2359 4.8700",
                        "6 0.0648 0.2681 0.1573 0.6442 2.6630 1.5623 0.1510 0.0973 0.4021 0.2359 4.8695",
                        "7" + settled,
                        "8" + settled,
                        "9" + settled,
                        "limit" + settled);
    }

    @Test
    void theOpenExampleGivesTheNotesFigures() throws Refusal {
        List<Step> steps = steps(model(open("jobs", 0.3), computer()), "mva");
        assertThat(lines(step(steps, "Demands")))
                .containsExactly("CPU 121 0.005 0.605", "Disk1 70 0.03 2.1", "Disk2 50 0.027 1.35");
        assertThat(equation(step(steps, "Bottleneck"), "X_max")).isEqualTo("X_max = 1/D_max = 1/2.1 = 0.47619");
        assertThat(step(steps, "Bottleneck").text()).endsWith("That is Disk1.");
        assertThat(lines(step(steps, "Open classes at")))
                .containsExactly(
                        "CPU 36.3 0.1815 0.739157 0.221747",
                        "Disk1 21 0.63 5.675676 1.702703",
                        "Disk2 15 0.405 2.268908 0.680672");
        assertThat(lines(step(steps, "Open classes in all"))).containsExactly("jobs 8.68374 2.605122");
    }

    @Test
    void aBalancedBatchSystemGivesTheNotesFractions() throws Refusal {
        Model balanced = model(closed("jobs", 4), queue("A", 1), queue("B", 1), queue("C", 1));
        assertThat(lines(step(steps(balanced, "mva"), "Mean value analysis")))
                .endsWith(
                        "2 1.333333 1.333333 1.333333 0.5 0.666667 0.666667 0.666667",
                        "3 1.666667 1.666667 1.666667 0.6 1 1 1",
                        "4 2 2 2 0.666667 1.333333 1.333333 1.333333");
    }

    @Test
    void convolutionAddsACenterInEachColumn() throws Refusal {
        List<Step> steps = steps(model(closed("jobs", 3), queue("A", 1), queue("B", 2), queue("C", 3)), "convolution");
        assertThat(lines(step(steps, "Normalizing")))
                .containsExactly("0 1 1 1 1", "1 0 1 3 6", "2 0 1 7 25", "3 0 1 15 90");
        assertThat(equation(step(steps, "Means from"), "X")).isEqualTo("X = G(2)/G(3) = 25/90 = 0.277778");
    }

    @Test
    void visitsFollowTheRoutingEquations() throws Refusal {
        Model routed = model(
                closed("users", 2),
                delay("T", 5),
                queue("CPU", 0.01),
                queue("Disk", 0.03),
                path("T", "CPU", "Disk"),
                arc("Disk", "CPU", 0.9),
                Arc.of("Disk", "T"));
        assertThat(equation(step(steps(routed, "mva"), "Visits"), "V_CPU"))
                .isEqualTo("V_CPU = V_T + V_Disk p_{Disk→CPU} = 1 + 10 · 0.9 = 10");
    }

    @Test
    void twoServersHaveErlangsFormula() throws Refusal {
        Step queue = step(steps(single(open("calls", 1), queue("Desk", 1).withServers(q(2))), "auto"), "M/M/2");
        assertThat(cell(queue, "p_0").value()).isCloseTo(1 / 3.0, within(1e-12));
        assertThat(equation(queue, "W")).isEqualTo("W = (C S)/(m (1 − ρ)) = (0.333333 · 1)/(2 · (1 − 0.5)) = 0.333333");
    }

    @Test
    void aLongTableIsCutWithANote() throws Refusal {
        Step mva = step(steps(terminals(10_000), "mva", 5), "Mean value analysis");
        assertThat(mva.lines())
                .extracting(line -> PlainMath.of(line.heading()))
                .containsExactly("0", "1", "2", "3", "…", "10000");
        assertThat(mva.note()).isEqualTo("9,996 rows are left out.");
        assertThat(cell(mva, "X(10000)").value()).isCloseTo(1 / 2.1, within(1e-9));
    }

    @Test
    void anUnstableModelStillShowsItsBottleneck() {
        Network network = network(model(open("jobs", 1), computer()));
        assertThat(Explanation.of(network, null, Request.of(SolverSettings.DEFAULT), 10))
                .extracting(Step::title)
                .containsExactly("Demands", "Bottleneck");
    }
}
