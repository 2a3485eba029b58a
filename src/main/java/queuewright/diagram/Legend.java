package queuewright.diagram;

import java.util.stream.Collectors;
import queuewright.model.ByClass;
import queuewright.model.Resource;
import queuewright.model.WhenFull;

/**
 * The label at the top of a resource's region.
 *
 * @param settings starts with {@code capacity}: "capacity 4, hold · 1 per small, 2 per large"
 */
public record Legend(String title, String capacity, String settings) {
    static final double GAP = 8;
    static final double INSET = 14;
    private static final double WIDEST_NAME = 200;
    private static final String WIDEST_RESULTS = "00.00 held · 00.00 waiting";

    static Legend of(Resource resource, Values values) {
        String capacity = resource.capacity() != null
                ? "capacity " + values.text(resource.capacity())
                : resource.classCapacity() == null ? "no capacity" : "any total";
        String settings = capacity
                + (resource.whenFull() == WhenFull.WAIT
                        ? ""
                        : ", " + resource.whenFull().word());
        settings += Values.rules(resource.whenFullByClass())
                .map(rules -> ", " + Values.cut(rules))
                .orElse("");
        settings += values.byClass(resource.classCapacity())
                .map(limits -> Caption.SEPARATOR + "at most " + Values.cut(limits)
                        + (resource.classCapacity() instanceof ByClass.Shared ? " of a class" : ""))
                .orElse("");
        if (resource.demand() instanceof ByClass.Each each && !each.values().isEmpty()) {
            settings += Caption.SEPARATOR
                    + Values.cut(each.values().entrySet().stream()
                            .map(entry -> values.bare(entry.getValue()) + " per " + entry.getKey())
                            .collect(Collectors.joining(", ")));
        } else if (resource.demand() instanceof ByClass.Shared shared) {
            settings += Caption.SEPARATOR + values.bare(shared.value()) + " per job";
        }
        return new Legend(Lettering.NAME.cut(resource.name(), WIDEST_NAME), capacity, settings);
    }

    /** With room for the results on the same line. */
    double oneLineWidth() {
        return width() + Lettering.VALUE.width(Caption.SEPARATOR + WIDEST_RESULTS);
    }

    /** Of a region that has the results on a second line. */
    double leastWidth() {
        return Math.max(width(), Lettering.VALUE.width(WIDEST_RESULTS)) + 2 * INSET;
    }

    private double width() {
        return Lettering.NAME.width(title) + GAP + Lettering.VALUE.width(settings);
    }
}
