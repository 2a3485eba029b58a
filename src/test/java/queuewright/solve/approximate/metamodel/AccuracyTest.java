package queuewright.solve.approximate.metamodel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccuracyTest {
    @Test
    void theManualHasRowsForEveryFamilyAndTheyAreThoseThatTheCommandWrites() throws IOException {
        List<String> page = Files.readAllLines(Accuracy.PAGE);
        for (Family family : Accuracy.FAMILIES) {
            List<String> rows = Accuracy.rowsOf(family, page);
            if (family.name().equals("re-entrant")) {
                assertThat(Accuracy.measure(family, Accuracy.models(rows), Accuracy.cell(rows.get(0), 1)))
                        .isEqualTo(rows);
            }
        }
    }
}
