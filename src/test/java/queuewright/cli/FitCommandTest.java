package queuewright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.cli.print.CommandsTest.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
    @Test
    void fitsAColumnOrPrintsItAsATrace(@TempDir Path folder) throws IOException {
        String file = Files.writeString(
                        folder.resolve("log.csv"),
                        "Bytes;Time (ms)\r\n9;2,5\r\n4;2,5\r\n7;2,5\r\n1;2,5\r\n3;2,5\r\n",
                        StandardCharsets.UTF_16)
                .toString();
        assertThat(run("fit", file, "--column", "time (ms)", "--format", "csv").out())
                .contains("constant(0.0025)");
        assertThat(run("fit", file, "--column", "Time (ms)", "--unit", "ms", "--trace")
                        .out()
                        .strip())
                .isEqualTo("trace([2.5, 2.5, 2.5, 2.5, 2.5])");
        assertThat(run("fit", file, "--format", "json")
                        .json()
                        .get(0)
                        .get("mean")
                        .getAsDouble())
                .isEqualTo(0.0025);
        assertThat(run("fit", file).err()).contains("The times are from `Time (ms)`");
        assertThat(run("fit", file, "--column", "1").err()).contains("too few");
        assertThat(run("fit", file, "--column", "Speed").status()).isEqualTo(2);
        assertThat(run("fit", file + "x").err()).contains("cannot be read");
    }

    @Test
    void asksWhichOfTwoColumnsOfTimesIsMeant(@TempDir Path folder) throws IOException {
        String file = Files.writeString(folder.resolve("log.csv"), "wait_ms,service_ms\n7,2\n5,4\n")
                .toString();
        assertThat(run("fit", file).status()).isEqualTo(2);
        assertThat(run("fit", file).err()).contains("`wait_ms` and `service_ms`", "--column");
        assertThat(run("fit", file, "--column", "service", "--trace").out().strip())
                .isEqualTo("trace([0.002, 0.004])");
    }
}
