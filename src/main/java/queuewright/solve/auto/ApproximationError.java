package queuewright.solve.auto;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import queuewright.model.words.Words;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Describes the error of a first approximate answer, once a better answer has replaced it. */
final class ApproximationError {
    private static final double NEGLIGIBLE = 0.001;

    private ApproximationError() {}

    /** Adds a sentence after the summary's first, where a narrow status bar still shows it. */
    static Result addedTo(Result result, Result rough) {
        if (rough.kind() != Result.Kind.APPROXIMATE || result.kind() == Result.Kind.APPROXIMATE) {
            return result;
        }
        List<String> errors = Stream.of(Measure.THROUGHPUT, Measure.RESPONSE_TIME)
                .flatMap(measure -> worst(result, rough, measure)
                        .map(error -> text(error) + " in " + measure.title().toLowerCase(Locale.ROOT))
                        .stream())
                .toList();
        if (errors.isEmpty()) {
            return result;
        }
        String sentence = "The first answer was off by " + Words.list(errors) + ".";
        String summary = result.summary() + " ";
        int end = summary.indexOf(". ") + 2;
        return result.withSummary((summary.substring(0, end) + sentence + " " + summary.substring(end)).strip());
    }

    /** Over the classes. */
    private static Optional<Deviation> worst(Result result, Result rough, Measure measure) {
        return result.measures().values().keySet().stream()
                .filter(key -> key.equals(MeasureKey.system(key.name(), measure)))
                .flatMap(key -> Deviation.of(rough, result, key).stream())
                .max(Comparator.comparingDouble(error -> Math.abs(error.relative())));
    }

    private static String text(Deviation error) {
        return Math.abs(error.relative()) + error.margin() < NEGLIGIBLE ? "under 0.1%" : error.text();
    }
}
