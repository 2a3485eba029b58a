package queuewright.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.model.words.Words;

/** Decides which labels name centers and which are headings, such as Population, when a center has a heading's name. */
final class CenterLabels {
    /** A shop's services may be called so. */
    private static final Pattern PLAIN_LOAD = Pattern.compile("users|customers|jobs|clients|n|rate|arrivals");

    private final List<Label> labels;
    private final List<List<Cell>> cells;
    private final boolean byPairs;
    private final int firstCenter;
    private final int lastCenter;
    private final List<String> loads;
    private final List<String> thinks;

    private CenterLabels(List<Label> labels, List<List<Cell>> cells, boolean byPairs) {
        this.labels = labels;
        this.cells = cells;
        this.byPairs = byPairs;
        int[] centers = IntStream.range(0, labels.size())
                .filter(i -> isCenter(labels.get(i)))
                .toArray();
        firstCenter = centers.length == 0 ? labels.size() : centers[0];
        lastCenter = centers.length == 0 ? -1 : centers[centers.length - 1];
        loads = words(role -> role == Role.POPULATION || role == Role.RATE);
        thinks = words(role -> role == Role.THINK);
    }

    /**
     * @param cells those of each label's row or column
     * @param byPairs whether the table has a row for each pair of a center and a class
     */
    static List<Label> of(List<Label> labels, List<List<Cell>> cells, boolean byPairs, Facts facts) throws TextFault {
        CenterLabels all = new CenterLabels(labels, cells, byPairs);
        List<Label> read = new ArrayList<>();
        for (int i = 0; i < labels.size(); i++) {
            read.add(all.read(i));
        }
        // What follows the populations is more likely about the classes than another center.
        List<String> late = read.stream()
                .dropWhile(label -> label.role() != Role.NAME)
                .dropWhile(label -> !label.role().isOfClass())
                .filter(CenterLabels::isCenter)
                .map(Label::name)
                .toList();
        if (!late.isEmpty()) {
            facts.warn("Read as centers, although they follow the classes' own numbers: " + Words.list(late) + ".");
        }
        return read;
    }

    private Label read(int i) throws TextFault {
        Label label = labels.get(i);
        Role role = label.role();
        String word = label.word();
        if (role.headsNames()
                || role.isOfCenter()
                || role == Role.UNIT
                || (role.isMeasure() && label.name().isEmpty())) {
            return label.asName();
        }
        Optional<Kind> kind = Kind.in(cells.get(i));
        boolean isCount = kind.isEmpty() && label.unit().isEmpty();
        if (word.equals("terminals") && isCount && loads.isEmpty()) {
            if (thinks.isEmpty()) {
                throw new TextFault(
                        label.cell(),
                        label.cell().quoted()
                                + " could be their number or their think time. Call it Population or Think time.");
            }
            return new Label(label.cell(), Role.POPULATION, "", Optional.empty());
        }
        boolean isCenter = switch (role) {
            case POPULATION -> !isCount || isCenterNotLoad(i);
            case RATE -> label.unit().isEmpty() && (kind.isPresent() || isCenterNotLoad(i));
            case THINK -> word.equals("z") && (kind.isPresent() ? !kind.get().isDelay() : isCenterNotThinking(i));
            case UNUSED, REMARK -> kind.isPresent() || isCenterNotRemark(i);
            default -> false;
        };
        return isCenter ? label.asName() : label;
    }

    /** Customers among the centers, or with a fraction, is a center if another row gives the load. */
    private boolean isCenterNotLoad(int i) throws TextFault {
        Label label = labels.get(i);
        boolean isPopulation = label.role() == Role.POPULATION;
        boolean fraction = isPopulation
                && cells.get(i).stream()
                        .anyMatch(cell -> Numerals.isNumber(cell)
                                && cell.text().matches("0?[.,].*|\\d+[.,](?!\\d{3}$)\\d*[1-9]\\d*|.*\\p{L}"));
        if (!PLAIN_LOAD.matcher(label.word()).matches() || !(fraction || isAmongCenters(i))) {
            return false;
        }
        if (loads.stream().allMatch(PLAIN_LOAD.asMatchPredicate())) {
            throw unclear(
                    label, "the " + label.role().noun(), "call it " + (isPopulation ? "Population" : "Arrival rate"));
        }
        return true;
    }

    /** Z is the think time where it keeps company with a population, or stands apart from the centers. */
    private boolean isCenterNotThinking(int i) throws TextFault {
        if (thinks.size() > 1 || (i > 0 && labels.get(i - 1).word().equals("y"))) {
            return true;
        }
        boolean afterCenter = i > 0 && isCenter(labels.get(i - 1));
        boolean withPopulation = (i > 0 && labels.get(i - 1).role() == Role.POPULATION)
                || (i + 1 < labels.size()
                        && labels.get(i + 1).role() == Role.POPULATION
                        && (!afterCenter || labels.get(i + 1).word().equals("n")));
        if (lastCenter >= 0 && (!withPopulation || isAmongCenters(i))) {
            throw unclear(labels.get(i), "the think time", "call it Think time");
        }
        return false;
    }

    private boolean isCenterNotRemark(int i) throws TextFault {
        Label label = labels.get(i);
        if (isAmongCenters(i)
                && !label.cell().namesSum()
                && !label.word().contains(" ")
                && cells.get(i).stream().anyMatch(Numerals::isNumber)) {
            throw unclear(label, "a heading that a table cannot use", "move it after the centers");
        }
        return false;
    }

    private boolean isAmongCenters(int i) {
        return !byPairs && firstCenter < i && i < lastCenter;
    }

    private static TextFault unclear(Label label, String heading, String remedy) {
        return new TextFault(
                label.cell(),
                label.cell().quoted() + " could be a center, or " + heading
                        + ". If it is a center, give it a Type or another name; if not, " + remedy + ".");
    }

    private static boolean isCenter(Label label) {
        return label.role() == Role.NAME && !label.name().isEmpty() && !Centers.isThinking(label.name());
    }

    private List<String> words(Predicate<Role> wanted) {
        return labels.stream()
                .filter(label -> wanted.test(label.role()))
                .map(Label::word)
                .distinct()
                .toList();
    }
}
