package queuewright.model.words;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Paths such as {@code nodes/CPU/service}, in which {@code ~1} stands for a slash in a name. */
public final class NamePaths {
    private NamePaths() {}

    public static String join(List<String> steps) {
        return steps.stream().map(step -> step.replace("/", "~1")).collect(Collectors.joining("/"));
    }

    public static List<String> split(String path) {
        return Arrays.stream(path.split("/", -1))
                .map(step -> step.replace("~1", "/"))
                .toList();
    }
}
