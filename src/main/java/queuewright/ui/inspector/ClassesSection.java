package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ClassEdits;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.ui.field.Controls;
import queuewright.ui.inspector.form.ClassForm;
import queuewright.ui.inspector.form.Field;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** The classes, each with its colour and its load. Picking one shows its own routes, times and results everywhere. */
final class ClassesSection extends VBox {
    private static final PseudoClass PICKED = PseudoClass.getPseudoClass("picked");

    private final Session session;
    private final Runnable editSelection;
    private final Refresh refresh = new Refresh(this::refresh);
    private final VBox list = new VBox(4);
    private final List<Row> rows = new ArrayList<>();
    private final Button all;
    private List<String> shape = List.of();

    ClassesSection(Session session, Runnable editSelection) {
        this.session = session;
        this.editSelection = editSelection;
        all = Controls.named(
                Controls.button("Show all", () -> session.focusedClassProperty().set(null), "link"),
                "all-classes",
                "Show all classes");
        Button add = Controls.named(Controls.button("+ Add", this::add, "link"), "add-class", "Add a class");
        getStyleClass().add("section");
        getChildren().addAll(Controls.row(Controls.label("Classes", "heading"), Controls.spacer(), all, add), list);
        refresh.after(session.modelProperty(), session.focusedClassProperty(), session.themeProperty());
    }

    /** Puts the caret into the first class's population or arrival rate. */
    void focus() {
        refresh();
        applyCss();
        rows.stream()
                .flatMap(row -> Stream.ofNullable(row.load))
                .findFirst()
                .ifPresent(load -> load.node().requestFocus());
    }

    void add() {
        boolean open = session.model().nodes().stream().anyMatch(node -> node.type() == NodeType.SOURCE);
        session.edit("Add class", open ? ClassEdits::addOpen : ClassEdits::addClosed);
        session.select(Element.jobClass(session.model().classes().size() - 1));
        editSelection.run();
    }

    private void refresh() {
        Model model = session.model();
        List<String> next = model.classes().stream()
                .map(each -> each.name() + "/" + describe(each))
                .toList();
        if (!next.equals(shape)) {
            shape = next;
            rows.forEach(row -> Optional.ofNullable(row.load).ifPresent(load -> load.finish(false)));
            rows.clear();
            IntStream.range(0, next.size()).forEach(index -> rows.add(new Row(index)));
            list.getChildren().setAll(rows.stream().map(row -> row.box).toList());
        }
        rows.forEach(Row::show);
        Controls.show(list, !rows.isEmpty());
        Controls.show(all, session.focusedClass() != null);
    }

    private String describe(JobClass jobClass) {
        if (jobClass.isClosed()) {
            return "population";
        }
        if (jobClass.arrivalRate() != null) {
            return "arrivals";
        }
        return jobClass.isOpen() ? "open, at intervals" : "switched into";
    }

    private final class Row {
        private final int index;
        private final String name;
        private final Circle dot = new Circle(5.5);
        private final Button pick;
        private final HBox box;
        private final @Nullable FieldControl load;

        Row(int index) {
            this.index = index;
            JobClass jobClass = session.model().classes().get(index);
            name = jobClass.name();
            pick = Controls.named(Controls.button(name, this::pick, "entry"), "class-" + index, "Class " + name);
            pick.setAccessibleHelp("Shows this class alone, with its settings, routes and results.");
            pick.setGraphic(dot);
            pick.setMinWidth(0);
            pick.setWrapText(true);
            pick.setMinHeight(USE_PREF_SIZE);
            box = Controls.row(pick, Controls.spacer(), Controls.caption(describe(jobClass)));
            load = field().map(field -> new FieldControl(session, field, refresh::request).of(Element.jobClass(index)))
                    .orElse(null);
            if (load != null) {
                Controls.named(
                        Controls.styled(load.node(), "medium"), "load-" + index, name + ", " + describe(jobClass));
                box.getChildren().add(load.node());
            }
        }

        private Optional<Field> field() {
            return new ClassForm(session.model(), index).load().stream().findFirst();
        }

        private void show() {
            dot.setFill(Controls.color(session.theme().series(index)));
            pick.pseudoClassStateChanged(PICKED, name.equals(session.focusedClass()));
            if (load != null) {
                field().ifPresent(load::show);
            }
        }

        private void pick() {
            boolean again =
                    name.equals(session.focusedClass()) && session.selection().equals(List.of(Element.jobClass(index)));
            session.focusedClassProperty().set(again || rows.size() == 1 ? null : name);
            session.select(Element.jobClass(index));
        }
    }
}
