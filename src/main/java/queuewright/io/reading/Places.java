package queuewright.io.reading;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import queuewright.model.Element;
import queuewright.model.Problem;

/** Records the line of each element and key of a model file, and the faults found there, so that messages can name their line. */
public final class Places {
    private final Map<Place, Integer> lines = new HashMap<>();
    private final Map<Problem, Integer> faults = new LinkedHashMap<>();

    private record Place(Element element, String key) {}

    /** The first line noted for a key counts. */
    public void note(Element element, String key, int line) {
        lines.putIfAbsent(new Place(element, key), line);
    }

    public void fault(Problem problem, int line) {
        faults.putIfAbsent(problem, line);
    }

    List<Problem> faults() {
        return List.copyOf(faults.keySet());
    }

    /** 0 if the problem has no one place. */
    public int lineOf(Problem problem) {
        int ofElement =
                problem.element().equals(Element.MODEL) ? 0 : lines.getOrDefault(new Place(problem.element(), ""), 0);
        return faults.getOrDefault(
                problem,
                problem.key().isEmpty()
                        ? ofElement
                        : lines.getOrDefault(new Place(problem.element(), problem.key()), ofElement));
    }
}
