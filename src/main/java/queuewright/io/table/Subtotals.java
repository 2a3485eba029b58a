package queuewright.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.model.words.Words;

/** Finds the rows of a sheet that are subtotals, by their names and by adding up. Read as a center, one would become the bottleneck. */
final class Subtotals {
    private static final Pattern HINT = Pattern.compile("(.* )?(all|both|combined|together)( .*)?");

    /** A sheet shows its numbers rounded, and adds them in full. */
    private static final double ROUNDING = 0.02;

    /** As in 0.1, 0.2 and 0.3, fewer different terms than these often add up by chance. */
    private static final int BEYOND_CHANCE = 4;

    /** In a longer table, some center is likely to be the sum of its neighbours. */
    private static final int MOST_CENTERS = 30;

    private static final int MOST_TERMS = 1000;

    private final List<Label> labels;
    private final double[][] values;

    private Subtotals(List<Label> labels, double[][] values) {
        this.labels = new ArrayList<>(labels);
        this.values = values;
    }

    /** The labels, with those of sums as {@link Role#TOTAL}. Each has {@code cells}, which {@code across} head. */
    static List<Label> marked(
            List<Label> labels, List<List<Cell>> cells, List<Label> across, Numerals numerals, Facts facts)
            throws TextFault {
        int[] measures = IntStream.range(0, across.size())
                .filter(k -> across.get(k).role() == Role.NAME
                        || across.get(k).role().isMeasure())
                .toArray();
        double[][] values = new double[labels.size()][measures.length];
        for (int i = 0; i < values.length; i++) {
            for (int k = 0; k < measures.length && (isTerm(labels.get(i)) || isCalledSum(labels.get(i))); k++) {
                Cell cell = cells.get(i).get(measures[k]);
                OptionalDouble value = numerals.guess(cell);
                if (value.isEmpty() && isTerm(labels.get(i)) && !Block.isBlank(cell) && !Numerals.isNumber(cell)) {
                    throw Numerals.noNumber(cell);
                }
                values[i][k] = value.orElse(0);
            }
        }
        Subtotals sums = new Subtotals(labels, values);
        for (int i = 0; i < values.length; i++) {
            if (Kind.in(cells.get(i)).isEmpty() && Arrays.stream(values[i]).anyMatch(value -> value > 0)) {
                sums.judge(i, facts);
            }
        }
        return sums.labels;
    }

    private void judge(int i, Facts facts) throws TextFault {
        Label label = labels.get(i);
        Cell name = label.cell();
        if (name.namesSum() || HINT.matcher(label.word()).matches()) {
            int fewest = name.namesSum() ? 1 : 2;
            if (terms(i, -1, ROUNDING).size() >= fewest || terms(i, 1, ROUNDING).size() >= fewest) {
                labels.set(i, new Label(name, Role.TOTAL, "", label.unit()));
                facts.leaveOut(name, "the sum of other centers");
            } else if (label.role() == Role.UNUSED) {
                throw new TextFault(
                        name,
                        name.quoted() + " is not the sum of the centers beside it. "
                                + "If it is a center, give it a Type or another name; if not, call it Total.");
            }
            return;
        }
        List<Integer> terms = i < labels.size() - MOST_CENTERS ? List.of() : terms(i, -1, 1e-9);
        if (terms.size() < 2) {
            return;
        }
        long different = terms.stream()
                .flatMapToDouble(term -> Arrays.stream(values[term]))
                .filter(value -> value > 0)
                .distinct()
                .count();
        boolean whole = terms.get(0) == 0 || !isTerm(labels.get(terms.get(0) - 1));
        String finding = name.quoted() + " is the sum of "
                + Words.list(terms.stream().map(term -> labels.get(term).name()).toList());
        if (whole && different >= BEYOND_CHANCE) {
            throw new TextFault(name, finding + ". If it is a center, give it a Type; if not, call it Total.");
        }
        if (whole ? terms.size() > 2 || different > 2 : different > 1 && labels.size() <= MOST_CENTERS) {
            facts.warn(name.place() + ": " + finding + ", but was read as a center. If it is a sum, call it Total.");
        }
    }

    /** The centers next to {@code sum}, in the direction {@code step}, that add up to it; or none. */
    private List<Integer> terms(int sum, int step, double tolerance) {
        double[] rest = values[sum].clone();
        List<Integer> terms = new ArrayList<>();
        for (int i = sum + step; i >= 0 && i < values.length && terms.size() < MOST_TERMS; i += step) {
            if (!isTerm(labels.get(i))) {
                continue;
            }
            terms.add(i);
            boolean reached = true;
            for (int k = 0; k < rest.length; k++) {
                // A sum may leave out the columns that make no sense added up.
                rest[k] -= values[sum][k] == 0 && tolerance == ROUNDING ? 0 : values[i][k];
                if (rest[k] < -tolerance * values[sum][k]) {
                    return List.of();
                }
                reached &= rest[k] <= tolerance * values[sum][k];
            }
            if (reached) {
                return terms.stream().sorted().toList();
            }
        }
        return List.of();
    }

    private static boolean isTerm(Label label) {
        return !label.name().isEmpty();
    }

    /** Total cost is no sum of centers. */
    private static boolean isCalledSum(Label label) {
        return label.role() == Role.UNUSED
                && label.cell().namesSum()
                && Role.of(label.word().replaceFirst("\\b(sub ?)?total\\b", "").strip()) != Role.UNUSED;
    }
}
