package queuewright.study.seek;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import queuewright.study.Outcome;

/**
 * What a search for the {@link BestValues} found.
 *
 * @param values in the order of the levers; none if no mix was found that meets the goals
 * @param outcome the model's at those values, by the best method
 * @param message the answer in whole sentences
 * @param grounds how it was found, and how sure it is
 * @param solves the models that were solved, by any method
 */
public record Optimum(
        BestValues question,
        List<Double> values,
        Outcome outcome,
        String message,
        String grounds,
        boolean proved,
        int solves,
        Optional<Front> front) {
    /** By the levers' paths. */
    public Map<String, Double> byPath() {
        Map<String, Double> found = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            found.put(question.levers().get(i).variable().path(), values.get(i));
        }
        return found;
    }
}
