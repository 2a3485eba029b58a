package queuewright.docs;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Typed;
import queuewright.model.keys.ClassWords;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.NodeKeys;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey.Section;

/** Writes the manual's tables of keys and of measures from their declarations. A page marks a table's place by its header. */
public final class ManualTables {
    static final List<Path> PAGES = List.of(Path.of("docs/file-format.md"), Path.of("docs/measures.md"));

    private ManualTables() {}

    public static void main(String[] words) throws IOException {
        for (Path page : PAGES) {
            Files.writeString(page, rewritten(page));
        }
    }

    static String rewritten(Path page) throws IOException {
        List<String> tables = page.endsWith("measures.md")
                ? Stream.of(Section.SYSTEM, Section.CENTERS, Section.RESOURCES, Section.TIMEOUTS)
                        .map(ManualTables::measures)
                        .toList()
                : Keys.ALL.stream().map(ManualTables::keys).toList();
        String text = Files.readString(page);
        for (String table : tables) {
            String header = StringUtils.substringBefore(table, "\n");
            Matcher old =
                    Pattern.compile(Pattern.quote(header) + "\\R(\\|.*\\R)*").matcher(text);
            if (!old.find()) {
                throw new IllegalStateException(page + " needs a table that begins with " + header);
            }
            text = old.replaceFirst(Matcher.quoteReplacement(table));
        }
        return text;
    }

    private static String keys(KeyTable<?> table) {
        if (table.equals(NodeKeys.TABLE)) {
            return "| key in `nodes` | of | meaning |\n|---|---|---|\n"
                    + NodeKeys.TABLE.keys().stream()
                            .map(key -> row(name(key), takers(key), meaning(key)))
                            .collect(joining());
        }
        return row(table.name().isEmpty() ? "top-level key" : "key in `" + table.name() + "`", "meaning")
                + "|---|---|\n"
                + table.keys().stream().map(key -> row(name(key), meaning(key))).collect(joining());
    }

    private static String name(Key<?> key) {
        String value = switch (key.kind()) {
            case NAMES, SERVER_GROUPS, POINT, POINTS -> " (list)";
            default -> key.dimension() == Typed.Kind.TIME ? " (time)" : "";
        };
        boolean byClass = key.kind().isByClass() || key.kind() == Key.Kind.WORD_BY_CLASS;
        return "`" + String.join(".", key.steps()) + (byClass ? "`†" : "`") + value;
    }

    /** The help's first sentence, as the later ones tell how to type in the window, and then the values. */
    private static String meaning(Key<?> key) {
        String sentence = key.help().split("\\.( |$)", -1)[0];
        if (key.kind() == Key.Kind.FLAG) {
            return sentence + " (`true`: "
                    + StringUtils.uncapitalize(key.states().get(1)) + ").";
        }
        if (!key.words().isEmpty()) {
            Object usual = key.omitted() instanceof ClassWords<?> words ? words.shared() : key.omitted();
            return key.words().stream()
                    .map(word -> "`" + word.word() + (word.equals(usual) ? "` (default)" : "`"))
                    .collect(joining(", ", sentence + ": ", "."));
        }
        return sentence + (Double.isNaN(key.usual()) ? "." : " (default " + (int) key.usual() + ").");
    }

    private static String takers(Key<Node> key) {
        List<NodeType> types = Arrays.stream(NodeType.values())
                .filter(type -> key.only().test(Node.of("", type)))
                .toList();
        if (types.size() == NodeType.values().length) {
            return key.needs().test(NodeKeys.TABLE.blank()) ? "all" : "some";
        }
        return types.equals(List.of(NodeType.QUEUE, NodeType.DELAY))
                ? "center"
                : types.stream().map(NodeType::word).collect(joining(", "));
    }

    /** Without those that only one method gives, which are described with it. */
    private static String measures(Section section) {
        return row("key under `" + section.word() + "/NAME`", "meaning")
                + "|---|---|\n"
                + Arrays.stream(Measure.values())
                        .filter(measure -> measure.supply() != Measure.Supply.SPECIAL)
                        .filter(measure -> !measure.meaning(section).isEmpty())
                        .map(measure -> row(name(measure), measure.meaning(section)))
                        .collect(joining());
    }

    private static String name(Measure measure) {
        String level = switch (measure.levels()) {
            case PERCENTILE -> "/P";
            case TIME -> "/T";
            case GROUP -> "/NAME/utilization";
            case NONE, BOUND -> "";
        };
        return "`" + measure.key() + level + (measure.supply() == Measure.Supply.ON_REQUEST ? "`†" : "`");
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
