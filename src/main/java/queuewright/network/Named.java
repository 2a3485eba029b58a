package queuewright.network;

import java.util.Collection;
import queuewright.model.Element;
import queuewright.model.words.Words;

/** A part of a network that a message can name and point to. */
public interface Named {
    String name();

    Element element();

    /** The names as a sentence lists them. */
    static String list(Collection<? extends Named> parts) {
        return Words.list(parts.stream().map(Named::name).toList());
    }
}
