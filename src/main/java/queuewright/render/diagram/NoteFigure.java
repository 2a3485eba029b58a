package queuewright.render.diagram;

import java.awt.geom.Rectangle2D;
import java.util.List;
import queuewright.model.Note;
import queuewright.model.Point;
import queuewright.render.diagram.route.Grid;

/** The geometry of a note on the drawing. */
public record NoteFigure(Note note, List<String> lines, Rectangle2D bounds) {
    public static final double PADDING = 10;
    public static final double LINE = 18;
    private static final double WIDEST = 320;
    private static final int MOST_LINES = 200;

    public static NoteFigure of(Note note) {
        List<String> lines = TextStyle.NOTE.wrap(note.text(), WIDEST).stream()
                .limit(MOST_LINES)
                .toList();
        double width = Math.max(
                40, lines.stream().mapToDouble(TextStyle.NOTE::width).max().orElse(0));
        Point at = Grid.snap(note.position());
        return new NoteFigure(
                note,
                lines,
                new Rectangle2D.Double(at.x(), at.y(), width + 2 * PADDING, lines.size() * LINE + 2 * PADDING - 4));
    }
}
