package queuewright.render.diagram;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import queuewright.edit.groups.Cover;
import queuewright.model.Point;
import queuewright.model.Problem;
import queuewright.render.style.Theme;

/** Wraps a {@link Graphics2D} and a theme, with the basic drawing operations that the painters share. */
public record Pen(Graphics2D graphics, Theme theme, double zoom) {
    /** In pixels of the screen. A thinner line would fade away in a drawing that is zoomed far out. */
    private static final double THINNEST = 0.5;

    public Pen(Graphics2D graphics, Theme theme) {
        this(graphics, theme, 1);
    }

    public Color paper() {
        return theme.background();
    }

    public Color arc() {
        return theme.pick(0x57606a, 0x9aa4af);
    }

    public Color resource() {
        return theme.pick(0x8250df, 0xb692f6);
    }

    public Color timeout() {
        return theme.pick(0x1b7c83, 0x56c2cc);
    }

    /** Of a server that sets up, changes over or goes to the next line. */
    public Color preparing() {
        return of(Problem.Severity.WARNING);
    }

    public Color of(Cover cover) {
        return cover.isTimeout() ? timeout() : resource();
    }

    /** Of the bottleneck, which is also named, so that nothing rests on the colour. */
    public Color hot() {
        return theme.series(1);
    }

    public Color of(Problem.Severity severity) {
        return switch (severity) {
            case ERROR -> theme.danger();
            case WARNING -> theme.pick(0x9a6700, 0xd29922);
            case UNFINISHED -> theme.accent();
        };
    }

    /** So much of a colour on the paper, opaque. */
    public Color tint(Color color, double part) {
        Color paper = paper();
        return new Color(
                (int) (paper.getRed() + part * (color.getRed() - paper.getRed())),
                (int) (paper.getGreen() + part * (color.getGreen() - paper.getGreen())),
                (int) (paper.getBlue() + part * (color.getBlue() - paper.getBlue())));
    }

    public void fill(Shape shape, Color color) {
        graphics.setPaint(color);
        graphics.fill(shape);
    }

    /** {@code dashes} are the lengths of strokes and gaps in turn. */
    public void draw(Shape shape, Color color, double width, float... dashes) {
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

    public void outlined(Shape shape, Color inside, Color edge, double width) {
        fill(shape, inside);
        draw(shape, edge, width);
    }

    /** Text that starts at {@code x} and has its middle at {@code y}. */
    public void write(String text, TextStyle lettering, Color color, double x, double y) {
        if (!text.isEmpty()) {
            graphics.setPaint(color);
            graphics.setFont(lettering.font(text));
            graphics.drawString(text, (float) x, (float) (y + lettering.drop()));
        }
    }

    public void center(String text, TextStyle lettering, Color color, Point middle) {
        write(text, lettering, color, middle.x() - lettering.width(text) / 2, middle.y());
    }
}
