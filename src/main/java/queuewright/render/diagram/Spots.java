package queuewright.render.diagram;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import queuewright.edit.groups.Cover;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.GroupKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.NoteKeys;
import queuewright.render.diagram.route.Wire;

/** Finds the values that can be typed on a diagram. */
public final class Spots {
    /** The name and the values by class are not among these, and so come first, as they are written. */
    private static final List<Key<?>> TAB_ORDER = Stream.<Key<?>>concat(
                    ClassKeys.TABLE.keys().stream(), NodeKeys.TABLE.keys().stream())
            .filter(key ->
                    key.kind() == Key.Kind.QUANTITY || key.equals(NodeKeys.PATIENCE) || key.equals(NodeKeys.CHANGEOVER))
            .toList();

    private Spots() {}

    /** An element's values, set or not, in the order in which Tab visits them. */
    public static List<Spot> of(Diagram diagram, Element element) {
        List<Spot> spots = new ArrayList<>(
                element.kind() == Element.Kind.ARC ? ofArc(diagram, element.index()) : written(diagram, element));
        if (element.kind() == Element.Kind.NODE
                && !diagram.figures().get(element.index()).isHidden()) {
            spots.addAll(diagram.figures().get(element.index()).blankSpots(element));
        }
        spots.sort(Comparator.comparing(spot -> TAB_ORDER.indexOf(spot.field().key())));
        return spots;
    }

    /** Node by node, each followed by the labels and probabilities out of it; then the resources and timeouts. */
    public static List<Spot> all(Diagram diagram) {
        Map<String, List<Spot>> choices = new HashMap<>();
        for (int i = 0; i < diagram.links().size(); i++) {
            ArcBundle link = diagram.links().get(i);
            for (ArcBundle.Row row : link.rows()) {
                List<Spot> out = choices.computeIfAbsent(link.ends().from(), absent -> new ArrayList<>());
                if (!diagram.model().arcs().get(row.arc()).label().isBlank()) {
                    out.add(label(diagram, i, row.arc()));
                }
                Node from = link.ends().loss()
                        ? null
                        : diagram.nodeNamed(link.ends().from());
                if (from == null
                        || from.type() == NodeType.STATE
                        || from.type() == NodeType.FORK
                        || from.sharesByProbability(diagram.context().focus())) {
                    out.add(probability(diagram, i, row.arc()));
                }
            }
        }
        List<Spot> spots = new ArrayList<>();
        for (int i = 0; i < diagram.figures().size(); i++) {
            Node node = diagram.figures().get(i).node();
            spots.addAll(of(diagram, Element.node(i)));
            spots.addAll(choices.getOrDefault(node.name(), List.of()));
        }
        for (Cover cover : Cover.all(diagram.model())) {
            spots.addAll(written(diagram, cover.element()));
            spots.addAll(cover.isTimeout() ? choices.getOrDefault(cover.name(), List.of()) : List.of());
        }
        return spots;
    }

    static List<Spot> written(Diagram diagram, Element element) {
        int index = element.index();
        return switch (element.kind()) {
            case NODE ->
                diagram.figures().get(index).isHidden()
                        ? List.of()
                        : diagram.figures().get(index).spots(element, diagram.model());
            case GROUP ->
                diagram.frameOf(element).stream()
                        .map(frame -> new Spot(new EditableValue(element, GroupKeys.NAME), frame.name()))
                        .toList();
            case RESOURCE, TIMEOUT ->
                diagram.zoneOf(element).map(CoverRegion::spots).orElse(List.of());
            case NOTE ->
                List.of(new Spot(
                        new EditableValue(element, NoteKeys.TEXT),
                        diagram.cards().get(index).bounds()));
            case ARC ->
                ofArc(diagram, index).stream()
                        .filter(spot -> !spot.field().key().equals(ArcKeys.LABEL)
                                || !diagram.model().arcs().get(index).label().isBlank())
                        .sorted(Comparator.comparing(spot -> !spot.field().key().equals(ArcKeys.LABEL)))
                        .toList();
            case MODEL, CLASS, PARAMETER -> List.of();
        };
    }

    /** Its probability, if it takes one, and its label. */
    private static List<Spot> ofArc(Diagram diagram, int arc) {
        int link = diagram.linkOf(arc);
        if (link < 0) {
            return List.of();
        }
        return diagram.model().isChain()
                        || diagram.model()
                                .takesProbability(diagram.model().arcs().get(arc))
                ? List.of(probability(diagram, link, arc), label(diagram, link, arc))
                : List.of(label(diagram, link, arc));
    }

    private static Spot label(Diagram diagram, int link, int arc) {
        Rectangle2D row = rowOf(diagram, link, arc);
        String words = ArcBundles.labelOf(diagram.model().arcs().get(arc));
        boolean dotted =
                diagram.links().get(link).rows().stream().anyMatch(each -> each.arc() == arc && each.jobClass() >= 0);
        double width = ArcBundle.PADDING + (dotted ? Caption.DOT : 0) + TextStyle.VALUE.width(words + " ");
        return new Spot(
                new EditableValue(Element.arc(arc), ArcKeys.LABEL),
                words.isEmpty() ? row : new Rectangle2D.Double(row.getX(), row.getY(), width, row.getHeight()));
    }

    private static Rectangle2D rowOf(Diagram diagram, int link, int arc) {
        Wire wire = diagram.routes().get(link);
        int row = diagram.links().get(link).rows().stream()
                .map(ArcBundle.Row::arc)
                .toList()
                .indexOf(arc);
        return row < 0 ? Boxes.around(wire.middle(), 40, TextStyle.LINE) : ArcBundle.rowBox(wire.label(), row);
    }

    private static Spot probability(Diagram diagram, int link, int arc) {
        Arc written = diagram.model().arcs().get(arc);
        boolean forks = !written.isLoss() && diagram.nodeNamed(written.from()).type() == NodeType.FORK;
        return new Spot(
                new EditableValue(
                        Element.arc(arc),
                        diagram.model().isChain()
                                ? ArcKeys.RATE
                                : forks && (written.probability() == null || written.tasks() != null)
                                        ? ArcKeys.TASKS
                                        : ArcKeys.PROBABILITY,
                        diagram.context().focus()),
                rowOf(diagram, link, arc));
    }
}
