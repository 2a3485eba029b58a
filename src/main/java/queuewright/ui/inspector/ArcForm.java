package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import queuewright.edit.ArcEdits;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.ui.field.Rejection;

/** The fields of an arc. */
record ArcForm(Model model, int index) {
    Form form() {
        Arc arc = model.arcs().get(index);
        List<String> classes = model.classes().stream().map(JobClass::name).toList();
        List<Field> main = new ArrayList<>();
        main.add(Field.choice(
                        "from",
                        "From",
                        nodesBut(NodeType.SINK),
                        name -> name,
                        arc.from(),
                        (current, name) -> reconnect(current, arc.withFrom(name)))
                .withHelp("The node that jobs leave by this arc."));
        main.add(Field.choice(
                        "to",
                        "To",
                        nodesBut(NodeType.SOURCE),
                        name -> name,
                        arc.to(),
                        (current, name) -> reconnect(current, arc.withTo(name)))
                .withHelp("The node to which the arc leads."));
        boolean forks = model.leavesFork(arc);
        if (forks || arc.tasks() != null) {
            main.add(Field.number(
                            "tasks",
                            "Tasks",
                            arc.tasks(),
                            (current, value) -> update(current, old -> old.withTasks(value)))
                    .withPrompt("1")
                    .withHelp(
                            "The copies that go down this arc, such as 3, uniform(1, 4) or discrete(1, 0.7, 3, 0.3)."));
        }
        if (model.takesProbability(arc) || arc.probability() != null) {
            main.add(
                    Field.number(
                                    "probability",
                                    "Probability",
                                    arc.probability(),
                                    (current, value) -> update(current, old -> old.withProbability(value)))
                            .withPrompt(forks ? "always used" : "a share of the rest")
                            .withHelp(
                                    forks
                                            ? "The chance that the fork uses this arc, whatever it does with the others."
                                            : "Such as 0.6 or 60%. It may depend on the state: 1 / (1 + n('Disk')). Arcs without one share equally what the others leave."));
        }
        main.add(Field.optional(
                        "class",
                        "Taken by",
                        "All classes",
                        classes,
                        name -> name,
                        arc.jobClass(),
                        (current, name) -> update(current, old -> old.withJobClass(name)))
                .withHelp("A class with arcs of its own out of a node ignores the others."));
        main.add(Field.optional(
                        "becomes",
                        "Becomes",
                        "Keeps its class",
                        classes,
                        name -> name,
                        arc.becomes(),
                        (current, name) -> update(current, old -> old.withBecomes(name)))
                .withHelp("The class that a job has after this arc."));
        Field bends = Field.text(
                        "bends",
                        "Bends",
                        ListTexts.of(arc.bends()),
                        (current, text) -> update(current, old -> old.withBends(ListTexts.points(text))))
                .withHelp("Points, as x and y, through which the arc is drawn.")
                .withPrompt("x, y; x, y");
        return new Form("Arc", main, "Shape", List.of(bends));
    }

    private List<String> nodesBut(NodeType type) {
        return model.nodes().stream()
                .filter(node -> node.type() != type)
                .map(Node::name)
                .toList();
    }

    private Model reconnect(Model current, Arc wanted) {
        ArcEdits.fault(current, wanted).ifPresent(fault -> {
            throw new Rejection(fault);
        });
        return ArcEdits.reconnect(current, index, wanted.from(), wanted.to());
    }

    private Model update(Model current, UnaryOperator<Arc> change) {
        return ArcEdits.update(current, index, change);
    }
}
