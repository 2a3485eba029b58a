package queuewright.render.export;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import queuewright.model.words.Keyword;
import queuewright.render.diagram.Boxes;
import queuewright.render.style.Theme;

/** Anything that paints itself on a {@link Graphics2D}, from (0, 0) to (width, height), as SVG, PDF or PNG. */
public record Picture(double width, double height, Consumer<Graphics2D> painter) {
    private static final double PNG_SCALE = 2;
    private static final double MARGIN = 20;
    private static final double MOST_PIXELS = 50e6;

    /** The kinds of file. */
    public enum Format implements Keyword {
        SVG,
        PDF,
        PNG;

        /** By the file's extension. */
        public static Optional<Format> of(Path file) {
            String name = file.toString().toLowerCase(Locale.ROOT);
            return Arrays.stream(values())
                    .filter(each -> name.endsWith("." + each.word()))
                    .findFirst();
        }
    }

    /** What a painter puts in a box of its own coordinates, with a margin, on the theme's background. */
    static Picture around(Rectangle2D box, Theme theme, BiConsumer<Graphics2D, Rectangle2D> painter) {
        Rectangle2D area = Boxes.grown(box, MARGIN).getBounds();
        return new Picture(area.getWidth(), area.getHeight(), graphics -> {
            graphics.translate(-area.getX(), -area.getY());
            graphics.setPaint(theme.background());
            graphics.fill(area);
            painter.accept(graphics, area);
            graphics.translate(area.getX(), area.getY());
        });
    }

    /** Writes the format that the file's extension names. */
    public void write(Path file) throws IOException {
        Format format =
                Format.of(file).orElseThrow(() -> new IOException("A picture's name must end in .svg, .pdf or .png."));
        Files.write(file, bytes(format));
    }

    public byte[] bytes(Format format) throws IOException {
        return switch (format) {
            case SVG -> svg().getBytes(StandardCharsets.UTF_8);
            case PDF -> pdf();
            case PNG -> png();
        };
    }

    /** So many pixels to the unit, or fewer if that many would not fit in memory. */
    public BufferedImage image(double scale) {
        double fitting = Math.min(scale, Math.sqrt(MOST_PIXELS / (width * height)));
        BufferedImage image =
                new BufferedImage(whole(width * fitting), whole(height * fitting), BufferedImage.TYPE_INT_ARGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(fitting, fitting);
        paint(graphics);
        graphics.dispose();
        return image;
    }

    /** Text stays text. */
    public String svg() throws IOException {
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(emptyDocument());
        context.setComment(null);
        SVGGraphics2D graphics = new PlainSvgGraphics(context);
        graphics.setSVGCanvasSize(new Dimension(whole(width), whole(height)));
        paint(graphics);
        Element root = graphics.getRoot();
        root.setAttribute("viewBox", "0 0 " + whole(width) + " " + whole(height));
        nameFallbackFonts(root);
        StringWriter text = new StringWriter();
        graphics.stream(root, text, false, false);
        return text.toString().replaceFirst("(?s)<!DOCTYPE.*?>\\s*", "");
    }

    private static Document emptyDocument() throws IOException {
        try {
            return DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException missing) {
            throw new IOException("This Java runtime cannot write XML.", missing);
        }
    }

    /** Few viewers have Inter, and none knows a weight by a family name. */
    private static void nameFallbackFonts(Element root) {
        NodeList all = root.getElementsByTagName("*");
        for (int i = 0; i < all.getLength(); i++) {
            Element element = (Element) all.item(i);
            String family = element.getAttribute("font-family");
            if (family.contains("Inter")) {
                element.setAttribute("font-family", "Inter, Helvetica, Arial, sans-serif");
                element.setAttribute("font-weight", family.contains("Bold") ? "600" : "normal");
            }
        }
    }

    private byte[] pdf() throws IOException {
        try (PDDocument document = new PDDocument()) {
            PDPage page = new PDPage(new PDRectangle(whole(width), whole(height)));
            document.addPage(page);
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, whole(width), whole(height));
            paint(graphics);
            graphics.dispose();
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(graphics.getXFormObject());
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        }
    }

    private byte[] png() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image(PNG_SCALE), "png", bytes);
        return bytes.toByteArray();
    }

    private void paint(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        painter.accept(graphics);
    }

    private static int whole(double size) {
        return Math.max(1, (int) Math.ceil(size));
    }
}
