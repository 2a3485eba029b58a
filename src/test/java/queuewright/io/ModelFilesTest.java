package queuewright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.Models.*;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.RandomModels;
import queuewright.io.reading.Reading;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Note;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.Study;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.network.compile.Compilation;

class ModelFilesTest {
    private static List<String> messages(String text) {
        Reading reading = ModelFiles.parse(text);
        return reading.messages(
                reading.model().map(model -> Compilation.of(model).problems()).orElse(List.of()));
    }

    private static void assertReadsBack(Model model) {
        String text = ModelFiles.toText(model);
        Reading reading = ModelFiles.parse(text);
        assertThat(reading.faults()).isEmpty();
        assertThat(reading.model()).hasValue(model);
        assertThat(ModelFiles.toText(reading.model().orElseThrow())).isEqualTo(text);
    }

    @Property(tries = 200, seed = "5", shrinking = ShrinkingMode.OFF)
    void aRandomModelReadsBackAsItWasSaved(@ForAll long seed, @ForAll String words) {
        assertReadsBack(new RandomModels(seed).separable().withName(words));
        assertReadsBack(new RandomModels(seed)
                .finite()
                .withNotes(List.of(new Note(words, new Point(seed % 1000 / 8.0, -3)))));
    }

    @Test
    void aNameKeepsTheWayItsAccentWasTyped() {
        assertReadsBack(Model.EMPTY.withNodes(List.of(queue("Cafe\u0301", 1))));
    }

    @Test
    void aHalfDrawnModelWithEveryKeyReadsBack() {
        Node node = queue("λ \"1\" <b>", "1 +")
                .withVisits(ByClass.all(2))
                .withServers(q("m"))
                .withSeparateLines(true)
                .withQuorum(q(2))
                .withPosition(new Point(1.5, 2))
                .withFlipped(true);
        assertReadsBack(Model.EMPTY);
        assertReadsBack(model(
                        node,
                        Arc.of("gone", "").withBends(List.of(new Point(3, 4))),
                        Resource.of("R", q(1), List.of()).withCapacity(null))
                .withDescription("two\nlines")
                .withTimeUnit(TimeUnit.MS)
                .withParameters(Map.of("m", q("1e400")))
                .withSolver(new SolverSettings(
                        "mva", Long.MIN_VALUE, 0, 0.9, 5, List.of(99.9), List.of(0.5), SolverSettings.NO_TIME_LIMIT))
                .withStudies(List.of(new Study("m", 1, 2.5))));
    }

    @Test
    void writesOneElementToALine() {
        assertThat(ModelFiles.toText(model(closed("a", 2), queue("Q", "1/mu"), delay("D", 0.5))))
                .isEqualTo("""
                {
                  "format": 1,
                  "classes": [
                    {"name": "a", "population": 2}
                  ],
                  "nodes": [
                    {"name": "Q", "service": "1/mu"},
                    {"name": "D", "type": "delay", "service": 0.5}
                  ]
                }
                """);
    }

    @Test
    void reportsFaultsOfFormAndContentTogetherWithTheirLines() {
        assertThat(messages("""
                {"classes": [{"name": "a", "population": 1, "population": 2}],
                 "nodes": [
                  {"name": "CPU", "service": 1, "severs": 2},
                  {"name": "Disk", "service": -1, "discipline": "fcfss"},
                  {"name": "Tape", "service": [1]}]}
                """))
                .satisfiesExactly(
                        text -> assertThat(text).isEqualTo("line 1: Class a: the key `population` is repeated."),
                        text -> assertThat(text)
                                .isEqualTo("line 3: Node CPU: unknown key `severs`; did you mean `servers`?"),
                        text -> assertThat(text).startsWith("line 4: Node Disk").endsWith("did you mean `fcfs`?"),
                        text -> assertThat(text)
                                .startsWith("line 4: Queue Disk")
                                .contains("negative"),
                        text -> assertThat(text).startsWith("line 5: Node Tape").contains("not a list"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "~~|empty",
                "{\"nodes\": [|line 1, column 12: it ends",
                "{} {}|not valid JSON",
                "[]|must be an object",
                "{\"format\": 2}|newer version",
                "{\"name\": \"a\" \"format\": 1}|comma"
            })
    void saysWhyAFileIsNoModel(String text, String words) {
        assertThat(messages(text)).singleElement().asString().contains(words);
    }

    @Test
    void readsFilesWithAByteOrderMark(@TempDir Path folder) throws IOException {
        String text = "\uFEFF{\"name\": \"Größe\"}";
        assertThat(ModelFiles.read(Files.write(folder.resolve("a"), text.getBytes(StandardCharsets.UTF_8)))
                        .model())
                .hasValue(Model.EMPTY.withName("Größe"));
        assertThat(ModelFiles.read(Files.write(folder.resolve("b"), text.getBytes(StandardCharsets.UTF_16LE)))
                        .model())
                .hasValue(Model.EMPTY.withName("Größe"));
    }

    @Test
    void savingReplacesTheFileAndLeavesNothingBeside(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.json"), "old");
        Path twin = Files.createLink(folder.resolve("twin"), file);
        ModelFiles.write(Model.EMPTY, file);
        assertThat(ModelFiles.read(file).model()).hasValue(Model.EMPTY);
        // The old content was never written over, so a crash could not have left half of it.
        assertThat(twin).hasContent("old");
        assertThatThrownBy(() -> ModelFiles.write(Model.EMPTY, folder)).isInstanceOf(IOException.class);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.json", "twin");
    }
}
