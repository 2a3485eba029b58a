package queuewright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.io.jmt.Jsim.*;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.cli.print.CommandsTest;

class JmtCommandsTest {
    @TempDir
    Path folder;

    private String logged() throws IOException {
        return Files.writeString(
                        folder.resolve("old.jsimg"),
                        sim(
                                open("a"),
                                ends("a", rate(1)),
                                node("Log", section("LogTunnel")),
                                server("Q", "a", rate(2)),
                                paths("In Log Q Out")))
                .toString();
    }

    @Test
    void warningsReachStandardErrorAndTheResult() throws IOException {
        CommandsTest.Run run = CommandsTest.run("solve", logged(), "--format", "json");
        JsonObject result = JsonParser.parseString(run.out()).getAsJsonObject();
        assertThat(CommandsTest.system(result, "a", "responseTime")).isCloseTo(1, within(1e-9));
        assertThat(result.get("warnings").toString()).contains("Log: a logger");
        assertThat(run.err()).containsOnlyOnce("warning: Log: a logger");
    }

    @Test
    void convertsToJmvaButNeverOverTheImportedFile() throws IOException {
        String copy = folder.resolve("new.JMVA").toString();
        assertThat(CommandsTest.run("convert", logged(), copy).status()).isZero();
        assertThat(Files.readString(Path.of(copy))).contains("<openclass name=\"a\" rate=\"1.0\"/>");
        assertThat(CommandsTest.run("convert", logged(), logged()).status()).isEqualTo(2);
        assertThat(Files.readString(folder.resolve("old.jsimg"))).contains("LogTunnel");
    }
}
