package queuewright.ui.canvas;

import static queuewright.ui.field.Controls.item;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.edit.NodeEdits;
import queuewright.edit.Variable;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.render.diagram.EditableValue;
import queuewright.ui.canvas.board.Additions;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.canvas.board.Selections;
import queuewright.ui.canvas.board.Tool;
import queuewright.ui.kit.study.NumberMenu;
import queuewright.ui.session.Session;

/** The menu for what is under the pointer. It lists only what applies. */
record ContextMenus(Additions additions, CanvasCommands commands) {
    private static final List<List<CanvasAction>> FOR_SELECTION = List.of(
            List.of(
                    CanvasAction.RENAME,
                    CanvasAction.LABEL,
                    CanvasAction.CONNECT,
                    CanvasAction.CONNECT_LOSS,
                    CanvasAction.PARALLEL_COPIES,
                    CanvasAction.COVER,
                    CanvasAction.TIME_LIMIT,
                    CanvasAction.UNCOVER,
                    CanvasAction.NORTON,
                    CanvasAction.FLIP,
                    CanvasAction.STRAIGHTEN),
            List.of(CanvasAction.GROUP, CanvasAction.FOLD, CanvasAction.UNGROUP),
            List.of(CanvasAction.CUT, CanvasAction.COPY, CanvasAction.DUPLICATE, CanvasAction.DELETE));
    private static final List<List<CanvasAction>> FOR_CANVAS = List.of(
            List.of(CanvasAction.PASTE, CanvasAction.SELECT_ALL, CanvasAction.FIND),
            List.of(CanvasAction.DRAW_ROUTE, CanvasAction.TIDY, CanvasAction.FIT, CanvasAction.COPY_PICTURE),
            List.of(CanvasAction.FOLD_ALL, CanvasAction.OPEN_ALL),
            List.of(CanvasAction.TO_ROUTED_FORM, CanvasAction.TO_DEMAND_FORM));

    /** {@code at} is where the drawing was clicked, and {@code field} the value that stands there. */
    List<MenuItem> items(Point at, @Nullable EditableValue field) {
        Session session = additions.board().session();
        List<Element> selection = Selections.drawn(session.selection());
        List<List<MenuItem>> groups = new ArrayList<>();
        groups.add(Optional.ofNullable(field)
                .filter(value -> value.key().kind().isNumber())
                .flatMap(number -> Variable.at(
                        session.model(), number.element(), number.key().name(), number.jobClass()))
                .map(variable -> NumberMenu.items(session, variable))
                .orElse(List.of()));
        groups.add(session.problems().stream()
                .filter(problem -> selection.contains(problem.element()))
                .flatMap(problem -> Stream.ofNullable(problem.remedy()))
                .distinct()
                .map(remedy -> item(remedy.label(), () -> session.apply(remedy)))
                .toList());
        if (selection.isEmpty()) {
            groups.add(menu(
                    "Add",
                    Arrays.stream(Tool.values())
                            .filter(tool -> (tool.type != null || tool == Tool.NOTE) && tool.suits(session.model()))
                            .map(tool -> item(tool.title(), () -> additions.byKey(tool, at)))
                            .toList()));
        }
        (selection.isEmpty() ? FOR_CANVAS : FOR_SELECTION).forEach(group -> groups.add(items(group)));
        groups.add(menu(
                "Arrange",
                items(Lists.joined(
                        CanvasAction.ALIGNMENTS,
                        List.of(CanvasAction.DISTRIBUTE_ACROSS, CanvasAction.DISTRIBUTE_DOWN)))));
        Selections.soleNode(session.model(), selection)
                .ifPresent(node -> groups.add(menu(
                        "Change to",
                        Arrays.stream(Tool.values())
                                .flatMap(tool -> Stream.ofNullable(tool.type)
                                        .filter(type -> type != node.type() && tool.suits(session.model()))
                                        .map(type -> item(
                                                tool.title(),
                                                () -> session.edit(
                                                        "Change " + node.name() + " to a " + type.word(),
                                                        model -> NodeEdits.retype(
                                                                model,
                                                                selection.get(0).index(),
                                                                type)))))
                                .toList())));
        List<MenuItem> items = new ArrayList<>();
        for (List<MenuItem> group : groups) {
            if (!items.isEmpty() && !group.isEmpty()) {
                items.add(new SeparatorMenuItem());
            }
            items.addAll(group);
        }
        return items;
    }

    private List<MenuItem> items(Collection<CanvasAction> actions) {
        return actions.stream()
                .filter(commands::applies)
                .map(action -> item(action.title(), () -> commands.perform(action)))
                .toList();
    }

    private static List<MenuItem> menu(String title, List<MenuItem> items) {
        return items.isEmpty() ? List.of() : List.of(new Menu(title, null, items.toArray(MenuItem[]::new)));
    }
}
