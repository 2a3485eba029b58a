package queuewright.model.words;

import java.util.Locale;

/** An enum whose constants have a word in the model file: {@code LCFS_PR} is {@code lcfs-pr}. */
public interface Keyword {
    String name();

    default String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What the window calls it. */
    default String title() {
        return name().charAt(0) + word().substring(1);
    }
}
