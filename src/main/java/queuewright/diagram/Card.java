package queuewright.diagram;

import java.awt.geom.Rectangle2D;
import java.util.List;
import queuewright.diagram.route.Grid;
import queuewright.model.Note;
import queuewright.model.Point;

/** The geometry of a note on the drawing. */
record Card(Note note, List<String> lines, Rectangle2D bounds) {
    static final double PADDING = 10;
    static final double LINE = 18;
    private static final double WIDEST = 320;
    private static final int MOST_LINES = 200;

    static Card of(Note note) {
        List<String> lines = Lettering.NOTE.wrap(note.text(), WIDEST).stream()
                .limit(MOST_LINES)
                .toList();
        double width = Math.max(
                40, lines.stream().mapToDouble(Lettering.NOTE::width).max().orElse(0));
        Point at = Grid.snap(note.position());
        return new Card(
                note,
                lines,
                new Rectangle2D.Double(at.x(), at.y(), width + 2 * PADDING, lines.size() * LINE + 2 * PADDING - 4));
    }
}
