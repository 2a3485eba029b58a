package queuewright.ui.canvas.board;

import java.awt.Shape;
import java.util.List;
import java.util.Set;
import queuewright.edit.ResourceEdits;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.ResourceRegion;

/** Decides which resources a dragged center joins or leaves, by their regions as they were when the drag began. */
public final class Membership {
    /** A region stretches this far after one of its centers before it lets go. */
    private static final double STRETCH = 70;

    private final List<ResourceRegion> zones;
    private final List<Shape> shapes;

    public Membership(Diagram diagram) {
        zones = diagram.zones();
        shapes = zones.stream().map(ResourceRegion::shape).toList();
    }

    /** A resource whose centers all move goes along with them. */
    public Model update(Model model, Set<String> moved) {
        Model changed = model;
        for (int i = 0; i < zones.size(); i++) {
            ResourceRegion zone = zones.get(i);
            List<String> covers = zone.resource().covers();
            if (!covers.isEmpty() && moved.containsAll(covers)) {
                continue;
            }
            for (Node node : model.nodes()) {
                Point at = node.position();
                if (at == null || !moved.contains(node.name())) {
                    continue;
                }
                if (Boxes.holds(shapes.get(i), at)) {
                    changed = ResourceEdits.cover(changed, zone.index(), node.name());
                } else if (covers.contains(node.name()) && !Boxes.holds(Boxes.grown(zone.bounds(), STRETCH), at)) {
                    changed = ResourceEdits.uncover(changed, zone.index(), node.name());
                }
            }
        }
        return changed;
    }

    /** " into Memory", " out of Memory", or nothing. */
    public static String words(Model before, Model after) {
        StringBuilder words = new StringBuilder();
        for (int i = 0; i < before.resources().size(); i++) {
            List<String> old = before.resources().get(i).covers();
            Resource now = after.resources().get(i);
            if (!old.equals(now.covers())) {
                words.append(words.isEmpty() ? " " : " and ")
                        .append(now.covers().containsAll(old) ? "into " : "out of ")
                        .append(now.name());
            }
        }
        return words.toString();
    }
}
