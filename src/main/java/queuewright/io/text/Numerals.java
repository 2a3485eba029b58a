package queuewright.io.text;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import queuewright.model.units.Numeral;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;

/** Reads the numbers of one table. A cell such as 1,250 is read by the decimal mark that the other cells show. */
public final class Numerals {
    private static final Pattern NO_MARK = Pattern.compile("[\\p{ASCII}&&[^.,]]*+");
    private static final Pattern NO_COMMA = Pattern.compile("[\\p{ASCII}&&[^,]]*+");
    private static final Pattern SHORT_CLOCK = Pattern.compile("\\d{1,9}:[0-5]\\d");

    private static final Pattern WHOLE_MINUTES = Pattern.compile("0*+[1-9]\\d*+:\\d\\d:00");
    private static final Pattern WITH_SECONDS = Pattern.compile("\\d++:\\d\\d:(?!00$).*");

    private final char separator;
    private final Set<String> remarks = new LinkedHashSet<>();
    private boolean showsPoint;
    private boolean showsComma;

    /** Whether a heading says mm:ss, and yet no clock in the table has seconds. */
    private final boolean lacksSeconds;

    Numerals(List<Cell> cells, char separator) {
        this.separator = separator;
        lacksSeconds = cells.stream()
                        .anyMatch(cell ->
                                cell.text().contains("m:ss") && !cell.text().contains("h:m"))
                && cells.stream()
                        .noneMatch(cell -> WITH_SECONDS.matcher(cell.text()).matches());
        for (Cell cell : cells) {
            if (!(showsPoint ? NO_COMMA : NO_MARK).matcher(cell.text()).matches()) {
                Numeral.of(cell.text()).ifPresent(numeral -> {
                    showsPoint |= numeral.showsPoint();
                    showsComma |= numeral.showsComma();
                });
            }
        }
    }

    /** Whether the cell holds a number, with or without a unit. */
    public static boolean isNumber(Cell cell) {
        return !cell.isEmpty()
                && (Numeral.of(cell.text()).isPresent()
                        || SHORT_CLOCK.matcher(cell.text()).matches());
    }

    /** Refuses what is no number, and one that could be a thousand times another. */
    public Amount read(Cell cell) throws TextFault {
        return read(cell, Optional.empty());
    }

    /** {@code headed}, the unit in its heading, tells whether 5:30 is of hours or of minutes. */
    public Amount read(Cell cell, Optional<Unit> headed) throws TextFault {
        String text = cell.text();
        if (lacksSeconds
                && headed.map(Unit::time).orElse(TimeUnit.S) == TimeUnit.MIN
                && WHOLE_MINUTES.matcher(text).matches()) {
            throw new TextFault(
                    cell,
                    cell.quoted()
                            + " stands under mm:ss, so a spreadsheet seems to have taken minutes and seconds for hours and minutes. Type 5:30 as 0:05:30.");
        }
        if (SHORT_CLOCK.matcher(text).matches()) {
            TimeUnit first = headed.map(Unit::time).orElse(TimeUnit.S);
            if (first != TimeUnit.H && first != TimeUnit.MIN) {
                throw new TextFault(
                        cell,
                        cell.quoted() + " could be hours and minutes, or minutes and seconds. "
                                + "Put (h:mm) or (mm:ss) in its heading.");
            }
            text += first == TimeUnit.H ? ":00" : ".0";
        }
        Numeral numeral = Numeral.of(text).orElseThrow(() -> noNumber(cell));
        double value = numeral.value(numeral.isAmbiguous() && hasDecimalComma(cell, numeral.digits()))
                .doubleValue();
        if (Math.abs(value) > 1e100) {
            throw new TextFault(cell, cell.quoted() + " is too large.");
        }
        return new Amount(value, numeral.unit());
    }

    /** For judging what a row or a column holds: the cell's number, in seconds if it has a unit. It refuses nothing. */
    public OptionalDouble guess(Cell cell) {
        return Numeral.of(cell.text()).stream()
                .mapToDouble(numeral -> {
                    double value = numeral.value(showsPoint == showsComma ? separator == ';' : showsComma)
                            .doubleValue();
                    return Double.isFinite(value) ? new Amount(value, numeral.unit()).in(TimeUnit.S) : value;
                })
                .findFirst();
    }

    /** What {@link #read} has assumed so far, to be shown to the user. */
    public List<String> remarks() {
        return List.copyOf(remarks);
    }

    public static TextFault noNumber(Cell cell) {
        if (cell.text().startsWith("=")) {
            return new TextFault(
                    cell,
                    "the formula " + cell.quoted()
                            + " has no result. Recalculate the file in a spreadsheet program and save it, or type the number.");
        }
        return new TextFault(cell, cell.isEmpty() ? "a number is missing." : cell.quoted() + " is not a number.");
    }

    private boolean hasDecimalComma(Cell cell, String digits) throws TextFault {
        if (showsPoint != showsComma) {
            return showsComma;
        }
        // Spreadsheets separate by semicolons where the comma is the decimal mark.
        boolean comma = digits.contains(",");
        String whole = digits.replaceAll("[.,]", "");
        if (showsPoint || comma != (separator == ';')) {
            throw new TextFault(
                    cell,
                    cell.quoted() + " could be " + whole + " or " + digits.replace(',', '.')
                            + ", and the other cells do not tell which. Write " + whole + " or " + digits + "0.");
        }
        if (separator != ',' && remarks.isEmpty()) {
            remarks.add("The " + (comma ? "comma" : "point") + " in " + digits + " (" + cell.place()
                    + ") was read as a decimal mark, not as one of thousands.");
        }
        return comma;
    }
}
