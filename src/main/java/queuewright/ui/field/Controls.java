package queuewright.ui.field;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.util.Duration;
import queuewright.study.ReaderWords;

/** Small controls in the window's style. Users' names appear in them, so none reads an underscore as a mnemonic. */
public final class Controls {
    private static final PseudoClass OUTDATED = PseudoClass.getPseudoClass("outdated");

    private Controls() {}

    public static <T extends Node> T styled(T node, String... styles) {
        node.getStyleClass().addAll(styles);
        return node;
    }

    /** The id is for style sheets, tests and {@link Tips}, the name for screen readers. */
    public static <T extends Node> T named(T node, String id, String name) {
        node.setId(id);
        node.setAccessibleText(name);
        if (!Tips.forId(id).isEmpty()) {
            node.setAccessibleHelp(Tips.forId(id));
        }
        return node;
    }

    /** A named control for a row of tools, which is never cut short. {@code help} is its tooltip. */
    public static <T extends Region> T tool(T control, String id, String name, String help) {
        control.setMinWidth(Region.USE_PREF_SIZE);
        return named(Tips.explained(control, help), id, name);
    }

    public static Label label(String text, String... styles) {
        return styled(new Label(text), styles);
    }

    /** A label that is never cut short. */
    public static Label caption(String text) {
        Label label = label(text, "muted");
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }

    /** A label that takes as many lines as it needs. */
    public static Label paragraph(String text, String... styles) {
        Label label = label(text, styles);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Button button(String text, Runnable action, String... styles) {
        Button button = styled(new Button(text), styles);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    /** A button that is {@link #named}. */
    public static Button button(String id, String name, String text, Runnable action, String... styles) {
        return named(button(text, action, styles), id, name);
    }

    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static MenuItem item(String text, String keys, Runnable action) {
        MenuItem item = item(text, action);
        item.setAccelerator(KeyCombination.keyCombination(keys));
        return item;
    }

    public static MenuItem checked(String text, boolean selected, Runnable action) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setMnemonicParsing(false);
        item.setSelected(selected);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static Menu menu(String title, List<MenuItem> items) {
        Menu menu = new Menu(title, null, items.toArray(MenuItem[]::new));
        menu.setMnemonicParsing(false);
        menu.setDisable(items.isEmpty());
        return menu;
    }

    /** The items are made whenever the menu opens. */
    public static void fill(MenuButton menu, Supplier<List<MenuItem>> items) {
        menu.setMnemonicParsing(false);
        menu.setOnShowing(event -> menu.getItems().setAll(items.get()));
    }

    /** A column of names or of numbers, which keeps its place and the order of its rows. */
    public static <R, V> TableColumn<R, V> column(String title, boolean names) {
        TableColumn<R, V> column = new TableColumn<>(title);
        column.setSortable(false);
        column.setReorderable(false);
        column.getStyleClass().add(names ? "names" : "numbers");
        return column;
    }

    /** A short field that widens with its text, so that it hides no digit. */
    public static TextField growing() {
        TextField field = new TextField();
        field.setMinWidth(Region.USE_PREF_SIZE);
        // A column is as wide as a W, and a digit two thirds of that.
        field.prefColumnCountProperty()
                .bind(field.lengthProperty().map(length -> Math.max(3, Math.min(14, (2 * length.intValue() + 3) / 3))));
        return field;
    }

    /** Whatever message it is given appears in the {@link ReaderWords reader's words}. */
    public static Label reworded(Label label) {
        label.textProperty().subscribe(text -> {
            if (text != null && !ReaderWords.of(text).equals(text)) {
                label.setText(ReaderWords.of(text));
            }
        });
        return label;
    }

    public static Region spacer() {
        Region spacer = new Region();
        HBox.setHgrow(spacer, Priority.ALWAYS);
        return spacer;
    }

    public static HBox row(Node... children) {
        return styled(new HBox(children), "row");
    }

    public static Tooltip tip(String text) {
        Tooltip tip = new Tooltip(text);
        tip.setWrapText(true);
        tip.setMaxWidth(480);
        tip.setShowDelay(Duration.millis(400));
        tip.setShowDuration(Duration.INDEFINITE);
        return tip;
    }

    /** A hidden node takes no room. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static void dim(Node node, boolean outdated) {
        node.pseudoClassStateChanged(OUTDATED, outdated);
    }

    public static Color color(java.awt.Color color) {
        return Color.rgb(color.getRed(), color.getGreen(), color.getBlue());
    }

    /** The address of one of the program's style sheets or pictures. */
    public static String resource(String name) {
        return Objects.requireNonNull(Controls.class.getResource("/queuewright/" + name))
                .toExternalForm();
    }

    public static void copy(String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
    }
}
