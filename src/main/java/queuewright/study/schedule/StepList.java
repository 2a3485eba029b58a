package queuewright.study.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;
import queuewright.model.values.TimeForm;
import queuewright.network.compile.Parameters;
import queuewright.study.ClockTimes;

/** The two lists of a schedule or a ramp, as they are written. */
public record StepList(boolean ramp, List<Quantity> times, List<Quantity> values) {
    private static final Pattern CALL =
            Pattern.compile("\\s*(schedule|ramp)\\s*\\(\\s*\\[([^\\[\\]]+)]\\s*,\\s*\\[([^\\[\\]]+)]\\s*\\)\\s*");
    private static final Quantity ZERO = Quantity.of(0);

    /** Empty unless the whole quantity is one. */
    public static Optional<StepList> of(Quantity quantity) {
        Matcher call = CALL.matcher(quantity.text());
        return Optional.of(call)
                .filter(Matcher::matches)
                .map(found -> new StepList(
                        found.group(1).equals("ramp"), TimeForm.split(found.group(2)), TimeForm.split(found.group(3))))
                .filter(table -> table.times.size() == table.values.size());
    }

    public static StepList level(Quantity value) {
        return new StepList(false, List.of(ZERO), List.of(value));
    }

    /**
     * Reads a time and a value from each line, after a header if there is one. A table that begins late is 0 until then.
     *
     * @throws Variable.Unknown for a line that has no time, no value, or a time that is too early
     */
    public static StepList read(String text, boolean ramp, Typed.Kind kind, Model model) throws Variable.Unknown {
        List<String> lines = text.lines().map(String::strip).toList();
        Parameters parameters = Parameters.of(model);
        List<Quantity> times = new ArrayList<>();
        List<Quantity> values = new ArrayList<>();
        double last = -1;
        for (int i = 0; i < lines.size(); i++) {
            List<String> cells = cells(lines.get(i), model);
            Optional<Double> time = ClockTimes.read(cells.get(0), model);
            if (lines.get(i).isEmpty()
                    || (i == 0
                            && time.isEmpty()
                            && lines.size() > 1
                            && !Character.isDigit(lines.get(0).charAt(0)))) {
                continue;
            }
            Quantity value = Typed.read(cells.size() > 1 ? cells.get(1) : "", kind, model)
                    .quantity();
            if (time.isEmpty()
                    || (parameters.evaluate(value).isEmpty()
                            && parameters.signal(value).isEmpty())) {
                throw new Variable.Unknown("Line " + (i + 1) + " needs a time and a value, such as 08:30 and 12.");
            } else if (time.get() <= last) {
                throw new Variable.Unknown("The time in line " + (i + 1) + " must be later than the one before it.");
            } else if (times.isEmpty() && time.get() > 0 && !ramp) {
                times.add(ZERO);
                values.add(ZERO);
            }
            last = time.get();
            boolean named = !cells.get(0).matches("[\\d.,:]+\\s*[\\p{L}.]*");
            times.add(named ? new Quantity(cells.get(0)) : Quantity.rounded(last));
            values.add(value);
        }
        if (times.isEmpty()) {
            throw new Variable.Unknown("A schedule needs a time and a value in each line, such as 08:30 and 12.");
        }
        return new StepList(ramp, times, values);
    }

    /** What {@link #read} takes. */
    public String text(Model model) {
        return IntStream.range(0, times.size())
                .mapToObj(i ->
                        (times.get(i).isNumber()
                                        ? ClockTimes.text(times.get(i).number(), model)
                                        : times.get(i).text()) + "    " + values.get(i))
                .collect(Collectors.joining("\n"));
    }

    /** One of a single row is just its value. */
    public Quantity toQuantity() {
        return times.size() == 1
                ? values.get(0)
                : new Quantity((ramp ? "ramp(" : "schedule(") + times + ", " + values + ")");
    }

    public StepList withTime(int row, Quantity time) {
        return new StepList(ramp, Lists.updated(times, row, old -> time), values);
    }

    public StepList withValue(int row, Quantity value) {
        return new StepList(ramp, times, Lists.updated(values, row, old -> value));
    }

    /** With its values in a stretch multiplied. {@code starts} are what its times come to. */
    StepList scaled(List<Double> starts, Span stretch, int factor) {
        List<Quantity> when = new ArrayList<>();
        List<Quantity> what = new ArrayList<>();
        for (double time : new TreeSet<>(Lists.joined(starts, List.of(stretch.from(), stretch.to())))) {
            int row = Math.max(
                    0, (int) starts.stream().filter(start -> start <= time).count() - 1);
            when.add(starts.get(row) == time ? times.get(row) : Quantity.rounded(time));
            what.add(
                    time >= stretch.from() && time < stretch.to()
                            ? multiplied(values.get(row), factor)
                            : values.get(row));
        }
        return new StepList(false, when, what);
    }

    private static Quantity multiplied(Quantity value, int factor) {
        return factor == 0
                ? ZERO
                : value.isNumber()
                        ? Quantity.rounded(factor * value.number())
                        : new Quantity(factor + " * " + (Names.isName(value.text()) ? value : "(" + value + ")"));
    }

    /** Without a separator, the time is the longest beginning that reads as one, as in "2 min 30". */
    private static List<String> cells(String line, Model model) {
        for (String separator : List.of("\t", ";", "  ", ",")) {
            List<String> cells = Arrays.stream(line.split(separator, -1))
                    .map(String::strip)
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            if (cells.size() > 1
                    && (!separator.equals(",")
                            || ClockTimes.read(cells.get(0), model).isPresent())) {
                return cells;
            }
        }
        for (int gap = line.lastIndexOf(' '); gap > 0; gap = line.lastIndexOf(' ', gap - 1)) {
            if (ClockTimes.read(line.substring(0, gap), model).isPresent()
                    && !line.substring(0, gap).matches(".*\\d\\s+\\d.*")) {
                return List.of(
                        line.substring(0, gap).strip(), line.substring(gap).strip());
            }
        }
        return List.of(line);
    }
}
