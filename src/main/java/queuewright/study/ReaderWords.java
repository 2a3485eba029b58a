package queuewright.study;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.keys.Keys;
import queuewright.solve.auto.Methods;

/**
 * Rewrites a message for someone who sees no file and no command line. Messages set the file's keys, methods' ids and
 * the user's own text in backticks. Here a key or a method gets its title, and the rest quotation marks.
 */
public final class ReaderWords {
    private static final Pattern MARKED = Pattern.compile("(?:(?<before>\\p{L}++) )?`(?<text>[^`]*+)`");

    /** After these words comes what the user wrote, even if it is spelt like a key. */
    private static final Pattern NAMING =
            Pattern.compile("parameter|named|mean|function|distribution|not|value|unexpected");

    private ReaderWords() {}

    public static String of(String message) {
        return message.indexOf('`') < 0
                ? message
                : MARKED.matcher(message).replaceAll(found -> Matcher.quoteReplacement(reworded(found, message)));
    }

    /** For a message about a file, whose keys stay as they are. */
    public static String quoting(String message) {
        return message.replaceAll("`([^`]*+)`", "“$1”");
    }

    private static String reworded(MatchResult found, String message) {
        String before = StringUtils.defaultString(found.group(1));
        String text = found.group(2);
        boolean typed = message.startsWith(" is not valid", found.end());
        Optional<String> title = before.equals("method")
                ? Methods.find(text).map(method -> quoted(Methods.name(method)))
                : typed || NAMING.matcher(before).matches() ? Optional.empty() : titleOfKey(text);
        String lead = typed ? titleOfKey(before).orElse(before) : before;
        return (lead.isEmpty() ? "" : lead + " ") + title.orElse(quoted(text));
    }

    /** Most keys are the field's own word. The others are named by the label that they have in the inspector. */
    private static Optional<String> titleOfKey(String name) {
        return Keys.ALL.stream()
                .flatMap(table -> table.find(name).stream())
                .findFirst()
                .map(key -> name.equals(name.toLowerCase(Locale.ROOT))
                        ? name
                        : key.kind().isNumber() ? StringUtils.uncapitalize(key.title()) : quoted(key.label()));
    }

    private static String quoted(String text) {
        return "“" + text + "”";
    }
}
