package queuewright.ui.scenarios;

import java.util.function.Function;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Scenario;
import queuewright.study.Scenarios;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Rejection;
import queuewright.ui.session.Session;

/** The head of a scenario's column: its name, which can be typed over, and what can be done with it. */
final class ScenarioHead extends HBox {
    private final Session session;
    private final String name;

    ScenarioHead(Session session, String name) {
        this.session = session;
        this.name = name;
        TextField field = Controls.styled(new TextField(), "scenario-title");
        field.setAccessibleText("Name of the scenario");
        new Draft(field, session, this::rename).show(name);
        MenuButton menu = Controls.styled(new MenuButton(), "quiet", "scenario-menu");
        menu.setAccessibleText("Scenario " + name);
        menu.getItems()
                .addAll(
                        Controls.item("Open in the editor", this::open),
                        Controls.item(
                                "Replace by the model as it is",
                                () -> change(
                                        "Replace scenario",
                                        old -> Stream.of(Scenarios.snapshot(name, session.model())
                                                .withBaseline(old.baseline())))),
                        Controls.item("Delete", () -> change("Delete scenario", old -> Stream.empty())));
        HBox.setHgrow(field, Priority.ALWAYS);
        setAlignment(Pos.CENTER_RIGHT);
        getChildren().addAll(field, menu);
    }

    private void rename(String text) {
        String wanted = text.strip();
        if (wanted.isEmpty()) {
            throw new Rejection("A scenario needs a name.");
        }
        if (!wanted.equals(name)
                && session.model().scenarios().stream()
                        .anyMatch(each -> each.name().equals(wanted))) {
            throw new Rejection("There is a scenario named " + wanted + " already.");
        }
        change("Rename scenario", old -> Stream.of(old.withName(wanted)));
    }

    private void change(String step, Function<Scenario, Stream<Scenario>> change) {
        session.edit(
                step,
                model -> model.withScenarios(model.scenarios().stream()
                        .flatMap(each -> each.name().equals(name) ? change.apply(each) : Stream.of(each))
                        .toList()));
    }

    private void open() {
        Model model = session.model();
        for (Scenario scenario : model.scenarios()) {
            try {
                if (scenario.name().equals(name)) {
                    Model opened = Scenarios.modelOf(scenario, model);
                    session.edit(
                            "Open " + name,
                            now -> opened.withName(now.name())
                                    .withDescription(now.description())
                                    .withNotes(now.notes())
                                    .withCard(now.card())
                                    .withStudies(now.studies())
                                    .withScenarios(now.scenarios()));
                    session.say("The model is now " + name + ". Undo takes it back.");
                }
            } catch (Variable.Unknown unknown) {
                session.say(name + " cannot be opened. " + unknown.getMessage());
            }
        }
    }
}
