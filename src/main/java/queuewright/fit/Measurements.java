package queuewright.fit;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.expr.Expression;
import queuewright.io.SafeFiles;
import queuewright.io.text.Amount;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.PlainText;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Distribution;
import queuewright.model.Numbers;
import queuewright.model.Quantity;
import queuewright.model.TimeForm;
import queuewright.model.TimeUnit;
import queuewright.model.Unit;

/**
 * Measured times in their order, in the model's unit.
 *
 * @param name the column that they are from
 * @param remarks what was assumed in reading them
 */
public record Measurements(String name, double[] values, List<String> remarks) {
    private static final int FEWEST_TO_RISE = 6;
    private static final int MOST_MEGABYTES = 20;

    /**
     * Every way to take times from a pasted column, row or table, the likeliest first. A column that only rises is a
     * count or a clock, so it comes late, and its gaps are offered too.
     */
    public static List<Measurements> read(String text, TimeUnit unit) throws TextFault {
        TextTable table = TextTable.parse(text);
        List<Measurements> plain = new ArrayList<>();
        List<Measurements> rising = new ArrayList<>();
        List<Measurements> gaps = new ArrayList<>();
        List<TextFault> faults = new ArrayList<>();
        for (Series series : Series.in(table.rows())) {
            try {
                Measurements times = of(series, table.numerals(), unit);
                (times.rises() ? rising : plain).add(times);
                if (times.rises()) {
                    gaps.add(times.gaps());
                }
            } catch (TextFault fault) {
                faults.add(fault);
            }
        }
        // A faulty column may be the one that was meant, so a count or a clock does not stand in for it.
        if (plain.isEmpty() && !faults.isEmpty()) {
            throw faults.get(0);
        }
        List<Measurements> all =
                Stream.of(plain, rising, gaps).flatMap(List::stream).toList();
        if (all.isEmpty()) {
            throw new TextFault("There are no numbers here. Give the times in a column or a row.");
        }
        List<String> unread = faults.stream()
                .map(fault -> "A column was left out. " + fault.getMessage())
                .toList();
        return all.stream()
                .map(each -> new Measurements(
                        each.name,
                        each.values,
                        Stream.concat(each.remarks.stream(), unread.stream()).toList()))
                .toList();
    }

    /** A file's text, in whichever encoding it has. */
    public static String textOf(Path file) throws TextFault {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((MOST_MEGABYTES << 20) + 1);
            if (bytes.length > MOST_MEGABYTES << 20) {
                throw new TextFault("The file is larger than " + MOST_MEGABYTES + " MB.");
            }
            return PlainText.decode(bytes).text();
        } catch (IOException fault) {
            throw new TextFault("The file cannot be read: " + SafeFiles.cause(fault) + ".");
        }
    }

    /** The times themselves, as {@link Distribution#TRACE} or {@link Distribution#EMPIRICAL}. */
    public Quantity as(Distribution listed) {
        return new TimeForm(listed, List.of(TimeForm.list(values))).toQuantity();
    }

    /** Whether no value is below the one before, in a list too long for that to be chance. */
    boolean rises() {
        return values.length >= FEWEST_TO_RISE
                && values[0] < values[values.length - 1]
                && IntStream.range(1, values.length).allMatch(i -> values[i - 1] <= values[i]);
    }

    private Measurements gaps() {
        double[] gaps = IntStream.range(1, values.length)
                .mapToDouble(i -> BigDecimal.valueOf(values[i])
                        .subtract(BigDecimal.valueOf(values[i - 1]))
                        .doubleValue())
                .toArray();
        return new Measurements("gaps of " + name, gaps, remarks);
    }

    private static Measurements of(Series series, Numerals numerals, TimeUnit unit) throws TextFault {
        Optional<Unit> headed =
                Unit.named(series.name()).or(() -> Unit.inHeading(series.name()).unit());
        double[] values =
                new double[Math.min(Expression.Items.MOST, series.cells().size())];
        Set<TimeUnit> units = EnumSet.noneOf(TimeUnit.class);
        Cell bare = null;
        for (int i = 0; i < values.length; i++) {
            Cell cell = series.cells().get(i);
            Amount amount = numerals.read(cell);
            Optional<Unit> own = amount.unit().or(() -> headed);
            if (amount.value() < 0 || own.filter(Unit::isRate).isPresent()) {
                throw new TextFault(
                        cell,
                        cell.quoted() + (amount.value() < 0 ? " is negative" : " is a rate") + ", so it is no time.");
            }
            own.ifPresent(each -> units.add(each.time()));
            bare = own.isEmpty() && amount.value() > 0 ? cell : bare;
            values[i] = own.filter(each -> each.time() != unit)
                    .map(each -> Double.parseDouble(Numbers.rounded(each.convert(amount.value(), unit), 15)))
                    .orElse(amount.value() + 0.0);
        }
        if (bare != null && !units.isEmpty()) {
            throw new TextFault(bare, bare.quoted() + " has no unit, but other times have one.");
        }
        List<String> remarks = new ArrayList<>(numerals.remarks());
        if (values.length < series.cells().size()) {
            remarks.add("Only the first " + Numbers.count(values.length) + " of "
                    + Numbers.count(series.cells().size()) + " times were taken.");
        }
        return new Measurements(series.name(), values, remarks);
    }
}
