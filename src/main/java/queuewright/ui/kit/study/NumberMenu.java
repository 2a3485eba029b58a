package queuewright.ui.kit.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.input.ContextMenuEvent;
import queuewright.edit.FreshNames;
import queuewright.edit.ParameterEdits;
import queuewright.edit.Variable;
import queuewright.edit.VariableSlider;
import queuewright.model.Model;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.session.Session;

/** The context menu of a number on the drawing or in the inspector, which plots against it or gives it a slider. */
public final class NumberMenu {
    private static final String PLOT = "Plot against this";
    private static final String SLIDE = "Make a slider";

    private NumberMenu() {}

    public static List<MenuItem> items(Session session, Variable variable) {
        List<MenuItem> items = new ArrayList<>(List.of(Controls.item(PLOT, () -> plot(session, variable))));
        if (variable.valueIn(session.model()).isPresent()) {
            items.add(Controls.item(
                    variable.kind() == Variable.Kind.PARAMETER ? "Show its slider" : SLIDE,
                    () -> slide(session, VariableSlider.of(session.model(), variable))));
        }
        return items;
    }

    /** For a number that has no path, such as one that several elements share: a new parameter takes its place. */
    public static List<MenuItem> items(
            Session session, String label, String text, BiFunction<Model, String, Model> writer) {
        Model model = session.model();
        if (model.parameters().containsKey(text.strip())) {
            return Variable.ifKnown(model, text.strip())
                    .map(variable -> items(session, variable))
                    .orElse(List.of());
        }
        OptionalDouble value = Parameters.of(model).evaluate(new Quantity(text));
        if (value.isEmpty()) {
            return List.of();
        }
        String word = label.toLowerCase(Locale.ROOT).replace(' ', '_');
        String name = FreshNames.like(
                Names.isName(word + 1) ? word + 1 : "p1", model.parameters().keySet());
        Runnable bind = () -> slide(
                session,
                new VariableSlider(
                        writer.apply(ParameterEdits.set(model, name, Quantity.of(value.getAsDouble())), name), name));
        return List.of(
                Controls.item(PLOT, () -> {
                    bind.run();
                    Variable.ifKnown(session.model(), name).ifPresent(variable -> plot(session, variable));
                }),
                Controls.item(SLIDE, bind));
    }

    /** Gives a text field these items, above those of any text. */
    public static void attach(TextField field, Supplier<List<MenuItem>> items) {
        ContextMenu menu = new ContextMenu();
        field.addEventFilter(ContextMenuEvent.CONTEXT_MENU_REQUESTED, event -> {
            Draft.commitIn(field.getScene());
            menu.getItems().setAll(items.get());
            if (!menu.getItems().isEmpty()) {
                menu.getItems().add(new SeparatorMenuItem());
            }
            menu.getItems()
                    .addAll(
                            Controls.item("Cut", field::cut),
                            Controls.item("Copy", field::copy),
                            Controls.item("Paste", field::paste),
                            Controls.item("Select all", field::selectAll));
        });
        field.setContextMenu(menu);
    }

    private static void plot(Session session, Variable variable) {
        StudyEdits.vary(session, variable);
        session.bringUp("tab-curves");
    }

    private static void slide(Session session, VariableSlider slider) {
        if (!slider.model().equals(session.model())) {
            session.edit(SLIDE, model -> slider.model());
            session.say("The new parameter " + slider.parameter() + " stands for that number.");
        }
        session.bringUp("slider-" + slider.parameter());
    }
}
