package queuewright.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Element;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Typed;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.ModelKeys;
import queuewright.model.keys.NodeKeys;

/** Holds the manual's tables of keys and of paths to the table of keys. */
class KeysManualTest {
    private static final Pattern KEY = Pattern.compile("`([\\w.]+)`(†?)");

    @ParameterizedTest
    @CsvSource({
        "Classes, CLASS",
        "Nodes, NODE",
        "Arcs, ARC",
        "Passive resources, RESOURCE",
        "Timeouts, TIMEOUT",
        "Groups, GROUP"
    })
    void theFileFormatListsEveryKeyAsItIsDeclared(String heading, Element.Kind kind) throws IOException {
        KeyTable<?> table = Keys.of(kind);
        List<String> listed = new ArrayList<>();
        for (List<String> row : rows("file-format.md", "## " + heading)) {
            boolean isTime = false;
            for (var found : KEY.matcher(row.get(0)).results().toList()) {
                listed.add(found.group(1));
                Key<?> key =
                        table.find(found.group(1)).orElseThrow(() -> new AssertionError("No key " + found.group()));
                isTime |= key.dimension() == Typed.Kind.TIME;
                assertThat(!found.group(2).isEmpty())
                        .as("† after " + key.name())
                        .isEqualTo(key.kind().isByClass() || key.kind() == Key.Kind.WORD_BY_CLASS);
                assertThat(key.dimension() == Typed.Kind.RATE)
                        .as(key.name() + " is a rate")
                        .isEqualTo(key.name().matches("rate|.*Rate"));
            }
            assertThat(String.join(" ", row).contains("a time"))
                    .as(row.get(0) + " is a time")
                    .isEqualTo(isTime);
        }
        assertThat(listed)
                .containsExactlyInAnyOrderElementsOf(table.keys().stream()
                        .map(key -> String.join(".", key.steps()))
                        .distinct()
                        .toList());
    }

    @Test
    void theFileFormatSaysWhichNodesTakeAKey() throws IOException {
        for (List<String> row : rows("file-format.md", "## Nodes")) {
            Key<Node> key = NodeKeys.TABLE
                    .find(KEY.matcher(row.get(0))
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group(1))
                    .orElseThrow();
            String of = row.get(1).replace("center", "queue delay");
            for (NodeType type : NodeType.values()) {
                // Choices depend on the routing, and not on the type alone.
                boolean takes = key.equals(NodeKeys.CHOICES) || of.startsWith("all") != of.contains(type.word());
                assertThat(key.only().test(Node.of("", type)))
                        .as(key.name() + " on a " + type.word())
                        .isEqualTo(takes);
            }
        }
    }

    @Test
    void theFileFormatNamesEveryKeywordAndTopLevelKey() throws IOException {
        String page = Files.readString(Path.of("docs/file-format.md"));

        Keys.ALL.forEach(table -> table.keys()
                .forEach(key -> key.words().forEach(word -> assertThat(page).contains("`" + word.word() + "`"))));
        assertThat(rows("file-format.md", "# The model file").stream()
                        .flatMap(row -> KEY.matcher(row.get(0)).results())
                        .map(found -> found.group(1)))
                .containsAll(ModelKeys.TABLE.keys().stream().map(Key::name).toList())
                .containsAll(Keys.LISTS.stream().map(KeyTable::name).toList());
    }

    @Test
    void theCommandsListEveryPath() throws IOException {
        List<List<String>> rows = rows("commands.md", "## Naming a quantity");
        for (KeyTable<?> table : Keys.LISTS) {
            assertThat(rows.stream()
                            .filter(row -> row.get(0).startsWith("`" + table.name() + "/"))
                            .flatMap(row -> KEY.matcher(row.get(1)).results())
                            .map(found -> found.group(1)))
                    .as(table.name())
                    .containsExactlyInAnyOrderElementsOf(VariablePaths.numbers(table));
        }
    }

    /** The cells of the first table after a heading, without its header. */
    private static List<List<String>> rows(String page, String heading) throws IOException {
        return Files.readAllLines(Path.of("docs", page)).stream()
                .dropWhile(line -> !line.equals(heading))
                .dropWhile(line -> !line.startsWith("|"))
                .takeWhile(line -> line.startsWith("|"))
                .skip(2)
                .map(line -> Arrays.stream(line.substring(1).split("\\|", -1))
                        .map(String::strip)
                        .toList())
                .toList();
    }
}
