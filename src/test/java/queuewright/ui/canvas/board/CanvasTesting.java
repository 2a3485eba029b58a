package queuewright.ui.canvas.board;

import static org.assertj.core.api.Assertions.assertThat;

import atlantafx.base.theme.PrimerLight;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import javafx.geometry.Point2D;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.BorderPane;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.model.keys.Key;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.Spots;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.diagram.route.Wire;
import queuewright.ui.FxThread;
import queuewright.ui.Keystrokes;
import queuewright.ui.NoFaults;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.canvas.Palette;
import queuewright.ui.session.Session;

/** A canvas and its palette in a window, with a user's ways of working them. Points are the drawing's. */
@ExtendWith(NoFaults.class)
public abstract class CanvasTesting extends FxThread {

    public final FxRobot robot = new FxRobot();
    public Session session;
    public CanvasPane canvas;
    Stage stage;

    /** Clicks, double clicks and drags so far. */
    int mouseActions;

    private boolean shift;

    @BeforeEach
    void openWindow() throws Exception {
        FxToolkit.registerPrimaryStage();
        act(() -> {
            session = new Session();
            canvas = new CanvasPane(session);
            stage = new Stage();
            Scene scene = new Scene(new BorderPane(canvas, new Palette(canvas), null, null, null), 1200, 700);
            scene.getStylesheets().add(new PrimerLight().getUserAgentStylesheet());
            stage.setScene(scene);
            stage.setX(0);
            stage.setY(0);
            stage.show();
            stage.requestFocus();
            canvas.requestFocus();
        });
        robot.targetWindow(stage);
        awaitFrame();
    }

    @AfterEach
    void closeWindow() throws Throwable {
        robot.release(new KeyCode[0]).release(new MouseButton[0]);
        act(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
        WaitForAsyncUtils.checkException();
    }

    public void load(Model model) {
        act(() -> session.load(model));
        await(() -> AutoLayout.isComplete(session.model()));
    }

    public void await(Callable<Boolean> holds) {
        await("the canvas", () -> holds.call() && canvas.isPainted());
    }

    /** Until the canvas has painted all that it has to. */
    void awaitFrame() {
        await(() -> true);
    }

    public Model model() {
        return read(session::model);
    }

    public List<Element> selection() {
        return read(session::selection);
    }

    public NodeFigure figure(String name) {
        awaitFrame();
        return read(() -> canvas.diagram().figures().get(session.model().indexOfNode(name)));
    }

    public Point at(String name) {
        return figure(name).middle();
    }

    Wire wire(int arc) {
        awaitFrame();
        return read(() -> canvas.diagram().routes().get(canvas.diagram().linkOf(arc)));
    }

    Point spot(Element element, Key<?> key) {
        awaitFrame();
        return read(() -> Boxes.middle(Spots.of(canvas.diagram(), element).stream()
                .filter(spot -> spot.field().key().equals(key))
                .findFirst()
                .orElseThrow()
                .box()));
    }

    Point2D onScreen(Point point) {
        awaitFrame();
        return read(() -> canvas.localToScreen(
                canvas.toPane(point).x(), canvas.toPane(point).y()));
    }

    void moveTo(Point point) {
        robot.moveTo(onScreen(point), Motion.DIRECT);
    }

    void pick(Tool tool) {
        mouseActions++;
        robot.clickOn("#tool-" + tool.word());
    }

    void click(Point point) {
        mouseActions++;
        fire(point, 1);
    }

    void doubleClick(Point point) {
        mouseActions++;
        fire(point, 1);
        fire(point, 2);
    }

    private void fire(Point point, int count) {
        sendClick(canvas, onScreen(point), count, shift);
    }

    void shiftClick(Point point) {
        shift = true;
        click(point);
        shift = false;
    }

    public void drag(Point from, Point... through) {
        mouseActions++;
        hold(from, through);
        robot.release(MouseButton.PRIMARY);
        awaitFrame();
    }

    /** A drag that is not released. */
    void hold(Point from, Point... through) {
        moveTo(from);
        robot.press(MouseButton.PRIMARY);
        Arrays.stream(through).forEach(this::moveTo);
    }

    public void press(KeyCode... keys) {
        robot.push(Arrays.stream(keys)
                .map(key -> key != KeyCode.SHORTCUT
                        ? key
                        : System.getProperty("os.name").startsWith("Mac") ? KeyCode.META : KeyCode.CONTROL)
                .toArray(KeyCode[]::new));
        awaitFrame();
    }

    /** Sends the keys to the window's focus; a tab and a line break are those keys. */
    public void type(String text) {
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            act(() -> Keystrokes.send(stage.getScene(), letter));
        }
    }

    public void perform(CanvasAction action) {
        act(() -> canvas.perform(action));
    }

    /** Checks that one step of this name leads back to a model, and redoes it. */
    public void assertOneStep(String name, Model before) {
        assertThat(read(session::undoName)).contains(name);
        act(session::undo);
        assertThat(model()).isEqualTo(before);
        act(session::redo);
    }

    public String remark() {
        return read(() -> session.remarkProperty().get());
    }
}
