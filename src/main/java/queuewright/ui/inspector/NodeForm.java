package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.NodeEdits;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;

/** The fields of a node. A key that its type cannot have is shown while it is set, so that it can be cleared. */
final class NodeForm {
    private final Model model;
    private final int index;
    private final Node node;
    private final @Nullable String focusedClass;
    private final List<Field> main = new ArrayList<>();
    private final List<Field> more = new ArrayList<>();

    NodeForm(Model model, int index, @Nullable String focusedClass) {
        this.model = model;
        this.index = index;
        this.node = model.nodes().get(index);
        this.focusedClass = focusedClass;
    }

    Form form() {
        main.add(Field.name(Element.node(index), node.name()));
        addService();
        addQueueing();
        addSpeed();
        addCapacity();
        addFlow();
        more.add(
                Field.choice(
                                "type",
                                "Type",
                                List.of(NodeType.values()),
                                Titles::of,
                                node.type(),
                                (current, type) -> NodeEdits.retype(current, index, type))
                        .withHelp(
                                "What kind of node this is: a queue, a delay at which nobody waits, or a node that only steers jobs."));
        more.add(Field.choice(
                        "flipped",
                        "Faces",
                        List.of(false, true),
                        flipped -> flipped ? "Left" : "Right",
                        node.flipped(),
                        (current, flipped) -> update(current, old -> old.withFlipped(flipped)))
                .withHelp("The direction in which jobs pass the node on the drawing."));
        more.add(Field.text(
                        "position",
                        "Position",
                        ListTexts.of(Stream.ofNullable(node.position()).toList()),
                        (current, text) -> update(current, old -> old.withPosition(ListTexts.point(text))))
                .withHelp("The x and y of its middle on the drawing."));
        String moreTitle = switch (node.type()) {
            case QUEUE -> "Speed, routing, patience, balking, limits";
            case DELAY -> "Speed, routing, capacity";
            default -> "Type and position";
        };
        return new Form(Titles.of(node.type()), main, moreTitle, more);
    }

    private void addService() {
        boolean center = node.type().isCenter();
        if (center || node.service() != null) {
            main.addAll(new ByClassFields(
                            model,
                            focusedClass,
                            "service",
                            "Service",
                            node.service(),
                            (current, value) -> update(current, old -> old.withService(value)))
                    .times());
        }
        if ((center && model.isDemandForm()) || node.visits() != null) {
            main.addAll(new ByClassFields(
                            model,
                            focusedClass,
                            "visits",
                            "Visits",
                            node.visits(),
                            (current, value) -> update(current, old -> old.withVisits(value)))
                    .numbers("Visits per cycle, in a model without arcs."));
        }
    }

    private void addQueueing() {
        boolean queue = node.type() == NodeType.QUEUE;
        if (queue || node.servers() != null) {
            main.add(Field.number(
                            "servers",
                            "Servers",
                            node.servers(),
                            (current, value) -> update(current, old -> old.withServers(value)))
                    .withHelp("How many jobs can be served at once.")
                    .withPrompt("1"));
        }
        if (queue || node.separateLines()) {
            (node.servers() == null && !node.separateLines() ? more : main)
                    .add(
                            Field.choice(
                                            "separateLines",
                                            "Lines",
                                            List.of(false, true),
                                            own -> own ? "Each server has its own" : "One for all servers",
                                            node.separateLines(),
                                            (current, own) -> update(current, old -> old.withSeparateLines(own)))
                                    .withHelp(
                                            "One line before all the servers, or one before each: 32 disks, each with its own line, of which a job picks one at random."));
        }
        if (queue || node.discipline() != Discipline.FCFS) {
            main.add(Field.choice(
                            "discipline",
                            "Discipline",
                            List.of(Discipline.values()),
                            Discipline::title,
                            node.discipline(),
                            (current, value) -> update(
                                    current,
                                    old -> old.withDiscipline(value)
                                            .withWeights(value.usesWeights() ? old.weights() : null)))
                    .withHelp("The order in which jobs are served."));
        }
        if (node.discipline().usesWeights() || node.weights() != null) {
            main.addAll(new ByClassFields(
                            model,
                            focusedClass,
                            "weights",
                            "Weight",
                            node.weights(),
                            (current, value) -> update(current, old -> old.withWeights(value)))
                    .forEach(each -> true, Field.Style.NUMBER, "1", "Service is shared in proportion to the weights."));
        }
    }

    private void addCapacity() {
        List<Field> place = node.type() == NodeType.QUEUE || node.isLimited() ? main : more;
        if (node.type().isCenter() || node.capacity() != null) {
            place.add(Field.number(
                            "capacity",
                            "Capacity",
                            node.capacity(),
                            (current, value) -> update(
                                    current, old -> old.withCapacity(value).withoutIdleRule()))
                    .withPrompt("unlimited")
                    .withHelp("The most jobs here, those in service included."));
        }
        if ((node.type().isCenter() && model.classes().size() > 1) || node.classCapacity() != null) {
            more.addAll(new ByClassFields(
                            model,
                            focusedClass,
                            "classCapacity",
                            "At most",
                            node.classCapacity(),
                            (current, value) -> update(
                                    current, old -> old.withClassCapacity(value).withoutIdleRule()))
                    .forEach(each -> true, Field.Style.NUMBER, "unlimited", "The most jobs of this class here."));
        }
        if (node.isLimited()
                || node.whenFull() != null
                || !node.whenFullByClass().isEmpty()) {
            place.addAll(new RuleFields<>(
                            model,
                            "whenFull",
                            "When full",
                            "What becomes of a job that finds no room.",
                            List.of(WhenFull.values()),
                            Titles::of,
                            "Drop open, hold closed")
                    .fields(
                            node.whenFull(),
                            node.whenFullByClass(),
                            this::ruleFor,
                            (current, shared, byClass) -> update(
                                    current, old -> old.withWhenFull(shared).withWhenFullByClass(byClass))));
        }
    }

    /** A class that jobs only switch into is taken to be open if all the others are. */
    private WhenFull ruleFor(JobClass jobClass) {
        boolean open = jobClass.isOpen() || model.classes().stream().noneMatch(JobClass::isClosed);
        return Objects.requireNonNullElse(node.whenFullOf(jobClass.name()), open ? WhenFull.DROP : WhenFull.HOLD);
    }

    private void addSpeed() {
        if (node.type().isCenter() || node.speed() != null) {
            more.add(
                    Field.text(
                                    "speed",
                                    "Speed",
                                    ListTexts.of(node.speed()),
                                    (current, text) -> update(
                                            current,
                                            old -> old.withSpeed(ListTexts.speed(text))
                                                    .withSpeedAtStart(old.speedAtStart() && !text.isBlank())))
                            .withStyle(Field.Style.NUMBER)
                            .withPrompt("1, min(n, 4) or [1, 1.8]")
                            .withHelp(
                                    "Multiplies the service rate: an expression in n (the jobs here) and n('Other center'), or a list for 1, 2, … jobs whose last entry repeats."));
        }
        if (node.speed() != null || node.speedAtStart()) {
            more.add(
                    Field.choice(
                                    "speedAtStart",
                                    "Speed is set",
                                    List.of(false, true),
                                    once -> once ? "When service starts" : "At every change",
                                    node.speedAtStart(),
                                    (current, once) -> update(current, old -> old.withSpeedAtStart(once)))
                            .withHelp(
                                    "Whether a job's speed follows the jobs present during its service, or stays as it was when that began."));
        }
    }

    private void addFlow() {
        NodeType type = node.type();
        if (type == NodeType.JOIN || node.quorum() != null) {
            main.add(Field.number(
                            "quorum",
                            "Quorum",
                            node.quorum(),
                            (current, value) -> update(current, old -> old.withQuorum(value)))
                    .withPrompt("all copies")
                    .withHelp("The job goes on when so many of its copies have come."));
        }
        FlowFields flow = new FlowFields(model, index, focusedClass);
        main.addAll(flow.guard());
        main.addAll(flow.arrivals());
        main.addAll(flow.stalling());
        (type.isCenter() ? more : main).addAll(flow.routing());
        more.addAll(flow.balking());
        if (type == NodeType.QUEUE || node.patience() != null) {
            more.addAll(new TimeFields(
                            "patience",
                            "Patience",
                            node.patience(),
                            (current, value) -> update(current, old -> old.withPatience(value)))
                    .fields("Waits for ever"));
        }
    }

    private Model update(Model current, UnaryOperator<Node> change) {
        return NodeEdits.update(current, index, change);
    }
}
