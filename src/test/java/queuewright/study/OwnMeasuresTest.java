package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.at;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.cli.Commands;
import queuewright.edit.Renaming;
import queuewright.edit.convert.UnitChange;
import queuewright.edit.plan.PlanEdits;
import queuewright.io.ModelFiles;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.plan.MeasuredTable;
import queuewright.model.plan.Plan;
import queuewright.model.plan.Search;
import queuewright.model.units.TimeUnit;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Place;
import queuewright.study.seek.GoalCheck;

class OwnMeasuresTest {
    /** M/M/1 with λ = 8 and μ = 10: R = 0.5, and 4 jobs. */
    private static final Model MODEL = single(open("web", "rate"), queue("DB", "s"))
            .withParameters(Map.of("rate", q(8), "s", q(0.1)))
            .withPlan(new Plan(
                    Map.of(
                            "cost", q("3 / s + 48 * result('system/web/responseTime') + value('nodes/DB/servers')"),
                            "profit", q("20 * result('total/throughput') - cost"),
                            "late", q("1 - result('system/web/within/0.5')")),
                    List.of(
                            "system/web/responseTime<=0.6",
                            "system/web/percentiles/90 <= 1000ms",
                            "measures/profit>=100"),
                    List.of(new Search(List.of(new Search.Span("s", 0.05, 0.1, 0)), "measures/cost", false, 0)),
                    new MeasuredTable(
                            List.of("rate", "centers/DB/responseTime"),
                            List.of(List.of(8.0, 0.5), List.of(5.0, Double.NaN)),
                            List.of("s"))));

    private static Outcome solved(Model model) {
        return Outcome.of(model, GoalCheck.asking(Request.of(model.solver()), model), Budget.THOROUGH);
    }

    private static void assertKnown(Model model) {
        Outcome outcome = solved(model);
        Result result = outcome.answer().orElseThrow();
        assertThat(at(result, "measures/profit")).isCloseTo(160 - 55, within(1e-9));
        assertThat(at(result, "measures/late")).isCloseTo(Math.exp(-1), within(1e-6));
        // The 90th percentile is 0.5 ln 10 = 1.15.
        assertThat(GoalCheck.all(model, outcome))
                .extracting(GoalCheck::state)
                .containsExactly(GoalCheck.State.MET, GoalCheck.State.MISSED, GoalCheck.State.MET);
    }

    @Test
    void theyFollowSavingRenamingAndAChangeOfUnit() {
        assertKnown(MODEL);
        assertThat(ModelFiles.parse(ModelFiles.toText(MODEL)).model()).contains(MODEL);
        Model renamed = Renaming.rename(MODEL, Element.node(1), "It's a/b");
        renamed = Renaming.rename(renamed, Element.jobClass(0), "shop");
        renamed = Renaming.rename(
                renamed,
                Element.parameter(List.copyOf(MODEL.parameters().keySet()).indexOf("s")),
                "d");
        renamed = PlanEdits.renamed(renamed, "cost", "price");
        assertKnown(renamed);
        assertThat(renamed.plan().searches())
                .containsExactly(new Search(List.of(new Search.Span("d", 0.05, 0.1, 0)), "measures/price", false, 0));
        Model inMs = UnitChange.converted(renamed, TimeUnit.MS);
        assertKnown(inMs);
        assertThat(inMs.plan().measurements().rows().get(0)).containsExactly(0.008, 500.0);
        assertThat(PlanEdits.withoutMeasure(MODEL, "profit").plan().goals()).hasSize(2);
    }

    @Test
    void aChangeOfUnitKnowsEveryMeasuresDimension() {
        for (Measure measure : Measure.values()) {
            for (Place place : measure.places()) {
                String path = new MeasureKey(
                                place.section(),
                                "x",
                                null,
                                measure,
                                measure.levels() == Level.Kind.NONE ? null : new Level.Percentile(5))
                        .path();
                Model model = Model.EMPTY.withPlan(
                        Plan.NONE.withMeasurements(new MeasuredTable(List.of(path), List.of(List.of(1.0)), List.of())));
                assertThat(UnitChange.converted(model, TimeUnit.MS)
                                .plan()
                                .measurements()
                                .column(0))
                        .as(path)
                        .containsExactly(
                                switch (measure.unit()) {
                                    case TIME -> 1e3;
                                    case RATE -> 1e-3;
                                    case SQUARED_TIME -> 1e6;
                                    default -> 1;
                                });
            }
        }
    }

    @Test
    void aSimulationPassesItsErrorOn() {
        Model model =
                MODEL.withSolver(SolverSettings.DEFAULT.withMethod("simulation").withPrecision(0.1));
        Result result = Outcome.of(model, Request.of(model.solver()), Budget.QUICK)
                .answer()
                .orElseThrow();
        assertThat(result.halfWidth(MeasureKey.own("cost")))
                .isCloseTo(48 * result.halfWidth(MeasureKey.system("web", Measure.RESPONSE_TIME)), within(1e-9))
                .isPositive();
    }

    @Test
    void faultyFormulasNameTheirCause() {
        Map.of(
                        "result('centers/DV/jobs')", "did you mean `DB`",
                        "profit + 1", "circle",
                        "2 * k", "no parameter `k`",
                        "result(1)", "single quotes",
                        "1 +", "ends where")
                .forEach((formula, cause) -> assertThat(
                                new OwnMeasures(PlanEdits.withMeasure(MODEL, "cost", q(formula))).fault("cost"))
                        .hasValueSatisfying(text ->
                                assertThat(text).startsWith("Measure cost: ").contains(cause)));
    }

    @Test
    void checkHasAStatusOfItsOwn(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("m.json");
        ModelFiles.write(MODEL, file);
        StringWriter out = new StringWriter();
        Function<String, Integer> status = options -> Commands.run(
                Stream.concat(Stream.of("solve", file.toString()), Stream.of(options.split(" ")))
                        .toArray(String[]::new),
                out,
                out);
        assertThat(status.apply("--set rate=8")).isZero();
        assertThat(status.apply("--check")).isEqualTo(4);
        assertThat(out.toString()).contains("90th percentile ≤ 1 s is missed: it is 1.15");
        assertThat(status.apply("--check --set s=0.09 --format json")).isZero();
        assertThat(status.apply("--check --set rate=11")).isEqualTo(4);
    }
}
