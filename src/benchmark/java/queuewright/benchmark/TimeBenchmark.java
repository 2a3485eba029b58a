package queuewright.benchmark;

import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.lang.management.ManagementFactory;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.SolverSettings;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.model.values.Span;
import queuewright.model.values.TimeForm;
import queuewright.network.Network;
import queuewright.network.compile.FrozenModel;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Solving;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** The speed goals of solving over time, by the processor time of one thread, and the error of the fluid approximation. */
public final class TimeBenchmark {
    private static final int STRETCHES = 96;
    private static final int ROUNDS = 5;

    private interface Work {
        double run() throws Refusal;
    }

    private TimeBenchmark() {}

    public static void main(String[] words) throws Refusal {
        Network day = network(day());
        SolverSettings exact = SolverSettings.DEFAULT.withMethod("markov").withWithin(List.of(1 / 3.0));
        List<Span> stretches = IntStream.range(0, STRETCHES)
                .mapToObj(i -> new Span(15 * i, 15 * (i + 1)))
                .toList();
        SolverSettings endless = exact.withMethod("simulation").withPrecision(0);
        // The limit stops it after a whole number of days, by which its time is then scaled.
        Work hundredDays = () -> {
            Result result =
                    solve(day, stretches, endless.withMaxEvents(2_000_000)).get(0);
            return Double.parseDouble(result.summary().replaceAll("\\D+(\\d+) runs.*", "$1")) / 100;
        };
        print(
                "A day of 96 stretches / 100 simulated days",
                () -> solve(day, stretches, exact).size() / (double) STRETCHES,
                hundredDays);
        print("1,000 times / 100 times, exact", () -> curve(day, 1000, exact), () -> curve(day, 100, exact));
        SolverSettings runs = endless.withMaxEvents(4_000_000);
        print("1,000 times / 100 times, simulated", () -> curve(day, 1000, runs), () -> curve(day, 100, runs));
        Map<String, Model> models = new LinkedHashMap<>();
        models.put("call center", FrozenModel.at(day(), 600));
        models.put(
                "tandem",
                model(
                        open("a", 0.8),
                        Node.of("In", NodeType.SOURCE),
                        queue("A", 1),
                        queue("B", 1).withDiscipline(Discipline.PS),
                        queue("C", 3).withServers(q(4)),
                        Node.of("Out", NodeType.SINK),
                        path("In", "A", "B", "C", "Out")));
        SolverSettings plain = runs.withWithin(List.of()).withMaxEvents(2_000_000);
        for (Map.Entry<String, Model> each : models.entrySet()) {
            Model model = each.getValue();
            double horizon = each.getKey().equals("tandem") ? 10_000 : 1440;
            Network timed = network(model.withHorizon(q(horizon))
                    .withClasses(List.of(open(
                            "a",
                            model.classes().get(0).arrivalRate() + " * schedule([0, " + horizon / 2
                                    + "], [1, 0.9])"))));
            print(
                    "An event over time / in the long run, " + each.getKey(),
                    () -> (double) Solving.solve(timed, request(plain)).events(),
                    () -> (double) Solving.solve(network(model), request(plain)).events());
        }
        fluidErrors();
    }

    /** Calls of 3 minutes with a patience of 2, and from 40 to 100 agents who follow the load. */
    private static Model day() {
        IntToDoubleFunction load = i -> 0.7 - 0.3 * Math.cos(2 * Math.PI * i / STRETCHES);
        String times = TimeForm.list(Vectors.of(STRETCHES, i -> 15 * i)).text();
        return single(
                        open(
                                "a",
                                "schedule(" + times + ", "
                                        + TimeForm.list(Vectors.of(STRETCHES, i -> 32 * load.applyAsDouble(i))) + ")"),
                        queue("Agents", 3)
                                .withPatience(ByClass.all(2))
                                .withServers(q("schedule(" + times + ", "
                                        + TimeForm.list(
                                                Vectors.of(STRETCHES, i -> Math.rint(100 * load.applyAsDouble(i))))
                                        + ")")))
                .withTimeUnit(TimeUnit.MIN)
                .withHorizon(q(1440));
    }

    /** The distance between the curves of the jobs, as a part of the true one's area. */
    private static void fluidErrors() throws Refusal {
        List<Span> times =
                IntStream.rangeClosed(1, 40).mapToObj(i -> Span.at(i)).toList();
        for (String method : List.of("fluid", "pointwise")) {
            for (int servers : new int[] {1, 10, 100}) {
                DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
                for (String shape : List.of(
                        "0.6 + 0.3 * sin(t / 3)",
                        "schedule([0, 10, 15], [0.6, 1.5, 0.6])",
                        "ramp([0, 20, 40], [0.2, 1.1, 0.2])")) {
                    for (boolean patient : new boolean[] {true, false}) {
                        Network network = network(single(
                                        open("a", servers + " * (" + shape + ")"),
                                        queue("A", 1)
                                                .withServers(q(servers))
                                                .withPatience(patient ? null : ByClass.all(2)))
                                .withHorizon(q(40)));
                        double[] truth = jobs(network, times, "markov");
                        double[] found = jobs(network, times, method);
                        double error =
                                Vectors.sum(truth.length, i -> Math.abs(found[i] - truth[i])) / Vectors.sum(truth);
                        DoubleStream.of(error).filter(Double::isFinite).forEach(errors);
                    }
                }
                System.out.printf(
                        Locale.ROOT,
                        "%s, %d servers: mean error %.1f%%, worst %.1f%%, on %d of 6 curves%n",
                        method,
                        servers,
                        100 * errors.getAverage(),
                        100 * errors.getMax(),
                        errors.getCount());
            }
        }
    }

    private static double[] jobs(Network network, List<Span> times, String method) throws Refusal {
        return Vectors.of(
                solve(network, times, SolverSettings.DEFAULT.withMethod(method)),
                result -> result.value(MeasureKey.total(Measure.JOBS)));
    }

    private static double curve(Network day, int times, SolverSettings settings) throws Refusal {
        return solve(
                                day,
                                IntStream.rangeClosed(1, times)
                                        .mapToObj(i -> Span.at(1440.0 * i / times))
                                        .toList(),
                                settings)
                        .size()
                / (double) times;
    }

    private static List<Result> solve(Network network, List<Span> spans, SolverSettings settings) throws Refusal {
        return Solving.overTime(network, spans, request(settings), Budget.THOROUGH, exact -> {});
    }

    private static Request request(SolverSettings settings) {
        return new Request(settings, 1, Progress.NONE);
    }

    /** Each work returns how many units it has done. */
    private static void print(String what, Work measured, Work baseline) throws Refusal {
        double[] best = {Double.MAX_VALUE, Double.MAX_VALUE};
        for (int round = 0; round < 2 * ROUNDS; round++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            double units = (round % 2 == 0 ? measured : baseline).run();
            best[round % 2] = Math.min(
                    best[round % 2],
                    (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6 / units);
        }
        System.out.printf(
                Locale.ROOT, "%-52s %10.4g %10.4g ms, ratio %.2f%n", what, best[0], best[1], best[0] / best[1]);
    }
}
