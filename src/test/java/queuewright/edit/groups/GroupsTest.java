package queuewright.edit.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.model;
import static queuewright.Models.path;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import queuewright.Shop;
import queuewright.edit.Deletion;
import queuewright.edit.NodeEdits;
import queuewright.edit.Placement;
import queuewright.edit.drawing.Arrangement;
import queuewright.edit.drawing.Fragments;
import queuewright.edit.drawing.GroupEdits;
import queuewright.edit.drawing.ParallelCopies;
import queuewright.io.ModelFiles;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.groups.Group;
import queuewright.model.keys.GroupKeys;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Folding;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.diagram.layout.GroupRoom;

class GroupsTest {
    private static final Model ROW = AutoLayout.inRows(model(
            closed("jobs", 3),
            queue("A", 1),
            queue("B", 1),
            queue("C", 1),
            queue("D", 1),
            path("A", "B", "C", "D", "A")));
    private static final Model NESTED = GroupEdits.add(GroupEdits.add(ROW, Set.of("A", "B", "C")), Set.of("A", "B"));

    private static List<String> texts(Model model) {
        assertThat(ModelFiles.parse(ModelFiles.toText(model)).faults()).isEmpty();
        return model.groups().stream()
                .map(group -> group.name() + ": " + String.join("", group.nodes()))
                .toList();
    }

    @Test
    void editsLeaveGroupsApartOrInsideEachOther() {
        assertThat(NESTED.essence()).isEqualTo(ROW.essence());
        assertThat(texts(NESTED)).containsExactly("Group 2: AB", "Group: ABC");
        assertThat(texts(GroupEdits.add(NESTED, Set.of("B", "D"))))
                .containsExactly("Group 2: A", "Group: AC", "Group 3: BD");
        assertThat(texts(GroupEdits.setNodes(NESTED, 0, List.of("B", "D"))))
                .containsExactly("Group 2: BD", "Group: ABCD");
        assertThat(texts(NodeEdits.retype(NESTED, 0, NodeType.ROUTER))).isEqualTo(texts(NESTED));
        assertThat(texts(Deletion.delete(NESTED, List.of(Element.group(0))))).containsExactly("Group: C");
        assertThat(texts(Deletion.delete(NESTED, List.of(Element.node(0), Element.node(1)))))
                .containsExactly("Group: C");
        assertThat(texts(ParallelCopies.of(NESTED, 2, 2))).containsExactly("Group 2: AB", "Group: ABCC 2");
        assertThat(texts(Fragments.paste(NESTED, Fragments.extract(NESTED, List.of(Element.group(1))))))
                .containsExactly("Group 2: AB", "Group: ABC", "Group 3: A 2B 2", "Group 4: A 2B 2C 2");
    }

    @Test
    void aFileIsToldWhatIsWrongWithItsGroups() {
        Model wrong = ROW.withGroups(List.of(
                new Group("X", List.of("A", "B"), true),
                new Group("Y", List.of("B", "C"), true),
                new Group("X", List.of("Dd"), false)));

        assertThat(ModelFiles.parse(ModelFiles.toText(wrong)).messages(List.of()))
                .satisfiesExactly(
                        message -> assertThat(message)
                                .startsWith("line ")
                                .contains("Group X: it shares only some of its nodes with Y."),
                        message -> assertThat(message).contains("a name that no other group has"),
                        message -> assertThat(message).contains("no node named `Dd`; did you mean `D`?"));
    }

    @Test
    void aBoxIsAlignedAsOne() {
        Model lowered = Placement.move(NESTED, List.of(Element.node(3)), 0, 300);
        Model aligned = GroupEdits.asWholes(
                lowered,
                List.of(Element.group(1), Element.node(3)),
                (model, nodes) -> Arrangement.align(model, nodes, Arrangement.Axis.DOWN, 1));

        assertThat(aligned).isEqualTo(Placement.move(lowered, List.of(Element.group(1)), 0, 300));
    }

    @Test
    void sixtyNodesFitAScreenWhenFoldedAndNothingOverlapsWhenOneOpens() {
        Model tidy = AutoLayout.tidy(Shop.model());
        Diagram diagram = Diagram.of(tidy);

        assertThat(tidy.nodes()).hasSize(60);
        assertThat(diagram.links()).hasSize(8);
        assertThat(diagram.bounds().getWidth()).isLessThan(1000);
        assertThat(diagram.bounds().getHeight()).isLessThan(450);
        for (int group : List.of(0, 2, 6)) {
            Model opened = GroupKeys.TABLE.set(tidy, group, GroupKeys.FOLDED, false);
            GroupRoom room = GroupRoom.needed(opened, group);
            Model spread = room.make(opened, group);
            diagram.preview(spread, null);
            Folding.Frame frame = diagram.frameOf(Element.group(group)).orElseThrow();

            assertThat(frame.holes()).isEmpty();
            assertThat(room.takeBack(spread, group)).isEqualTo(opened);
        }
    }
}
