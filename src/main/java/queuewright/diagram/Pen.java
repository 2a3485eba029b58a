package queuewright.diagram;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import queuewright.model.Point;
import queuewright.model.Problem;
import queuewright.style.Theme;

/** Wraps a {@link Graphics2D} and a theme, with the basic drawing operations that the painters share. */
record Pen(Graphics2D graphics, Theme theme, double zoom) {
    /** In pixels of the screen. A thinner line would fade away in a drawing that is zoomed far out. */
    private static final double THINNEST = 0.5;

    Pen(Graphics2D graphics, Theme theme) {
        this(graphics, theme, 1);
    }

    Color paper() {
        return theme.background();
    }

    Color arc() {
        return pick(0x57606a, 0x9aa4af);
    }

    Color resource() {
        return pick(0x8250df, 0xb692f6);
    }

    /** Of the bottleneck, which is also named, so that nothing rests on the colour. */
    Color hot() {
        return theme.series(1);
    }

    Color of(Problem.Severity severity) {
        return switch (severity) {
            case ERROR -> theme.danger();
            case WARNING -> pick(0x9a6700, 0xd29922);
            case UNFINISHED -> theme.accent();
        };
    }

    /** So much of a colour on the paper, opaque. */
    Color tint(Color color, double part) {
        Color paper = paper();
        return new Color(
                (int) (paper.getRed() + part * (color.getRed() - paper.getRed())),
                (int) (paper.getGreen() + part * (color.getGreen() - paper.getGreen())),
                (int) (paper.getBlue() + part * (color.getBlue() - paper.getBlue())));
    }

    static Color translucent(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
    }

    void fill(Shape shape, Color color) {
        graphics.setPaint(color);
        graphics.fill(shape);
    }

    /** {@code dashes} are the lengths of strokes and gaps in turn. */
    void draw(Shape shape, Color color, double width, float... dashes) {
        graphics.setPaint(color);
        graphics.setStroke(new BasicStroke(
                (float) Math.max(width, THINNEST / zoom),
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                dashes.length == 0 ? null : dashes,
                0));
        graphics.draw(shape);
    }

    void outlined(Shape shape, Color inside, Color edge, double width) {
        fill(shape, inside);
        draw(shape, edge, width);
    }

    /** Text that starts at {@code x} and has its middle at {@code y}. */
    void write(String text, Lettering lettering, Color color, double x, double y) {
        if (!text.isEmpty()) {
            graphics.setPaint(color);
            graphics.setFont(lettering.font(text));
            graphics.drawString(text, (float) x, (float) (y + lettering.drop()));
        }
    }

    void center(String text, Lettering lettering, Color color, Point middle) {
        write(text, lettering, color, middle.x() - lettering.width(text) / 2, middle.y());
    }

    Color pick(int light, int dark) {
        return new Color(theme == Theme.LIGHT ? light : dark);
    }
}
