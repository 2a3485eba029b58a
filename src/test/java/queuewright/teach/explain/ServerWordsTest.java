package queuewright.teach.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.network;
import static queuewright.Models.queueOf;
import static queuewright.Models.written;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.edit.convert.KendallQueue;
import queuewright.model.Model;
import queuewright.numerics.Vectors;
import queuewright.solve.Request;
import queuewright.solve.ResultWords;
import queuewright.solve.auto.Budget;
import queuewright.solve.exact.queue.KendallAt;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term.Symbol;
import queuewright.study.Outcome;
import queuewright.study.Sensitivities;

/** What is said of servers that differ or lose time. */
class ServerWordsTest {
    private static final String ONE = "{name:a,arrivalRate:0.5}";

    private static Outcome solved(Model model) {
        return Outcome.of(model, Request.of(model.solver()), Budget.THOROUGH);
    }

    @Test
    void theStepsGiveTheTrueLimitAndNoLawThatFails() {
        Map.of(
                        "bulk:{least:2,most:4}",
                        4.0,
                        "breakdown:{up:3,repair:1}",
                        0.75,
                        "capacity:9,whenFull:drop,servers:[{name:F,speed:3},{name:S}]",
                        0.0)
                .forEach((keys, most) -> {
                    Model model = queueOf(ONE, "service:1," + keys);
                    List<StepCell> cells = Explanation.of(
                                    network(model),
                                    solved(model).answer().orElseThrow(),
                                    Request.of(model.solver()),
                                    60)
                            .stream()
                            .flatMap(step -> step.cells().stream())
                            .toList();
                    assertThat(Vectors.sum(
                                    cells,
                                    cell -> cell.symbol()
                                                    .equals(Symbol.of("X", "max")
                                                            .is(cell.value()))
                                            ? cell.value()
                                            : 0))
                            .as(keys)
                            .isCloseTo(most, within(1e-12));
                    assertThat(cells)
                            .filteredOn(cell -> cell.symbol().letter().equals("Difference"))
                            .isNotEmpty()
                            .allMatch(cell -> cell.value() == 0);
                });
    }

    @Test
    void theBottleneckAndTheUpgradesNameTheTimeLost() {
        Model model = queueOf(ONE, "service:1,breakdown:{up:8,repair:2}");
        assertThat(ResultWords.bottleneck(solved(model).answer().orElseThrow(), model.timeUnit()))
                .contains("50% utilization, with 20% down");
        // White and Christie, with the repair 2 / 1.1.
        double repair = 2 / 1.1;
        double up = 8 / (8 + repair);
        assertThat(Sensitivities.of(
                                model,
                                MeasureKey.system("a", Measure.RESPONSE_TIME),
                                Request.of(model.solver()),
                                Budget.THOROUGH)
                        .effects())
                .hasSize(3)
                .filteredOn(effect -> effect.improvement().startsWith("repairs"))
                .singleElement()
                .satisfies(effect ->
                        assertThat(effect.value()).isCloseTo((1 + repair * up * (1 - up)) / (up - 0.5), within(1e-9)));
    }

    @Test
    void kendallsNotationClaimsNoMoreThanIsTrue() throws KendallQueue.Fault {
        Map.of(
                        queueOf(ONE, "service:1,servers:2,replicas:3,capacity:5"),
                        "3 × M/M/2/5",
                        queueOf(ONE, "service:1,replicas:3,balance:'shortest-queue'"),
                        "3 × ·/M/1",
                        queueOf(ONE, "service:1,setup:1,breakdown:{up:9,repair:1}"),
                        "M/M/1, breakdowns, setups",
                        new KendallQueue("m/m[2,5]/1").model(Map.of()),
                        "M/M[2,5]/1",
                        new KendallQueue("M/D^(a,b)/2").model(Map.of("a", "3", "b", "4")),
                        "M/D[3,4]/2",
                        new KendallQueue("M/M[k]/1").model(Map.of("a", "3")),
                        "M/M[3,3]/1",
                        written(
                                "{classes:[" + ONE
                                        + "],nodes:[{name:In,type:source},{name:Spare,service:1},{name:First,service:1,capacity:1},"
                                        + "{name:Out,type:sink}],arcs:[{from:In,to:First},{from:First,to:Out},{from:First,to:Spare,on:loss},{from:Spare,to:Out}]}"),
                        "·/M/1")
                .forEach((model, name) -> assertThat(KendallAt.of(
                                network(model), network(model).centers().get(0)))
                        .contains(name));
        for (String wrong : List.of("M/M[5,2]/1", "M/M[2,inf]/1", "M/M[2,5]/1-PS", "M/M[0,2]/1", "M/M[3,5]/1/2")) {
            assertThatThrownBy(() -> new KendallQueue(wrong).model(Map.of()))
                    .as(wrong)
                    .isInstanceOf(KendallQueue.Fault.class);
        }
    }
}
