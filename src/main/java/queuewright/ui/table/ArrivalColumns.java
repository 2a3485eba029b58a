package queuewright.ui.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ClassValues;
import queuewright.edit.Variable;
import queuewright.edit.convert.Rounding;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Typed;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Parameters;
import queuewright.render.diagram.CaptionContext;
import queuewright.ui.field.Rejection;
import queuewright.ui.table.ModelSheet.Cell;
import queuewright.ui.table.ModelSheet.Use;

/** The table's arrival rates. A class's own stands in the row of the node at which the drawing writes it, and any further one at its source. */
record ArrivalColumns(Model model, Parameters parameters) {

    /** One for each of these classes that is open. */
    List<ModelSheet.Column> of(List<String> classes) {
        Map<String, String> starts = CaptionContext.of(model, null).startNodes();
        return model.classes().stream()
                .filter(each -> each.isOpen() && classes.contains(each.name()))
                .map(each -> column(each, model.indexOfNode(starts.getOrDefault(each.name(), ""))))
                .toList();
    }

    private ModelSheet.Column column(JobClass jobClass, int start) {
        String name = jobClass.name();
        return new ModelSheet.Column(
                "Arrivals (/" + model.timeUnit().symbol() + ")"
                        + (model.classes().size() > 1 ? ": " + name : ""),
                ModelSheet.Topic.ARRIVALS,
                name,
                Typed.Kind.RATE,
                row -> row == start
                        ? cell(jobClass.arrivalRate(), jobClass.interarrival(), Use.DERIVED)
                        : further(model.nodes().get(row), name),
                (current, row, value) -> row == start
                        ? setOwn(current, jobClass, value)
                        : NodeKeys.TABLE.update(
                                current,
                                row,
                                node -> node.withArrivalRate(
                                        ClassValues.with(node.arrivalRate(), current, name, value))));
    }

    private Cell further(Node node, String jobClass) {
        return node.type() == NodeType.SOURCE
                ? cell(own(node.arrivalRate(), jobClass), own(node.interarrival(), jobClass), Use.FIXED)
                : Cell.BLANK;
    }

    /** Where the time between arrivals is given, the rate follows from its mean. */
    private Cell cell(@Nullable Quantity rate, @Nullable Quantity gap, Use ofGap) {
        return gap == null
                ? Cell.of(rate)
                : new Cell(
                        parameters
                                .evaluateTime(gap)
                                .map(time -> Numbers.brief(1 / time.mean()))
                                .orElse(""),
                        ofGap);
    }

    /** A time between arrivals keeps its distribution. */
    private Model setOwn(Model current, JobClass jobClass, @Nullable Quantity value) {
        if (value == null) {
            throw new Rejection("The class " + jobClass.name() + " needs an arrival rate.");
        } else if (jobClass.interarrival() == null) {
            return ClassKeys.TABLE.set(current, current.indexOfClass(jobClass.name()), ClassKeys.ARRIVAL_RATE, value);
        }
        double rate = parameters
                .evaluate(value)
                .orElseThrow(() -> new Rejection("This rate must be a number, and " + value + " is none."));
        try {
            Variable variable = Variable.find(current, Variable.pathOf("classes", jobClass.name(), "arrivalRate"));
            return Rounding.ofChanges(current, variable.set(current, rate));
        } catch (Variable.Unknown unknown) {
            throw new Rejection(unknown.getMessage());
        }
    }

    private static @Nullable Quantity own(@Nullable ByClass values, String jobClass) {
        return Optional.ofNullable(values).map(each -> each.of(jobClass)).orElse(null);
    }
}
