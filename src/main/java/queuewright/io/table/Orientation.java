package queuewright.io.table;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Decides whether a block's centers run down its rows or across its columns, by scoring the evidence for each. */
final class Orientation {
    private static final Pattern DEVICE = Pattern.compile("(?i)\\b(cpu|dis[kc]|ssd|hdd|processor)");

    private Orientation() {}

    /** Whether the centers are the columns. {@code corner} heads the names of the rows. */
    static boolean isTransposed(Label corner, List<Label> down, List<Label> across, Facts facts) {
        int forRows = signs(down, across, facts) + (corner.role() == Role.CENTERS ? 3 : 0);
        int forColumns = signs(across, down, facts) + (corner.role() == Role.CLASSES ? 3 : 0);
        boolean transposed = forColumns > forRows;
        if (Math.abs(forRows - forColumns) < 3 && across.size() > 1) {
            facts.warn("The " + (transposed ? "columns" : "rows") + " were read as centers, and the "
                    + (transposed ? "rows" : "columns")
                    + " as classes. If that is wrong, head the column of names with `"
                    + (transposed ? "Center" : "Class") + "`.");
        }
        return transposed;
    }

    static boolean isDevice(String name) {
        return DEVICE.matcher(name).find();
    }

    private static int signs(List<Label> centers, List<Label> classes, Facts facts) {
        return weight(16, centers, label -> facts.hasCenter(label.name()))
                + weight(16, classes, label -> facts.hasClass(label.name()))
                + weight(8, classes, Orientation::describesCenters)
                + weight(3, centers, label -> label.role().isOfClass())
                + weight(3, centers, label -> isDevice(label.name()));
    }

    /** CPUs and Service may be centers' names. */
    private static boolean describesCenters(Label label) {
        return (label.role().isOfCenter() || label.role().isMeasure())
                && label.name().isEmpty()
                && !Set.of("cpus", "cores", "processors", "service")
                        .contains(Label.key(label.cell().text()));
    }

    private static int weight(int weight, List<Label> labels, Predicate<Label> sign) {
        return labels.stream().anyMatch(sign) ? weight : 0;
    }
}
