package queuewright.study.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.Models;
import queuewright.edit.ParameterEdits;
import queuewright.edit.Variable;
import queuewright.io.ModelFiles;
import queuewright.io.reading.Reading;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.plan.MeasuredTable;
import queuewright.model.plan.Plan;
import queuewright.model.values.ByClass;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Methods;
import queuewright.study.Outcome;

class CalibratorTest {
    private static final int FITS = Integer.getInteger("fits", 4);
    private static final Request REQUEST = Request.of(SolverSettings.DEFAULT);

    private static Model measured(Model model, String table, String... fitted) throws TextFault {
        return model.withPlan(Plan.NONE.withMeasurements(
                MeasuredSheet.read(TextTable.parse(table), model).table().withFitted(List.of(fitted))));
    }

    /** Two closed classes, of which only the sum at each queue is seen, in short simulations. */
    @Test
    void recoversDemandsFromSimulatedMeasurementsWithIntervalsThatCover() throws Exception {
        Map<String, Double> truth = Map.of("read", 0.02, "write", 0.06, "disk", 0.03);
        Model real = model(
                        closed("reads", "r"),
                        closed("writes", "w"),
                        delay("Think", 1),
                        queue("CPU", 1)
                                .withDiscipline(Discipline.PS)
                                .withService(new ByClass.Each(Map.of("reads", q("read"), "writes", q("write")))),
                        queue("Disk", "disk"))
                .withParameters(Map.of("r", q(1), "w", q(1), "read", q(0.02), "write", q(0.06), "disk", q(0.03)));
        List<String> seen = List.of(
                "total/throughput", "total/responseTime", "centers/CPU/utilization", "centers/Disk/utilization");
        int covered = 0;
        for (int seed = 0; seed < FITS; seed++) {
            StringBuilder table = new StringBuilder("r,w," + String.join(",", seen));
            int[][] loads = {{2, 8}, {12, 2}, {6, 6}, {16, 5}, {3, 3}, {8, 10}};
            for (int row = 0; row < loads.length; row++) {
                Model run = ParameterEdits.set(ParameterEdits.set(real, "r", q(loads[row][0])), "w", q(loads[row][1]))
                        .withSolver(SolverSettings.DEFAULT
                                .withSeed(100L * seed + row)
                                .withPrecision(0)
                                .withMaxEvents(20_000));
                Result result = Models.solve(Methods.SIMULATION, run);
                table.append("\n").append(loads[row][0]).append(",").append(loads[row][1]);
                seen.forEach(path -> table.append(",").append(at(result, path)));
            }
            Model start = real;
            for (String name : truth.keySet()) {
                start = ParameterEdits.set(start, name, q(0.005));
            }
            ModelFit fit = Calibrator.fitted(measured(start, table.toString(), "read", "write", "disk"), 0, REQUEST);
            for (ModelFit.FittedValue value : fit.values()) {
                double known = truth.get(value.variable().path());
                assertThat(value.value()).isCloseTo(known, withinPercentage(10));
                assertThat(value.high() - value.low()).isLessThan(0.4 * known);
                covered += value.low() <= known && known <= value.high() ? 1 : 0;
            }
        }
        assertThat(covered / (3.0 * FITS)).isGreaterThan(FITS < 30 ? 0.8 : 0.92);
    }

    @Test
    void saysWhatTheDataCannotTellApart() throws Exception {
        Model model = model(open("jobs", 1), queue("A", "a + b"), delay("D", "c"), queue("B", "d"))
                .withParameters(Map.of("a", q(1), "b", q(2), "c", q(1), "d", q(0.001)));
        ModelFit fit = Calibrator.fitted(
                measured(model, "Rate,A %,B %\n10,20.1,5\n20,39.8,10.1\n30,60.2,14.9", "a", "b", "c", "d"), 0, REQUEST);
        assertThat(fit.warnings())
                .hasSize(2)
                .anyMatch(text -> text.contains("cannot tell a and b apart"))
                .anyMatch(text -> text.contains("nothing about c"));
        assertThat(fit.values())
                .extracting(ModelFit.FittedValue::isDetermined)
                .containsExactly(false, false, false, true);
        assertThat(fit.values().get(0).value() + fit.values().get(1).value()).isCloseTo(0.02, withinPercentage(1));
    }

    /** Users who think for 1 s, at a queue with these rates for 1, 2, … jobs: a birth-death process. */
    private static String loadTest(IntToDoubleFunction rate, int... users) {
        StringBuilder table = new StringBuilder("Users\tThroughput (req/s)\tResponse time (s)");
        for (int n : users) {
            double weight = 1;
            double sum = 1;
            double flow = 0;
            for (int k = 1; k <= n; k++) {
                weight *= (n - k + 1) / rate.applyAsDouble(k);
                sum += weight;
                flow += weight * rate.applyAsDouble(k);
            }
            table.append(String.format(Locale.ROOT, "%n%d\t%.5f\t%.6f", n, flow / sum, n * sum / flow - 1));
        }
        return table.toString();
    }

    @Test
    void aFallingThroughputCallsForASpeedInN() throws Exception {
        Reading reading = Opening.ofPasted(loadTest(k -> 20 / (1 + 0.02 * (k - 1)), 2, 5, 10, 15, 20, 30, 45, 60));
        assertThat(reading.warnings()).anyMatch(text -> text.contains("does not fit") && text.contains("speed in n"));
        Model model = reading.model().orElseThrow();
        ModelFit fit = Calibrator.fitted(
                Calibrator.slowing(
                        model, Calibrator.compared(model, REQUEST).slowing().orElseThrow()),
                2,
                REQUEST);
        assertThat(fit.model().parameters().get("slowdown").number()).isCloseTo(0.02, withinPercentage(1));
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.residuals().stream().filter(ModelFit.Residual::forecast))
                .hasSize(4)
                .allMatch(each -> Math.abs(each.relative()) < 0.005);
    }

    @Test
    void findsTheNumberOfServers() throws Exception {
        Model model = Opening.ofPasted(loadTest(k -> 5 * Math.min(k, 4), 2, 5, 10, 15, 20, 25, 30))
                .model()
                .orElseThrow();
        assertThat(model.node("Server").orElseThrow().servers()).isEqualTo(q(4));
        MeasuredTable table = model.plan().measurements();
        Model one = Variable.find(model, "nodes/Server/servers")
                .set(model, 1)
                .withPlan(Plan.NONE.withMeasurements(
                        table.withFitted(List.of("nodes/Server/servers", "nodes/Server/service"))));
        assertThat(Calibrator.fitted(one, 0, REQUEST).values().get(0))
                .extracting(ModelFit.FittedValue::value, ModelFit.FittedValue::low, ModelFit.FittedValue::high)
                .containsExactly(4.0, 4.0, 4.0);
    }

    /** An open M/M/1 of 10 ms behind a delay of 5 ms. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Rate (req/s),Response time (ms),DB %\n20,17.5,20\n50,25,50\n80,55,80",
                "Load test of Monday\n\nRun;Requests/s;Avg latency;DB util\nA;20;17,5;20%\nB;50;25;50%\nC;80;55;80%\nAverage;50;32,5;50%",
                "arrival_rate,throughput,response_time_ms,db_utilization,errors\n0,0,,0,0\n20,20,17.5,0.2,0\n50,50,25,0.5,0\n80,80,55,0.8,0\n120,99,9000,1,7",
                "Offered load\tMean response time\tp95\tDB CPU\n/min\ts\tms\t%\n1200\t0.0175\t40\t20\n3000\t0.025\t70\t\n4800\t0.055\t150\t80"
            })
    void readsLoadTestsAsPeopleSaveThem(String text) throws Exception {
        Reading reading = Opening.ofPasted(text);
        assertThat(reading.faults()).isEmpty();
        Model model = reading.model().orElseThrow();
        Result result = Outcome.of(Variable.find(model, "system/arrivalRate").set(model, 90), REQUEST, Budget.QUICK)
                .answer()
                .orElseThrow();
        assertThat(at(result, "total/responseTime")).isCloseTo(0.105, withinPercentage(0.1));
        assertThat(ModelFiles.parse(ModelFiles.toText(model)).model()).contains(model);
    }

    @Test
    void namesTheCellThatItCannotRead() {
        Map.of(
                        "Users,Throughput,CPU %\n1,2,3\n2,#N/A,6\n3,6,9", "line 3, column 2",
                        "Users,Throughput,CPU %\n1,2,90\n2,4,180", "over 100%",
                        "Users,Throughput,CPU %\n1,2,3\n,4,6\n3,6,9", "a number is missing",
                        "Users,Latency (ms)\n1,2\n2,4", "needs a column for the throughput")
                .forEach((text, cause) -> assertThat(Opening.ofPasted(text).messages(List.of()))
                        .singleElement()
                        .asString()
                        .contains(cause));
    }
}
