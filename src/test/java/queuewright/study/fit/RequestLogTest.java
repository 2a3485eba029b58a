package queuewright.study.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.edit.Variable;
import queuewright.io.reading.Reading;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.expr.Signal;
import queuewright.network.compile.Compilation;
import queuewright.network.compile.Parameters;
import queuewright.study.Scenarios;
import queuewright.study.measured.Opening;

class RequestLogTest {
    private static final double MIDNIGHT = 1_767_225_600;

    /** Two days: /a at random, twice as often from 9:00 to 17:00; /b/ID in bursts of four. Lines are written as requests end. */
    private static String log(String header, String form, DoubleFunction<String> clock) {
        Random random = new Random(1);
        TreeMap<Double, String> lines = new TreeMap<>();
        for (double at = 0;
                at < 2 * 86_400;
                at -= 20
                        * Math.log(random.nextDouble())
                        / (at % 86_400 / 3600 >= 9 && at % 86_400 / 3600 < 17 ? 2 : 1)) {
            double ms = -40 * Math.log(random.nextDouble());
            lines.put(
                    at + ms / 1000,
                    String.format(Locale.ROOT, form, clock.apply(MIDNIGHT + at), "/a?q=" + lines.size(), ms));
        }
        for (double at = 0; at < 2 * 86_400; at -= 200 * Math.log(random.nextDouble())) {
            for (int i = 0; i < 4; i++) {
                lines.put(
                        at + 3 + i * 1e-4,
                        String.format(Locale.ROOT, form, clock.apply(MIDNIGHT + at), "/b/" + lines.size(), 3000.0));
            }
        }
        return header + "\n" + String.join("\n", lines.values());
    }

    private static DoubleFunction<String> clock(String pattern, int days) {
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
        return seconds -> format.format(Instant.ofEpochMilli((long) (1000 * (seconds + 86_400 * days))));
    }

    @Test
    void givesRatesBurstinessAndTimes(@TempDir Path folder) throws Exception {
        Map<String, Charset> files = Map.of(
                log("timeStamp,label,elapsed (ms)", "%s,%s,%.2f", seconds -> Long.toString((long) (1000 * seconds))),
                        StandardCharsets.UTF_8,
                log("\ufeffTime;Endpoint;duration_ms", "%s;\"%s\";%.2f", clock("dd/MM/uuuu HH:mm:ss", 11)),
                        StandardCharsets.UTF_16LE,
                log("time url duration", "%s %s %.2fms", clock("uuuu-MM-dd'T'HH:mm:ss.SSS'+02:00'", 0)),
                        StandardCharsets.UTF_8);
        for (Map.Entry<String, Charset> each : files.entrySet()) {
            Path file = Files.writeString(folder.resolve("log.csv"), each.getKey(), each.getValue());
            Reading reading = Opening.of(file);
            assertThat(reading.faults()).isEmpty();
            assertThat(reading.warnings()).anyMatch(text -> text.contains("includes waiting"));
            Model model = reading.model().orElseThrow();
            ToDoubleFunction<String> value = path -> Assertions.assertDoesNotThrow(() -> Variable.find(model, path))
                    .valueIn(model)
                    .orElseThrow();
            assertThat(model.classes()).extracting(JobClass::name).containsExactly("/a", "/b/{id}");
            assertThat(value.applyAsDouble("classes/~1a/arrivalRate")).isCloseTo(0.05 * 4 / 3, withinPercentage(3));
            assertThat(value.applyAsDouble("classes/~1a/cv")).isEqualTo(1);
            // Batches of four at random have four times the variance of counts.
            assertThat(value.applyAsDouble("classes/~1b~1{id}/cv")).isCloseTo(2, withinPercentage(20));
            assertThat(value.applyAsDouble("nodes/Logged time/service/~1a")).isCloseTo(0.04, withinPercentage(3));
            assertThat(value.applyAsDouble("nodes/Logged time/cv/~1a")).isCloseTo(1, withinPercentage(10));
            assertThat(value.applyAsDouble("nodes/Logged time/service/~1b~1{id}"))
                    .isCloseTo(3, withinPercentage(1e-4));
            Model day = Scenarios.modelOf(model.scenarios().get(1), model);
            Signal rate = Parameters.of(day)
                    .signal(day.classes().get(0).arrivalRate())
                    .orElseThrow();
            for (int hour = 0; hour < 24; hour++) {
                assertThat(rate.at(3600 * hour + 1800.0))
                        .isCloseTo(hour >= 9 && hour < 17 ? 0.1 : 0.05, withinPercentage(22));
            }
            assertThat(Compilation.of(day).problems()).isEmpty();
            Model busiest = Scenarios.modelOf(model.scenarios().get(0), model);
            assertThat(Variable.find(model, "classes/~1a/arrivalRate")
                            .valueIn(busiest)
                            .orElseThrow())
                    .isCloseTo(0.1, withinPercentage(15));
        }
    }

    @Test
    void namesTheLineThatItCannotRead() {
        String start =
                "time,endpoint,duration\n2026-01-01 10:00:00,/a,5\n2026-01-01 10:00:01,/a,5\n2026-01-01 10:00:02,/a,5\n";
        assertThat(Opening.ofPasted(start + "2026-01-01 10:00:03,/a,n/a").messages(List.of()))
                .singleElement()
                .asString()
                .contains("line 5, column 3");
        assertThat(Opening.ofPasted(start + "yesterday,/a,5").messages(List.of()))
                .singleElement()
                .asString()
                .contains("line 5, column 1");
        assertThat(Opening.ofPasted(start.replace("2026-01-01", "01/02/2026") + "02/02/2026 10:00:00,/a,5")
                        .messages(List.of()))
                .singleElement()
                .asString()
                .contains("the day or the month");
    }
}
