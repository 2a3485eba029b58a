package queuewright.solve.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects the worked steps that a solver writes when an explanation is asked for. It is not thread-safe. */
public final class Worksheet {
    public static final int USUAL_ROWS = 60;

    private final int mostRows;
    private final List<Step> steps = new ArrayList<>();

    /** {@code mostRows} is at least 2. */
    public Worksheet(int mostRows) {
        this.mostRows = mostRows;
    }

    public int mostRows() {
        return mostRows;
    }

    public void add(Step step) {
        steps.add(step);
    }

    public List<Step> steps() {
        return List.copyOf(steps);
    }

    /** A table of these rows; of too many, the first ones and the last. */
    public <R> Table<R> table(String corner, List<R> rows, Function<R, String> name) {
        return table(corner, rows, rows.size(), name);
    }

    /** The same, where {@code rows} are only the first ones and the last of {@code count}. */
    public <R> Table<R> table(String corner, List<R> rows, double count, Function<R, String> name) {
        List<R> shown = rows.size() <= mostRows
                ? rows
                : Stream.concat(rows.stream().limit(mostRows - 1), Stream.of(rows.get(rows.size() - 1)))
                        .toList();
        MathBox heading = corner.length() == 1 ? Typesetter.symbols(Term.Symbol.of(corner)) : MathBox.words(corner);
        return new Table<>(heading, shown, count, name);
    }

    /** A table with a row for each n from {@code first} to {@code last}. */
    public Table<Integer> table(String corner, int first, int last) {
        List<Integer> rows = IntStream.concat(IntStream.range(first, last).limit(mostRows - 1), IntStream.of(last))
                .boxed()
                .toList();
        return table(corner, rows, last - first + 1.0, String::valueOf);
    }
}
