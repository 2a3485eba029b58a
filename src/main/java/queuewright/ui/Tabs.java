package queuewright.ui;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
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
import queuewright.ui.kit.SimplerNetworks;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.problems.ProblemsPane;
import queuewright.ui.results.ResultsPane;
import queuewright.ui.scenarios.ScenariosPane;
import queuewright.ui.session.Background;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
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
    private final Session session;
    private final Exporter exporter;
    private final Tab problems;

    /** No tab is built until the window has {@code settled}. */
    Tabs(
            Session session,
            Exporter exporter,
            SimplerNetworks simpler,
            Consumer<Element> reveal,
            Runnable drawRoute,
            ObservableValue<Boolean> settled) {
        this.session = session;
        this.exporter = exporter;
        this.settled = settled;
        setId("tabs");
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        setMinHeight(36);
        add("What-if", WhatIfPane::new);
        add("Results", ResultsPane::new);
        add("Distributions", DistributionsPane::new);
        add("Upgrades", UpgradesPane::new);
        add("Scenarios", ScenariosPane::new);
        add("Compare", host -> new ComparePane(host, simpler));
        add("Steps", StepsPane::new);
        add("States", StatesPane::new);
        add("Animation", AnimationPane::new);
        add("Table", TablePane::new);
        session.wantedProperty()
                .addListener((unused, before, id) ->
                        getTabs().stream().filter(tab -> tab.getId().equals(id)).forEach(getSelectionModel()::select));
        ProblemsPane list = new ProblemsPane(session, reveal, drawRoute);
        problems = add("Problems", host -> list);
        problems.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> list.getItems().isEmpty()
                                ? "Problems"
                                : "Problems (" + list.getItems().size() + ")",
                        list.getItems()));
    }

    void open(Tab tab) {
        getSelectionModel().select(tab);
        Background.later(() -> Optional.ofNullable(tab.getContent()).ifPresent(Node::requestFocus));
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

    private Tab add(String title, Function<TabPanel.Host, Node> content) {
        Tab tab = new Tab(title);
        tab.setId("tab-" + title.toLowerCase(Locale.ROOT));
        tab.setTooltip(Controls.tip(Tips.forId(tab.getId())));
        new Refresh(() -> {
                    if (tab.getContent() == null && settled.getValue()) {
                        tab.setContent(content.apply(new TabPanel.Host(session, exporter, tab.selectedProperty())));
                    }
                })
                .onlyWhile(tab.selectedProperty())
                .after(settled);
        getTabs().add(tab);
        return tab;
    }
}
