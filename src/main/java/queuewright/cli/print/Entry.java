package queuewright.cli.print;

import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Numbers;
import queuewright.solve.Result;
import queuewright.study.Outcome;

/** One file, or one point of a sweep, ready to print: it has a result or a failure. */
public record Entry(
        String file,
        Map<String, Double> parameters,
        Model model,
        @Nullable Result result,
        String failure,
        int status) {
    public static Entry of(String file, Map<String, Double> parameters, ModelInput input, Outcome outcome) {
        return new Entry(
                file,
                parameters,
                input.model(),
                outcome.answer().orElse(null),
                input.failure(outcome),
                status(outcome));
    }

    public static int status(Outcome outcome) {
        return outcome.failure().isEmpty()
                ? ExitStatus.DONE
                : outcome instanceof Outcome.Invalid ? ExitStatus.INVALID : ExitStatus.NO_ANSWER;
    }

    public static Entry of(String file, WrongInput fault) {
        return new Entry(file, Map.of(), Model.EMPTY, null, fault.getMessage(), ExitStatus.INVALID);
    }

    TimeUnit unit() {
        return model.timeUnit();
    }

    /** "a.json" or "a.json at N = 3". */
    String place() {
        return parameters.isEmpty()
                ? file
                : parameters.entrySet().stream()
                        .map(each -> each.getKey() + " = " + Numbers.exact(each.getValue()))
                        .collect(Collectors.joining(", ", file + " at ", ""));
    }
}
