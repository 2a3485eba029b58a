package queuewright.teach.exercise;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.exercise.Exercise;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.MeasurePaths;
import queuewright.study.Outcome;
import queuewright.study.OutcomeCache;

/**
 * Makes an exercise's variants. A variant follows from its number and the ranges alone, so the sheet, the quiz and a student's
 * file agree on it. Numbers stride through all combinations of values, so neighbours differ, and none comes twice before it must.
 * A combination without an answer, such as an unstable one, gives way to another.
 */
public final class Variants {
    public static final int MOST = 10_000;
    private static final int MOST_TRIES = 200;
    /** Rounding leaves less than this of a result that is 0. */
    private static final double ZERO = 1e-12;

    private final Model model;
    private final Request request;
    private final List<MeasureKey> keys = new ArrayList<>();
    private final List<Axis> axes = new ArrayList<>();

    public Variants(Model model, Request request) throws Unsettable {
        this.model = model;
        if (model.exercise().questions().isEmpty()) {
            throw new Unsettable("The model has no questions yet.", true);
        }
        for (Exercise.Question question : model.exercise().questions()) {
            Optional<String> fault = MeasurePaths.fault(question.measure(), model, false);
            if (fault.isPresent()) {
                throw new Unsettable("Question " + (keys.size() + 1) + ": " + fault.get(), true);
            }
            keys.add(MeasurePaths.parse(question.measure(), model).orElseThrow());
        }
        try {
            for (Exercise.Variation variation : model.exercise().vary()) {
                axes.add(Axis.of(Range.of(variation), model));
            }
        } catch (Variable.Unknown unknown) {
            throw new Unsettable("What is to vary cannot: " + unknown.getMessage(), true);
        }
        this.request = request.asking(keys);
    }

    /** With the numbers that the model has now. */
    public Variant asDrawn() throws Unsettable {
        int number = model.exercise().variant();
        boolean unchanged = number > 0
                && !axes.isEmpty()
                && numbered(number).model().essence().equals(model.essence());
        return solved(model, unchanged ? number : 0);
    }

    /** So many, from a first number on. */
    public List<Variant> from(int first, int count) throws Unsettable {
        List<Variant> all = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            request.progress().report(i / (double) count, "Variant " + (first + i));
            all.add(numbered(first + i));
        }
        return all;
    }

    public Variant numbered(int number) throws Unsettable {
        if (axes.isEmpty()) {
            throw new Unsettable("The exercise has no variants, as nothing in it varies.", true);
        }
        BigInteger size = axes.stream()
                .map(axis -> BigInteger.valueOf(axis.values().size()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
        BigInteger index = stride(size, 0.6180339887).multiply(BigInteger.valueOf(number));
        int tries = size.add(BigInteger.ONE).min(BigInteger.valueOf(MOST_TRIES)).intValue();
        String cause = "";
        for (int i = 0; i < tries; i++) {
            request.progress().checkCancelled();
            try {
                return solved(
                        combination(index.mod(size))
                                .withExercise(model.exercise().withVariant(number)),
                        number);
            } catch (Unsettable unfit) {
                cause = unfit.getMessage();
                // The mirror image is the last to be due, and has low values where this has high ones.
                index = i == 0 ? index.negate() : index.add(stride(size, 0.4142135624));
            }
        }
        throw new Unsettable("No variant has an answer. Of the last that was tried: " + cause, false);
    }

    /** The first step from about this part of the size that comes by every index. */
    private static BigInteger stride(BigInteger size, double part) {
        BigInteger step =
                new BigDecimal(size).multiply(BigDecimal.valueOf(part)).toBigInteger();
        while (!step.gcd(size).equals(BigInteger.ONE)) {
            step = step.add(BigInteger.ONE);
        }
        return step;
    }

    private Model combination(BigInteger index) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        BigInteger rest = index;
        for (Axis axis : axes) {
            BigInteger[] parts =
                    rest.divideAndRemainder(BigInteger.valueOf(axis.values().size()));
            values.put(axis.variable(), axis.values().get(parts[1].intValue()));
            rest = parts[0];
        }
        return Variable.setAll(model, values);
    }

    private Variant solved(Model given, int number) throws Unsettable {
        Outcome outcome =
                OutcomeCache.SHARED.of(given, request.with(request.progress().silent()), Budget.THOROUGH);
        if (!(outcome instanceof Outcome.Solved solved) || !outcome.failure().isEmpty()) {
            throw new Unsettable(outcome.failure(), outcome instanceof Outcome.Invalid);
        }
        Result result = solved.result();
        List<Answer> answers = new ArrayList<>();
        for (MeasureKey key : keys) {
            double value = result.value(key);
            if (!Double.isFinite(value)) {
                throw new Unsettable(Outcome.lacking(result, key), false);
            }
            if (result.kindOf(key) == Result.Kind.SIMULATED && result.lacksIntervals()) {
                throw new Unsettable(
                        "The simulation cannot say how far off its results are, so no answer can be checked.", false);
            }
            answers.add(new Answer(
                    Variant.wording(given.exercise().questions().get(answers.size()), given),
                    key,
                    value,
                    result.halfWidth(key),
                    // Two half-widths, or one right answer in twenty would be marked wrong.
                    given.exercise().tolerance() * Math.abs(value)
                            + 2 * result.halfWidth(key)
                            + (value == 0 ? ZERO : 0),
                    given.timeUnit()));
        }
        return new Variant(number, given, solved.network(), result, answers);
    }
}
