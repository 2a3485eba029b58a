package queuewright.solve.simulation.replication;

import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.words.Numbers;
import queuewright.network.StateFault;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.solve.Progress;
import queuewright.solve.time.VaryingArrivals;

/** One run on its way through the timetable. What is due with a change of the timetable comes after it. */
final class Course {
    final Replication run;

    /** The events of all kinds, and those that completed a service. */
    long steps;

    long completions;

    private final ClockedNetwork clocked;
    private final Timetable timetable;
    private final VaryingArrivals arrivals;
    private final Progress progress;
    private Piece piece;

    /** Speeds and chances that vary smoothly are held at the middle of each of the piece's steps. */
    private int step;

    private boolean stepped;
    private double nextChange;

    /** The earlier of that and the next arrival at a varying rate. */
    private double nextOutside;

    /** It begins the run, which must be of the clocked network. */
    Course(ClockedNetwork clocked, Replication run, VaryingArrivals arrivals, Progress progress) {
        this.clocked = clocked;
        this.run = run;
        this.arrivals = arrivals;
        this.progress = progress;
        timetable = clocked.timetable();
        piece = timetable.first();
        enterPiece();
        run.begin(false);
        run.clockChanged();
    }

    double nextTime() {
        return Math.min(run.nextTime(), nextOutside);
    }

    /** Whether the next event only moves smooth speeds and chances on a little. */
    boolean isDrifting() {
        return nextTime() == nextChange && nextChange < piece.to();
    }

    void runTo(double time) {
        boolean goesOn = true;
        while (goesOn) {
            goesOn = advance(time);
        }
        run.moveTo(time);
    }

    /** Takes one event; false if there is none until this time. */
    boolean advance(double until) {
        double own = run.nextTime();
        if (own < nextOutside && own <= until) {
            completions += run.step() ? 1 : 0;
        } else if (nextOutside <= until) {
            run.moveTo(nextOutside);
            if (nextOutside < nextChange) {
                run.arrive(arrivals.take(piece));
            } else {
                change();
            }
            nextOutside = Math.min(nextChange, arrivals.nextTime());
        } else {
            checkRoom();
            return false;
        }
        if ((++steps & 4095) == 0) {
            progress.checkCancelled();
            checkRoom();
        }
        return true;
    }

    private void checkRoom() {
        if (run.state().jobs().count() > Replication.MOST_JOBS) {
            throw new StateFault(
                    Element.MODEL,
                    "More than " + Numbers.count(Replication.MOST_JOBS)
                            + " jobs pile up, which is all that a simulation holds. Ask about an earlier time, or use the fluid approximation.");
        }
    }

    private void change() {
        if (stepped && step + 1 < piece.steps()) {
            step++;
            hold();
        } else {
            piece = timetable.after(piece);
            enterPiece();
        }
        run.clockChanged();
    }

    private void enterPiece() {
        step = 0;
        stepped = !piece.isSteady()
                && IntStream.range(0, timetable.entries().size())
                        .anyMatch(i ->
                                piece.varies(i) && timetable.entries().get(i).role() != Timetable.Role.ARRIVAL_RATE);
        arrivals.enter(piece);
        hold();
        clocked.staff(run.state());
    }

    private void hold() {
        timetable.hold(piece, stepped ? (piece.edge(step) + piece.edge(step + 1)) / 2 : piece.from());
        arrivals.silenceDials();
        nextChange = stepped ? piece.edge(step + 1) : piece.to();
        nextOutside = Math.min(nextChange, arrivals.nextTime());
    }
}
