package queuewright.ui.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.edit.plan.PlanEdits;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;
import queuewright.solve.ResultWords;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.OwnMeasures;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.kit.plan.GoalList;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** Edits the user's own measures: a name, a formula and its value, or what is wrong with it. */
final class OwnMeasureList extends VBox {
    private final Session session;
    private final List<Row> rows = new ArrayList<>();
    private final Label hint =
            Controls.paragraph("A cost or a profit, as a formula over parameters and results.", "muted");

    OwnMeasureList(Session session, ObservableValue<Boolean> shown) {
        super(6);
        this.session = session;
        getChildren().add(hint);
        new Refresh(this::refresh).onlyWhile(shown).after(session.modelProperty(), session.answerProperty());
    }

    Button addButton() {
        return Controls.tool(
                Controls.button("+ Measure", this::add, "link"),
                "add-measure",
                "Add a measure",
                "Adds a measure of your own. The first is the cost, by which Upgrades and Best values go.");
    }

    private List<String> names() {
        return List.copyOf(session.model().plan().measures().keySet());
    }

    private void add() {
        List<String> taken =
                Lists.joined(names(), List.copyOf(session.model().parameters().keySet()));
        String name = taken.contains("cost") ? FreshNames.like("measure1", taken) : "cost";
        session.edit("Add measure", model -> PlanEdits.withMeasure(model, name, Quantity.of(0)));
        refresh();
        applyCss();
        TextField formula = rows.get(rows.size() - 1).formula;
        formula.requestFocus();
        formula.selectAll();
    }

    private void refresh() {
        List<String> names = names();
        Controls.show(hint, names.isEmpty());
        while (rows.size() > names.size()) {
            getChildren().remove(rows.remove(rows.size() - 1));
        }
        while (rows.size() < names.size()) {
            rows.add(new Row(rows.size()));
            getChildren().add(rows.get(rows.size() - 1));
        }
        OwnMeasures own = new OwnMeasures(session.model());
        IntStream.range(0, names.size()).forEach(i -> rows.get(i).show(names.get(i), own));
    }

    private final class Row extends VBox {
        private final TextField formula = new TextField();
        private final Label value = Controls.caption("");
        private final Label fault = Sides.message("", "goal-found", "is-missed");
        private final Draft nameDraft;
        private final Draft formulaDraft;
        private String name = "";

        Row(int index) {
            TextField title = Controls.tool(Controls.growing(), "measure-name-" + index, "Name", "The measure's name.");
            Controls.named(formula, "measure-formula-" + index, "Formula");
            formula.setAccessibleHelp("Such as 30 * web + 47 * app. Insert puts in a result or a quantity.");
            value.setId("measure-value-" + index);
            HBox.setHgrow(formula, Priority.ALWAYS);
            nameDraft = new Draft(title, session, this::rename);
            formulaDraft = new Draft(formula, session, this::write);
            MenuButton insert = Controls.tool(
                    Controls.styled(new MenuButton("Insert"), "quiet"),
                    "measure-insert-" + index,
                    "Insert",
                    "Adds a result or a quantity to the end of the formula.");
            Controls.fill(
                    insert,
                    () -> List.of(
                            Controls.menu(
                                    "Result",
                                    MeasureMenus.measures(
                                            GoalList.offered(session),
                                            session.model(),
                                            false,
                                            key -> append(
                                                    key.isOwn()
                                                            ? key.name()
                                                            : "result(" + Names.quoted(key.path()) + ")"))),
                            Controls.menu(
                                    "Quantity",
                                    Sides.quantities(
                                            session.model(),
                                            each -> true,
                                            each -> Controls.item(
                                                    each.title(),
                                                    () -> append(
                                                            each.kind() == Variable.Kind.PARAMETER
                                                                    ? each.title()
                                                                    : "value(" + Names.quoted(each.path()) + ")"))))));
            Button remove = Controls.tool(
                    Controls.button(
                            "×",
                            () -> session.edit("Remove " + name, model -> PlanEdits.withoutMeasure(model, name)),
                            "link"),
                    "measure-remove-" + index,
                    "Remove this measure",
                    "Removes this measure, with its goals.");
            getChildren()
                    .addAll(
                            Controls.styled(
                                    Controls.row(title, Controls.caption("="), formula, insert, value, remove), "goal"),
                            fault);
        }

        void show(String next, OwnMeasures own) {
            name = next;
            SolvedModel answer = session.answer();
            nameDraft.show(name);
            formulaDraft.show(session.model()
                    .plan()
                    .measures()
                    .getOrDefault(name, Quantity.of(0))
                    .text());
            value.setText(
                    answer == null
                            ? ""
                            : ResultWords.marked(answer.result(), MeasureKey.own(name), answer.unit())
                                    .orElse(""));
            fault.setText(own.fault(name).orElse(""));
        }

        private void rename(String typed) {
            String next = typed.strip();
            if (!next.equals(name)) {
                PlanEdits.nameFault(session.model(), next).ifPresent(why -> {
                    throw new Rejection(why);
                });
                session.edit("Rename " + name, model -> PlanEdits.renamed(model, name, next));
            }
        }

        private void write(String typed) {
            session.edit(
                    "Change " + name,
                    model -> model.plan().measures().containsKey(name)
                            ? PlanEdits.withMeasure(model, name, new Quantity(typed.strip()))
                            : model);
        }

        /** After a number or a name, the term is added; after an operator, it completes that. */
        private void append(String term) {
            String text = formula.getText().strip();
            formula.setText(text.matches("0?") ? term : text + (text.matches(".*[-+*/^(,]") ? " " : " + ") + term);
            formulaDraft.commit();
            formula.requestFocus();
            formula.end();
        }
    }
}
