package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.junit.jupiter.api.Test;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;
import queuewright.io.reading.Reading;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Hit;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.canvas.board.Tool;
import queuewright.ui.session.Background;

/** A seeded run of random clicks, drags, keys and commands. The properties {@code actions} and {@code seed} give another. */
class RandomActionsTest extends WindowTesting {
    private static final int ACTIONS = Integer.getInteger("actions", 40);

    /** Beyond this, a run would spend its time drawing, and not trying things. */
    private static final int MOST_NODES = 24;

    private static final List<String> TEXTS = List.of(
            "",
            "0",
            "2",
            "3",
            "0.3",
            "-1",
            "5 ms",
            "2/s",
            "mu",
            "erlang(1, 2)",
            "1/",
            "CPU",
            "A/b's",
            "A long name of more words than fit in a field");
    private static final List<KeyCode> KEYS = List.of(
            KeyCode.LEFT,
            KeyCode.RIGHT,
            KeyCode.UP,
            KeyCode.DOWN,
            KeyCode.TAB,
            KeyCode.ESCAPE,
            KeyCode.DELETE,
            KeyCode.ENTER);

    private final Random random = new Random(Long.getLong("seed", 17));
    private CanvasPane canvas;

    @Test
    void throwNothingAndUndoToTheStart() throws IOException {
        Model sample = SampleModels.load("time-sharing");
        load(sample.withSolver(sample.solver().withMaxEvents(2000).withTimeLimit(0.1)));
        canvas = find("#canvas", CanvasPane.class);
        Model start = model();
        for (int step = 0; step < ACTIONS; step++) {
            act(this::next);
            await("the drawing", canvas::isPainted);
            String place = "action " + step + ", after " + read(session::undoName);
            assertThat(NoFaults.taken()).as(place).isEmpty();
            Reading saved = ModelFiles.parse(ModelFiles.toText(model()));
            assertThat(saved.faults()).as(place).isEmpty();
        }
        act(() -> {
            canvas.requestFocus();
            session.bringUp("tab-problems");
        });
        await("all work", Background::isIdle);
        List<String> undone = new ArrayList<>();
        act(() -> {
            while (session.undoName().isPresent()) {
                undone.add(session.undoName().get());
                session.undo();
            }
        });

        assertThat(undone).as("the actions that were edits").hasSizeGreaterThan(ACTIONS / 8);
        assertThat(model()).isEqualTo(start);
    }

    private void next() {
        if (session.model().nodes().size() > MOST_NODES) {
            session.select(IntStream.range(0, MOST_NODES)
                    .filter(node -> random.nextBoolean())
                    .mapToObj(Element::node)
                    .toList());
            canvas.perform(CanvasAction.DELETE);
            return;
        }
        switch (random.nextInt(16)) {
            case 0, 1 -> click(somewhere(), 1 + random.nextInt(2));
            case 2, 3, 4 -> drag(somewhere(), somewhere());
            case 5 -> {
                press("#tool-"
                        + pick(List.copyOf(EnumSet.complementOf(EnumSet.of(Tool.STATE))))
                                .word());
                drag(somewhere(), somewhere());
            }
            case 6, 7 -> {
                canvas.requestFocus();
                send(pick("qqqdskrfjgnbbbooocphwl"
                        .chars()
                        .mapToObj(Character::toString)
                        .toList()));
                answer();
            }
            case 8 -> {
                canvas.requestFocus();
                canvas.fireEvent(new KeyEvent(
                        KeyEvent.KEY_PRESSED,
                        "",
                        "",
                        pick(KEYS),
                        random.nextBoolean(),
                        random.nextInt(4) == 0,
                        false,
                        false));
                answer();
            }
            case 9, 10, 11 -> {
                canvas.requestFocus();
                canvas.perform(pick(Arrays.stream(CanvasAction.values())
                        .filter(action -> canvas.canPerform(action).get())
                        .toList()));
                answer();
            }
            case 12, 13 -> useInspector();
            case 14 ->
                pick(List.<Runnable>of(session::undo, session::undo, session::redo))
                        .run();
            default ->
                session.bringUp("tab-"
                        + pick(List.of("curves", "measures", "table", "problems", "scenarios", "animation", "steps")));
        }
    }

    private void useInspector() {
        List<Node> controls = new ArrayList<>();
        collect(scene().lookup("#inspector"), controls);
        Node control = pick(controls);
        control.requestFocus();
        if (control instanceof ButtonBase button) {
            button.fire();
        } else if (control instanceof ComboBox<?> list) {
            list.getSelectionModel()
                    .select(random.nextInt(Math.max(1, list.getItems().size())));
        } else {
            answer();
        }
    }

    /** In the order of the window, which a look-up does not keep. Fitting from data would ask for a file. */
    private static void collect(Node node, List<Node> controls) {
        String id = Objects.toString(node.getId(), "");
        if (!node.isVisible() || id.startsWith("fit-") || id.startsWith("field-solver")) {
            return;
        } else if (node instanceof TextField || node instanceof ComboBox || node instanceof Button) {
            controls.add(node);
        } else if (node instanceof Parent parent) {
            parent.getChildrenUnmodifiable().forEach(child -> collect(child, controls));
        }
    }

    /** Types into whatever field has the keyboard, and mostly ends with Enter. */
    private void answer() {
        if (scene().getFocusOwner() instanceof TextInputControl field) {
            field.setText(
                    random.nextInt(3) == 0 && !session.model().nodes().isEmpty()
                            ? pick(session.model().nodes()).name()
                            : pick(TEXTS));
            send(pick(List.of("\n", "\n", "\n", "\t", "")));
        }
    }

    /** Mostly on some part of something that is drawn. */
    private Point somewhere() {
        Diagram diagram = canvas.diagram();
        List<Point> parts = new ArrayList<>();
        diagram.figures()
                .forEach(figure -> parts.addAll(List.of(
                        figure.middle(), figure.middle(), figure.handle(), figure.titleAt(), figure.captionAt(0))));
        diagram.routes().forEach(wire -> parts.addAll(List.of(wire.middle(), Hit.grip(wire, Hit.Part.END))));
        diagram.zones().forEach(zone -> parts.add(Boxes.middle(zone.heading())));
        diagram.frames()
                .forEach(frame -> Stream.of(frame.toggle(), frame.toggle(), frame.name(), frame.bounds())
                        .map(Boxes::middle)
                        .forEach(parts::add));
        diagram.cards().forEach(card -> parts.add(Boxes.middle(card.bounds())));
        return parts.isEmpty() || random.nextInt(3) == 0
                ? new Point(random.nextDouble(canvas.getWidth()), random.nextDouble(Math.max(1, canvas.getHeight())))
                : canvas.toPane(pick(parts));
    }

    private void click(Point at, int times) {
        boolean shift = random.nextInt(3) == 0;
        for (int count = 1; count <= times; count++) {
            fire(MouseEvent.MOUSE_PRESSED, at, count, shift);
            fire(MouseEvent.MOUSE_RELEASED, at, count, shift);
        }
        answer();
    }

    private void drag(Point from, Point to) {
        fire(MouseEvent.MOUSE_MOVED, from, 0, false);
        fire(MouseEvent.MOUSE_PRESSED, from, 1, false);
        fire(MouseEvent.MOUSE_DRAGGED, somewhere(), 1, false);
        if (random.nextInt(12) == 0) {
            session.undo();
        }
        fire(MouseEvent.MOUSE_DRAGGED, to, 1, false);
        fire(MouseEvent.MOUSE_RELEASED, to, 1, false);
        answer();
    }

    private void fire(EventType<MouseEvent> type, Point at, int count, boolean shift) {
        Point2D inScene = canvas.localToScene(at.x(), at.y());
        boolean down = type == MouseEvent.MOUSE_PRESSED || type == MouseEvent.MOUSE_DRAGGED;
        canvas.getChildren()
                .get(0)
                .fireEvent(new MouseEvent(
                        type,
                        inScene.getX(),
                        inScene.getY(),
                        0,
                        0,
                        MouseButton.PRIMARY,
                        count,
                        shift,
                        false,
                        false,
                        false,
                        down,
                        false,
                        false,
                        false,
                        false,
                        true,
                        null));
    }

    private void press(String id) {
        if (scene().lookup(id) instanceof ButtonBase button) {
            button.fire();
        }
    }

    private void send(String text) {
        text.chars().forEach(letter -> Keystrokes.send(scene(), (char) letter));
    }

    private Scene scene() {
        return window.stage().getScene();
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
