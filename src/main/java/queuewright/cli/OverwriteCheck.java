package queuewright.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import queuewright.io.ModelFiles;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.model.Note;
import queuewright.model.Point;
import queuewright.model.Scenario;
import queuewright.model.exercise.Exercise;

/** Checks whether {@code convert} would destroy the user's work by overwriting a file. An earlier conversion holds no such work. */
final class OverwriteCheck {
    private static final Pattern WORK = Pattern.compile("\"(position|notes|studies|scenarios)\"|<position\\b");

    private OverwriteCheck() {}

    /** "a drawing", "notes"… {@code kept} is the model of the {@code input} file. */
    static List<String> in(Path target, Path input, Model kept) throws IOException {
        if (!Files.isRegularFile(target)) {
            return List.of();
        }
        Reading reading = ModelFiles.read(target);
        Model old = reading.model().orElse(null);
        if (old == null) {
            String text = Files.readString(target, StandardCharsets.ISO_8859_1);
            return WORK.matcher(text).find() ? List.of("a model with faults") : List.of();
        }
        boolean savedSince = !reading.isForeign()
                && !old.name().isEmpty()
                && old.name().equals(kept.name())
                && Files.getLastModifiedTime(target).compareTo(Files.getLastModifiedTime(input)) > 0;
        List<String> lost = new ArrayList<>();
        if (isAnotherDrawing(positions(old), positions(kept), savedSince)) {
            lost.add("a drawing");
        }
        if (hasMore(old.notes(), kept.notes(), Note::text)) {
            lost.add("notes");
        }
        if (hasMore(
                old.studies(),
                kept.studies(),
                study -> study.name().isEmpty() ? study.axis().vary() : study.name())) {
            lost.add("studies");
        }
        if (hasMore(old.scenarios(), kept.scenarios(), Scenario::name)) {
            lost.add("scenarios");
        }
        if (hasMore(old.plan().goals(), kept.plan().goals(), goal -> goal)
                || !kept.plan()
                        .measures()
                        .keySet()
                        .containsAll(old.plan().measures().keySet())) {
            lost.add("goals or measures");
        }
        if (!old.plan().measurements().isEmpty() && kept.plan().measurements().isEmpty()) {
            lost.add("measurements");
        }
        if (hasMore(old.exercise().questions(), kept.exercise().questions(), Exercise.Question::measure)) {
            lost.add("questions");
        }
        if (reading.hasComments()) {
            lost.add("comments");
        }
        return lost;
    }

    /**
     * An input may have had a few nodes renamed or moved since it was last converted. If it has not changed since, a
     * node that stands elsewhere was moved in the target.
     */
    private static boolean isAnotherDrawing(Map<String, Point> old, Map<String, Point> kept, boolean savedSince) {
        List<String> shared = old.keySet().stream().filter(kept::containsKey).toList();
        return 2 * shared.size() < old.size() || (savedSince && !kept.entrySet().containsAll(old.entrySet()));
    }

    private static Map<String, Point> positions(Model model) {
        Map<String, Point> positions = new HashMap<>();
        model.nodes().forEach(node -> positions.compute(node.name(), (name, earlier) -> node.position()));
        return positions;
    }

    private static <T> boolean hasMore(List<T> old, List<T> kept, Function<T, String> name) {
        return old.size() > kept.size()
                || !kept.stream()
                        .map(name)
                        .toList()
                        .containsAll(old.stream().map(name).toList());
    }
}
