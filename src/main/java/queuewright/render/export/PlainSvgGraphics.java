package queuewright.render.export;

import java.awt.Graphics;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.stream.DoubleStream;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;

/** Writes a clip only on shapes that it cuts. Some converters, ImageMagick's among them, drop whatever has a clip. */
final class PlainSvgGraphics extends SVGGraphics2D {
    PlainSvgGraphics(SVGGeneratorContext context) {
        super(context, false);
    }

    private PlainSvgGraphics(PlainSvgGraphics original) {
        super(original);
    }

    @Override
    public Graphics create() {
        return new PlainSvgGraphics(this);
    }

    @Override
    public void draw(Shape shape) {
        paint(shape.getBounds2D(), () -> super.draw(shape));
    }

    @Override
    public void fill(Shape shape) {
        paint(shape.getBounds2D(), () -> super.fill(shape));
    }

    @Override
    public void drawString(String text, float x, float y) {
        Rectangle2D size = getFont().getStringBounds(text, getFontRenderContext());
        paint(
                new Rectangle2D.Double(x, y + size.getY(), size.getWidth(), size.getHeight()),
                () -> super.drawString(text, x, y));
    }

    private void paint(Rectangle2D box, Runnable painting) {
        Shape clip = getClip();
        // A pixel's overhang does no harm. A line has no area, so each corner is asked about.
        boolean uncut = clip != null
                && DoubleStream.of(box.getMinX(), box.getMaxX())
                        .allMatch(x -> DoubleStream.of(box.getMinY(), box.getMaxY())
                                .allMatch(y -> clip.intersects(x - 1, y - 1, 2, 2)));
        if (uncut) {
            setClip(null);
        }
        painting.run();
        if (uncut) {
            setClip(clip);
        }
    }
}
