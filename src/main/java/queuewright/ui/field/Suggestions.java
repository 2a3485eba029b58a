package queuewright.ui.field;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.values.Distribution;

/**
 * The names that could finish the word before the caret.
 *
 * @param start where in the text that word begins
 */
record Suggestions(int start, List<String> names) {
    static final Suggestions NONE = new Suggestions(0, List.of());

    private static final int MOST = 8;
    private static final Pattern CENTER = Pattern.compile("\\bn\\(\\s*'([^']*)$");
    private static final Pattern WORD = Pattern.compile("(?:^|[-+*/^(,])\\s*([\\p{L}_][\\p{L}\\d_]*)$");

    static Suggestions after(String typed, Model model) {
        Matcher center = CENTER.matcher(typed);
        if (center.find()) {
            Stream<String> centers = model.nodes().stream()
                    .filter(node -> node.type().isCenter())
                    .map(node -> node.name().replace("'", "''") + "')");
            return new Suggestions(center.start(1), starting(center.group(1), centers));
        }
        Matcher word = WORD.matcher(typed);
        if (!word.find()
                || Typed.kindOf(typed) != Typed.Kind.NUMBER
                || word.group(1).equals("n")
                || model.parameters().containsKey(word.group(1))) {
            return NONE;
        }
        Stream<String> functions =
                Stream.concat(Stream.of("min", "max"), word.start(1) > 0 ? Stream.of() : Distribution.words().stream());
        return new Suggestions(
                word.start(1),
                starting(
                        word.group(1),
                        Stream.concat(model.parameters().keySet().stream(), functions.map(name -> name + "("))));
    }

    private static List<String> starting(String prefix, Stream<String> names) {
        return names.filter(name -> name.regionMatches(true, 0, prefix, 0, prefix.length()))
                .limit(MOST)
                .toList();
    }
}
