package queuewright.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import queuewright.model.Numbers;
import queuewright.solve.MeasureKey;
import queuewright.solve.Measures;
import queuewright.solve.Result;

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
        addTree(line, result.measures());
        addDistributions(line, result.distributions());
        if (result.kind() == Result.Kind.SIMULATED) {
            line.addProperty("events", result.events());
            addTree(child(line, "halfWidth"), result.halfWidths());
            addDistributions(child(line, "halfWidth"), result.distributionHalfWidths());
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

    private static void addTree(JsonObject root, Measures measures) {
        Arrays.stream(MeasureKey.Section.values()).forEach(section -> child(root, section.word()));
        measures.values().forEach((key, value) -> {
            List<String> steps = key.steps();
            JsonObject parent = root;
            for (String step : steps.subList(0, steps.size() - 1)) {
                parent = child(parent, step);
            }
            parent.addProperty(steps.get(steps.size() - 1), value);
        });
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
