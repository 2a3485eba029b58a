package queuewright.edit;

import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.keys.Keys;

/** Names that are not taken yet. */
public final class FreshNames {
    private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,9})");

    private FreshNames() {}

    /** The wish if it is free; else "Disk" gives "Disk 2", and "Disk 2" gives "Disk 3". */
    public static String like(String wish, Collection<String> taken) {
        Matcher numbered = NUMBERED.matcher(wish);
        boolean counts = numbered.matches();
        String stem = counts ? numbered.group(1) : wish + " ";
        long number = counts ? Long.parseLong(numbered.group(2)) : 1;
        String name = wish;
        while (taken.contains(name)) {
            name = stem + ++number;
        }
        return name;
    }

    /** The names of the model's elements of one kind, in order; arcs and notes have none. */
    public static List<String> taken(Model model, Element.Kind kind) {
        return kind == Element.Kind.PARAMETER
                ? List.copyOf(model.parameters().keySet())
                : kind == Element.Kind.MODEL ? List.of() : Keys.of(kind).namesIn(model);
    }

    /** The names that an element of this kind cannot be given. Nodes and timeouts share theirs, as an arc may leave either. */
    public static List<String> rivals(Model model, Element.Kind kind) {
        return kind == Element.Kind.NODE || kind == Element.Kind.TIMEOUT
                ? Lists.joined(taken(model, Element.Kind.NODE), taken(model, Element.Kind.TIMEOUT))
                : taken(model, kind);
    }
}
