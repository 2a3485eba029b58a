package queuewright.cases;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;

/** The groups of reference cases. Each is a folder of inputs, with one file that says what they must give. */
final class Cases {
    private Cases() {}

    /** The tests of every group that has a file of this name. The property {@code cases} may pick groups by a pattern. */
    static Stream<DynamicNode> groupsWith(String file, BiFunction<Path, JsonObject, Stream<DynamicNode>> tests) {
        try (Stream<Path> folders = Files.list(Path.of("src/test/resources/cases"))) {
            Stream.Builder<DynamicNode> groups = Stream.builder();
            for (Path folder : folders.sorted().toList()) {
                if (Files.exists(folder.resolve(file))
                        && folder.getFileName().toString().matches(System.getProperty("cases", ".*"))) {
                    JsonElement cases = JsonParser.parseString(Files.readString(folder.resolve(file)));
                    groups.add(DynamicContainer.dynamicContainer(
                            folder.getFileName().toString(), tests.apply(folder, cases.getAsJsonObject())));
                }
            }
            return groups.build();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    static double number(JsonObject object, String key, double otherwise) {
        return object.has(key) ? object.get(key).getAsDouble() : otherwise;
    }

    static List<String> texts(JsonObject object, String key) {
        JsonElement found = object.get(key);
        List<JsonElement> all = found == null
                ? List.of()
                : found.isJsonArray() ? found.getAsJsonArray().asList() : List.of(found);
        return all.stream().map(JsonElement::getAsString).toList();
    }

    static Map<String, JsonElement> entries(JsonObject object, String key) {
        return object.has(key) ? object.getAsJsonObject(key).asMap() : Map.of();
    }
}
