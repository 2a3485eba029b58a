package queuewright.ui.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ClassValues;
import queuewright.edit.Renaming;
import queuewright.edit.Variable;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Readout;
import queuewright.model.Typed;
import queuewright.model.keys.NodeKeys;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Keyword;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.network.compile.Parameters;
import queuewright.ui.field.Rejection;

/**
 * The Table tab's rows and columns, without controls. A row is a node: its name and servers, its times, visits, demands and
 * arrivals by class, and its routing. Cells are addressed by index, so that a pasted block can be written cell by cell.
 */
final class ModelSheet {
    /** With more nodes, the routing matrix has more cells than the window can make without a pause. */
    static final int MOST_ROUTED = 120;

    static final String REST = "rest";

    /** How a cell can be used. */
    enum Use {
        INPUT,
        /** It follows from the inputs; typing into it changes them. */
        DERIVED,
        FIXED
    }

    record Cell(String text, Use use) {
        static final Cell BLANK = new Cell("", Use.FIXED);

        static Cell of(@Nullable Quantity value) {
            return new Cell(value == null ? "" : value.text(), Use.INPUT);
        }
    }

    interface Writer {
        /** {@code value} is null for an emptied cell. */
        Model write(Model model, int row, @Nullable Quantity value);
    }

    /** What a column is about. Its tooltip is {@code sheet-} and this word. */
    enum Topic implements Keyword {
        NAME,
        SERVERS,
        REPLICAS,
        TIME,
        VISITS,
        DEMAND,
        ARRIVALS,
        ROUTING
    }

    /** {@code jobClass} is empty if it is not for one class, and {@code kind} is null for text. */
    record Column(
            String title,
            Topic topic,
            String jobClass,
            Typed.@Nullable Kind kind,
            IntFunction<Cell> cell,
            Writer writer) {}

    private final Model model;
    private final @Nullable Network network;
    private final Parameters parameters;
    private final List<Column> columns = new ArrayList<>();

    /** By column of times, the one unit in which they are shown. */
    private final Map<Integer, TimeUnit> units = new HashMap<>();

    /** {@code network} is the model's, if it has been compiled. */
    ModelSheet(Model model, @Nullable Network network, @Nullable String focusedClass) {
        this.model = model;
        this.network = network;
        parameters = Parameters.of(model);
        columns.add(new Column(
                "Name", Topic.NAME, "", null, row -> new Cell(node(row).name(), Use.INPUT), ModelSheet::rename));
        if (model.isChain()) {
            columns.addAll(model.nodes().size() <= MOST_ROUTED ? new RoutingColumns(model, null).all() : List.of());
            return;
        }
        columns.add(new Column(
                "Servers",
                Topic.SERVERS,
                "",
                Typed.Kind.NUMBER,
                row -> !node(row).serverGroups().isEmpty()
                        ? new Cell(Words.counted(node(row).serverGroups().size(), "group"), Use.FIXED)
                        : node(row).type() == NodeType.QUEUE
                                ? Cell.of(Objects.requireNonNullElse(node(row).servers(), Quantity.of(1)))
                                : new Cell(node(row).type().word(), Use.FIXED),
                (current, row, value) -> NodeKeys.TABLE.update(
                        current, row, node -> node.withServers(Quantity.of(1).equals(value) ? null : value))));
        if (model.nodes().stream().anyMatch(node -> node.replicas() != null)) {
            columns.add(new Column(
                    "Replicas",
                    Topic.REPLICAS,
                    "",
                    Typed.Kind.NUMBER,
                    row -> NodeKeys.REPLICAS.isOffered(model, node(row))
                            ? Cell.of(Objects.requireNonNullElse(node(row).replicas(), Quantity.of(1)))
                            : Cell.BLANK,
                    (current, row, value) -> NodeKeys.TABLE.set(current, row, NodeKeys.REPLICAS, value)));
        }
        List<String> classes = model.classes().stream()
                .map(JobClass::name)
                .filter(name -> focusedClass == null || name.equals(focusedClass))
                .toList();
        String unit = " (" + model.timeUnit().symbol() + ")";
        classes.forEach(name -> add(
                "Time" + unit,
                Topic.TIME,
                name,
                Typed.Kind.TIME,
                row -> Cell.of(own(node(row).service(), name)),
                (current, row, value) -> setTime(current, row, name, value)));
        classes.forEach(name -> add(
                "Visits",
                Topic.VISITS,
                name,
                Typed.Kind.NUMBER,
                row -> visitsCell(row, name),
                (current, row, value) -> setVisits(current, row, name, value)));
        classes.forEach(name -> add(
                "Demand" + unit,
                Topic.DEMAND,
                name,
                Typed.Kind.TIME,
                row -> demandCell(row, name),
                (current, row, value) -> setDemand(current, row, name, value)));
        columns.addAll(new ArrivalColumns(model, parameters).of(classes));
        if (!model.isDemandForm() && model.nodes().size() <= MOST_ROUTED) {
            columns.addAll(new RoutingColumns(model, focusedClass).all());
        }
    }

    List<Column> columns() {
        return columns;
    }

    int rowCount() {
        return model.nodes().size();
    }

    Cell cell(int row, int column) {
        return columns.get(column).cell().apply(row);
    }

    /** A column's title on the screen, where each time and rate has its unit. Copied cells are plain numbers, under a title with the model's unit. */
    String heading(int column) {
        Column own = columns.get(column);
        return own.topic() == Topic.ARRIVALS || own.kind() == Typed.Kind.TIME
                ? own.title().replaceFirst(" \\(.*?\\)", "")
                : own.title();
    }

    /** A cell's text on the screen. */
    String shown(int row, int column) {
        String text = cell(row, column).text();
        Typed.Kind kind = columns.get(column).kind();
        return kind == null || text.isEmpty()
                ? text
                : Typed.withUnit(new Quantity(text), kind, model, time -> units.computeIfAbsent(column, this::unitOf));
    }

    private TimeUnit unitOf(int column) {
        return Readout.of(model)
                .unitFor(IntStream.range(0, rowCount())
                        .mapToObj(row -> cell(row, column).text())
                        .filter(text -> !text.isEmpty())
                        .flatMap(text -> parameters.evaluateTime(new Quantity(text)).stream())
                        .mapToDouble(Time::mean));
    }

    /** A cell that is fixed, or that already reads so, is left alone: a copied sheet can be pasted back whole. */
    Model write(Model current, int row, int column, String text, Consumer<String> remarks) {
        Cell cell = cell(row, column);
        if (cell.use() == Use.FIXED
                || cell.text().equals(text.strip())
                || shown(row, column).equals(text.strip())) {
            return current;
        }
        Typed.Kind kind = columns.get(column).kind();
        Typed typed = kind == null ? new Typed(new Quantity(text.strip()), "") : Typed.read(text, kind, current);
        if (typed.quantity().text().equals(cell.text())) {
            return current;
        }
        remarks.accept(typed.remark());
        return columns.get(column).writer().write(current, row, text.isBlank() ? null : typed.quantity());
    }

    private void add(
            String title, Topic topic, String jobClass, Typed.Kind kind, IntFunction<Cell> cell, Writer writer) {
        columns.add(new Column(
                model.classes().size() > 1 ? title + ": " + jobClass : title,
                topic,
                jobClass,
                kind,
                row -> NodeKeys.SERVICE.appliesTo(node(row)) ? cell.apply(row) : Cell.BLANK,
                writer));
    }

    Node node(int row) {
        return model.nodes().get(row);
    }

    private static @Nullable Quantity own(@Nullable ByClass values, String jobClass) {
        return values == null ? null : values.of(jobClass);
    }

    private static ByClass visits(Node node) {
        return Objects.requireNonNullElse(node.visits(), ByClass.all(1));
    }

    private double visits(Model current, int row, String jobClass) {
        if (model.isDemandForm()) {
            Quantity written = visits(current.nodes().get(row)).of(jobClass);
            return written == null ? 0 : parameters.evaluate(written).orElse(Double.NaN);
        }
        return network == null ? Double.NaN : network.visits(row, model.indexOfClass(jobClass));
    }

    private Cell visitsCell(int row, String jobClass) {
        return model.isDemandForm()
                ? Cell.of(visits(node(row)).of(jobClass))
                : new Cell(brief(visits(model, row, jobClass)), Use.FIXED);
    }

    private Cell demandCell(int row, String jobClass) {
        double mean = Optional.ofNullable(own(node(row).service(), jobClass))
                .flatMap(parameters::evaluateTime)
                .map(Time::mean)
                .orElse(Double.NaN);
        return new Cell(brief(mean * visits(model, row, jobClass)), Use.DERIVED);
    }

    private static String brief(double value) {
        return Double.isFinite(value) ? Numbers.brief(value) : "";
    }

    private static Model rename(Model current, int row, @Nullable Quantity value) {
        String name = value == null ? "" : value.text().strip();
        Renaming.fault(current, Element.node(row), name).ifPresent(fault -> {
            throw new Rejection(fault);
        });
        return Renaming.rename(current, Element.node(row), name);
    }

    private static Model setTime(Model current, int row, String jobClass, @Nullable Quantity value) {
        return NodeKeys.TABLE.update(
                current, row, node -> node.withService(ClassValues.with(node.service(), current, jobClass, value)));
    }

    private static Model setVisits(Model current, int row, String jobClass, @Nullable Quantity value) {
        return NodeKeys.TABLE.update(
                current, row, node -> node.withVisits(ClassValues.with(visits(node), current, jobClass, value)));
    }

    /** Keeps the visits and the time's distribution, and sets its mean. */
    private Model setDemand(Model current, int row, String jobClass, @Nullable Quantity value) {
        if (value == null) {
            return current;
        }
        Node node = current.nodes().get(row);
        double visits = visits(current, row, jobClass);
        double demand = parameters
                .evaluate(value)
                .orElseThrow(() -> new Rejection("A demand must be a number, and " + value + " is none."));
        if (!(visits > 0)) {
            throw new Rejection("The demand at " + node.name() + " needs visits first: it is visits × time.");
        }
        String[] steps = {"nodes", node.name(), "service", jobClass};
        try {
            return Variable.find(
                            current,
                            Variable.pathOf(Arrays.copyOf(steps, model.classes().size() > 1 ? 4 : 3)))
                    .set(current, Double.parseDouble(Numbers.rounded(demand / visits, 12)));
        } catch (Variable.Unknown unknown) {
            throw new Rejection(unknown.getMessage());
        }
    }
}
