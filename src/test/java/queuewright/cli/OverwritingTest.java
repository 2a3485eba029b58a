package queuewright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.cli.print.CommandsTest.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.cli.print.CommandsTest;

/** What {@code convert} may replace. */
class OverwritingTest {
    private static final String TABLE = "samples/web-shop-demands.csv";
    private static final String DRAWN = "samples/central-server.json";

    @TempDir
    Path folder;

    private void assertKept(String input, Path target, String work) throws IOException {
        String before = Files.readString(target);
        CommandsTest.Run refused = run("convert", input, target.toString());
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("holds " + work, "--force");
        assertThat(target).hasContent(before);

        assertThat(run("convert", input, target.toString(), "--force").status()).isZero();
        assertThat(Files.readString(target)).isNotEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a drawing | , \"position\": [0, 0]}]",
                "notes | }], \"notes\": [{\"text\": \"Measured in May\"}]",
                "scenarios | }], \"scenarios\": [{\"name\": \"Peak\"}]",
                "comments | }] /* measured in May */",
                "a model with faults | , \"position\": [0, 0]}"
            })
    void workThatTheInputLacksIsKept(String work, String rest) throws IOException {
        Path target = Files.writeString(
                folder.resolve("shop.json"),
                "{\"format\": 1, \"classes\": [{\"name\": \"jobs\", \"population\": 2}],"
                        + " \"nodes\": [{\"name\": \"CPU\", \"service\": 1" + rest + "}");
        assertKept(TABLE, target, work);
    }

    @Test
    void anotherModelsDrawingAndStudiesAreKept() throws IOException {
        Path target = Files.copy(Path.of("samples/single-server.json"), folder.resolve("mine.json"));
        assertThat(run("convert", DRAWN, target.toString()).err()).contains("studies");
        assertKept(DRAWN, target, "a drawing");
    }

    @Test
    void aDrawingOfJmtsIsKept() throws IOException {
        Path target = folder.resolve("mine.jsimg");
        run("convert", DRAWN, target.toString());
        assertKept(TABLE, target, "a drawing");
    }

    @Test
    void nodesThatWereMovedSinceTheConversionAreKeptButTheInputsMayMove() throws IOException {
        Path input = Files.copy(Path.of(DRAWN), folder.resolve("in.json"));
        Path target = folder.resolve("out.json");
        String moved = Files.readString(input).replaceFirst("\"position\": \\[[^,]*", "\"position\": [-990");
        Files.writeString(target, moved);
        Files.setLastModifiedTime(input, FileTime.fromMillis(1_000_000));
        assertKept(input.toString(), target, "a drawing");

        Files.setLastModifiedTime(target, FileTime.fromMillis(2_000_000));
        Files.writeString(input, moved);
        assertThat(run("convert", input.toString(), target.toString()).status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.json", "a.jsimg", "a.jmva", "a.svg"})
    void anEarlierConversionOrAnEmptyFileIsReplaced(String name) throws IOException {
        String target = Files.createFile(folder.resolve(name)).toString();
        for (String input : new String[] {TABLE, TABLE, DRAWN, DRAWN}) {
            CommandsTest.Run run = run("convert", input, target);
            assertThat(run.status()).as(run.err()).isZero();
        }
    }
}
