package queuewright.ui.field;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.event.EventHandler;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.skin.ComboBoxListViewSkin;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.PopupWindow;
import javafx.stage.Window;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import queuewright.ui.session.Background;

/**
 * A drop-down list that reports only the user's choices, and not the values set to follow the model. Browsing it by keyboard
 * chooses nothing until it closes, since an option on the way may be an edit that removes something.
 */
public final class Picker<T> extends ComboBox<T> {
    private final Function<T, String> title;
    private final Consumer<T> picked;
    private @Nullable T followed;
    private boolean following;

    /** The start of an option, as far as it has been typed. */
    private String typed = "";

    public Picker(Function<T, String> title, Consumer<T> picked) {
        this.title = title;
        this.picked = picked;
        setVisibleRowCount(14);
        // A large model has thousands of numbers to vary, and measuring them all would hold up the window.
        getProperties().put("comboBoxRowsToMeasureWidth", 200);
        setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T option) {
                return option == null ? "" : title.apply(option);
            }

            @Override
            public @Nullable T fromString(String text) {
                return null;
            }
        });
        valueProperty().addListener((unused, before, now) -> settle());
        showingProperty().addListener((unused, before, now) -> Background.later(this::settle));
        // While the list is open, keys go to its window first.
        EventHandler<KeyEvent> keys = this::pressed;
        addEventHandler(ON_SHOWN, event -> {
            popup().ifPresent(popup -> popup.addEventFilter(KeyEvent.KEY_PRESSED, keys));
            Background.later(() -> popup().ifPresent(this::keepInWindow));
        });
        addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
        addEventFilter(KeyEvent.KEY_TYPED, key -> browseTo(key.getCharacter()));
    }

    public void follow(List<T> options, @Nullable T value) {
        boolean browsing =
                isShowing() && Objects.equals(value, followed) && getItems().equals(options);
        followed = value;
        following = true;
        if (!getItems().equals(options)) {
            getItems().setAll(options);
        }
        if (!browsing) {
            setValue(value);
        }
        following = false;
    }

    private void settle() {
        T value = getValue();
        if (!following && !isShowing() && value != null && !value.equals(followed)) {
            followed = value;
            picked.accept(value);
        }
    }

    private void pressed(KeyEvent key) {
        if (!isShowing() || key.getCode().isNavigationKey() || key.getCode() == KeyCode.BACK_SPACE) {
            typed = "";
        }
        if (key.getCode() == KeyCode.SPACE
                && !typed.isEmpty()
                && find(typed + " ", 0).isPresent()) {
            // It would choose the option.
            key.consume();
        } else if (key.getCode() == KeyCode.ESCAPE && isShowing()) {
            setValue(followed);
            hide();
            key.consume();
        } else if ((key.getCode() == KeyCode.DOWN || key.getCode() == KeyCode.UP) && !isShowing()) {
            show();
            key.consume();
        }
    }

    /** A letter that does not go on with what was typed starts afresh, so the same one again leads to the next option. */
    private void browseTo(String letter) {
        boolean goesOn = !typed.isEmpty() && find(typed + letter, 0).isPresent();
        String start = goesOn ? typed + letter : letter.strip();
        find(start, goesOn ? 0 : 1).filter(any -> !start.isEmpty()).ifPresent(option -> {
            typed = start;
            show();
            setValue(option);
            if (getSkin() instanceof ComboBoxListViewSkin<?> skin
                    && skin.getPopupContent() instanceof ListView<?> list) {
                list.scrollTo(Math.max(0, getItems().indexOf(option) - 2));
            }
        });
    }

    /** The first option that starts so, going round from the present one and so many more. */
    private Optional<T> find(String start, int skipped) {
        int from = Math.max(0, getSelectionModel().getSelectedIndex() + skipped);
        return IntStream.range(from, from + getItems().size())
                .mapToObj(index -> getItems().get(index % getItems().size()))
                .filter(option -> title.apply(option).regionMatches(true, 0, start, 0, start.length()))
                .findFirst();
    }

    private Optional<PopupWindow> popup() {
        Scene scene = getSkin() instanceof ComboBoxListViewSkin<?> skin
                ? skin.getPopupContent().getScene()
                : null;
        return scene != null && scene.getWindow() instanceof PopupWindow popup ? Optional.of(popup) : Optional.empty();
    }

    /** A list that is wider than its box opens to the left where it would leave the window. */
    private void keepInWindow(PopupWindow popup) {
        Node list = ((ComboBoxListViewSkin<?>) getSkin()).getPopupContent();
        Bounds box = localToScreen(getLayoutBounds());
        Bounds place = list.localToScreen(list.getLayoutBounds());
        Window owner = popup.getOwnerWindow();
        if (box != null && place != null && isShowing() && place.getMaxX() > owner.getX() + owner.getWidth() - 4) {
            popup.setAnchorX(popup.getAnchorX() - (place.getMaxX() - box.getMaxX()));
        }
    }
}
