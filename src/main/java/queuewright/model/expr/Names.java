package queuewright.model.expr;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** What may be a parameter's name, and which known name a misspelt one is closest to. */
public final class Names {
    private Names() {}

    public static boolean isName(String text) {
        return !text.isEmpty() && endOfName(text, 0) == text.length();
    }

    static int endOfName(String text, int start) {
        int at = start;
        while (at < text.length()) {
            int letter = text.codePointAt(at);
            boolean fits = at == start
                    ? Character.isUnicodeIdentifierStart(letter)
                    : Character.isUnicodeIdentifierPart(letter);
            // Subscripts, as in λ₁, and the joiners that Persian and Indic words need.
            boolean inside = at > start && ((letter >= '₀' && letter <= '₉') || letter == 0x200C || letter == 0x200D);
            if (letter != '_' && !inside && (!fits || Character.isIdentifierIgnorable(letter))) {
                break;
            }
            at += Character.charCount(letter);
        }
        return at;
    }

    /** The known name that {@code typed} most likely stands for, if any is near. */
    public static Optional<String> closest(String typed, Collection<String> known) {
        int allowed = typed.length() <= 1 ? 0 : typed.length() <= 3 ? 1 : typed.length() <= 8 ? 2 : 3;
        LevenshteinDistance distance = new LevenshteinDistance(allowed);
        String wanted = folded(typed);
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String name : known) {
            int edits = distance.apply(wanted, folded(name));
            if (edits >= 0 && edits < least) {
                best = name;
                least = edits;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A center's or a class's name as it stands in {@code n('…')}. */
    public static String quoted(String name) {
        return "'" + name.replace("'", "''") + "'";
    }

    /** For comparing words: in lower case, and with full-width letters and the like as plain ones. */
    public static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .strip();
    }

    /** The end of a message about an unknown name: "; did you mean `servers`?", or a full stop. */
    public static String didYouMean(String typed, Collection<String> known) {
        return closest(typed, known)
                .map(name -> "; did you mean `" + name + "`?")
                .orElse(".");
    }
}
