package queuewright.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.SolverSettings;
import queuewright.model.groups.Group;
import queuewright.model.values.ByClass;
import queuewright.network.Network;
import queuewright.solve.auto.Solving;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

class GroupTotalsTest {
    /** Jackson's network: A is an M/M/1 queue at 50% with two visits, and B one at 75% with one. */
    private static final Model FEEDBACK = model(
            open("jobs", 1),
            Node.of("In", NodeType.SOURCE),
            queue("A", 0.25),
            queue("B", 0.75),
            Node.of("Out", NodeType.SINK),
            path("In", "A"),
            arc("A", "B", 0.5),
            Arc.of("A", "Out"),
            Arc.of("B", "A"));

    private static final Group BOTH = new Group("Both", List.of("In", "A", "B"), true);
    private static final MeasureKey JOBS = MeasureKey.center("Both", Measure.JOBS);
    private static final MeasureKey TIME = MeasureKey.center("Both", Measure.RESIDENCE_TIME);

    private static GroupTotals totals(Model model) throws Refusal {
        Network network = network(model);
        return new GroupTotals(network, Solving.solve(network, Request.of(model.solver())));
    }

    @Test
    void theTimeCountsEveryVisitOfAnArrival() throws Refusal {
        GroupTotals totals = totals(FEEDBACK);
        Result sums = totals.of(List.of(BOTH));

        assertThat(sums.value(JOBS)).isCloseTo(1 + 3, within(1e-9));
        // Two visits of 0.5 and one of 3.
        assertThat(sums.value(TIME)).isCloseTo(4, within(1e-9));
        assertThat(sums.halfWidths().values()).isEmpty();
        assertThat(totals.per(BOTH, null)).isEqualTo("arrival");
    }

    @Test
    void theTimeOfSeveralClassesIsAveragedOverThoseThatCome() throws Refusal {
        Model model = model(
                open("a", 1),
                open("b", 3),
                closed("c", 2),
                delay("A", 0).withService(new ByClass.Each(Map.of("a", q(2), "b", q(6)))),
                delay("B", 0).withService(new ByClass.Each(Map.of("a", q(1)))),
                delay("C", 0).withService(new ByClass.Each(Map.of("c", q(5)))));
        GroupTotals totals = totals(model);
        Group all = new Group("All", List.of("A", "B", "C"), true);
        Result sums = totals.of(List.of(new Group("Both", List.of("A", "B"), true), all));

        assertThat(sums.value(TIME)).isCloseTo((1 * 3 + 3 * 6) / 4.0, within(1e-9));
        assertThat(sums.value(MeasureKey.center("Both", "a", Measure.RESIDENCE_TIME)))
                .isCloseTo(3, within(1e-9));
        assertThat(sums.measures().get(MeasureKey.center("Both", "c", Measure.JOBS)))
                .isEmpty();
        assertThat(sums.value(MeasureKey.center("All", Measure.RESIDENCE_TIME))).isCloseTo(23 / 4.4, within(1e-9));
        assertThat(List.of(totals.per(all, null), totals.per(all, "c"))).containsExactly("job", "cycle");
    }

    @Test
    void aSimulatedTotalHasNoNarrowerIntervalThanTheSimulatorFindsForTheSameSum() throws Refusal {
        GroupTotals totals = totals(FEEDBACK.withSolver(
                SolverSettings.DEFAULT.withMethod("simulation").withPrecision(0.1)));
        Result sums = totals.of(List.of(BOTH));
        double own = totals.result().halfWidth(MeasureKey.system("jobs", Measure.JOBS));

        assertThat(own).isPositive();
        assertThat(sums.halfWidth(JOBS)).isBetween(own, 2 * own);
        assertThat(sums.value(JOBS)).isCloseTo(4, within(2 * sums.halfWidth(JOBS)));
        assertThat(sums.value(TIME)).isCloseTo(4, within(2 * sums.halfWidth(TIME)));
    }

    @Test
    void aTotalThatLacksAPartIsLeftOut() throws Refusal {
        GroupTotals whole = totals(FEEDBACK);
        Result lacking = whole.result()
                .withMeasures(whole.result().measures().only(key -> !key.name().equals("B")));

        assertThat(new GroupTotals(whole.network(), lacking)
                        .of(List.of(BOTH))
                        .measures()
                        .values())
                .isEmpty();
    }
}
