package queuewright.io.results;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.words.Numbers;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/** A result, or a failure, as one line of JSON. */
public final class ResultJson {
    private ResultJson() {}

    public static String of(String file, Map<String, Double> parameters, Result result) {
        JsonObject line = start(file, parameters);
        line.addProperty("method", result.method());
        line.addProperty("kind", result.kind().word());
        line.addProperty("summary", result.summary());
        line.addProperty("seconds", result.seconds());
        JsonArray warnings = new JsonArray();
        result.warnings().forEach(warnings::add);
        line.add("warnings", warnings);
        if (result.events() > 0 || result.kind() == Result.Kind.SIMULATED) {
            line.addProperty("events", result.events());
        }
        if (result.hasLongRun()) {
            addNumbers(line, result);
        } else {
            line.addProperty("error", Regime.UNWEIGHED);
        }
        if (!result.regimes().isEmpty()) {
            JsonArray regimes = new JsonArray();
            result.regimes().forEach(regime -> regimes.add(of(regime)));
            line.add("regimes", regimes);
        }
        return line.toString();
    }

    public static String ofFailure(String file, Map<String, Double> parameters, String message) {
        JsonObject line = start(file, parameters);
        line.addProperty("error", message);
        return line.toString();
    }

    private static JsonObject start(String file, Map<String, Double> parameters) {
        JsonObject line = new JsonObject();
        line.addProperty("file", file);
        parameters.forEach(
                (name, value) -> child(line, "parameters").addProperty(name, new BigDecimal(Numbers.exact(value))));
        return line;
    }

    private static JsonObject of(Regime regime) {
        JsonObject object = new JsonObject();
        object.addProperty("name", regime.name());
        if (Double.isFinite(regime.probability())) {
            object.addProperty("probability", regime.probability());
        }
        if (Double.isFinite(regime.meanStay())) {
            object.addProperty("meanStay", regime.meanStay());
        }
        addNumbers(object, regime.result());
        return object;
    }

    private static void addNumbers(JsonObject root, Result result) {
        result.bottlenecks().stream().limit(1).forEach(name -> root.addProperty("bottleneck", name));
        addTree(root, result.measures());
        addDistributions(root, result.distributions());
        if (result.kind() == Result.Kind.SIMULATED || !result.filledIn().isEmpty()) {
            JsonObject halfWidths = child(root, "halfWidth");
            addTree(halfWidths, result.halfWidths());
            addDistributions(halfWidths, result.distributionHalfWidths());
            result.measures().values().keySet().stream()
                    .filter(key -> result.filledIn().contains(key)
                            && result.halfWidths().get(key).isEmpty())
                    .forEach(key -> add(halfWidths, key, null));
        }
    }

    private static void addTree(JsonObject root, Measures measures) {
        Arrays.stream(MeasureKey.Section.values())
                .filter(section -> section != MeasureKey.Section.MEASURES && section != MeasureKey.Section.TIMEOUTS)
                .forEach(section -> child(root, section.word()));
        measures.values().forEach((key, value) -> add(root, key, value));
    }

    private static void add(JsonObject root, MeasureKey key, @Nullable Double value) {
        List<String> steps = key.steps();
        JsonObject parent = root;
        for (String step : steps.subList(0, steps.size() - 1)) {
            parent = child(parent, step);
        }
        parent.addProperty(steps.get(steps.size() - 1), value);
    }

    private static void addDistributions(JsonObject root, Map<String, double[]> distributions) {
        distributions.forEach((center, chances) -> {
            JsonArray list = new JsonArray();
            Arrays.stream(chances).forEach(list::add);
            child(child(root, "centers"), center).add("distribution", list);
        });
    }

    private static JsonObject child(JsonObject parent, String key) {
        if (!parent.has(key)) {
            parent.add(key, new JsonObject());
        }
        return parent.getAsJsonObject(key);
    }
}
