package queuewright.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.values.Span;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Methods;
import queuewright.solve.auto.Solving;
import queuewright.solve.measure.MeasureKey;

/** The outcome of solving one model: its result, or why there is none. */
public sealed interface Outcome {
    /** Compiles and solves. The model's own warnings are added to the result's. */
    static Outcome of(Model model, Request request, Budget budget) {
        Compilation compilation = Compilation.of(model);
        Network network = compilation.network();
        if (network == null) {
            return new Invalid(compilation.faults());
        }
        try {
            return solved(compilation, Solving.solve(network, OwnMeasures.spelledOut(request, model), budget));
        } catch (Refusal refusal) {
            return new Refused(network, refusal);
        }
    }

    /** With the user's own measures, and with the model's own warnings before the result's. */
    static Solved solved(Compilation compilation, Result found) {
        return solved(compilation, found, compilation.orThrow().model().span());
    }

    /** For one of several instants or stretches that were solved in one pass. */
    static Solved solved(Compilation compilation, Result found, @Nullable Span span) {
        Model model = compilation.orThrow().model();
        Result result = model.plan().measures().isEmpty() ? found : OwnMeasures.addedTo(found, model.withSpan(span));
        if (compilation.problems().isEmpty()) {
            return new Solved(compilation.orThrow(), result);
        }
        List<String> warnings = Stream.concat(
                        compilation.problems().stream().map(Problem::message), result.warnings().stream())
                .toList();
        return new Solved(compilation.orThrow(), result.withWarnings(warnings));
    }

    /** The title of the method that gave a result. */
    static String methodOf(Result result) {
        return Methods.of(result).map(Solver::title).orElse(result.method());
    }

    /** Says that a result does not have a measure. */
    static String lacking(Result result, MeasureKey key) {
        return methodOf(result) + " does not give “"
                + (key.isOwn() ? key.name() : key.measure().title()) + "”"
                + (key.isOwn() || key.name().isEmpty() ? "." : " for " + key.name() + ".");
    }

    default Optional<Result> answer() {
        return this instanceof Solved solved ? Optional.of(solved.result()) : Optional.empty();
    }

    /** Why there is no long-run answer; empty if there is one. */
    default String failure() {
        return "";
    }

    /** It has an answer, if only for each of two regimes. */
    record Solved(Network network, Result result) implements Outcome {
        @Override
        public String failure() {
            return result.hasLongRun() ? "" : Regime.UNWEIGHED;
        }
    }

    /** It does not compile. */
    record Invalid(List<Problem> problems) implements Outcome {
        @Override
        public String failure() {
            return problems.stream().map(Problem::message).collect(Collectors.joining(" "));
        }
    }

    /** It is valid, but has no answer by the method asked for. */
    record Refused(Network network, Refusal refusal) implements Outcome {
        @Override
        public String failure() {
            return refusal.getMessage();
        }
    }
}
