package queuewright.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/**
 * Solves the models of each file {@code expected}, which gives their {@code values} by path and their {@code runs} by method. A run
 * names the {@code kind} of its result, and either a relative {@code tolerance} for each value or a {@code meanError} for the group.
 * {@code only} or its own {@code values} change what is compared, and {@code options} adds to the command. A refusal has a {@code
 * status} and the {@code words} of its message. A simulation must reach 2%, and lie within three half-widths plus {@code slack}.
 */
class MethodCasesTest {
    private static final String SIMULATION = "simulation";
    private static final double PRECISION = 0.02;
    private static final double MOST_BIAS = 0.02;

    /** Of a group with more models, which differ only in their numbers, a ninth is simulated. That saves over two minutes. */
    private static final int MANY = 30;

    @TestFactory
    Stream<DynamicNode> eachMethodGivesTheKnownValues() {
        return Cases.groupsWith("expected", (folder, cases) -> {
            Map<String, List<String>> models = new TreeMap<>();
            for (String name : cases.keySet()) {
                for (String method :
                        Cases.entries(cases.getAsJsonObject(name), "runs").keySet()) {
                    models.computeIfAbsent(method, key -> new ArrayList<>()).add(name);
                }
            }
            return models.keySet().stream()
                    .map(method -> dynamicTest(method, () -> check(folder, cases, method, models.get(method))));
        });
    }

    private static void check(Path folder, JsonObject cases, String method, List<String> names) {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        double limit = MOST_BIAS;
        int stride = method.equals(SIMULATION) && names.size() > MANY ? 9 : 1;
        for (String name : IntStream.range(0, names.size())
                .filter(i -> i % stride == 0)
                .mapToObj(names::get)
                .toList()) {
            JsonObject known = cases.getAsJsonObject(name);
            JsonObject run = known.getAsJsonObject("runs").getAsJsonObject(method);
            List<String> words = new ArrayList<>(List.of(
                    "solve",
                    folder.resolve(name + ".json").toString(),
                    "--method",
                    method,
                    "--seed",
                    "1",
                    "--precision",
                    String.valueOf(PRECISION)));
            words.addAll(Cases.texts(run, "options"));
            Call call = Call.of(words);
            assertThat(call.status()).as(call.text()).isEqualTo((int) Cases.number(run, "status", 0));
            if (call.status() != 0) {
                String error = call.result().get("error").getAsString();
                Cases.texts(run, "words").forEach(word -> assertThat(error).containsIgnoringCase(word));
                continue;
            }
            assertThat(call.result().get("kind").getAsString())
                    .as(name)
                    .isEqualTo(
                            method.equals(SIMULATION)
                                    ? "simulated"
                                    : run.get("kind").getAsString());
            String only = run.has("only") ? run.get("only").getAsString().replace("*", ".*") : ".*";
            Cases.entries(run.has("values") ? run : known, "values").forEach((path, value) -> {
                if (path.matches(only)) {
                    compare(name + ": " + path, path, value.getAsDouble(), call, run, errors);
                }
            });
            limit = Cases.number(run, "meanError", limit);
        }
        if (!method.equals(SIMULATION) || errors.getCount() >= 5) {
            assertThat(errors.getAverage()).as("the mean error").isCloseTo(0, within(limit));
        }
    }

    private static void compare(
            String label, String path, double wanted, Call call, JsonObject run, DoubleSummaryStatistics errors) {
        double value = call.value(path);
        assertThat(value).as(label).isNotNaN();
        if (call.result().get("kind").getAsString().equals("simulated") && !run.has("kind")) {
            double halfWidth = call.halfWidth(path);
            double rare = path.endsWith("blocked") || path.endsWith("waiting") ? 1e-3 : 1e-4;
            assertThat(Math.abs(value - wanted))
                    .as(label)
                    .isLessThanOrEqualTo(3 * halfWidth + Cases.number(run, "slack", 0.002) * wanted + rare);
            if (path.matches("system/.*/(throughput|responseTime)")) {
                assertThat(halfWidth).as(label).isLessThanOrEqualTo(1.1 * PRECISION * value);
            }
            if (path.matches("system/.*/responseTime")) {
                errors.accept(value / wanted - 1);
            }
        } else if (run.has("meanError")) {
            errors.accept(Math.abs(value / wanted - 1));
        } else {
            assertThat(value)
                    .as(label)
                    .isCloseTo(wanted, within(run.get("tolerance").getAsDouble() * Math.abs(wanted) + 1e-9));
        }
    }
}
