package queuewright.ui.canvas.board;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import queuewright.Models;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.paint.Highlights;
import queuewright.ui.canvas.gesture.Gesture;
import queuewright.ui.canvas.gesture.MoveGesture;
import queuewright.ui.canvas.gesture.Pointer;
import queuewright.ui.kit.Viewport;
import queuewright.ui.session.Session;

/**
 * Times a frame of dragging one node, among 30 nodes and among 500: the gesture, the diagram's update, the routing, and
 * the painting of both layers, here by Java2D's software renderer. Each model is a grid of queues with two arcs out of
 * each, and the node in its middle is dragged in a circle. It counts the thread's processor time.
 */
public final class DragBenchmark {
    private static final int WIDTH = 1120;
    private static final int HEIGHT = 620;
    private static final int FRAMES = 126;
    private static final int ROUNDS = 5;

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private DragBenchmark() {}

    public static void main(String[] words) {
        System.setProperty("java.awt.headless", "true");
        DrawingView few = board(6, 5);
        DrawingView many = board(25, 20);
        for (boolean fitted : new boolean[] {false, true}) {
            double[] small = new double[ROUNDS];
            double[] large = new double[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                small[round] = millisPerFrame(few, fitted);
                large[round] = millisPerFrame(many, fitted);
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s: 30 nodes %.2f ms, 500 nodes and 1,000 arcs %.2f ms, ratio %.2f%n",
                    fitted ? "Whole drawing in view" : "At 100%",
                    median(small),
                    median(large),
                    median(large) / median(small));
        }
    }

    private static DrawingView board(int columns, int rows) {
        Session session = new Session();
        session.load(Models.grid(columns, rows));
        session.select(Element.node(rows / 2 * columns + columns / 2));
        DrawingView board = new DrawingView(session, () -> {});
        return board;
    }

    private static double millisPerFrame(DrawingView board, boolean fitted) {
        Element grabbed = board.session().selection().get(0);
        board.showModel();
        board.diagram().settle(() -> true);
        Point home = board.diagram().figures().get(grabbed.index()).middle();
        Viewport viewport = board.viewport();
        viewport.resize(WIDTH, HEIGHT);
        viewport.fit(
                fitted ? board.diagram().bounds() : Boxes.around(home, 1, 1),
                List.of(viewport.screen()),
                new Rectangle(),
                box -> false);
        BufferedImage screen = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_ARGB_PRE);
        Gesture gesture = new MoveGesture(board, grabbed, new Pointer(home, home, false, false));
        frame(board, gesture, screen);
        long start = THREADS.getCurrentThreadCpuTime();
        for (int i = 0; i < FRAMES; i++) {
            Point at = new Point(home.x() + 90 * Math.cos(i / 5.0), home.y() + 70 * Math.sin(i / 5.0));
            gesture.drag(new Pointer(at, at, false, false));
            frame(board, gesture, screen);
        }
        return (THREADS.getCurrentThreadCpuTime() - start) / 1e6 / FRAMES;
    }

    private static void frame(DrawingView board, Gesture gesture, BufferedImage screen) {
        board.diagram().settle(() -> true);
        Rectangle stale = board.takeStale();
        Graphics2D drawing = graphics(screen);
        drawing.clip(stale);
        if (!stale.isEmpty()) {
            board.paint(drawing, stale);
        }
        drawing.dispose();
        Graphics2D overlay = graphics(screen);
        board.viewport().transform(overlay);
        Highlights highlights = board.highlights(overlay);
        highlights.selection(board.session().selection());
        gesture.paint(highlights);
        overlay.dispose();
    }

    private static Graphics2D graphics(BufferedImage screen) {
        Graphics2D graphics = screen.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        return graphics;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
