package queuewright.teach.exercise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.Measure;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.PlainMath;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Typesetter;
import queuewright.study.Outcome;
import queuewright.study.ReaderWords;
import queuewright.teach.explain.Explanation;

/**
 * One step on the way to an answer. Its formula is in symbols only, so it holds no result.
 *
 * @param equation its sides; empty for a step in words
 */
public record Hint(String title, String text, List<MathBox> equation) {
    private static final int MOST = 8;

    /** A cell that has a formula, with its step. */
    private record Placed(Step step, StepCell cell) {}

    /** For each question, the steps that its answer rests on, each after those that it needs. */
    public static List<List<Hint>> of(Variant variant, Request request) {
        List<Step> steps = variant.steps(request);
        int opening = Explanation.of(variant.network(), null, request, Variant.MOST_ROWS)
                .size();
        List<Step> own = steps.stream()
                .skip(opening)
                .filter(step -> !step.title().endsWith(" law"))
                .toList();
        return variant.answers().stream()
                .map(answer -> toward(answer, variant.result(), cellsOf(steps), own))
                .toList();
    }

    /** In one line of plain text. */
    String plain() {
        return (title + ". " + text + " " + PlainMath.of(equation)).strip();
    }

    private static List<Placed> cellsOf(List<Step> steps) {
        return steps.stream()
                .flatMap(step -> step.cells().stream()
                        .filter(cell -> cell.formula() != null)
                        .map(cell -> new Placed(step, cell)))
                .toList();
    }

    /** {@code own} are the method's steps, without the visits and demands before them and the laws after them. */
    private static List<Hint> toward(Answer answer, Result result, List<Placed> work, List<Step> own) {
        List<Placed> way = new ArrayList<>();
        first(
                        work,
                        symbol -> lettersOf(answer.key().measure()).contains(symbol.letter())
                                && isSame(symbol.value(), answer.value()))
                .ifPresent(end -> trace(end, work, way, new BitSet()));
        String account = Methods.of(result).map(Solver::account).orElse("");
        // An answer that stands in no table still follows from the method's work.
        if (way.isEmpty() && account.isEmpty()) {
            way.addAll(cellsOf(own));
        }
        List<Hint> hints = new ArrayList<>();
        if (!account.isEmpty()) {
            hints.add(new Hint(Outcome.methodOf(result), ReaderWords.of(account), List.of()));
        }
        Set<List<Object>> told = new HashSet<>();
        way.stream()
                .filter(each -> isTelling(each.cell)
                        && told.add(List.of(
                                each.step.title(),
                                each.cell.symbol().letter(),
                                each.cell.symbol().subscript().equals("0"))))
                .limit(MOST)
                .forEach(each -> hints.add(new Hint(
                        each.step.title(),
                        each.cell.note(),
                        List.of(
                                Typesetter.symbols(each.cell.symbol()),
                                Typesetter.symbols(Objects.requireNonNull(each.cell.formula()))))));
        hints.add(new Hint(answer.key().title(answer.unit()), answer.key().meaning(), List.of()));
        return hints;
    }

    /** Two quantities can be equal by chance, so a cell must have the measure's letter too. */
    private static List<String> lettersOf(Measure measure) {
        return switch (measure) {
            case UTILIZATION -> List.of("U", "ρ");
            case THROUGHPUT -> List.of("X", "λ′");
            case JOBS, JOBS_IN_LINE -> List.of("Q");
            case RESPONSE_TIME, RESIDENCE_TIME, TIME_IN_SYSTEM -> List.of("R", "T");
            case WAITING_TIME -> List.of("W");
            case VISITS -> List.of("V");
            case DEMAND -> List.of("D");
            case PROBABILITY_OF_WAITING -> List.of("C");
            case PROBABILITY_OF_LOSS -> List.of("p");
            default -> List.of();
        };
    }

    private static void trace(int at, List<Placed> work, List<Placed> way, BitSet seen) {
        seen.set(at);
        int[] origins = work.get(at).cell.inputs().stream()
                .flatMapToInt(input -> first(
                        work,
                        symbol -> symbol.letter().equals(input.letter())
                                && symbol.subscript().equals(input.subscript())
                                && isSame(symbol.value(), input.value()))
                        .stream())
                .sorted()
                .toArray();
        for (int origin : origins) {
            if (!seen.get(origin)) {
                trace(origin, work, way, seen);
            }
        }
        way.add(work.get(at));
    }

    private static OptionalInt first(List<Placed> work, Predicate<Term.Symbol> wanted) {
        return IntStream.range(0, work.size())
                .filter(at -> wanted.test(work.get(at).cell.symbol()))
                .findFirst();
    }

    /** Copying a number is no step, and a bare number may be the answer itself. */
    private static boolean isTelling(StepCell cell) {
        return cell.formula() instanceof Term.Operation || cell.formula() instanceof Term.Series;
    }

    private static boolean isSame(double one, double other) {
        return Math.abs(one - other) <= 1e-9 * Math.abs(other);
    }
}
