package queuewright.model.words;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Pieces of the sentences in messages. */
public final class Words {
    private static final int MOST_NAMED = 6;

    private Words() {}

    /** "A", "A and B", "A, B and C"; a long list ends in "and 14 more". */
    public static String list(Collection<String> names) {
        List<String> shown = new ArrayList<>(names);
        if (shown.size() > MOST_NAMED) {
            shown = new ArrayList<>(shown.subList(0, MOST_NAMED - 1));
            shown.add((names.size() - shown.size()) + " more");
        }
        int last = shown.size() - 1;
        return last < 1
                ? String.join("", shown)
                : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
    }

    /** "1 state", "275 states". */
    public static String counted(double count, String noun) {
        return Numbers.count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** The wish if it is free, else with the first number from 2 that makes it so. */
    public static String fresh(String wish, Collection<String> taken) {
        String name = wish;
        for (int number = 2; taken.contains(name); number++) {
            name = wish + " " + number;
        }
        return name;
    }
}
