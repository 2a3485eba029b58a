package queuewright.ui.canvas.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import queuewright.edit.ArcEdits;
import queuewright.edit.ClassEdits;
import queuewright.edit.CoverEdits;
import queuewright.edit.Deletion;
import queuewright.edit.Lists;
import queuewright.edit.NodeEdits;
import queuewright.edit.ParameterEdits;
import queuewright.edit.Placement;
import queuewright.edit.Renaming;
import queuewright.edit.drawing.Arrangement;
import queuewright.edit.drawing.Fragments;
import queuewright.edit.drawing.GroupEdits;
import queuewright.edit.drawing.NoteEdits;
import queuewright.edit.drawing.ParallelCopies;
import queuewright.edit.drawing.Remedies;
import queuewright.edit.groups.Nesting;
import queuewright.edit.route.RouteEdits;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.Problem;
import queuewright.model.keys.GroupKeys;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Compilation;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Spots;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.ui.session.Session;

/** Runs of edits, each chosen and aimed by a random number. */
class EditHistoryTest {
    private static final Model FIRST = AutoLayout.inRows(SampleModels.load("time-sharing"));

    @Property(tries = 60, seed = "7")
    void anyRunOfEditsUndoneGivesBackTheFirstModel(@ForAll @Size(max = 30) List<Long> seeds) {
        Session session = new Session();
        session.load(FIRST);
        Diagram diagram = new Diagram();
        for (long seed : seeds) {
            session.edit("Edit", model -> edit(model, new Random(seed)));
            Model model = session.model();
            assertThat(Compilation.of(model).problems())
                    .extracting(Problem::message)
                    .noneMatch(text -> text.contains("there is no node")
                            || text.contains("there is no class")
                            || text.contains("there is no parameter")
                            || text.contains("the same name")
                            || text.contains("a loss arc can leave")
                            || text.contains("an arc from a timeout"));
            assertThat(Nesting.faults(model)).isEmpty();
            diagram.show(AutoLayout.isComplete(model) ? model : AutoLayout.inRows(model), null);
            assertThat(Spots.all(diagram))
                    .allSatisfy(spot ->
                            assertThat(FieldValues.text(model, spot.field())).isNotNull());
        }
        Model last = session.model();
        assertThat(AutoLayout.isComplete(
                        last.groups().isEmpty() && last.timeouts().isEmpty() ? FIRST : AutoLayout.tidy(last)))
                .isTrue();
        assertThat(ModelFiles.parse(ModelFiles.toText(last)).model()).contains(last);
        while (session.undoName().isPresent()) {
            session.undo();
        }
        assertThat(session.model()).isEqualTo(FIRST);
        while (session.redoName().isPresent()) {
            session.redo();
        }
        assertThat(session.model()).isEqualTo(last);
    }

    private static Model edit(Model model, Random random) {
        NodeType type = pick(List.copyOf(EnumSet.complementOf(EnumSet.of(NodeType.STATE))), random);
        Point at = new Point(10 * random.nextInt(80), 10 * random.nextInt(50));
        if (model.nodes().isEmpty()) {
            return NodeEdits.add(model, type, at);
        }
        int node = random.nextInt(model.nodes().size());
        String name = model.nodes().get(node).name();
        String other = pick(model.nodes(), random).name();
        List<Element> all = new ArrayList<>(Selections.inOrder(model));
        IntStream.range(0, model.classes().size()).mapToObj(Element::jobClass).forEach(all::add);
        IntStream.range(0, model.parameters().size())
                .mapToObj(Element::parameter)
                .forEach(all::add);
        List<Element> some = List.of(pick(all, random), pick(all, random));
        Element one = some.get(0);
        String jobClass = model.classes().isEmpty() || random.nextBoolean()
                ? null
                : pick(model.classes(), random).name();
        boolean isArc = one.kind() == Element.Kind.ARC;
        return switch (random.nextInt(25)) {
            case 0 -> NodeEdits.add(model, type, at);
            case 1 -> ArcEdits.connect(model, name, other, jobClass);
            case 2 -> Deletion.delete(model, some);
            case 3 -> Placement.move(model, some, at.x(), -at.y());
            case 4 -> NodeEdits.retype(model, node, type);
            case 5 ->
                isArc || one.kind() == Element.Kind.NOTE
                        ? model
                        : Renaming.rename(
                                model,
                                one,
                                "x" + Long.toUnsignedString(random.nextLong())
                                        + model.toString().length());
            case 6 -> CoverEdits.addResource(model, List.of(name, other));
            case 7 -> random.nextBoolean() ? ClassEdits.addOpen(model) : NoteEdits.add(model, "A note", at);
            case 8 -> Fragments.paste(model, Fragments.extract(model, some));
            case 9 -> model.nodes().get(node).type().isCenter() ? ParallelCopies.of(model, node, 2) : model;
            case 10 -> Arrangement.flip(model, some);
            case 11 ->
                isArc
                        ? ArcEdits.insert(model, one.index(), name)
                        : Arrangement.align(model, some, Arrangement.Axis.DOWN, 0.5);
            case 12 -> isArc ? ArcEdits.reconnect(model, one.index(), name, other) : ParameterEdits.add(model);
            case 13 -> isArc ? ArcEdits.setProbability(model, one.index(), jobClass, Quantity.of(0.3)) : model;
            case 19, 20 -> CoverEdits.addTimeout(model, List.of(name, other));
            case 21, 22, 23 ->
                RouteEdits.lead(
                        model,
                        new Arc.Exit(
                                model.timeouts().isEmpty() || random.nextInt(3) == 0
                                        ? name
                                        : pick(model.timeouts(), random).name(),
                                Arc.On.LOSS),
                        other,
                        jobClass);
            case 14, 15 -> GroupEdits.add(model, Placement.nodesOf(model, Lists.plus(some, Element.node(node))));
            case 16 ->
                GroupEdits.moveInto(
                        model, Set.of(name), random.nextInt(model.groups().size() + 1) - 1);
            case 17, 18 ->
                model.groups().isEmpty()
                        ? model
                        : GroupKeys.TABLE.update(
                                model,
                                random.nextInt(model.groups().size()),
                                group -> group.withFolded(!group.folded()));
            default ->
                Compilation.of(model).problems().stream()
                        .map(Problem::remedy)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(remedy -> Remedies.apply(model, remedy))
                        .orElse(model);
        };
    }

    private static <T> T pick(List<T> list, Random random) {
        return list.get(random.nextInt(list.size()));
    }
}
