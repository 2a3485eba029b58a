package queuewright.ui.kit.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.SVGPath;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import javafx.scene.transform.Shear;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Term;
import queuewright.ui.field.Controls;

/** A typeset piece of a formula: a JavaFX node whose origin is the left end of its baseline, with its width and heights. */
record Glyphs(Node node, double width, double ascent, double descent) {
    /** The height of a fraction's bar, in ems. */
    private static final double AXIS = 0.3;

    private static final double SCRIPT = 0.72;

    static Glyphs of(MathBox type, double size) {
        if (type instanceof MathBox.Row row) {
            return row(row.parts().stream().map(part -> of(part, size)).toList());
        }
        if (type instanceof MathBox.Fraction fraction) {
            return fraction(of(fraction.above(), 0.95 * size), of(fraction.below(), 0.95 * size), size);
        }
        if (type instanceof MathBox.Subscript scripted) {
            return row(List.of(
                    of(scripted.base(), size),
                    of(scripted.script(), SCRIPT * size).moved(0, 0.22 * size)));
        }
        if (type instanceof MathBox.Superscript scripted) {
            Glyphs base = of(scripted.base(), size);
            return row(
                    List.of(base, of(scripted.script(), SCRIPT * size).moved(0.08 * size, 0.4 * size - base.ascent)));
        }
        if (type instanceof MathBox.Brackets brackets) {
            Glyphs content = of(brackets.content(), size);
            return row(List.of(bracket(content, size, true), content, bracket(content, size, false)));
        }
        if (type instanceof MathBox.Limits limits) {
            return limits(limits, size);
        }
        MathBox.Run run = (MathBox.Run) type;
        return switch (run.face()) {
            case OPERATOR -> text(" " + run.text() + " ", size, false);
            case VARIABLE -> text(run.text(), size, true);
            case FIGURES ->
                run.text().equals(" ") ? new Glyphs(new Group(), 0.2 * size, 0, 0) : text(run.text(), size, false);
            case WORDS -> text(run.text(), size, false);
        };
    }

    static Glyphs row(List<Glyphs> parts) {
        List<Glyphs> placed = new ArrayList<>();
        double x = 0;
        for (Glyphs part : parts) {
            placed.add(part.moved(x, 0));
            x += part.width;
        }
        return overlaid(x, placed);
    }

    /** Moved right and down, with the room to its left counted in. */
    Glyphs moved(double right, double down) {
        Group group = new Group(node);
        group.setLayoutX(right);
        group.setLayoutY(down);
        return new Glyphs(group, width + right, ascent - down, descent + down);
    }

    private static Glyphs overlaid(double width, List<Glyphs> parts) {
        return new Glyphs(
                new Group(parts.stream().map(Glyphs::node).toList()),
                width,
                parts.stream().mapToDouble(Glyphs::ascent).max().orElse(0),
                parts.stream().mapToDouble(Glyphs::descent).max().orElse(0));
    }

    private Glyphs centered(double within, double down) {
        return moved((within - width) / 2, down);
    }

    private static Glyphs text(String characters, double size, boolean slanted) {
        Text text = Controls.styled(new Text(characters), "ink");
        text.setFont(Font.font("Inter", size));
        if (slanted) {
            // The bundled font has no italic.
            text.getTransforms().add(new Shear(-0.18, 0, 0, -0.2 * size));
        }
        return characters.isEmpty()
                ? new Glyphs(text, 0, 0, 0)
                : new Glyphs(
                        text,
                        text.getLayoutBounds().getWidth() + (slanted ? 0.04 * size : 0),
                        0.78 * size,
                        0.22 * size);
    }

    private static Glyphs fraction(Glyphs above, Glyphs below, double size) {
        double width = Math.max(above.width, below.width) + 0.5 * size;
        double bar = -Math.rint(AXIS * size);
        Rectangle rule = Controls.styled(new Rectangle(0.1 * size, bar - 1, width - 0.2 * size, 1), "ink");
        return overlaid(
                width,
                List.of(
                        above.centered(width, bar - 0.15 * size - above.descent),
                        new Glyphs(rule, width, 0, 0),
                        below.centered(width, bar + 0.18 * size + below.ascent)));
    }

    private static Glyphs bracket(Glyphs content, double size, boolean opens) {
        if (content.ascent + content.descent < 1.4 * size) {
            return text(opens ? "(" : ")", size, false);
        }
        double width = 0.5 * size;
        double tip = (opens ? 0.85 : 0.15) * width;
        double bulge = (opens ? -0.45 : 1.45) * width;
        double middle = (content.descent - content.ascent) / 2;
        SVGPath arc = Controls.styled(new SVGPath(), "ink");
        arc.setContent(String.format(
                Locale.ROOT,
                "M%f %fQ%f %f %f %fQ%f %f %f %fz",
                tip,
                -content.ascent,
                bulge,
                middle,
                tip,
                content.descent,
                bulge + (opens ? 0.18 : -0.18) * size,
                middle,
                tip,
                -content.ascent));
        return new Glyphs(arc, width, content.ascent, content.descent);
    }

    private static Glyphs limits(MathBox.Limits limits, double size) {
        boolean sum = limits.kind() == Term.Series.Kind.SUM;
        Glyphs sign = sum ? text("Σ", 1.6 * size, false).moved(0, 0.25 * size) : text("max", size, false);
        Glyphs below = of(limits.below(), SCRIPT * size);
        Glyphs above = of(limits.above(), SCRIPT * size);
        double width = Math.max(sign.width, Math.max(below.width, above.width));
        return overlaid(
                width + 0.2 * size,
                List.of(
                        above.centered(width, -sign.ascent - above.descent),
                        sign.centered(width, 0),
                        below.centered(width, (sum ? 0.38 : 0.1) * size + below.ascent)));
    }
}
