package queuewright.study.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.io.text.Amount;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.plan.MeasuredTable;
import queuewright.model.units.Numeral;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.compile.Compilation;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.MeasurePaths;

/**
 * Reads a table of observations for a model. A heading is a parameter, a path, or a load test's word such as Users or
 * "DB CPU %". docs/measurements.md gives the rules.
 */
public final class MeasuredSheet {
    /** Titles may stand above the headings. */
    private static final int MOST_ABOVE = 10;

    private final Model model;
    private final Numerals numerals;
    private final List<String> warnings = new ArrayList<>();
    private final List<List<Cell>> body;
    private final List<TestHeading> headings;
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    /** The table, and all that was assumed or left out. */
    public record Read(MeasuredTable table, List<String> warnings) {}

    private MeasuredSheet(TextTable table, Model model) throws TextFault {
        this.model = model;
        numerals = table.whole().numerals();
        warnings.addAll(table.remarks());
        int header = headerOf(table);
        if (header < 0) {
            throw new TextFault("The table needs a row of headings, and below it a row for each observation.");
        }
        headings = headings(table, header);
        body = table.rows().subList(header + 1, table.rows().size()).stream()
                .filter(row -> !isFooter(row) && !isUnits(row))
                .toList();
        if (body.size() > MeasuredTable.MOST_ROWS) {
            throw new TextFault("The table has more than " + Numbers.count(MeasuredTable.MOST_ROWS)
                    + " observations, the most that are fitted. Average them over longer intervals.");
        }
    }

    public static Read read(TextTable table, Model model) throws TextFault {
        return new MeasuredSheet(table, model).read();
    }

    /** The row of words above the first row of numbers; −1 if there is none. */
    static int headerOf(TextTable table) {
        for (int i = 1; i < Math.min(MOST_ABOVE, table.rows().size()); i++) {
            if (table.rows().get(i).stream().filter(Numerals::isNumber).count() > 1) {
                return i - (i > 1 && isUnits(table.rows().get(i - 1)) ? 2 : 1);
            }
        }
        return -1;
    }

    /** With the units of the row below, if that has nothing else. */
    static List<TestHeading> headings(TextTable table, int header) {
        List<Cell> row = table.rows().get(header);
        List<Cell> below = table.rows().get(header + 1);
        return IntStream.range(0, row.size())
                .mapToObj(i -> isUnits(below) && !Cell.at(below, i).isEmpty()
                        ? row.get(i)
                                .with(row.get(i).text() + " ("
                                        + StringUtils.strip(Cell.at(below, i).text(), "()[]") + ")")
                        : row.get(i))
                .map(TestHeading::of)
                .toList();
    }

    private static boolean isUnits(List<Cell> row) {
        return row.stream()
                .allMatch(cell -> cell.text().matches("|[(\\[]?%[)\\]]?")
                        || (Unit.named(cell.text()).isPresent() && !Numerals.isNumber(cell)));
    }

    private static boolean isFooter(List<Cell> row) {
        Cell first = row.stream().filter(cell -> !cell.isEmpty()).findFirst().orElseThrow();
        return first.namesSum() || first.text().matches("(?i)average|mean|avg|max|min|#\\s.*");
    }

    private Read read() throws TextFault {
        List<String> unused = new ArrayList<>();
        Map<String, Integer> places = new LinkedHashMap<>();
        for (int i = 0; i < headings.size(); i++) {
            Cell cell = headings.get(i).cell().sound();
            Optional<String> path = pathOf(headings.get(i));
            if (path.isPresent() && places.putIfAbsent(path.get(), i) != null) {
                throw new TextFault(
                        cell,
                        cell.quoted() + " and "
                                + headings.get(places.getOrDefault(path.get(), 0))
                                        .cell()
                                        .quoted() + " mean the same. Remove one of them.");
            } else if (path.isEmpty() && !cell.isEmpty()) {
                unused.add(cell.quoted());
            }
        }
        for (Map.Entry<String, Integer> place : places.entrySet()) {
            columns.put(place.getKey(), numbers(place.getKey(), place.getValue()));
        }
        List<String> seen = columns.keySet().stream().filter(this::isMeasure).toList();
        if (seen.isEmpty()) {
            throw new TextFault(
                    "No column is headed by a measure of the model, such as Throughput, Response time, a queue's name with %, or centers/NAME/jobs.");
        }
        for (Map.Entry<String, Integer> place : places.entrySet()) {
            if (isBareResponse(place.getValue())
                    && !place.getKey()
                            .equals(headings.get(place.getValue()).cell().text())) {
                guessUnit(place.getKey(), headings.get(place.getValue()));
            }
        }
        if (!unused.isEmpty()) {
            warnings.add("Not used: " + Words.list(unused) + ".");
        }
        List<List<Double>> rows = new ArrayList<>();
        for (int r = 0; r < body.size(); r++) {
            int row = r;
            if (seen.stream().anyMatch(path -> column(path)[row] != 0 && !Double.isNaN(column(path)[row]))
                    && !isIdle(row)) {
                rows.add(columns.values().stream()
                        .map(column -> Numbers.round(column[row], 12))
                        .toList());
            } else {
                warnings.add(StringUtils.capitalize(body.get(r).get(0).place())
                        + ": the row has no load or no measurement, and was left out.");
            }
        }
        if (rows.isEmpty()) {
            throw new TextFault("The table has no row with a measurement.");
        }
        return new Read(
                new MeasuredTable(
                        List.copyOf(columns.keySet()),
                        rows,
                        model.plan().measurements().fitted()),
                Lists.joined(numerals.remarks(), warnings));
    }

    private double[] column(String path) {
        return Objects.requireNonNull(columns.get(path));
    }

    private boolean isIdle(int row) {
        return Stream.of(load("", true), load("", false))
                .anyMatch(path -> columns.containsKey(path) && column(path)[row] == 0);
    }

    private boolean isMeasure(String path) {
        return MeasurePaths.parse(path, model).isPresent();
    }

    private Optional<String> pathOf(TestHeading heading) throws TextFault {
        String text = heading.cell().text();
        for (String path : List.of(text, Unit.inHeading(text).words(), text.replaceFirst(" ?[(\\[]?%[)\\]]?$", ""))) {
            if (MeasurePaths.fault(path, model, false).isEmpty()
                    || Variable.ifKnown(model, path).isPresent()) {
                return Optional.of(path);
            }
        }
        if (text.matches("(system|total|centers|resources|measures)/.*")
                && heading.unit().isEmpty()) {
            throw new TextFault(
                    heading.cell(), MeasurePaths.fault(text, model, false).orElseThrow());
        }
        if (text.matches("(nodes|classes|arcs|parameters)/.*")) {
            try {
                return Optional.of(Variable.find(model, text).path());
            } catch (Variable.Unknown unknown) {
                throw new TextFault(heading.cell(), unknown.getMessage());
            }
        }
        List<String> classes = model.classes().stream().map(JobClass::name).toList();
        Optional<String> jobClass = heading.subject().isEmpty() ? Optional.of("") : heading.among(classes);
        return switch (heading.kind()) {
            case USERS -> jobClass.map(name -> load(name, true)).filter(path -> !path.isEmpty());
            case RATE -> jobClass.map(name -> load(name, false)).filter(path -> !path.isEmpty());
            case THROUGHPUT ->
                jobClass.map(name -> setsRate(name)
                        ? load(name, false)
                        : measure(name, Measure.THROUGHPUT).path());
            case RESPONSE ->
                jobClass.map(name -> measure(name, Measure.RESPONSE_TIME).path());
            case PERCENTILE ->
                jobClass.map(name -> measure(name, Measure.PERCENTILE))
                        .filter(key -> key.section() == MeasureKey.Section.SYSTEM
                                && headings.stream().noneMatch(other -> other.kind() == TestHeading.Kind.RESPONSE))
                        .map(key -> key.at(heading.level()).path());
            case THINK ->
                thinking()
                        .map(name -> Variable.pathOf("nodes", name, "service"))
                        .filter(path -> Variable.ifKnown(model, path).isPresent());
            case UTILIZATION ->
                heading.among(model.nodes().stream()
                                .filter(node -> node.type() == NodeType.QUEUE)
                                .map(Node::name)
                                .toList())
                        .map(name ->
                                MeasureKey.center(name, Measure.UTILIZATION).path());
            case DEMANDS, OTHER -> Optional.empty();
        };
    }

    private Optional<String> thinking() {
        return Stream.ofNullable(Compilation.of(model).network())
                .flatMap(network -> network.chains().stream()
                        .filter(Chain::thinks)
                        .map(chain -> network.node(chain.reference()).name()))
                .findFirst();
    }

    private MeasureKey measure(String jobClass, Measure measure) {
        return !jobClass.isEmpty() || model.classes().size() == 1
                ? MeasureKey.system(jobClass.isEmpty() ? model.classes().get(0).name() : jobClass, measure)
                : MeasureKey.total(measure);
    }

    /** Where nothing else gives an open model's load, its throughput does. */
    private boolean setsRate(String jobClass) {
        String rate = load(jobClass, false);
        return !rate.isEmpty()
                && headings.stream()
                        .noneMatch(other -> other.kind() == TestHeading.Kind.RATE
                                || other.cell().text().equals(rate));
    }

    /** The path of a class's load, or with no name of all classes'; empty if the model has no such load. */
    private String load(String jobClass, boolean closed) {
        String key = closed ? "population" : "arrivalRate";
        int index = jobClass.isEmpty() && model.classes().size() == 1 ? 0 : model.indexOfClass(jobClass);
        return (index < 0
                        ? Variable.ifKnown(model, "system/" + key)
                        : Variable.at(model, Element.jobClass(index), key, null))
                .map(Variable::path)
                .orElse("");
    }

    private double[] numbers(String path, int index) throws TextFault {
        TestHeading heading = headings.get(index);
        Optional<Measure.Unit> unit =
                MeasurePaths.parse(path, model).map(key -> key.measure().unit());
        boolean share = unit.equals(Optional.of(Measure.Unit.FRACTION));
        double[] values = new double[body.size()];
        List<Integer> bare = new ArrayList<>();
        for (int r = 0; r < values.length; r++) {
            Cell cell = Cell.at(body.get(r), index);
            if (unit.isPresent() && (cell.isEmpty() || cell.text().matches("[-–—]"))) {
                values[r] = Double.NaN;
                continue;
            }
            Amount amount = numerals.read(cell, heading.unit());
            Optional<Unit> own = amount.unit().or(heading::unit);
            if (unit.isPresent()
                    && own.isPresent()
                    && unit.get() != (own.get().isRate() ? Measure.Unit.RATE : Measure.Unit.TIME)) {
                throw new TextFault(
                        cell,
                        "the unit of " + cell.quoted() + " does not fit "
                                + heading.cell().quoted() + ".");
            }
            if (amount.value() < 0
                    && !path.startsWith("measures/")
                    && !model.parameters().containsKey(path)) {
                throw new TextFault(cell, cell.quoted() + " is negative.");
            }
            values[r] = new Amount(amount.value(), own).in(model.timeUnit());
            if (!cell.text().contains("%")) {
                bare.add(r);
            }
        }
        boolean inPercent = heading.percent() || (share && bare.stream().anyMatch(r -> values[r] > 1.05));
        if (inPercent && !heading.percent()) {
            warnings.add(heading.cell().quoted() + " was read in percent.");
        }
        bare.forEach(r -> values[r] /= inPercent ? 100 : 1);
        for (int r = 0; share && r < values.length; r++) {
            if (values[r] > 1.05) {
                Cell cell = Cell.at(body.get(r), index);
                throw new TextFault(
                        cell,
                        cell.quoted()
                                + " is over 100%. If the column adds up several cores, divide it by their number.");
            }
        }
        return values;
    }

    private boolean isBareResponse(int index) {
        TestHeading heading = headings.get(index);
        return (heading.kind() == TestHeading.Kind.RESPONSE || heading.kind() == TestHeading.Kind.PERCENTILE)
                && heading.unit().isEmpty()
                && body.stream()
                        .noneMatch(row -> Numeral.of(Cell.at(row, index).text())
                                .flatMap(Numeral::unit)
                                .isPresent());
    }

    /** Tools give ms without saying so. By Little's law a response cannot take longer than users over throughput. */
    private void guessUnit(String path, TestHeading heading) {
        double[] times = column(path);
        double[] users = columns.get(load("", true));
        double[] rates = columns.get(measure("", Measure.THROUGHPUT).path());
        boolean inMs = model.timeUnit() == TimeUnit.S
                && ((users != null && rates != null)
                        ? 2
                                        * IntStream.range(0, times.length)
                                                .filter(r -> times[r] * rates[r] > 2 * users[r])
                                                .count()
                                > times.length
                        : Arrays.stream(times).noneMatch(time -> time < 5));
        Arrays.setAll(times, r -> times[r] / (inMs ? 1000 : 1));
        warnings.add(heading.cell().quoted() + " has no unit, and was read in "
                + (inMs ? "ms" : model.timeUnit().symbol()) + ". If that is wrong, put the unit in the heading.");
    }
}
