package queuewright.ui.canvas;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import queuewright.model.Point;
import queuewright.ui.canvas.board.TypingBox;
import queuewright.ui.kit.Viewport;

/** Asks for a name or a number at the top of the canvas, without a dialog. */
final class Prompt {
    private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");
    private static final double WIDTH = 260;
    private static final int MOST_SHOWN = 7;

    private final Viewport viewport;
    private final TypingBox box = new TypingBox();
    private List<Choice> shown = List.of();
    private int chosen;

    /** One answer. */
    record Choice(String text, Runnable action) {}

    Prompt(Viewport viewport) {
        this.viewport = viewport;
    }

    TypingBox box() {
        return box;
    }

    /** Those that contain the typed text: an exact match first, then those that start with it. */
    static Function<String, List<Choice>> among(List<Choice> choices) {
        return typed -> {
            String wanted = typed.toLowerCase(Locale.ROOT);
            Function<Choice, String> text = choice -> choice.text().toLowerCase(Locale.ROOT);
            return choices.stream()
                    .filter(choice -> text.apply(choice).contains(wanted))
                    .sorted(Comparator.comparingInt(choice -> text.apply(choice).equals(wanted)
                            ? 0
                            : text.apply(choice).startsWith(wanted) ? 1 : 2))
                    .toList();
        };
    }

    /** {@code choices} gives the answers that fit what is typed; {@code none} is said when there are none. */
    void ask(String question, String initial, String none, Function<String, List<Choice>> choices) {
        TextField input = new TextField(initial);
        input.setId("prompt");
        Runnable offer = () -> {
            shown = choices.apply(input.getText().strip()).stream()
                    .limit(MOST_SHOWN)
                    .toList();
            chosen = 0;
            box.say(shown.isEmpty() ? none : question, shown.isEmpty());
            list();
        };
        input.textProperty().addListener((unused, before, now) -> offer.run());
        input.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
        input.focusedProperty().addListener((unused, before, focused) -> {
            if (!focused && box.getChildren().contains(input)) {
                close();
            }
        });
        box.open(question, WIDTH, input);
        offer.run();
    }

    void close() {
        if (box.isVisible()) {
            box.close();
        }
    }

    private void list() {
        box.getChildren().remove(2, box.getChildren().size());
        for (int i = 0; i < shown.size(); i++) {
            Choice choice = shown.get(i);
            Label row = new Label(choice.text());
            row.getStyleClass().add("choice");
            row.setMaxWidth(Double.MAX_VALUE);
            row.pseudoClassStateChanged(SELECTED, i == chosen);
            row.setOnMousePressed(event -> take(choice));
            box.getChildren().add(row);
        }
        box.placeAt(new Point(viewport.screen().getCenterX(), 48), viewport.screen());
    }

    private void pressed(KeyEvent key) {
        switch (key.getCode()) {
            case ESCAPE -> close();
            case ENTER -> shown.stream().skip(chosen).findFirst().ifPresent(this::take);
            case UP, DOWN -> {
                chosen = Math.floorMod(chosen + (key.getCode() == KeyCode.UP ? -1 : 1), Math.max(1, shown.size()));
                list();
            }
            default -> {
                return;
            }
        }
        key.consume();
    }

    private void take(Choice choice) {
        close();
        choice.action().run();
    }
}
