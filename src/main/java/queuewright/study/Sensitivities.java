package queuewright.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.SolverSettings;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.MeasureKey;

/**
 * What a 10% improvement of each center or resource does to a measure; or, in a model with a cost, what a step of each
 * quantity that has a price does for the money.
 *
 * @param effects the best first: the largest rise of a throughput or a share within a time, the largest fall of anything else
 * @param note how they were found, or why there are none
 */
public record Sensitivities(MeasureKey key, Outcome base, List<Effect> effects, String note) {
    /**
     * What one improvement does. With a {@code failure}, the numbers are NaN.
     *
     * @param valueHalfWidth 0 unless the improved model was simulated
     * @param halfWidth of the change; 0 if nothing was simulated
     * @param relative the change as a part of the measure before it
     * @param price what it adds to the cost; NaN if the model has none
     */
    public record Effect(
            Element element,
            String name,
            String improvement,
            double value,
            double valueHalfWidth,
            double change,
            double halfWidth,
            double relative,
            double price,
            String failure) {
        /** For a spreadsheet: its name, the improvement, the value, the change, its half-width, the relative change and the failure. */
        public List<String> cells() {
            List<String> cells = new ArrayList<>(List.of(name, improvement));
            DoubleStream.of(value, change, halfWidth, relative)
                    .forEach(number -> cells.add(Double.isFinite(number) ? Numbers.exact(number) : ""));
            cells.add(failure);
            return cells;
        }

        /** Of the relative change. */
        public double relativeHalfWidth() {
            return halfWidth > 0 ? halfWidth / Math.abs(value - change) : 0;
        }
    }

    public Sensitivities {
        effects = List.copyOf(effects);
    }

    /** A round sum for which the gains are compared; NaN without prices. */
    public double outlay() {
        return Math.pow(
                10,
                Math.floor(Math.log10(
                        effects.stream().mapToDouble(Effect::price).max().orElse(Double.NaN))));
    }

    /** Of the improved elements, in words. */
    public String names() {
        return Words.list(effects.stream().map(Effect::name).toList());
    }

    public static Sensitivities of(Model model, MeasureKey key, Request request, Budget budget) {
        Request asking = request.asking(
                Stream.concat(Stream.of(key), OwnMeasures.cost(model).stream()).toList());
        Outcome base = OutcomeCache.SHARED.of(model, asking, budget);
        if (!(base instanceof Outcome.Solved solved) || !solved.result().hasLongRun()) {
            return new Sensitivities(key, base, List.of(), base.failure());
        }
        if (solved.result().measures().get(key).isEmpty()) {
            return new Sensitivities(key, base, List.of(), Outcome.lacking(solved.result(), key));
        }
        List<Improvement> improvements = OwnMeasures.cost(model)
                .map(cost -> Improvement.priced(solved.network().model(), cost, solved.result()))
                .filter(priced -> !priced.isEmpty())
                .orElseGet(() -> Improvement.all(solved.network()));
        List<Outcome> outcomes = OutcomeCache.SHARED.ofAll(
                improvements.stream().map(Improvement::model).toList(), asking, budget);
        double sign =
                key.measure().isGain() || (key.isOwn() && key.name().matches("(?i).*(profit|revenue|gain).*")) ? -1 : 1;
        List<Effect> effects = IntStream.range(0, outcomes.size())
                .mapToObj(i -> effect(improvements.get(i), outcomes.get(i), solved.result(), key))
                .sorted(Comparator.comparingDouble(
                        effect -> sign * effect.change() / (effect.price() > 0 ? effect.price() : 1)))
                .toList();
        List<Result> results = Stream.concat(Stream.of(base), outcomes.stream())
                .flatMap(outcome -> outcome.answer().stream())
                .toList();
        return new Sensitivities(
                key,
                base,
                effects,
                effects.isEmpty()
                        ? "The model has nothing to improve."
                        : (effects.get(0).price() > 0 ? "Ranked by the gain for the money. " : "")
                                + note(results, key, request.settings()));
    }

    private static Effect effect(Improvement improvement, Outcome outcome, Result base, MeasureKey key) {
        Result result = outcome.answer().orElse(null);
        if (result == null || result.measures().get(key).isEmpty()) {
            double none = Double.NaN;
            return new Effect(
                    improvement.element(),
                    improvement.name(),
                    improvement.words(),
                    none,
                    none,
                    none,
                    none,
                    none,
                    improvement.price(),
                    result == null || !result.hasLongRun() ? outcome.failure() : Outcome.lacking(result, key));
        }
        double before = base.measures().get(key).orElseThrow();
        double after = result.measures().get(key).orElseThrow();
        double change = Math.abs(after - before) <= 1e-10 * Math.abs(before) ? 0 : after - before;
        double afterHalfWidth = result.halfWidth(key);
        // As for independent runs. Common random numbers make the two errors alike, so the true interval is narrower.
        double halfWidth = Math.hypot(base.halfWidth(key), afterHalfWidth);
        return new Effect(
                improvement.element(),
                improvement.name(),
                improvement.words(),
                after,
                afterHalfWidth,
                change,
                halfWidth,
                change == 0 ? 0 : change / before,
                improvement.price(),
                "");
    }

    private static String note(List<Result> results, MeasureKey key, SolverSettings settings) {
        Set<Result.Kind> kinds =
                results.stream().map(result -> result.kindOf(key)).collect(Collectors.toSet());
        List<String> sentences = new ArrayList<>();
        if (results.stream().anyMatch(Result::lacksIntervals)) {
            sentences.add("Simulated, without confidence intervals: any change may be chance.");
        } else if (kinds.contains(Result.Kind.SIMULATED)) {
            sentences.add("Simulated, with " + Readout.percent(settings.confidence())
                    + " intervals: changes whose intervals overlap may rank either way.");
        }
        if (kinds.contains(Result.Kind.APPROXIMATE)) {
            sentences.add("Approximate: small changes may be the method's error.");
        }
        return (sentences.isEmpty() ? "Exact." : String.join(" ", sentences))
                + (results.stream().allMatch(result -> result.regimes().isEmpty())
                        ? ""
                        : " These are long-run means over two regimes.");
    }
}
