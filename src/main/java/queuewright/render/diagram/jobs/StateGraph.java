package queuewright.render.diagram.jobs;

import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.TextStyle;

/** The geometry of a state-transition diagram. Arrows bend around states, and their rates keep clear of each other. */
public final class StateGraph {
    static final double LINE = 14;

    private static final double[] PAIRED_BULGES = {11, 22, 36, 52, 72, 90, 110};
    private static final double[] SINGLE_BULGES = {0, 20, -20, 34, -34, 50, -50, 72, -72, 90, -90, 110, -110};
    private static final double[] LABEL_PLACES = {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8};

    private final List<Bubble> bubbles;
    private final List<Arrow> arrows;
    private final List<Rectangle2D> boxes;
    private final List<Track> tracks;
    private final List<Rectangle2D> labels = new ArrayList<>();

    /** What a bubble stands for. */
    public enum Kind {
        STATE,
        DEADLOCK,
        /** What would be a state but for a constraint. */
        CUT_OFF,
        /** The states that are not drawn. */
        ELLIPSIS
    }

    /**
     * One place in the diagram.
     *
     * @param shade from 0 to 1
     * @param cell its middle, in units that leave room for an arrow and its rate
     */
    public record Bubble(Kind kind, List<String> lines, double shade, Point cell) {}

    /** Between two of the bubbles. */
    public record Arrow(int from, int to, String rate) {}

    public StateGraph(List<Bubble> bubbles, List<Arrow> arrows) {
        this.bubbles = List.copyOf(bubbles);
        this.arrows = List.copyOf(arrows);
        double height = 12
                + LINE
                        * bubbles.stream()
                                .mapToInt(bubble -> bubble.lines().size())
                                .max()
                                .orElse(1);
        double width = Math.max(
                height,
                16
                        + bubbles.stream()
                                .flatMapToDouble(bubble -> IntStream.range(
                                                0, bubble.lines().size())
                                        .mapToDouble(line -> lettering(line)
                                                .width(bubble.lines().get(line))))
                                .max()
                                .orElse(0));
        double rate = arrows.stream()
                .mapToDouble(arrow -> TextStyle.NOTE.width(arrow.rate()))
                .max()
                .orElse(0);
        boolean flat = bubbles.stream()
                        .mapToDouble(bubble -> bubble.cell().y())
                        .distinct()
                        .count()
                == 1;
        double airy = arrows.size() > 2.5 * bubbles.size() ? 1.08 : 1;
        double across = flat ? width + Math.max(34, rate + 10) : airy * Math.max(width + rate + 44, 3 * rate);
        double down = airy * (height + 42);
        boxes = bubbles.stream()
                .map(bubble -> Boxes.around(
                        new Point(
                                across * bubble.cell().x(), down * bubble.cell().y()),
                        width,
                        height))
                .toList();
        tracks = arrows.stream().map(this::route).toList();
        IntStream.range(0, arrows.size()).forEach(arrow -> labels.add(placeLabel(arrow)));
    }

    public List<Bubble> bubbles() {
        return bubbles;
    }

    public List<Arrow> arrows() {
        return arrows;
    }

    public Rectangle2D box(int bubble) {
        return boxes.get(bubble);
    }

    public Rectangle2D label(int arrow) {
        return labels.get(arrow);
    }

    public Rectangle2D bounds() {
        return Boxes.union(Stream.of(
                        boxes.stream(),
                        labels.stream(),
                        tracks.stream()
                                .flatMap(track -> track.points().stream())
                                .map(point -> Boxes.around(point, 2, 2)))
                .flatMap(Function.identity()));
    }

    /** Whether there is such a bubble, and it is a state. */
    public boolean isState(int bubble) {
        return bubble >= 0
                && bubble < bubbles.size()
                && (bubbles.get(bubble).kind() == Kind.STATE
                        || bubbles.get(bubble).kind() == Kind.DEADLOCK);
    }

    /** −1 if there is none. */
    public int stateAt(Point point) {
        return IntStream.range(0, boxes.size())
                .filter(i -> isState(i) && Boxes.holds(boxes.get(i), point))
                .findFirst()
                .orElse(-1);
    }

    static TextStyle lettering(int line) {
        return line == 0 ? TextStyle.NAME : TextStyle.NOTE;
    }

    Track track(int arrow) {
        return tracks.get(arrow);
    }

    Shape outline(int bubble) {
        return Boxes.rounded(boxes.get(bubble), Math.min(20, boxes.get(bubble).getHeight() / 2));
    }

    private boolean isPaired(Arrow arrow) {
        return arrows.stream().anyMatch(other -> other.from() == arrow.to() && other.to() == arrow.from());
    }

    /** The straightest way that runs through fewest other bubbles, from edge to edge. */
    private Track route(Arrow arrow) {
        Point from = Boxes.middle(boxes.get(arrow.from()));
        Point to = Boxes.middle(boxes.get(arrow.to()));
        Track best = Arrays.stream(isPaired(arrow) ? PAIRED_BULGES : SINGLE_BULGES)
                .mapToObj(bulge -> Track.bow(from, to, bulge))
                .min(Comparator.comparingLong(track -> IntStream.range(0, boxes.size())
                        .filter(i ->
                                i != arrow.from() && i != arrow.to() && track.touches(Boxes.grown(boxes.get(i), 2)))
                        .count()))
                .orElseThrow();
        return outside(outside(best, arrow.to()).reversed(), arrow.from()).reversed();
    }

    /** Without the end that lies in a bubble. */
    private Track outside(Track track, int bubble) {
        Shape outline = outline(bubble);
        double length = track.length();
        while (length > 14 && Boxes.holds(outline, track.at(length))) {
            length -= 1.5;
        }
        return track.upTo(Math.max(1, length - 1));
    }

    /** Beside its arrow, and on the outer side of a pair. */
    private Rectangle2D placeLabel(int arrow) {
        Track track = tracks.get(arrow);
        double width = TextStyle.NOTE.width(arrows.get(arrow).rate()) + 4;
        double chord = Math.max(1e-9, Boxes.distance(track.start(), track.end()));
        double leftX = (track.end().y() - track.start().y()) / chord;
        double leftY = (track.start().x() - track.end().x()) / chord;
        double clear = Math.abs(leftX) * width / 2 + Math.abs(leftY) * LINE / 2 + 2;
        List<Rectangle2D> candidates = new ArrayList<>();
        for (double aside : isPaired(arrows.get(arrow)) ? new double[] {clear, 0} : new double[] {clear, -clear, 0}) {
            for (double part : LABEL_PLACES) {
                Point on = track.at(part * track.length());
                candidates.add(Boxes.around(new Point(on.x() + aside * leftX, on.y() + aside * leftY), width, LINE));
            }
        }
        return Collections.min(
                candidates,
                Comparator.comparingLong(box -> 10
                                * Stream.concat(boxes.stream(), labels.stream())
                                        .filter(box::intersects)
                                        .count()
                        + IntStream.range(0, tracks.size())
                                .filter(other ->
                                        other != arrow && tracks.get(other).touches(Boxes.grown(box, 2)))
                                .count()));
    }
}
