package queuewright.render.chart;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import queuewright.edit.groups.Nesting;
import queuewright.model.Model;
import queuewright.render.chart.curve.PlottedPoint;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/** Makes one layer of a stack out of the centers of each folded group, as the drawing makes one box of them. */
final class StackedGroups {
    private final MeasureKey pattern;
    private final Map<String, String> layers = new HashMap<>();

    StackedGroups(Model model, MeasureKey pattern) {
        this.pattern = pattern;
        Nesting nesting = new Nesting(model);
        for (int group : nesting.innerFirst()) {
            String name = model.groups().get(group).name();
            if (nesting.box(group) == group) {
                // A node may have the same name.
                String layer = model.indexOfNode(name) < 0 ? name : name + " (group)";
                nesting.nodes(group).forEach(node -> layers.put(node.name(), layer));
            }
        }
    }

    /** Whether any centers of the stack are taken together. */
    boolean apply() {
        return !layers.isEmpty()
                && pattern.section() == MeasureKey.Section.CENTERS
                && pattern.name().equals(MeasureKey.ANY);
    }

    /** {@code keys} are those of all points, so that a sum that lacks a part here is left out. Half-widths are added, as in {@link GroupTotals}. */
    PlottedPoint merged(PlottedPoint point, List<MeasureKey> keys) {
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        Map<MeasureKey, Double> halfWidths = new LinkedHashMap<>();
        Set<MeasureKey> filledIn = new HashSet<>();
        for (MeasureKey key : keys) {
            MeasureKey layer = layerOf(key, point);
            values.merge(layer, point.value(key), Double::sum);
            point.halfWidths().get(key).ifPresent(width -> halfWidths.merge(layer, width, Double::sum));
            if (point.filledIn().contains(key)) {
                filledIn.add(layer);
            }
        }
        return point.with()
                .measures(new Measures(values))
                .halfWidths(new Measures(halfWidths))
                .filledIn(filledIn)
                .build();
    }

    /** A think time stays by itself, since a stack of residence times leaves it out. */
    private MeasureKey layerOf(MeasureKey key, PlottedPoint point) {
        PlottedPoint.OfChain chain =
                key.measure() == Measure.RESIDENCE_TIME ? point.chains().get(key.jobClass()) : null;
        return !pattern.covers(key) || (chain != null && chain.thinksAt().equals(key.name()))
                ? key
                : new MeasureKey(
                        key.section(),
                        layers.getOrDefault(key.name(), key.name()),
                        key.jobClass(),
                        key.measure(),
                        key.level());
    }
}
