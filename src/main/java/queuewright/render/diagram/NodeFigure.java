package queuewright.render.diagram;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.NodeKeys;
import queuewright.render.diagram.route.Grid;
import queuewright.render.diagram.route.Port;

/** The geometry of a node on the drawing: its symbol, its name above and its captions below. */
public final class NodeFigure {
    private static final double NAME_HEIGHT = 20;
    private static final double WIDEST_NAME = 200;
    private static final String TIMES = " × ";

    private final Node node;
    private final Folding.@Nullable Box box;
    private final Point middle;
    private final String title;
    private final List<Caption> captions;
    private final Rectangle2D symbol;
    private final Rectangle2D bounds;

    /** The space that a figure claims on the router's grid. */
    record Claim(Rectangle2D bounds, Port in, Port out) {}

    /** The figure of the box that hides a node, with room below for one line. */
    public NodeFigure(Node node, Folding.Box box) {
        this.node = node;
        this.box = box;
        middle = Boxes.middle(box.symbol());
        title = TextStyle.NAME.cut(box.name(), WIDEST_NAME);
        captions = List.of();
        symbol = box.symbol();
        bounds = Boxes.grown(
                symbol,
                Math.max(0, TextStyle.NAME.width(title) - symbol.getWidth()) / 2 + 4,
                NAME_HEIGHT + 5,
                TextStyle.LINE + 6);
    }

    public NodeFigure(Node node, CaptionContext context) {
        this.node = node;
        box = null;
        middle = Grid.snap(Objects.requireNonNullElse(node.position(), new Point(0, 0)));
        title = TextStyle.NAME.cut(node.name(), WIDEST_NAME)
                + (node.replicas() == null ? "" : TIMES + context.values().bare(node.replicas()));
        captions = Captions.of(node, context);
        symbol = Symbols.box(node.type(), middle);
        double width = Math.max(
                Math.max(symbol.getWidth(), TextStyle.NAME.width(title)),
                captions.stream().mapToDouble(Caption::width).max().orElse(0));
        bounds = Boxes.grown(
                symbol, (width - symbol.getWidth()) / 2 + 4, NAME_HEIGHT + 5, captions.size() * TextStyle.LINE + 6);
    }

    /** A figure moved by whole steps of the grid, which spares measuring its text again. */
    NodeFigure(NodeFigure old, Point by) {
        node = old.node.withPosition(
                Objects.requireNonNullElse(old.node.position(), old.middle).plus(by));
        symbol = Boxes.shifted(old.symbol, by);
        box = old.box == null ? null : new Folding.Box(old.box.name(), old.box.lead(), symbol, old.box.flipped());
        middle = old.middle.plus(by);
        title = old.title;
        captions = old.captions;
        bounds = Boxes.shifted(old.bounds, by);
    }

    public Node node() {
        return node;
    }

    /** Null unless a folded group hides the node. */
    public Folding.@Nullable Box box() {
        return box;
    }

    public boolean isHidden() {
        return box != null;
    }

    /** Of the figures that share a box, only the lead's is. */
    public boolean isDrawn() {
        return box == null || box.lead().equals(node.name());
    }

    private boolean isFlipped() {
        return box == null ? node.flipped() : box.flipped();
    }

    /** The node's position, on the grid. */
    public Point middle() {
        return middle;
    }

    /** The middle of a queue's server. */
    public Point server() {
        return new Point(
                middle.x() + (isFlipped() ? -1 : 1) * (symbol.getWidth() / 2 - Symbols.SERVER_RADIUS), middle.y());
    }

    public Rectangle2D symbol() {
        return symbol;
    }

    /** Of the symbol and all its text. */
    public Rectangle2D bounds() {
        return bounds;
    }

    public Port in() {
        return port(isFlipped() ? 1 : -1);
    }

    public Port out() {
        return port(isFlipped() ? -1 : 1);
    }

    /** The point from which an arc is dragged. */
    public Point handle() {
        return new Point(middle.x() + (isFlipped() ? -1 : 1) * (symbol.getWidth() / 2 + 10), middle.y());
    }

    /** Where its loss arcs leave: below its last line, which counts the jobs that are lost. */
    Point lossExit() {
        return new Point(middle.x(), bounds.getMaxY());
    }

    public String title() {
        return title;
    }

    public List<Caption> captions() {
        return captions;
    }

    Claim claim() {
        return new Claim(bounds, in(), out());
    }

    public Point titleAt() {
        return new Point(middle.x(), symbol.getMinY() - NAME_HEIGHT / 2 - 4);
    }

    public Point captionAt(int line) {
        return new Point(middle.x(), symbol.getMaxY() + 5 + (line + 0.5) * TextStyle.LINE);
    }

    public Stream<Rectangle2D> captionBoxes() {
        return IntStream.range(0, captions.size())
                .mapToObj(
                        line -> Boxes.around(captionAt(line), captions.get(line).width(), TextStyle.LINE));
    }

    /** The width by which a caption is centered: lines with dots share that of the widest, so that the dots line up. */
    public double blockWidth(Caption caption, Function<Caption, String> reading) {
        return captions.stream()
                .filter(each -> caption.jobClass() < 0 ? each.equals(caption) : each.jobClass() >= 0)
                .mapToDouble(each -> TextStyle.VALUE.width(reading.apply(each) + each.text())
                        + (each.jobClass() < 0 ? 0 : Caption.DOT))
                .max()
                .orElse(0);
    }

    /** The values that are written, in reading order. */
    List<Spot> spots(Element element, Model model) {
        List<Spot> spots = new ArrayList<>();
        Rectangle2D name = Boxes.around(titleAt(), Math.max(30, TextStyle.NAME.width(title)), NAME_HEIGHT);
        double count = node.replicas() == null ? 0 : TextStyle.NAME.width(title.substring(title.lastIndexOf(TIMES)));
        spots.add(new Spot(
                new EditableValue(element, NodeKeys.NAME),
                new Rectangle2D.Double(name.getX(), name.getY(), name.getWidth() - count, NAME_HEIGHT)));
        if (count > 0) {
            spots.add(new Spot(
                    new EditableValue(element, NodeKeys.REPLICAS),
                    new Rectangle2D.Double(name.getMaxX() - count, name.getY(), count, NAME_HEIGHT)));
        }
        for (int line = 0; line < captions.size(); line++) {
            Caption caption = captions.get(line);
            Rectangle2D whole =
                    Boxes.around(captionAt(line), blockWidth(caption, each -> each.reading().widest), TextStyle.LINE);
            double x = whole.getX() + (caption.jobClass() < 0 ? 0 : Caption.DOT);
            for (Caption.Span span : caption.spans()) {
                Rectangle2D room =
                        new Rectangle2D.Double(x, whole.getY(), TextStyle.VALUE.width(span.text()), whole.getHeight());
                Key<?> key = span.key();
                if (key != null) {
                    spots.add(new Spot(
                            field(element, key, span.jobClass(), model),
                            caption.spans().size() == 1 ? whole : room));
                }
                x = room.getMaxX() + TextStyle.VALUE.width(Caption.SEPARATOR);
            }
        }
        return spots;
    }

    /** The values that are written only once they are set. */
    List<Spot> blankSpots(Element element) {
        List<Key<?>> keys = switch (node.type()) {
            case QUEUE ->
                node.serverGroups().isEmpty()
                        ? List.of(NodeKeys.SERVERS, NodeKeys.CAPACITY)
                        : List.of(NodeKeys.CAPACITY);
            case JOIN -> List.of(NodeKeys.QUORUM);
            default -> List.of();
        };
        Rectangle2D room = Boxes.around(captionAt(Math.max(0, captions.size() - 1)), 60, TextStyle.LINE);
        return keys.stream()
                .filter(key -> captions.stream()
                        .flatMap(line -> line.spans().stream())
                        .noneMatch(span -> key.equals(span.key())))
                .map(key -> new Spot(new EditableValue(element, key), room))
                .toList();
    }

    private static EditableValue field(Element node, Key<?> key, @Nullable String jobClass, Model model) {
        return ClassKeys.TABLE.keys().contains(key) && jobClass != null
                ? new EditableValue(Element.jobClass(model.indexOfClass(jobClass)), key)
                : new EditableValue(node, key, jobClass);
    }

    private Port port(int side) {
        double clear = Grid.STEP * (Math.ceil(bounds.getWidth() / 2 / Grid.STEP) + 1);
        return new Port(
                box == null ? node.name() : box.lead(),
                new Point(middle.x() + side * symbol.getWidth() / 2, middle.y()),
                new Point(middle.x() + side * clear, middle.y()),
                isFlipped());
    }
}
