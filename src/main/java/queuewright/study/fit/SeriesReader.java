package queuewright.study.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import queuewright.io.text.Amount;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.model.expr.Expression;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;

/** Reads a series as times in the model's unit, or refuses it with the first cell that is none. */
final class SeriesReader {
    /** With fewer, the last time may well be the sum of the others by chance. */
    private static final int FEWEST_TO_SUM = 5;

    private static final MathContext DIGITS = new MathContext(15);

    private final Numerals numerals;
    private final TimeUnit unit;
    private final List<String> remarks;

    /** {@code remarks} are those on the whole table. */
    SeriesReader(Numerals numerals, TimeUnit unit, List<String> remarks) {
        this.numerals = numerals;
        this.unit = unit;
        this.remarks = remarks;
    }

    MeasuredTimes times(CellSeries series) throws TextFault {
        List<Cell> cells = series.filled();
        double[] values = read(series, cells);
        // Below a column, the sum may be followed by a mean and a deviation.
        double sum = 0;
        for (int i = 0; i < values.length; sum += values[i++]) {
            if (i >= Math.max(FEWEST_TO_SUM, values.length - 3) && sum > 0 && Math.abs(values[i] - sum) < 1e-3 * sum) {
                return finish(
                        series,
                        Arrays.copyOf(values, i),
                        List.of(cells.get(i).place() + ": " + cells.get(i).quoted()
                                + " is the sum of the times before it, so the samples were taken to end there."));
            }
        }
        boolean unknown = series.unit().isEmpty()
                && series.heading().matches(".*[(\\[].*")
                && !cells.isEmpty()
                && numerals.read(cells.get(0)).unit().isEmpty();
        return finish(
                series,
                values,
                unknown
                        ? List.of("`" + series.heading() + "` has no unit that is known, so its times were read in "
                                + unit.symbol() + ".")
                        : List.of());
    }

    /** Each time as often as {@code counts} says. They are shuffled, as a table of frequencies has no order. */
    MeasuredTimes weighted(CellSeries series, CellSeries counts) throws TextFault {
        List<Cell> cells = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (int i = 0; i < Math.max(series.cells().size(), counts.cells().size()); i++) {
            Cell time = Cell.at(series.cells(), i);
            Cell count = Cell.at(counts.cells(), i);
            if (!count.isEmpty()) {
                double weight = number(count);
                if (weight < 0 || weight != Math.rint(weight)) {
                    throw new TextFault(count, count.quoted() + " is not a count of samples.");
                }
                cells.add(time);
                weights.add(weight);
            }
        }
        double[] values = read(series, cells);
        double all = weights.stream().mapToDouble(weight -> weight).sum();
        double share = Math.min(1, Expression.Items.MOST / all);
        List<Double> samples = new ArrayList<>();
        double counted = 0;
        for (int i = 0; i < values.length; i++) {
            counted += weights.get(i);
            samples.addAll(Collections.nCopies((int) Math.round(counted * share) - samples.size(), values[i]));
        }
        Collections.shuffle(samples, new Random(1));
        return finish(
                counts,
                samples.stream().mapToDouble(time -> time).toArray(),
                List.of("Each time was taken as often as `" + counts.name() + "` says, in random order"
                        + (share < 1 ? ", and in proportion to make " + Numbers.count(samples.size()) + "." : ".")));
    }

    MeasuredTimes finish(CellSeries series, double[] values, List<String> own) throws TextFault {
        if (values.length == 0) {
            throw new TextFault("There are no times in `" + series.name() + "`.");
        }
        List<String> all = new ArrayList<>(Stream.of(remarks, numerals.remarks(), blanks(series), own)
                .flatMap(List::stream)
                .toList());
        if (values.length > Expression.Items.MOST) {
            all.add("Only the first " + Numbers.count(Expression.Items.MOST) + " of " + Numbers.count(values.length)
                    + " times were taken.");
        }
        return new MeasuredTimes(
                series.name(), Arrays.copyOf(values, Math.min(values.length, Expression.Items.MOST)), all);
    }

    List<String> blanks(CellSeries series) {
        List<Cell> empty = series.cells().stream().filter(Cell::isEmpty).toList();
        return empty.isEmpty() || !series.place().startsWith("column")
                ? List.of()
                : List.of("`" + series.name() + "` has " + Words.counted(empty.size(), "empty cell") + ", the first at "
                        + empty.get(0).place() + ".");
    }

    double number(Cell cell) throws TextFault {
        return numerals.read(cell).value();
    }

    /** A number with no unit is in the model's. */
    BigDecimal seconds(Cell cell, CellSeries series) throws TextFault {
        Amount amount = time(cell, series);
        return amount.unit().orElse(new Unit(unit, false)).convert(BigDecimal.valueOf(amount.value()), TimeUnit.S);
    }

    double fromSeconds(BigDecimal seconds) {
        return new Unit(TimeUnit.S, false).convert(seconds, unit).round(DIGITS).doubleValue();
    }

    private double[] read(CellSeries series, List<Cell> cells) throws TextFault {
        double[] values = new double[cells.size()];
        boolean hasUnits = false;
        Cell bare = null;
        for (int i = 0; i < values.length; i++) {
            Amount amount = time(cells.get(i), series);
            hasUnits |= amount.unit().isPresent();
            bare = amount.unit().isEmpty() && amount.value() > 0 ? cells.get(i) : bare;
            values[i] = amount.in(unit) + 0.0;
        }
        if (bare != null && hasUnits) {
            throw new TextFault(bare, bare.quoted() + " has no unit, but other times have one.");
        }
        return values;
    }

    private Amount time(Cell cell, CellSeries series) throws TextFault {
        Amount amount = numerals.read(cell, series.unit());
        Optional<Unit> own = amount.unit().or(series::unit);
        String other = amount.value() < 0
                ? "negative"
                : own.filter(Unit::isRate).isPresent() ? "a rate" : cell.text().endsWith("%") ? "a percentage" : "";
        if (!other.isEmpty()) {
            throw new TextFault(cell, cell.quoted() + " is " + other + ", so it is no time.");
        }
        return new Amount(amount.value(), own);
    }
}
