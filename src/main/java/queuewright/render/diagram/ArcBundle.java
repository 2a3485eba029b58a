package queuewright.render.diagram;

import java.awt.geom.Rectangle2D;
import java.util.List;
import queuewright.model.Arc;

/**
 * All arcs from one node to another, which are drawn as one line with a row of its label for each.
 *
 * @param arcs their indexes in the model, but only those of the class in focus; none for a route that a demand-form model only implies
 * @param jobClass the index of the only class that takes it, or -1
 * @param faded the classes that it is for do not reach it
 */
public record ArcBundle(Ends ends, List<Integer> arcs, List<Row> rows, int jobClass, boolean faded, boolean fansOut) {
    public static final double PADDING = 9;

    /** The names of two nodes, of which the first may be a timeout's if the line is for jobs that fail. */
    public record Ends(String from, String to, boolean loss) {
        public Ends(String from, String to) {
            this(from, to, false);
        }

        public static Ends of(Arc arc) {
            return new Ends(arc.from(), arc.to(), arc.isLoss());
        }
    }

    /**
     * One arc's line in the label.
     *
     * @param jobClass the index of the class whose dot it starts with, or -1
     * @param derived nobody has typed this probability
     */
    public record Row(int arc, String text, int jobClass, boolean derived, double width) {}

    public boolean isImplied() {
        return arcs.isEmpty();
    }

    public double labelWidth() {
        double widest = 0;
        for (Row row : rows) {
            widest = Math.max(widest, row.width() + 2 * PADDING);
        }
        return widest;
    }

    public double labelHeight() {
        return rows.isEmpty() ? 0 : rows.size() * TextStyle.LINE + 3;
    }

    public static Rectangle2D rowBox(Rectangle2D label, int row) {
        return new Rectangle2D.Double(
                label.getX(), label.getY() + 1.5 + row * TextStyle.LINE, label.getWidth(), TextStyle.LINE);
    }
}
