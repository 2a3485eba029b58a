package queuewright.study.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.io.reading.Reading;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.io.text.Timestamp;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.SolverSettings;
import queuewright.model.Study;
import queuewright.model.keys.NodeKeys;
import queuewright.model.plan.MeasuredTable;
import queuewright.model.plan.Plan;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.Progress;
import queuewright.solve.Request;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Ranges;

/**
 * Makes a calibrated model of a load test: a queue for each utilization, a delay for the rest of the response time, and
 * the users' thinking. The operational laws give the start. If that fits badly, the busiest queue is tried with several
 * servers, and a queue that nobody measured is tried beside it.
 */
final class LoadTest {
    private static final String CLASS = "jobs";
    private static final String THINKING = "Think time";
    private static final String REST = "Other delays";
    private static final String HIDDEN = "Unmeasured queue";
    private static final String ONLY = "Server";

    /** Below this typical error, no other shape of model is tried. */
    private static final double GOOD = 0.015;

    private static final int ROWS_TO_CHOOSE = 16;

    /** A system that completes less than this part of the offered rate has no steady state. */
    private static final double KEEPS_UP = 0.95;

    private final Request request;
    private final Set<TestHeading.Kind> kinds = EnumSet.noneOf(TestHeading.Kind.class);
    private final List<String> warnings = new ArrayList<>();
    private final List<String> queues = new ArrayList<>();
    private final boolean closed;
    private final boolean timed;
    private MeasuredTable table = MeasuredTable.NONE;

    private LoadTest(List<TestHeading> headings, Progress progress) {
        request = Request.of(SolverSettings.DEFAULT).with(progress);
        for (TestHeading heading : headings) {
            if (heading.kind() == TestHeading.Kind.UTILIZATION) {
                queues.add(heading.subject().isEmpty() ? ONLY : heading.subject());
            } else if (heading.subject().isEmpty()) {
                kinds.add(heading.kind());
            }
        }
        closed = kinds.contains(TestHeading.Kind.USERS);
        timed = kinds.contains(TestHeading.Kind.RESPONSE);
    }

    /** Whether it has a load, something measured under it, and neither names of centers nor demands. */
    static boolean isOne(TextTable text) {
        int header = MeasuredSheet.headerOf(text);
        if (header < 0 || text.rows().size() < header + 3) {
            return false;
        }
        List<TestHeading> headings = MeasuredSheet.headings(text, header);
        List<Cell> first = text.rows().get(header + 2);
        boolean named = !Numerals.isNumber(first.get(0))
                && !first.get(0).isLikeValue()
                && !Timestamp.isLike(first.get(0))
                && !headings.get(0).isLoad()
                && !headings.get(0)
                        .cell()
                        .text()
                        .matches("(?i).*(run|test|step|stage|level|phase|scenario|time|date).*");
        return !named
                && headings.stream().noneMatch(each -> each.kind() == TestHeading.Kind.DEMANDS)
                && headings.stream()
                        .anyMatch(load -> load.isLoad()
                                && headings.stream().anyMatch(effect -> effect.isEffect() && !effect.equals(load)));
    }

    static Reading read(TextTable text, Progress progress) throws TextFault {
        return new LoadTest(MeasuredSheet.headings(text, MeasuredSheet.headerOf(text)), progress).calibrated(text);
    }

    private Reading calibrated(TextTable text) throws TextFault {
        boolean rated = kinds.contains(TestHeading.Kind.THROUGHPUT);
        if (!closed && !rated && !kinds.contains(TestHeading.Kind.RATE)) {
            throw new TextFault(
                    "The load test gives its load by class. Draw a model with those classes, and calibrate that with the table.");
        }
        if (closed && !rated && !(timed && kinds.contains(TestHeading.Kind.THINK))) {
            throw new TextFault(
                    "A load test by users needs a column for the throughput, or columns for both the response time and the think time.");
        }
        List<Node> nodes = new ArrayList<>(closed ? List.of(Node.of(THINKING, NodeType.DELAY)) : List.of());
        (queues.isEmpty() ? List.of(ONLY) : queues).stream().distinct().forEach(name -> nodes.add(queue(name)));
        if (timed) {
            nodes.add(Node.of(REST, NodeType.DELAY));
        }
        JobClass jobs = JobClass.of(CLASS);
        Model bare = Model.EMPTY
                .withClasses(
                        List.of(closed ? jobs.withPopulation(Quantity.of(1)) : jobs.withArrivalRate(Quantity.of(1))))
                .withNodes(Lists.mapped(nodes, node -> node.withService(ByClass.all(1))));
        MeasuredSheet.Read read = MeasuredSheet.read(text, bare);
        warnings.addAll(read.warnings());
        table = withoutOverload(withoutPercentiles(read.table()));
        try {
            ModelFit fit = Calibrator.fitted(shaped(started(bare)), 0, request);
            warnings.add(0, "The table was read as a load test, and the model was fitted to it. " + fit.summary());
            if (closed && !timed && !kinds.contains(TestHeading.Kind.THINK)) {
                warnings.add(
                        "Without a mean response time, the think time also holds all delays that no utilization shows.");
            }
            fit.values().stream()
                    .filter(each -> each.isDetermined()
                            && each.high() - each.low() > each.value()
                            && !List.of(service(REST), service(THINKING))
                                    .contains(each.variable().path()))
                    .forEach(each -> warnings.add(each.variable().title() + " is only roughly known, as "
                            + each.text(fit.model()) + ". Measure a higher load, or its utilization."));
            return Reading.imported(plotted(fit.model()), Lists.joined(warnings, fit.warnings()));
        } catch (Variable.Unknown | Calibrator.Unfit unfit) {
            throw new TextFault("No model could be fitted to the load test. " + unfit.getMessage());
        }
    }

    /** With a curve for each kind of column, over the data and on past the knee. */
    private Model plotted(Model model) throws Variable.Unknown {
        Range range = Ranges.usual(
                Variable.find(model, Variable.pathOf("classes", CLASS, closed ? "population" : "arrivalRate")), model);
        List<Plot> plots = Stream.of("system/*/throughput", "system/*/responseTime", "centers/*/utilization")
                .map(Plot::of)
                .toList();
        return model.withStudies(List.of(new Study("", range, null, queues.isEmpty() ? List.of() : plots)));
    }

    private static Node queue(String name) {
        return Node.of(name, NodeType.QUEUE);
    }

    private static String service(String center) {
        return Variable.pathOf("nodes", center, "service");
    }

    /** NaN throughout if the table lacks it. */
    private double[] column(MeasuredTable from, String path) {
        int index = from.columns().indexOf(path);
        return index < 0
                ? DoubleStream.generate(() -> Double.NaN)
                        .limit(from.rows().size())
                        .toArray()
                : from.column(index);
    }

    private double[] loads(MeasuredTable from) {
        return column(from, Variable.pathOf("classes", CLASS, closed ? "population" : "arrivalRate"));
    }

    private double[] measured(MeasuredTable from, Measure measure) {
        return column(from, MeasureKey.system(CLASS, measure).path());
    }

    /** A percentile depends on how the times vary, which a load test does not tell. */
    private MeasuredTable withoutPercentiles(MeasuredTable all) {
        int[] kept = IntStream.range(0, all.columns().size())
                .filter(i -> !all.columns().get(i).contains("/percentiles/"))
                .toArray();
        if (kept.length < all.columns().size()) {
            warnings.add("The percentiles were not used, as a fit needs the mean response time.");
        }
        return all.withColumns(Arrays.stream(kept).mapToObj(all.columns()::get).toList())
                .withRows(Lists.mapped(
                        all.rows(),
                        row -> Arrays.stream(kept).mapToObj(row::get).toList()));
    }

    private MeasuredTable withoutOverload(MeasuredTable all) throws TextFault {
        double[] loads = loads(all);
        double[] rates = measured(all, Measure.THROUGHPUT);
        IntPredicate over = r -> !closed && rates[r] < KEEPS_UP * loads[r];
        List<String> left = IntStream.range(0, loads.length)
                .filter(over)
                .mapToObj(r -> Numbers.brief(loads[r]))
                .toList();
        if (left.size() == loads.length) {
            throw new TextFault(
                    "In every row the throughput is below the arrival rate, so the system has no steady state to fit.");
        }
        if (!left.isEmpty()) {
            warnings.add("The system did not keep up at a rate of " + Words.list(left)
                    + ", so those rows have no steady state and were left out.");
        }
        return all.withRows(IntStream.range(0, loads.length)
                .filter(over.negate())
                .mapToObj(all.rows()::get)
                .toList());
    }

    private double middle(IntToDoubleFunction byRow, double otherwise) {
        double[] values = IntStream.range(0, table.rows().size())
                .mapToDouble(byRow)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return values.length == 0 ? otherwise : values[values.length / 2];
    }

    private double[] throughputs() {
        double[] loads = loads(table);
        double[] rates = measured(table, Measure.THROUGHPUT);
        double[] times = measured(table, Measure.RESPONSE_TIME);
        double[] thinking = column(table, service(THINKING));
        return IntStream.range(0, loads.length)
                .mapToDouble(r ->
                        !Double.isNaN(rates[r]) ? rates[r] : closed ? loads[r] / (times[r] + thinking[r]) : loads[r])
                .toArray();
    }

    /** A demand that the highest measured throughput does not quite saturate. */
    private double nearlySaturated() {
        return 0.9 / Arrays.stream(throughputs()).filter(rate -> rate > 0).max().orElse(1);
    }

    private double leastResponse() {
        return Arrays.stream(measured(table, Measure.RESPONSE_TIME))
                .filter(time -> time > 0)
                .min()
                .orElse(0);
    }

    /** By the utilization law D = U / X, and the response time law Z = N / X − R. */
    private Model started(Model bare) {
        double[] loads = loads(table);
        double[] rates = throughputs();
        double[] times = measured(table, Measure.RESPONSE_TIME);
        double[] thinking = column(table, service(THINKING));
        Map<String, Double> demands = new LinkedHashMap<>();
        for (Node node : bare.nodes()) {
            double[] busy = column(
                    table, MeasureKey.center(node.name(), Measure.UTILIZATION).path());
            if (node.type() == NodeType.QUEUE) {
                demands.put(
                        node.name(),
                        Math.max(1e-4 * nearlySaturated(), middle(r -> busy[r] / rates[r], nearlySaturated())));
            }
        }
        double sum = demands.values().stream().mapToDouble(each -> each).sum();
        demands.put(REST, Math.max(0.05 * sum, leastResponse() - sum));
        demands.put(
                THINKING,
                middle(
                        r -> thinking[r],
                        Math.max(0.05 * sum, middle(r -> loads[r] / rates[r] - (timed ? times[r] : sum), 0))));
        Quantity load = Quantity.of(Arrays.stream(loads).max().orElseThrow());
        return bare.withNodes(Lists.mapped(
                        bare.nodes(),
                        node -> node.withService(
                                ByClass.all(Quantity.rounded(demands.getOrDefault(node.name(), 0.0))))))
                .withClasses(Lists.mapped(
                        bare.classes(), jobs -> closed ? jobs.withPopulation(load) : jobs.withArrivalRate(load)));
    }

    private Model measuredBy(Model model, MeasuredTable rows) {
        return model.withPlan(Plan.NONE.withMeasurements(rows.withFitted(model.nodes().stream()
                .map(node -> service(node.name()))
                .filter(path -> !rows.columns().contains(path))
                .toList())));
    }

    /** Another shape has one more unknown, and must halve the error to be taken. */
    private Model shaped(Model plain) throws Variable.Unknown, Calibrator.Unfit {
        int stride = (table.rows().size() + ROWS_TO_CHOOSE - 1) / ROWS_TO_CHOOSE;
        MeasuredTable some = table.withRows(IntStream.range(0, table.rows().size())
                .filter(r -> (table.rows().size() - 1 - r) % stride == 0)
                .mapToObj(table.rows()::get)
                .toList());
        ModelFit first = Calibrator.fitted(measuredBy(plain, some), 0, request);
        ModelFit best = first;
        String remark = "";
        boolean open = first.typicalError() > GOOD
                && first.slowing().isEmpty()
                && some.rows().size() > 3;
        for (Map.Entry<String, Model> other : (open ? otherShapes(plain) : Map.<String, Model>of()).entrySet()) {
            ModelFit fit = Calibrator.fitted(measuredBy(other.getValue(), some), 0, request);
            if (fit.typicalError() < Math.min(first.typicalError() / 2, best.typicalError())) {
                best = fit;
                remark = other.getKey();
            }
        }
        warnings.addAll(remark.isEmpty() ? List.of() : List.of(remark));
        // A time that the fit has driven to nothing starts afresh, or it could not come back.
        Model shape = best.model();
        return measuredBy(
                shape.withNodes(Lists.mapped(
                        shape.nodes(),
                        node -> node.type() == NodeType.DELAY && demand(node) < 1e-3 * nearlySaturated()
                                ? node.withService(ByClass.all(Quantity.rounded(0.05 * nearlySaturated())))
                                : node)),
                table);
    }

    private static double demand(Node node) {
        return Objects.requireNonNull(Objects.requireNonNull(node.service()).of(CLASS))
                .number();
    }

    /** By what is to be said of each. */
    private Map<String, Model> otherShapes(Model plain) {
        Map<String, Model> shapes = new LinkedHashMap<>();
        if (!queues.isEmpty()) {
            shapes.put(
                    "The utilizations do not explain how the load slows the system, so the model has a queue that was not measured.",
                    plain.withNodes(Lists.plus(
                            plain.nodes(),
                            queue(HIDDEN).withService(ByClass.all(Quantity.rounded(nearlySaturated()))))));
        }
        Node busiest = plain.nodes().stream()
                .filter(node -> node.type() == NodeType.QUEUE)
                .max(Comparator.comparingDouble(LoadTest::demand))
                .orElseThrow();
        for (int servers : new int[] {2, 3, 4, 6, 8, 12, 16, 24, 32, 64}) {
            if (servers * demand(busiest) < 1.2 * leastResponse()) {
                shapes.put(
                        "The response times fit best with " + servers + " servers at " + busiest.name()
                                + ". Correct that if you know better, and calibrate again.",
                        NodeKeys.TABLE.update(
                                plain,
                                plain.nodes().indexOf(busiest),
                                node -> node.withServers(Quantity.of(servers))
                                        .withService(ByClass.all(Quantity.rounded(servers * demand(busiest))))));
            }
        }
        return shapes;
    }
}
