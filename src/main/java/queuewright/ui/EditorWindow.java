package queuewright.ui;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.event.ActionEvent;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.MenuBar;
import javafx.scene.control.SplitPane;
import javafx.scene.input.DragEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import javafx.util.Subscription;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.canvas.Palette;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.field.Controls;
import queuewright.ui.field.PendingText;
import queuewright.ui.field.Tips;
import queuewright.ui.files.Document;
import queuewright.ui.files.Exporter;
import queuewright.ui.files.FileActions;
import queuewright.ui.files.Notices;
import queuewright.ui.files.Recovery;
import queuewright.ui.inspector.Inspector;
import queuewright.ui.kit.SimplerNetworks;
import queuewright.ui.session.Session;
import queuewright.ui.solving.LiveSolver;
import queuewright.ui.solving.MethodPicker;
import queuewright.ui.solving.StatusBar;
import queuewright.ui.start.NewModelPages;
import queuewright.ui.start.StartPage;

/** One window: it makes the panels around one {@link Session}, and lays them out. */
final class EditorWindow {
    private static final Duration DISK_CHECKS = Duration.seconds(1.5);

    /** In a snug window the tools show only their names, and in a narrow one only their symbols. */
    private static final PseudoClass SNUG = PseudoClass.getPseudoClass("snug");

    private static final PseudoClass NARROW = PseudoClass.getPseudoClass("narrow");

    /** The widths of a tool with its name, on average, of its symbol, and of the list of methods beside the tools. */
    private static final double TOOL = 82;

    private static final double SYMBOL = 18;
    private static final double METHODS = 180;

    private final Stage stage;
    private final Session session = new Session();
    private final Document document = new Document(session);
    private final LiveSolver solver = new LiveSolver(session);
    private final Notices notices = new Notices();
    private final FileActions files;
    private final Recovery recovery;
    private final CanvasPane canvas = new CanvasPane(session);
    private final FirstFrame firstFrame = new FirstFrame(canvas, solver);
    private final Inspector inspector = new Inspector(session);
    private final SimplerNetworks simpler;
    private final Tabs tabs;
    private final StartPage startPage;
    private final NewModelPages newModel;
    private final WindowLayout layout;

    EditorWindow(WindowManager desk, Stage stage) {
        this.stage = stage;
        session.themeProperty().bindBidirectional(desk.themeProperty());
        session.textbookProperty().bindBidirectional(desk.textbookProperty());
        PendingText pendingText = new PendingText();
        recovery = new Recovery(desk.home(), session, document, notices, pendingText);
        files = new FileActions(
                stage, session, document, desk.home(), desk.picker(), notices, desk.openFiles(), recovery);
        Exporter exporter = new Exporter(session, files, notices);
        simpler = new SimplerNetworks(
                session, model -> desk.open(new Stage()).files().start(model));
        tabs = new Tabs(
                session,
                exporter,
                simpler,
                this::reveal,
                () -> canvas.perform(CanvasAction.TO_ROUTED_FORM),
                firstFrame.shownProperty());
        startPage = new StartPage(session, files, desk.home());
        newModel = new NewModelPages(session, files);
        MethodPicker method = new MethodPicker(session, firstFrame.shownProperty());
        Palette palette = new Palette(canvas);
        palette.setMinWidth(Region.USE_PREF_SIZE);

        Presentation presentation = new Presentation(session, tabs, inspector);
        StackPane seat = new StackPane(presentation.lower());
        seat.setMinHeight(tabs.getMinHeight());
        SplitPane down = new SplitPane(canvas, seat);
        down.setOrientation(Orientation.VERTICAL);
        SplitPane across = new SplitPane(down, inspector);
        SplitPane.setResizableWithParent(inspector, false);
        layout = new WindowLayout(desk.home(), stage, across, down, tabs);
        MenuBar menus = new Menus(desk, this, exporter, canvas, inspector, tabs, method).bar();
        Node panels = new Enlargement(across, seat, presentation.lower(), tabs, canvas, inspector);
        StackPane beneath = new StackPane(panels, startPage);
        beneath.visibleProperty().bind(newModel.visibleProperty().not());
        BorderPane frame = new BorderPane(new StackPane(beneath, newModel));
        Node menuRow = new LectureCommands(session.projector(), tabs).beside(menus);
        Node tools = Controls.styled(Controls.row(palette, Controls.spacer(), method), "tools");
        frame.setTop(new VBox(menuRow, tools, notices));
        presentation.listenTo(new Presentation.Window(stage, frame, List.of(menuRow, tools), across, down));
        frame.setBottom(new StatusBar(session, solver, simpler, state(), tabs::open));

        Scene scene = new Scene(frame);
        Tips.showIn(scene);
        pendingText.watch(scene);
        followTextSize(desk, scene, palette.getChildren().size());
        stage.setScene(scene);
        stage.setMinWidth(950);
        stage.setMinHeight(520);
        stage.titleProperty()
                .bind(Bindings.concat(
                        Bindings.when(document.editedProperty()).then("• ").otherwise(""),
                        document.nameProperty(),
                        " – Queuewright"));
        leaveStartPageOnUse(palette, panels);
        showNoticesOfEdits();
        takeDroppedFiles(desk, scene);
        watchUntilClosed();
    }

    void show(int earlierWindows) {

        layout.show(earlierWindows);
        firstFrame.start();
        canvas.requestFocus();
    }

    void showStartPage() {
        newModel.setVisible(false);
        startPage.open();
    }

    /** Asks about unsaved work first. {@code then} runs only if the window does close. */
    void close(Runnable then) {
        session.projector().presentingProperty().set(false);
        stage.toFront();
        files.whenSafe(() -> {
            layout.remember();
            recovery.close();
            stage.close();
            then.run();
        });
    }

    /** Moves the keyboard from the drawing to the inspector, to the tab, and back. */
    void focusNextPanel() {
        if (canvas.isFocusWithin()) {
            inspector.editSelection();
        } else if (inspector.isFocusWithin()) {
            tabs.requestFocus();
        } else {
            canvas.requestFocus();
        }
    }

    Stage stage() {
        return stage;
    }

    Session session() {
        return session;
    }

    LiveSolver solver() {
        return solver;
    }

    FileActions files() {
        return files;
    }

    SimplerNetworks simpler() {
        return simpler;
    }

    Notices notices() {
        return notices;
    }

    private ObservableValue<String> state() {
        return Bindings.createStringBinding(
                () -> {
                    String saved = document.stateProperty().get();
                    return (saved.isEmpty() ? "" : saved + " · ")
                            + Math.round(100 * canvas.zoomProperty().get()) + "%";
                },
                document.stateProperty(),
                canvas.zoomProperty());
    }

    private void followTextSize(WindowManager desk, Scene scene, int tools) {
        Runnable fit = () -> {
            double each = (scene.getWidth() / desk.textSizeProperty().get().factor() - METHODS) / tools;
            scene.getRoot().pseudoClassStateChanged(SNUG, each < TOOL);
            scene.getRoot().pseudoClassStateChanged(NARROW, each < TOOL - SYMBOL);
        };
        scene.widthProperty().addListener((unused, before, now) -> fit.run());
        Subscription styling = desk.textSizeProperty().subscribe(size -> {
            scene.getStylesheets()
                    .setAll(Stream.concat(
                                    Stream.of("bridge", "window", "what-if", "lecture")
                                            .map(name -> Controls.resource(name + ".css")),
                                    Stream.of(size.styleSheet()))
                            .toList());
            fit.run();
        });
        stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> styling.unsubscribe());
    }

    private void showNoticesOfEdits() {
        session.noticeProperty().addListener((unused, before, now) -> {
            if (now.isEmpty()) {
                notices.hide("edit");
            } else {
                notices.show("edit", now);
            }
        });
        session.modelProperty()
                .addListener((unused, before, now) -> session.noticeProperty().set(""));
    }

    private void reveal(Element element) {
        tabs.enlargedProperty().set(false);
        switch (element.kind()) {
            case MODEL -> session.select();
            case CLASS, PARAMETER -> session.select(element);
            default -> canvas.reveal(element);
        }
    }

    /** Picking a tool, or typing its key, goes straight to drawing. */
    private void leaveStartPageOnUse(Node palette, Node panels) {
        Runnable leave = () -> {
            startPage.setVisible(false);
            canvas.requestFocus();
        };
        panels.visibleProperty().bind(startPage.visibleProperty().not());
        session.loadsProperty().addListener((unused, before, now) -> leave.run());
        session.modelProperty().addListener((unused, before, now) -> startPage.setVisible(false));
        for (Node page : List.of(startPage, newModel)) {
            palette.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> page.setVisible(false));
            palette.addEventFilter(ActionEvent.ACTION, event -> page.setVisible(false));
        }
        startPage.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE
                    || (key.getCode().isLetterKey() && !key.isShortcutDown() && !key.isAltDown())) {
                leave.run();
                key.consume();

                canvas.fireEvent(key.copyFor(canvas, canvas));
            }
        });
        stage.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                canvas.requestFocus();
            }
        });
    }

    /** Of several files, the first opens here and each of the others in a window of its own. */
    private void takeDroppedFiles(WindowManager desk, Scene scene) {
        scene.addEventFilter(DragEvent.DRAG_OVER, drag -> {
            if (drag.getDragboard().hasFiles()) {
                drag.acceptTransferModes(TransferMode.COPY);
                drag.consume();
            }
        });
        scene.addEventFilter(DragEvent.DRAG_DROPPED, drag -> {
            List<File> dropped = drag.getDragboard().getFiles();
            if (!dropped.isEmpty()) {
                drag.setDropCompleted(true);
                drag.consume();
                files.open(dropped.get(0).toPath());
                dropped.stream().skip(1).forEach(file -> desk.open(file.toPath()));
            }
        });
    }

    private void watchUntilClosed() {
        Timeline watch = new Timeline(new KeyFrame(DISK_CHECKS, event -> files.checkDisk()));
        watch.setCycleCount(Animation.INDEFINITE);
        watch.play();
        stage.setOnCloseRequest(request -> {
            request.consume();
            close(() -> {});
        });
        stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> {
            watch.stop();
            recovery.suspend();
            // An empty model ends whatever is being solved.
            session.load(Model.EMPTY);
        });
    }
}
