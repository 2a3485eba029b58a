package queuewright.cli.print;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.cli.Commands;

class LocalesTest {
    private static final String MODEL = """
            {"parameters": {"λ": 1234.5}, "classes": [{"name": "Işık", "arrivalRate": "λ"}],
             "nodes": [{"name": "DISK", "discipline": "SIRO", "service": "EXPONENTIAL(MIN(0.0005, 1))"}]}""";

    private static String output(Path folder) throws IOException {
        String model = Files.writeString(folder.resolve("I.JSON"), MODEL).toString();
        String table = Files.writeString(folder.resolve("I.CSV"), "DEVICE;VISITS;TIME (MIN)\nDISK;2;0,5\nCLIENTS;1200")
                .toString();
        Path drawing = folder.resolve("I.SVG");
        StringWriter text = new StringWriter();
        for (List<String> words : List.of(
                List.of("solve", model, table, "--format", "CSV"),
                List.of("sweep", model, "--vary", "λ=0.5:1500.5:500"),
                List.of("convert", table, drawing.toString()))) {
            assertThat(Commands.run(words.toArray(String[]::new), new PrintWriter(text), new PrintWriter(text)))
                    .as("%s", text)
                    .isZero();
        }
        return text + Files.readString(drawing);
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void outputIsTheSameAsInEnglish(String language, @TempDir Path folder) throws IOException {
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.US);
            String english = output(folder);
            Locale.setDefault(Locale.forLanguageTag(language));
            assertThat(output(folder)).isEqualTo(english);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void lettersThatAsciiLostComeBackFromTheCommandLine() {
        byte[] line = "java\0-jar\0q.jar\0--set\0\0λ=2\0".getBytes(StandardCharsets.UTF_8);
        assertThat(NativeEncoding.restored(new String[] {"--set", "", "\ufffd\ufffd=2"}, line))
                .containsExactly("--set", "", "λ=2");
        assertThat(NativeEncoding.restored(new String[] {"\ufffd"}, line)).containsExactly("\ufffd");
    }
}
