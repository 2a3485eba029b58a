package queuewright.ui;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import queuewright.model.Element;
import queuewright.ui.animation.AnimationPane;
import queuewright.ui.compare.ComparePane;
import queuewright.ui.distributions.DistributionsPane;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.files.Exporter;
import queuewright.ui.problems.ProblemsPane;
import queuewright.ui.results.ResultsPane;
import queuewright.ui.scenarios.ScenariosPane;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.solving.SimplerNetworks;
import queuewright.ui.states.StatesPane;
import queuewright.ui.steps.StepsPane;
import queuewright.ui.table.TablePane;
import queuewright.ui.upgrades.UpgradesPane;
import queuewright.ui.whatif.WhatIfPane;

/** The tabs under the drawing. Each is built when it is first shown, and only the one that is shown does any work. */
final class Tabs extends TabPane {
    static final String ANIMATION = "tab-animation";
    static final String STATES = "tab-states";

    private final ObservableValue<Boolean> settled;
    private final Tab problems;

    /** No tab is built until the window has {@code settled}. */
    Tabs(
            Session session,
            Exporter exporter,
            SimplerNetworks simpler,
            Consumer<Element> reveal,
            Runnable drawRoute,
            ObservableValue<Boolean> settled) {
        this.settled = settled;
        setId("tabs");
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        setMinHeight(36);
        // A tab is no node, so Tips cannot make its tooltip on demand.
        setOnMouseEntered(event -> getTabs().stream()
                .filter(tab -> tab.getTooltip() == null)
                .forEach(tab -> tab.setTooltip(Controls.tip(Tips.forId(tab.getId())))));
        add("What-if", shown -> new WhatIfPane(session, exporter, shown));
        add("Results", shown -> new ResultsPane(session, exporter, shown));
        add("Distributions", shown -> new DistributionsPane(session, exporter, shown));
        add("Upgrades", shown -> new UpgradesPane(session, exporter, shown));
        add("Scenarios", shown -> new ScenariosPane(session, exporter, shown));
        add("Compare", shown -> new ComparePane(session, exporter, simpler, shown));
        add("Steps", shown -> new StepsPane(session, shown));
        add("States", shown -> new StatesPane(session, exporter, shown));
        add("Animation", shown -> new AnimationPane(session, shown));
        add("Table", shown -> new TablePane(session, exporter, shown));
        session.wantedProperty()
                .addListener((unused, before, id) ->
                        getTabs().stream().filter(tab -> tab.getId().equals(id)).forEach(getSelectionModel()::select));
        ProblemsPane list = new ProblemsPane(session, reveal, drawRoute);
        problems = add("Problems", shown -> list);
        problems.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> list.getItems().isEmpty()
                                ? "Problems"
                                : "Problems (" + list.getItems().size() + ")",
                        list.getItems()));
    }

    void open(Tab tab) {
        getSelectionModel().select(tab);
        Platform.runLater(() -> Optional.ofNullable(tab.getContent()).ifPresent(Node::requestFocus));
    }

    Tab withId(String id) {
        return getTabs().stream()
                .filter(tab -> tab.getId().equals(id))
                .findFirst()
                .orElseThrow();
    }

    void openProblems() {
        open(problems);
    }

    private Tab add(String title, Function<ObservableValue<Boolean>, Node> content) {
        Tab tab = new Tab(title);
        tab.setId("tab-" + title.toLowerCase(Locale.ROOT));
        new Refresh(() -> {
                    if (tab.getContent() == null && settled.getValue()) {
                        tab.setContent(content.apply(tab.selectedProperty()));
                    }
                })
                .onlyWhile(tab.selectedProperty())
                .after(settled);
        getTabs().add(tab);
        return tab;
    }
}
