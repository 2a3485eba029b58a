package queuewright.ui.canvas.board;

import java.awt.Shape;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.CoverEdits;
import queuewright.edit.Lists;
import queuewright.edit.drawing.GroupEdits;
import queuewright.edit.groups.Cover;
import queuewright.edit.groups.Nesting;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.groups.Group;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.CoverRegion;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Folding;

/** Decides which resources, timeouts and groups a dragged node joins or leaves, by their regions as they were when the drag began. */
public final class Membership {
    /** A region stretches this far after one of its centers before it lets go. */
    private static final double STRETCH = 70;

    private final List<CoverRegion> zones;
    private final List<Shape> shapes;
    private final Nesting nesting;
    private final List<Folding.Frame> frames;

    public Membership(Diagram diagram) {
        zones = diagram.zones();
        nesting = diagram.folding().nesting();
        frames = Lists.without(diagram.frames(), frame -> frame.group().folded());
        shapes = zones.stream().map(CoverRegion::shape).toList();
    }

    /** A resource whose centers all move goes along with them. */
    public Model update(Model model, Set<String> moved) {
        Model changed = model;
        for (int i = 0; i < zones.size(); i++) {
            CoverRegion zone = zones.get(i);
            List<String> covers = Cover.of(model, zone.cover().element()).covers();
            if (!covers.isEmpty() && moved.containsAll(covers)) {
                continue;
            }
            for (Node node : model.nodes()) {
                Point at = node.position();
                if (at == null || !moved.contains(node.name()) || nesting.box(node.name()) != Nesting.NONE) {
                    continue;
                }
                if (Boxes.holds(shapes.get(i), at)) {
                    changed = CoverEdits.cover(changed, zone.cover().element(), node.name());
                } else if (covers.contains(node.name()) && !Boxes.holds(Boxes.grown(zone.bounds(), STRETCH), at)) {
                    changed = CoverEdits.uncover(changed, zone.cover().element(), node.name());
                }
            }
        }
        return frames.isEmpty() ? changed : regrouped(changed, moved);
    }

    /** Nodes that come from the same group, or from none, go together into the innermost open group that their middle is in. */
    private Model regrouped(Model model, Set<String> moved) {
        Set<Integer> along = IntStream.range(0, model.groups().size())
                .filter(group -> moved.containsAll(model.groups().get(group).nodes()))
                .boxed()
                .collect(Collectors.toSet());
        Set<Integer> origins = moved.stream()
                .map(node -> nesting.outwards(nesting.home(node)).stream()
                        .filter(group -> !along.contains(group))
                        .findFirst()
                        .orElse(Nesting.NONE))
                .collect(Collectors.toSet());
        if (origins.size() != 1) {
            return model;
        }
        int origin = origins.iterator().next();
        Point at = Nesting.amid(new Nesting(model)
                .asDrawn().nodes().stream()
                        .filter(node -> moved.contains(node.name()))
                        .flatMap(node -> Stream.ofNullable(node.position()))
                        .toList());
        int target = frames.stream()
                .filter(frame -> !along.contains(frame.index()))
                .filter(frame -> Boxes.holds(
                        nesting.outwards(origin).contains(frame.index())
                                ? Boxes.grown(frame.bounds(), STRETCH)
                                : frame.shape(),
                        at))
                .map(Folding.Frame::index)
                .findFirst()
                .orElse(Nesting.NONE);
        // A node in a folded group can be moved from the inspector or a table, and is then in no outline.
        return target == origin || nesting.box(origin) != Nesting.NONE
                ? model
                : GroupEdits.moveInto(model, moved, target);
    }

    /** " into Memory", " out of Memory", or nothing. */
    public static String words(Model before, Model after) {
        StringBuilder words = new StringBuilder();
        for (Cover old : Cover.all(before)) {
            tell(old.covers(), Cover.of(after, old.element()).covers(), old.name(), words);
        }
        for (int i = 0; i < before.groups().size(); i++) {
            Group now = after.groups().get(i);
            tell(before.groups().get(i).nodes(), now.nodes(), now.name(), words);
        }
        return words.toString();
    }

    private static void tell(List<String> old, List<String> now, String name, StringBuilder words) {
        if (!old.equals(now)) {
            words.append(words.isEmpty() ? " " : " and ")
                    .append(now.containsAll(old) ? "into " : "out of ")
                    .append(name);
        }
    }
}
