package queuewright.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ManualTablesTest {
    @Test
    void theTablesAreThoseOfTheDeclarations() throws IOException {
        for (Path page : ManualTables.PAGES) {
            assertThat(Files.readAllLines(page))
                    .as("%s; ManualTables rewrites it, as docs/architecture.md says", page)
                    .containsExactlyElementsOf(
                            ManualTables.rewritten(page).lines().toList());
        }
    }
}
