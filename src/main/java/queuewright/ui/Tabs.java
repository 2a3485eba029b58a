package queuewright.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.ui.animation.AnimationPane;
import queuewright.ui.compare.ComparePane;
import queuewright.ui.decide.CalibrationPane;
import queuewright.ui.decide.GoalsPane;
import queuewright.ui.decide.SearchPages;
import queuewright.ui.distributions.DistributionsPane;
import queuewright.ui.exercises.ExercisesPane;
import queuewright.ui.field.Controls;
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

/**
 * The tabs under the drawing, each with one page or several. A page is built when it is first shown, and only the one
 * that is shown does any work.
 */
final class Tabs extends BorderPane {
    static final String CURVES = "tab-curves";
    static final String STEPS = "tab-steps";
    static final String STATES = "tab-states";
    static final String ANIMATION = "tab-animation";
    static final String EXERCISES = "tab-exercises";

    private final ObservableValue<Boolean> settled;
    private final Session session;
    private final Exporter exporter;
    private final List<Tab> tabs = new ArrayList<>();
    private final ObjectProperty<Page> current = new SimpleObjectProperty<>();
    private final BooleanProperty enlarged = new SimpleBooleanProperty();
    private final HBox titles = new HBox();
    private final FlowPane header = new FlowPane(titles);
    private final StackPane body = new StackPane();

    /** No page is built until the window has {@code settled}. */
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
        ProblemsPane list = new ProblemsPane(session, reveal, drawRoute);

        add("Curves", WhatIfPane::new);
        add(
                "Results",
                new Page("Measures", ResultsPane::new),
                new Page("Distributions", DistributionsPane::new),
                new Page("Methods", host -> new ComparePane(host, simpler)));
        add(
                "Decide",
                new Page("Goals", GoalsPane::new),
                new Page("Best values", SearchPages::new),
                new Page("Measurements", CalibrationPane::new),
                new Page("Upgrades", UpgradesPane::new),
                new Page("Scenarios", ScenariosPane::new));
        add(
                "Learn",
                new Page("Steps", StepsPane::new),
                new Page("States", StatesPane::new),
                new Page("Animation", AnimationPane::new),
                new Page("Exercises", ExercisesPane::new));
        add("Table", TablePane::new);
        add("Problems", host -> list)
                .button
                .textProperty()
                .bind(Bindings.createStringBinding(
                        () -> list.getItems().isEmpty()
                                ? "Problems"
                                : "Problems (" + list.getItems().size() + ")",
                        list.getItems()));

        layOut();
        show(CURVES);
        session.wantedProperty().addListener((unused, before, id) -> show(id));
        session.loadsProperty().subscribe(loads -> {
            if (session.model().exercise().practice()) {
                show(EXERCISES);
            }
        });
    }

    List<Tab> all() {
        return tabs;
    }

    List<Page> pages() {
        return tabs.stream().flatMap(tab -> tab.pages.stream()).toList();
    }

    ReadOnlyObjectProperty<Page> currentProperty() {
        return current;
    }

    Page current() {
        return current.get();
    }

    /** Whether the tabs take the whole window. */
    BooleanProperty enlargedProperty() {
        return enlarged;
    }

    /** Shows the page with this id, if there is one. */
    void show(String id) {
        pages().stream().filter(page -> page.id.equals(id)).forEach(current::set);
    }

    /** Shows a page, and gives it the keyboard. */
    void open(String id) {
        show(id);
        Background.later(this::requestFocus);
    }

    /** Opens a tab where it was left, or its next page if it is open already. */
    void open(Tab tab) {
        int at = tab.pages.indexOf(current());
        open((at < 0 ? tab.last : tab.pages.get((at + 1) % tab.pages.size())).id);
    }

    /** While the curtain is visible, it stands in place of the page. The tabs' titles stay in reach. */
    void coverWith(Node curtain) {
        setCenter(null);
        setCenter(new StackPane(body, curtain));
        body.visibleProperty().bind(curtain.visibleProperty().not());
    }

    void toggleEnlarged() {
        enlarged.set(!enlarged.get());
    }

    @Override
    public void requestFocus() {
        // A page with nothing to show may have no control that takes the focus.
        focusTitle();
        Node content = current().content;
        if (content != null) {
            content.requestFocus();
        }
    }

    void focusTitle() {
        tabs.stream().filter(tab -> tab.pages.contains(current())).forEach(tab -> tab.button.requestFocus());
    }

    /** The button that enlarges the tabs, and shrinks them again. */
    Button enlarger(String id, String... styles) {
        Button button = Controls.button(id, "Enlarge or shrink the tab", "", this::toggleEnlarged, styles);
        button.textProperty().bind(enlarged.map(large -> large ? "Shrink" : "Enlarge"));
        button.setAccessibleHelp("Gives this tab the whole window, or brings the drawing back (Ctrl+E).");
        return button;
    }

    private void layOut() {
        Button enlarge = enlarger("enlarge", "link");
        enlarge.setGraphic(Controls.styled(new Region(), "enlarge-icon"));
        setId("tabs");
        header.setMinWidth(0);
        setTop(Controls.styled(new BorderPane(header, null, enlarge, null, null), "tab-row"));
        setCenter(body);
        body.setMinSize(0, 0);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(body.widthProperty());
        clip.heightProperty().bind(body.heightProperty());
        body.setClip(clip);
        setMinSize(0, 36);
    }

    private Tab add(String title, Function<TabPanel.Host, Node> content) {
        return add(title, new Page(title, content));
    }

    private Tab add(String title, Page... pages) {
        Tab tab = new Tab(title, List.of(pages));
        tabs.add(tab);
        return tab;
    }

    /** A button that is down for as long as {@code down} holds, whatever is clicked. */
    static ToggleButton button(String id, String title, ObservableValue<Boolean> down, Runnable action) {
        ToggleButton button = Controls.named(new ToggleButton(title), id, title);
        button.setMinWidth(USE_PREF_SIZE);
        down.subscribe(now -> button.setSelected(Boolean.TRUE.equals(now)));
        button.setOnAction(event -> {
            action.run();
            button.setSelected(true);
        });
        return button;
    }

    private static String idOf(String title) {
        return "tab-" + title.toLowerCase(Locale.ROOT).replace(' ', '-');
    }

    /** One of the six. While it is open, its pages are listed beside the tabs. */
    final class Tab {
        final String title;
        final List<Page> pages;
        private final ToggleButton button;
        private Page last;

        private Tab(String title, List<Page> pages) {
            this.title = title;
            this.pages = pages;
            last = pages.get(0);
            ObservableValue<Boolean> open = current.map(pages::contains).orElse(false);
            button = Controls.styled(button(idOf(title), title, open, () -> current.set(last)), "tab-title");
            titles.getChildren().add(button);
            current.addListener((unused, before, now) -> last = pages.contains(now) ? now : last);
            if (pages.size() > 1) {
                HBox row = Controls.styled(new HBox(), "tab-pages");
                pages.forEach(page ->
                        row.getChildren().add(button(page.id, page.title, page.shown, () -> current.set(page))));
                open.subscribe(now -> Controls.show(row, now));
                header.getChildren().add(row);
            }
        }
    }

    /** One panel. Its id is "tab-" and its title. */
    final class Page {
        final String id;
        final String title;
        final ObservableValue<Boolean> shown = current.isEqualTo(this);
        private @Nullable Node content;

        private Page(String title, Function<TabPanel.Host, Node> builder) {
            this.title = title;
            id = idOf(title);
            new Refresh(() -> {
                        if (content == null && settled.getValue()) {
                            Node built = builder.apply(new TabPanel.Host(session, exporter, shown));
                            shown.subscribe(now -> Controls.show(built, now));
                            body.getChildren().add(built);
                            content = built;
                        }
                    })
                    .onlyWhile(shown)
                    .after(settled);
        }

        /** Null until the turn after the page is first shown. */
        @Nullable
        Node content() {
            return content;
        }
    }
}
