package queuewright.render.diagram;

import java.util.stream.Collectors;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;

/**
 * The label at the top of a resource's region.
 *
 * @param settings starts with {@code capacity}: "capacity 4, hold · 1 per small, 2 per large"
 */
public record RegionLabel(String title, String capacity, String settings) {
    public static final double GAP = 8;
    public static final double INSET = 14;
    private static final double WIDEST_NAME = 200;
    private static final String WIDEST_RESULTS = "00.00 held · 00.00 waiting";

    public static RegionLabel of(Resource resource, QuantityTexts values) {
        String capacity = resource.capacity() != null
                ? "capacity " + values.text(resource.capacity())
                : resource.classCapacity() == null ? "no capacity" : "any total";
        String settings = capacity
                + (resource.whenFull() == WhenFull.WAIT
                        ? ""
                        : ", " + resource.whenFull().word());
        settings += QuantityTexts.rules(resource.whenFullByClass())
                .map(rules -> ", " + QuantityTexts.cut(rules))
                .orElse("");
        settings += values.byClass(resource.classCapacity())
                .map(limits -> Caption.SEPARATOR + "at most " + QuantityTexts.cut(limits)
                        + (resource.classCapacity() instanceof ByClass.Shared ? " of a class" : ""))
                .orElse("");
        if (resource.demand() instanceof ByClass.Each each && !each.values().isEmpty()) {
            settings += Caption.SEPARATOR
                    + QuantityTexts.cut(each.values().entrySet().stream()
                            .map(entry -> values.bare(entry.getValue()) + " per " + entry.getKey())
                            .collect(Collectors.joining(", ")));
        } else if (resource.demand() instanceof ByClass.Shared shared) {
            settings += Caption.SEPARATOR + values.bare(shared.value()) + " per job";
        }
        return new RegionLabel(TextStyle.NAME.cut(resource.name(), WIDEST_NAME), capacity, settings);
    }

    /** With room for the results on the same line. */
    double oneLineWidth() {
        return width() + TextStyle.VALUE.width(Caption.SEPARATOR + WIDEST_RESULTS);
    }

    /** Of a region that has the results on a second line. */
    public double leastWidth() {
        return Math.max(width(), TextStyle.VALUE.width(WIDEST_RESULTS)) + 2 * INSET;
    }

    private double width() {
        return TextStyle.NAME.width(title) + GAP + TextStyle.VALUE.width(settings);
    }
}
