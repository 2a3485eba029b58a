package queuewright.ui;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleGroup;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import org.apache.commons.lang3.SystemUtils;
import queuewright.edit.convert.NewChain;
import queuewright.io.SampleModels;
import queuewright.io.jmt.export.JmtExport;
import queuewright.model.Model;
import queuewright.render.export.Picture;
import queuewright.render.style.Theme;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;
import queuewright.ui.files.FileActions;
import queuewright.ui.inspector.Inspector;
import queuewright.ui.results.ResultsPane;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.solving.LiveSolver;
import queuewright.ui.solving.MethodPicker;
import queuewright.ui.start.NewModelPages;

/** The menu bar. Every command that has a key is here, so the list of shortcuts is read from it. */
record Menus(
        WindowManager desk,
        EditorWindow window,
        Exporter exporter,
        CanvasPane canvas,
        Inspector inspector,
        Tabs tabs,
        MethodPicker method) {
    MenuBar bar() {
        MenuBar bar = new MenuBar(file(), edit(), arrange(), view(), model(), samples());
        bar.getMenus()
                .add(menu(
                        "_Help",
                        Controls.item(
                                "Manual",
                                "Shift+F1",
                                () -> Help.showManual(window.stage(), name -> {
                                    window.stage().toFront();
                                    window.files().start(SampleModels.load(name));
                                })),
                        Controls.item("Keyboard shortcuts", "F1", () -> Help.showShortcuts(window.stage(), bar)),
                        Controls.item("About Queuewright", () -> Help.showAbout(window.stage()))));
        // Not macOS's own menu bar: JavaFX 21 hands that a key even after a field has consumed it (JDK-8087863).
        return bar;
    }

    private Menu file() {
        FileActions files = window.files();
        Session session = window.session();
        Menu recent = menu("Open recent");
        Menu drawing = menu("Export drawing");
        for (Picture.Format format : Picture.Format.values()) {
            drawing.getItems()
                    .add(Controls.item(
                            format.name() + "…",
                            () -> exporter.savePicture("drawing", format, Exporter.drawing(session))));
        }
        MenuItem print =
                Controls.item("Print…", "Shortcut+P", () -> exporter.print(window.stage(), Exporter.drawing(session)));
        Menu results = menu(
                "Export results",
                Controls.item("CSV…", () -> ResultsPane.export(session, exporter, false)),
                Controls.item("Workbook (.xlsx)…", () -> ResultsPane.export(session, exporter, true)));
        results.disableProperty().bind(session.answerProperty().isNull().or(session.outdatedProperty()));
        MenuItem report = Controls.item("Export report as HTML…", exporter::saveReport);
        Menu jmt = menu(
                "Export for JMT",
                Controls.item("Simulator (.jsimg)…", () -> files.exportToJmt(JmtExport.Format.JSIMG)),
                Controls.item("Analytic solver (.jmva)…", () -> files.exportToJmt(JmtExport.Format.JMVA)));
        Stream.of(drawing, report, jmt, print)
                .forEach(item -> item.disableProperty()
                        .bind(session.modelProperty().map(model -> model.nodes().isEmpty())));
        Menu menu = menu(
                "_File",
                Controls.item("New", "Shortcut+N", () -> files.start(Model.EMPTY)),
                Controls.item("New from Kendall notation…", "Shortcut+K", () -> session.bringUp(NewModelPages.KENDALL)),
                Controls.item(
                        "New from measurements…",
                        "Shortcut+Shift+K",
                        () -> session.bringUp(NewModelPages.MEASUREMENTS)),
                Controls.item("New Markov chain", () -> files.start(NewChain.model())),
                Controls.item(
                        "New window",
                        "Shortcut+Shift+N",
                        () -> desk.open(new Stage()).showStartPage()),
                Controls.item("Open…", "Shortcut+O", files::open),
                recent,
                new SeparatorMenuItem(),
                Controls.item("Save", "Shortcut+S", files::save),
                Controls.item("Save as…", "Shortcut+Shift+S", files::saveAs),
                new SeparatorMenuItem(),
                drawing,
                results,
                report,
                jmt,
                print,
                new SeparatorMenuItem(),
                Controls.item("Close window", "Shortcut+W", () -> window.close(() -> {})),
                // On a Mac the application's menu has this key, and would ask about unsaved work a second time.
                SystemUtils.IS_OS_MAC
                        ? Controls.item("Quit", desk::quit)
                        : Controls.item("Quit", "Shortcut+Q", desk::quit));
        menu.setOnShowing(event -> {
            recent.getItems()
                    .setAll(desk.home().recentFiles().stream()
                            .map(file -> Controls.item(file.toString(), () -> files.open(file)))
                            .toList());
            recent.setDisable(recent.getItems().isEmpty());
        });
        return menu;
    }

    private Menu edit() {
        Session session = window.session();
        MenuItem undo = Controls.item("Undo", "Shortcut+Z", session::undo);
        MenuItem redo = Controls.item("Redo", "Shortcut+Shift+Z", session::redo);
        Runnable name = () -> {
            name(undo, "Undo", session.undoName());
            name(redo, "Redo", session.redoName());
        };
        name.run();
        session.modelProperty().addListener((unused, before, now) -> name.run());
        session.loadsProperty().addListener((unused, before, now) -> name.run());
        window.stage().addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.isShortcutDown() && key.getCode() == KeyCode.Y) {
                session.redo();
            }
        });
        Menu menu = menu("_Edit", undo, redo);
        add(
                menu,
                CanvasAction.CUT,
                CanvasAction.COPY,
                CanvasAction.PASTE,
                CanvasAction.DUPLICATE,
                CanvasAction.PARALLEL_COPIES,
                CanvasAction.DELETE);
        add(
                menu,
                CanvasAction.RENAME,
                CanvasAction.LABEL,
                CanvasAction.CONNECT,
                CanvasAction.CONNECT_LOSS,
                CanvasAction.DRAW_ROUTE,
                CanvasAction.COVER,
                CanvasAction.TIME_LIMIT,
                CanvasAction.UNCOVER);
        add(menu, CanvasAction.SELECT_ALL, CanvasAction.FIND, CanvasAction.COPY_PICTURE);
        return menu;
    }

    private Menu arrange() {
        Menu menu = menu("_Arrange");
        add(menu, CanvasAction.TIDY, CanvasAction.FLIP, CanvasAction.STRAIGHTEN);
        add(
                menu,
                CanvasAction.GROUP,
                CanvasAction.UNGROUP,
                CanvasAction.FOLD,
                CanvasAction.FOLD_ALL,
                CanvasAction.OPEN_ALL);
        add(menu, CanvasAction.ALIGNMENTS.toArray(CanvasAction[]::new));
        add(menu, CanvasAction.DISTRIBUTE_ACROSS, CanvasAction.DISTRIBUTE_DOWN);
        return menu;
    }

    private Menu view() {
        Menu menu = menu("_View");
        for (Tabs.Tab tab : tabs.all()) {
            menu.getItems()
                    .add(Controls.item(tab.title, "Shortcut+" + (menu.getItems().size() + 1), () -> tabs.open(tab)));
        }
        menu.getItems()
                .addAll(
                        Controls.menu(
                                "Page",
                                tabs.all().stream()
                                        .filter(tab -> tab.pages.size() > 1)
                                        .flatMap(tab -> tab.pages.stream()
                                                .map(page -> Controls.item(
                                                        tab.title + ": " + page.title, () -> tabs.open(page.id))))
                                        .toList()),
                        Controls.item("Enlarge or shrink the tab", "Shortcut+E", tabs::toggleEnlarged),
                        Controls.item("Inspector", "Shortcut+I", inspector::editSelection),
                        Controls.item("Next panel", "F6", window::focusNextPanel));
        add(menu, CanvasAction.ZOOM_IN, CanvasAction.ZOOM_OUT, CanvasAction.ACTUAL_SIZE, CanvasAction.FIT);
        menu.getItems().add(new SeparatorMenuItem());
        menu.getItems().addAll(new LectureCommands(window.session().projector(), tabs).items());
        CheckMenuItem dark = new CheckMenuItem("Dark theme");
        dark.setOnAction(event -> desk.themeProperty().set(dark.isSelected() ? Theme.DARK : Theme.LIGHT));
        new Refresh(() -> dark.setSelected(window.session().theme() == Theme.DARK))
                .after(window.session().themeProperty());
        menu.getItems().addAll(new SeparatorMenuItem(), textSizes(), dark);
        return menu;
    }

    private Menu textSizes() {
        Menu menu = menu("Text size");
        ToggleGroup group = new ToggleGroup();
        for (TextSize size : TextSize.values()) {
            RadioMenuItem item = new RadioMenuItem(size.title());
            item.setToggleGroup(group);
            item.setUserData(size);
            item.setOnAction(event -> desk.textSizeProperty().set(size));
            menu.getItems().add(item);
        }
        menu.setOnShowing(event -> group.getToggles()
                .forEach(item -> item.setSelected(
                        item.getUserData() == desk.textSizeProperty().get())));
        return menu;
    }

    private Menu model() {
        MenuItem stop = Controls.item("Stop solving", "Shortcut+Period", window.solver()::stop);
        stop.disableProperty()
                .bind(window.solver().activityProperty().map(activity -> activity.phase() != LiveSolver.Phase.SOLVING));
        Menu menu = menu(
                "_Model",
                Controls.item("Name and time unit", inspector::editModel),
                Controls.item("Population or arrival rate", "Shortcut+J", inspector::editLoad),
                Controls.item("Add class", inspector::addClass),
                Controls.item("Add parameter", inspector::addParameter),
                new SeparatorMenuItem(),
                Controls.item("Method", "Shortcut+Shift+M", method::open),
                Controls.item("Simulation and percentiles", inspector::editSolverSettings),
                stop);
        add(menu, CanvasAction.TO_ROUTED_FORM, CanvasAction.TO_DEMAND_FORM, CanvasAction.NORTON);
        menu.getItems().add(window.simpler().menu());
        return menu;
    }

    private Menu samples() {
        Menu menu = menu("_Samples", Controls.item("Start page", window::showStartPage), new SeparatorMenuItem());
        int fixed = menu.getItems().size();
        menu.setOnShowing(event -> {
            if (menu.getItems().size() == fixed) {
                SampleModels.topics().stream().map(this::topic).forEach(menu.getItems()::add);
                menu.getItems()
                        .addAll(
                                new SeparatorMenuItem(),
                                Controls.menu(
                                        "Exercises",
                                        SampleModels.exercises().stream()
                                                .<MenuItem>map(this::topic)
                                                .toList()));
            }
        });
        return menu;
    }

    private Menu topic(SampleModels.Topic topic) {
        Menu menu = menu(topic.title());
        topic.names().stream()
                .map(SampleModels::load)
                .forEach(model -> menu.getItems()
                        .add(Controls.item(model.name(), () -> window.files().start(model))));
        return menu;
    }

    private static void name(MenuItem item, String verb, Optional<String> step) {
        item.setText(verb
                + step.map(name -> " " + name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1))
                        .orElse(""));
        item.setDisable(step.isEmpty());
    }

    private void add(Menu menu, CanvasAction... group) {
        if (!menu.getItems().isEmpty()) {
            menu.getItems().add(new SeparatorMenuItem());
        }
        Arrays.stream(group).map(canvas::menuItem).forEach(menu.getItems()::add);
    }

    private static Menu menu(String title, MenuItem... items) {
        return new Menu(title, null, items);
    }
}
