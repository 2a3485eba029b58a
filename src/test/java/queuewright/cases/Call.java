package queuewright.cases;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import queuewright.cli.Commands;

/** What a command printed as JSON, with its exit status and all of its text. */
record Call(int status, JsonObject result, String text) {
    static Call of(List<String> words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] all =
                Stream.concat(words.stream(), Stream.of("--format", "json")).toArray(String[]::new);
        int status = Commands.run(all, out, err);
        String last = out.toString().lines().reduce("{}", (first, second) -> second);
        return new Call(status, JsonParser.parseString(last).getAsJsonObject(), out + "\n" + err);
    }

    /** NaN if there is none. */
    double value(String path) {
        return number(result, path);
    }

    /** NaN unless the value is simulated. */
    double halfWidth(String path) {
        return number(result, "halfWidth/" + path);
    }

    static double number(JsonElement tree, String path) {
        JsonElement found = at(tree, path);
        return found == null ? Double.NaN : found.getAsDouble();
    }

    static JsonElement at(JsonElement tree, String path) {
        JsonElement found = tree;
        for (String key : path.split("/", -1)) {
            found = found instanceof JsonObject object ? object.get(key.replace("~1", "/")) : null;
        }
        return found;
    }
}
