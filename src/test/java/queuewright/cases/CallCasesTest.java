package queuewright.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.text.StringTokenizer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the command lines of each file {@code calls}. Each has the {@code status} that is allowed, and {@code values} within a
 * {@code tolerance} or within three half-widths, none above {@code widest}. {@code exact} forbids simulated values, {@code between}
 * gives ranges, {@code equals} gives texts, and {@code regimes} gives the two regimes' values to 20%. {@code says} and {@code saysNot}
 * list what the output must and must not hold.
 */
class CallCasesTest {
    @TestFactory
    Stream<DynamicNode> eachCallGivesWhatIsKnown() {
        return Cases.groupsWith(
                "calls",
                (folder, cases) -> cases.keySet().stream()
                        .map(name -> dynamicTest(name, () -> check(folder, cases.getAsJsonObject(name)))));
    }

    private static void check(Path folder, JsonObject wanted) {
        List<String> words = new StringTokenizer(wanted.get("call").getAsString(), ' ', '\'').getTokenList();
        for (int i = 1; i < words.size() && !words.get(i).startsWith("-"); i++) {
            words.set(i, folder.resolve(words.get(i)).toString());
        }
        Call call = Call.of(words);
        assertThat(String.valueOf(call.status()))
                .as(call.text())
                .isIn(wanted.has("status") ? Cases.texts(wanted, "status") : List.of("0"));
        if (call.status() == 0) {
            checkNumbers(call, wanted);
        }
        Cases.entries(wanted, "regimes").forEach((path, values) -> {
            JsonArray regimes = call.result().getAsJsonArray("regimes");
            assertThat(regimes).hasSize(2);
            for (int i = 0; i < 2; i++) {
                assertThat(Call.number(regimes.get(i), path))
                        .as(path)
                        .isCloseTo(values.getAsJsonArray().get(i).getAsDouble(), withinPercentage(20));
            }
        });
        Cases.texts(wanted, "says").forEach(text -> assertThat(call.text()).containsIgnoringCase(text));
        Cases.texts(wanted, "saysNot").forEach(text -> assertThat(call.text()).doesNotContainIgnoringCase(text));
    }

    private static void checkNumbers(Call call, JsonObject wanted) {
        Cases.entries(wanted, "values").forEach((path, known) -> {
            double size = Math.abs(known.getAsDouble());
            double tolerance = Cases.number(wanted, "tolerance", 1e-6);
            double halfWidth = call.halfWidth(path);
            double allowed =
                    Double.isNaN(halfWidth) ? tolerance * size : Math.max(tolerance, 0.002) * size + 3 * halfWidth;
            assertThat(call.value(path)).as(path).isCloseTo(known.getAsDouble(), within(allowed + 1e-12));
            if (wanted.has("exact")) {
                assertThat(halfWidth).as(path).isNaN();
                assertThat(call.result().get("kind").getAsString()).isEqualTo("exact");
            } else if (halfWidth > 0 && size > 0) {
                assertThat(halfWidth).as(path).isLessThanOrEqualTo(Cases.number(wanted, "widest", 0.25) * size);
            }
        });
        Cases.entries(wanted, "between")
                .forEach((path, range) -> assertThat(call.value(path))
                        .as(path)
                        .isBetween(
                                range.getAsJsonArray().get(0).getAsDouble(),
                                range.getAsJsonArray().get(1).getAsDouble()));
        Cases.entries(wanted, "equals")
                .forEach(
                        (path, text) -> assertThat(Call.at(call.result(), path)).isEqualTo(text));
    }
}
