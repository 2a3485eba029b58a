package queuewright.ui.field;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyEvent;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** A drop-down list that tells the user's choices from those that follow the model. */
public final class Picker<T> extends ComboBox<T> {
    private boolean following;

    public Picker(Function<T, String> title, Consumer<T> picked) {
        setVisibleRowCount(14);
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
        valueProperty().addListener((unused, before, now) -> {
            if (!following && now != null) {
                picked.accept(now);
            }
        });
        addEventHandler(KeyEvent.KEY_TYPED, key -> pickByLetter(key.getCharacter(), title));
    }

    public void follow(List<T> options, @Nullable T value) {
        following = true;
        if (!getItems().equals(options)) {
            getItems().setAll(options);
        }
        setValue(value);
        following = false;
    }

    private void pickByLetter(String letter, Function<T, String> title) {
        int count = getItems().size();
        for (int step = 1; step <= count && !letter.isBlank(); step++) {
            T option = getItems().get((getSelectionModel().getSelectedIndex() + step) % count);
            if (title.apply(option).regionMatches(true, 0, letter, 0, letter.length())) {
                setValue(option);
                return;
            }
        }
    }
}
