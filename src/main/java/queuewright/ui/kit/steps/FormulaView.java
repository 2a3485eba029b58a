package queuewright.ui.kit.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.PlainMath;
import queuewright.ui.field.TypeSize;

/** An equation, typeset. One that is too wide breaks before its equals signs, then before other signs, then shrinks. */
public final class FormulaView extends Region {
    private static final MathBox EQUALS = new MathBox.Run("=", MathBox.Face.OPERATOR);
    private static final double LEAST_SCALE = 0.5;

    private final double usualSize;
    private final TypeSize type = new TypeSize(this::resize);
    private double size;
    private List<MathBox> sides = List.of();
    private List<Glyphs> lines = List.of();
    private double setFor = Double.NaN;

    public FormulaView(double size) {
        usualSize = size;
        this.size = size;
        getChildren().add(type);
    }

    private void resize() {
        size = usualSize * type.factor();
        show(sides);
    }

    /** A heading, which keeps to one line. */
    static Region heading(MathBox type, double size) {
        Glyphs glyphs = Glyphs.of(type, size);
        Pane pane = new Pane(glyphs.moved(0, Math.rint(1.05 * size)).node());
        pane.setPrefSize(Math.ceil(glyphs.width()), Math.ceil(1.5 * size));
        pane.setMinSize(USE_PREF_SIZE, USE_PREF_SIZE);
        pane.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        pane.setAccessibleText(PlainMath.of(type));
        return pane;
    }

    public void show(List<MathBox> equation) {
        sides = equation;
        setFor = Double.NaN;
        setAccessibleText(PlainMath.of(equation));
        requestLayout();
    }

    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computeMinWidth(double height) {
        return 0;
    }

    @Override
    protected double computePrefWidth(double height) {
        return 0;
    }

    @Override
    protected double computeMinHeight(double width) {
        return computePrefHeight(width);
    }

    @Override
    protected double computePrefHeight(double width) {
        return lines(width > 0 ? width : getWidth()).stream()
                .mapToDouble(this::height)
                .sum();
    }

    @Override
    protected void layoutChildren() {
        double y = 0;
        List<Glyphs> set = lines(getWidth());
        for (Glyphs line : set) {
            line.node().setLayoutY(Math.rint(y + line.ascent()));
            y += height(line);
        }
        List<Node> nodes = Stream.<Node>concat(Stream.of(type), set.stream().map(Glyphs::node))
                .toList();
        if (!nodes.equals(getChildren())) {
            getChildren().setAll(nodes);
            nodes.forEach(Node::applyCss);
        }
    }

    private double height(Glyphs line) {
        return Math.ceil(line.ascent() + line.descent() + 0.35 * size);
    }

    private List<Glyphs> lines(double width) {
        if (width != setFor) {
            setFor = width;
            lines = broken(width, size);
            double widest = lines.stream().mapToDouble(Glyphs::width).max().orElse(0);
            if (widest > width) {
                lines = broken(width, size * Math.max(LEAST_SCALE, 0.98 * width / widest));
            }
            lines.forEach(line -> line.node().setManaged(false));
        }
        return lines;
    }

    private List<Glyphs> broken(double width, double em) {
        List<Glyphs> done = new ArrayList<>();
        List<Glyphs> line = new ArrayList<>();
        boolean afterBroken = false;
        for (int i = 0; i < sides.size(); i++) {
            MathBox side = i == 0 ? sides.get(0) : MathBox.row(EQUALS, sides.get(i));
            boolean whole = Glyphs.of(side, em).width() <= width - em;
            for (MathBox piece : whole
                    ? List.of(side)
                    : pieces(side, type -> Glyphs.of(type, em).width() > width - 4 * em)) {
                Glyphs glyphs = Glyphs.of(piece, em);
                if (!line.isEmpty()
                        && (afterBroken
                                || line.stream().mapToDouble(Glyphs::width).sum() + glyphs.width() > width)) {
                    done.add(Glyphs.row(line));
                    line.clear();
                }
                line.add(line.isEmpty() && !done.isEmpty() ? glyphs.moved(em, 0) : glyphs);
                afterBroken = false;
            }
            afterBroken = !whole;
        }
        done.add(Glyphs.row(line));
        return done;
    }

    /** Each starts at a sign outside all fractions, and outside all brackets but those that are too wide. */
    private static List<MathBox> pieces(MathBox side, Predicate<MathBox> tooWide) {
        List<MathBox> pieces = new ArrayList<>();
        flattened(side, tooWide).forEach(part -> {
            boolean starts = pieces.isEmpty()
                    || (part instanceof MathBox.Run run
                            && run.face() == MathBox.Face.OPERATOR
                            && !run.text().equals("·"));
            pieces.add(starts ? part : MathBox.row(pieces.remove(pieces.size() - 1), part));
        });
        return pieces;
    }

    private static Stream<MathBox> flattened(MathBox type, Predicate<MathBox> tooWide) {
        if (type instanceof MathBox.Brackets brackets && tooWide.test(type)) {
            return flattened(MathBox.row(MathBox.words("("), brackets.content(), MathBox.words(")")), tooWide);
        }
        return type instanceof MathBox.Row row
                ? row.parts().stream().flatMap(part -> flattened(part, tooWide))
                : Stream.of(type);
    }
}
