package queuewright.render.diagram.paint;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.model.Problem;
import queuewright.model.Remedy;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.TextStyle;
import queuewright.render.diagram.route.Wire;
import queuewright.render.style.Theme;
import queuewright.study.ReaderWords;

/** Paints problems on the drawing: a sign at each element at fault, and the messages of the first few. */
public final class ProblemMarks {
    public static final ProblemMarks NONE = new ProblemMarks();

    private static final int MOST_SPELT_OUT = 2;
    private static final int MOST_SIGNS = 200;
    private static final double WIDTH = 220;
    private static final double PADDING = 8;
    private static final double GAP = 14;

    private final List<Sign> signs = new ArrayList<>();
    private final List<Callout> callouts = new ArrayList<>();

    private record Sign(Problem problem, Point at) {}

    private record Callout(Sign sign, List<String> lines, List<String> remedy, Rectangle2D box, Rectangle2D owner) {
        Rectangle2D remedyBox() {
            double height = remedy.size() * TextStyle.LINE;
            return new Rectangle2D.Double(box.getX(), box.getMaxY() - PADDING - height + 2, box.getWidth(), height);
        }
    }

    private ProblemMarks() {}

    /** The problem of the {@code favoured} element, such as the one under the pointer, is always spelt out. Words stay in view if they can, and off the {@code covered} parts of it. */
    public static ProblemMarks of(
            Diagram diagram,
            List<Problem> problems,
            @Nullable Element favoured,
            Rectangle2D view,
            List<Rectangle2D> covered) {
        ProblemMarks marks = new ProblemMarks();
        Set<Element> seen = new HashSet<>();
        problems.stream()
                .sorted(Problem.WORST_FIRST)
                .filter(problem -> seen.add(problem.element()))
                .limit(MOST_SIGNS)
                .forEach(problem -> anchor(diagram, diagram.folding().nesting().drawnAs(problem.element()))
                        .ifPresent(at -> marks.signs.add(new Sign(problem, at))));
        List<Sign> spelt = new ArrayList<>(marks.signs.stream()
                .filter(sign -> sign.problem().preventsSolving())
                .limit(MOST_SPELT_OUT)
                .toList());
        marks.signs.stream()
                .filter(sign -> diagram.folding()
                                .nesting()
                                .drawnAs(sign.problem().element())
                                .equals(favoured)
                        && !spelt.contains(sign))
                .toList()
                .forEach(spelt::add);
        for (Sign sign : spelt) {
            if (!marks.spellOut(diagram, sign, view, covered)
                    && sign.problem().element().equals(favoured)) {
                marks.callouts.clear();
                marks.spellOut(diagram, sign, view, covered);
                break;
            }
        }
        return marks;
    }

    /** Whether problems of this element have a place on the drawing. */
    public static boolean isDrawn(Element element) {
        return switch (element.kind()) {
            case NODE, ARC, RESOURCE, TIMEOUT, GROUP, NOTE -> true;
            case MODEL, CLASS, PARAMETER -> false;
        };
    }

    /** The remedy that is offered at a point. */
    public Optional<Remedy> remedyAt(Point point) {
        return callouts.stream()
                .filter(callout -> Boxes.holds(callout.remedyBox(), point))
                .flatMap(callout -> Stream.ofNullable(callout.sign().problem().remedy()))
                .findFirst();
    }

    /** The element whose sign or words are at a point. */
    public Optional<Element> elementAt(Point point) {
        return Stream.concat(
                        signs.stream().filter(sign -> Boxes.distance(sign.at(), point) < 12),
                        callouts.stream()
                                .filter(callout -> Boxes.holds(Boxes.grown(callout.box(), GAP), point))
                                .map(Callout::sign))
                .map(sign -> sign.problem().element())
                .findFirst();
    }

    /** What the callouts say, each as one text. */
    public List<String> words() {
        return callouts.stream()
                .map(callout -> String.join(" ", callout.lines()))
                .toList();
    }

    /** Where the callouts are. */
    public List<Rectangle2D> boxes() {
        return callouts.stream().map(Callout::box).toList();
    }

    /** Where the remedies can be clicked. */
    public List<Rectangle2D> remedyBoxes() {
        return callouts.stream()
                .map(Callout::remedyBox)
                .filter(box -> !box.isEmpty())
                .toList();
    }

    public void paint(Graphics2D graphics, Theme theme) {
        Pen pen = new Pen(graphics, theme);
        callouts.forEach(callout -> paint(pen, callout));
        for (Sign sign : signs) {
            Color color = pen.of(sign.problem().severity());
            boolean hint = sign.problem().severity() == Problem.Severity.UNFINISHED;
            pen.outlined(Boxes.circle(sign.at(), 8), hint ? pen.paper() : color, color, 1.2);
            pen.center(hint ? "i" : "!", TextStyle.FIGURE, hint ? color : pen.paper(), sign.at());
        }
    }

    private static void paint(Pen pen, Callout callout) {
        Color color = pen.of(callout.sign().problem().severity());
        Rectangle2D box = callout.box();
        Point from = nearest(Boxes.grown(callout.owner(), -4), Boxes.middle(box));
        Point to = nearest(Boxes.grown(box, -8), from);
        pen.draw(new Line2D.Double(from.x(), from.y(), to.x(), to.y()), pen.tint(color, 0.5), 1);
        pen.outlined(Boxes.rounded(box, 7), pen.tint(color, 0.07), pen.tint(color, 0.5), 1);
        double x = box.getX() + PADDING;
        double y = box.getY() + PADDING - 2 + TextStyle.LINE / 2;
        for (String line : callout.lines()) {
            pen.write(line, TextStyle.VALUE, pen.theme().text(), x, y);
            y += TextStyle.LINE;
        }
        for (String line : callout.remedy()) {
            pen.write(line, TextStyle.VALUE, pen.theme().accent(), x, y);
            pen.draw(
                    new Line2D.Double(x, y + 7, x + TextStyle.VALUE.width(line), y + 7),
                    pen.theme().accent(),
                    0.8);
            y += TextStyle.LINE;
        }
    }

    private static Point nearest(Rectangle2D box, Point point) {
        return new Point(
                Math.max(box.getMinX(), Math.min(box.getMaxX(), point.x())),
                Math.max(box.getMinY(), Math.min(box.getMaxY(), point.y())));
    }

    /** Tells whether there was room. */
    private boolean spellOut(Diagram diagram, Sign sign, Rectangle2D view, List<Rectangle2D> covered) {
        Problem problem = sign.problem();
        List<String> lines = TextStyle.VALUE.wrap(
                diagram.folding().nesting().drawnAs(problem.element()).equals(problem.element())
                        ? plain(problem, diagram.model())
                        : problem.message().replace("`", ""),
                WIDTH);
        List<String> remedy = problem.remedy() == null
                ? List.of()
                : TextStyle.VALUE.wrap(problem.remedy().label(), WIDTH);
        double width = Stream.concat(lines.stream(), remedy.stream())
                        .mapToDouble(TextStyle.VALUE::width)
                        .max()
                        .orElse(0)
                + 2 * PADDING;
        double height = (lines.size() + remedy.size()) * TextStyle.LINE + 2 * PADDING - 4;
        Rectangle2D near = problem.element().kind() == Element.Kind.NODE
                ? diagram.figures().get(problem.element().index()).bounds()
                : Boxes.around(sign.at(), 20, 20);
        List<Rectangle2D> boxes = new ArrayList<>();
        for (double gap : new double[] {GAP, 4 * GAP, 8 * GAP}) {
            double aside = near.getWidth() / 2 + gap + width / 2;
            for (double x : new double[] {0, aside, -aside}) {
                boxes.add(Boxes.around(
                        new Point(near.getCenterX() + x, near.getMinY() - gap - height / 2 + (x == 0 ? 0 : 2 * GAP)),
                        width,
                        height));
                boxes.add(Boxes.around(
                        new Point(near.getCenterX() + x, near.getMaxY() + gap + height / 2 - (x == 0 ? 0 : 2 * GAP)),
                        width,
                        height));
            }
        }
        Rectangle2D room = Boxes.grown(view, -4);
        List<Rectangle2D> taken = Stream.of(covered.stream(), callouts.stream().map(Callout::box), Stream.of(near))
                .flatMap(Function.identity())
                .map(box -> Boxes.grown(box, 4))
                .toList();
        List<Rectangle2D> free = boxes.stream()
                .map(box -> view.intersects(near) ? pushedInto(room, box) : box)
                .filter(box -> taken.stream().noneMatch(box::intersects))
                .toList();
        if (!free.isEmpty()) {
            List<Rectangle2D> others =
                    signs.stream().map(each -> Boxes.around(each.at(), 16, 16)).toList();
            callouts.add(new Callout(sign, lines, remedy, diagram.leastOverlapping(free, others), near));
        }
        return !free.isEmpty();
    }

    private static Rectangle2D pushedInto(Rectangle2D room, Rectangle2D box) {
        return Boxes.around(
                nearest(
                        Boxes.grown(room, -box.getWidth() / 2, -box.getHeight() / 2, -box.getHeight() / 2),
                        Boxes.middle(box)),
                box.getWidth(),
                box.getHeight());
    }

    /** Beside its element, a message need not name it, nor mark the file's keys. */
    private static String plain(Problem problem, Model model) {
        String title = problem.element().titleIn(model) + ": ";
        String text = ReaderWords.of(problem.message());
        if (!text.startsWith(title) || text.length() == title.length()) {
            return text;
        }
        return text.substring(title.length(), title.length() + 1).toUpperCase(Locale.ROOT)
                + text.substring(title.length() + 1);
    }

    private static Optional<Point> anchor(Diagram diagram, Element element) {
        return diagram.boundsOf(element).map(bounds -> switch (element.kind()) {
            case NODE -> {
                NodeFigure figure = diagram.figures().get(element.index());
                yield new Point(
                        figure.middle().x() - TextStyle.NAME.width(figure.title()) / 2 - 13,
                        figure.titleAt().y());
            }
            case ARC -> {
                Wire wire = diagram.routes().get(diagram.linkOf(element.index()));
                yield wire.label().isEmpty()
                        ? wire.middle()
                        : new Point(wire.label().getMaxX() + 2, wire.label().getMinY() - 2);
            }
            default -> new Point(bounds.getMaxX() - 4, bounds.getMinY() + 4);
        });
    }
}
