package queuewright.benchmark;

import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;

/** Times a window from outside: from the start of its process until the screen shows what it shows in the end. */
final class ScreenWatch {
    private static final int POLL_MILLIS = 10;
    private static final int STILL_MILLIS = 3000;
    private static final long PATIENCE_NANOS = 60_000_000_000L;

    private final Robot robot = new Robot();
    private final ProcessBuilder program;
    private final Rectangle area;
    private final int[] finished;

    /** Runs the program once, to learn how the top {@code share} of the screen looks when it has come to rest. */
    ScreenWatch(ProcessBuilder program, double share) throws AWTException, IOException, InterruptedException {
        this.program = program;
        area = new Rectangle(Toolkit.getDefaultToolkit().getScreenSize());
        // Elsewhere the pointer might bring up a tooltip.
        robot.mouseMove(0, area.height - 1);
        area.height = (int) (share * area.height);
        int[] empty = capture();
        Process process = program.start();
        try {
            long start = System.nanoTime();
            int[] before;
            int[] now = empty;
            do {
                checkRunning(process, start);
                Thread.sleep(STILL_MILLIS);
                before = now;
                now = capture();
            } while (Arrays.equals(now, empty) || !Arrays.equals(now, before));
            finished = now;
        } finally {
            end(process);
        }
    }

    /** To cost the program little, only one pixel is polled: one that was wrong when all were last compared. */
    double millis() throws IOException, InterruptedException {
        int wrong = lastWrong();
        long start = System.nanoTime();
        Process process = program.start();
        try {
            long seen = start;
            while (wrong >= 0) {
                checkRunning(process, start);
                Thread.sleep(POLL_MILLIS);
                if (robot.getPixelColor(wrong % area.width, wrong / area.width).getRGB() == finished[wrong]) {
                    seen = System.nanoTime();
                    wrong = lastWrong();
                }
            }
            return (seen - start) / 1e6;
        } finally {
            end(process);
        }
    }

    private int lastWrong() {
        int[] now = capture();
        int index = now.length - 1;
        while (index >= 0 && now[index] == finished[index]) {
            index--;
        }
        return index;
    }

    private int[] capture() {
        BufferedImage image = robot.createScreenCapture(area);
        return image.getRGB(0, 0, area.width, area.height, null, 0, area.width);
    }

    private void checkRunning(Process process, long start) throws IOException {
        if (!process.isAlive() || System.nanoTime() - start > PATIENCE_NANOS) {
            throw new IOException("The window of " + program.command() + " did not appear, or not as it did before.");
        }
    }

    private static void end(Process process) throws InterruptedException {
        process.destroyForcibly().waitFor();
        // For the screen to clear.
        Thread.sleep(300);
    }
}
