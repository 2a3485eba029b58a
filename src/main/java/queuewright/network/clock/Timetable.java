package queuewright.network.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.expr.Formula;
import queuewright.model.expr.Signal;
import queuewright.model.keys.Domain;
import queuewright.model.words.Numbers;
import queuewright.network.StateFault;
import queuewright.numerics.Vectors;

/**
 * The quantities of one network that change with the clock. It cuts the clock into {@link Piece}s, and holds the values
 * that the network's formulas read. One thread at a time may use it.
 */
public final class Timetable {
    /** Jumps that are closer than this part of the clock are one. */
    static final double RESOLUTION = 1e-11;

    private static final int MOST_JUMPS = 100_000;
    private static final int LOOKS = 64;

    /** What an entry is the value of. */
    public enum Role {
        /** All of an arrival rate. */
        ARRIVAL_RATE,
        SERVERS,
        OTHER
    }

    /** One quantity, or a part of one that also reads the state. */
    public record Entry(Signal signal, Role role, Domain domain, Element element) {
        /** Up to the horizon this removes only rounding. After it, jobs that are still under way need a valid value. */
        public double clamped(double value) {
            return domain == Domain.ANY
                    ? value
                    : Math.max(0, domain == Domain.PROBABILITY ? Math.min(1, value) : value);
        }
    }

    /** The formula for an entry, which gives the value that is held. */
    public static final class Dial implements Formula {
        private final int entry;
        private double value;

        private Dial(int entry) {
            this.entry = entry;
        }

        public int entry() {
            return entry;
        }

        public void set(double held) {
            value = held;
        }

        @Override
        public double at(double n, int[] jobs) {
            return value;
        }
    }

    private final double end;
    private final boolean repeats;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Dial> dials = new ArrayList<>();
    private final List<Piece> pieces = new ArrayList<>();

    /** {@code end} is the horizon, or without one the last time that is asked about. */
    public Timetable(double end, boolean repeats) {
        this.end = end;
        this.repeats = repeats;
    }

    public double end() {
        return end;
    }

    public boolean repeats() {
        return repeats;
    }

    public List<Entry> entries() {
        return entries;
    }

    /** While the network is compiled. */
    public Formula add(Entry entry) {
        Dial dial = new Dial(entries.size());
        entries.add(entry);
        dials.add(dial);
        dial.set(usual(entry));
        return dial;
    }

    /** The index of the entry for a queue's servers; −1 if they are fixed. */
    public int serversEntry(int node) {
        return IntStream.range(0, entries.size())
                .filter(i -> entries.get(i).role() == Role.SERVERS
                        && entries.get(i).element().index() == node)
                .findFirst()
                .orElse(-1);
    }

    /** Makes the network's formulas give their values at a time within a piece. */
    public void hold(Piece piece, double time) {
        for (int i = 0; i < dials.size(); i++) {
            dials.get(i).set(piece.valueAt(i, time));
        }
    }

    /** Makes them give their means, for those who read the network without a time. */
    public void holdUsual() {
        dials.forEach(dial -> dial.set(usual(entries.get(dial.entry))));
    }

    /** The value that is held. */
    public double held(int entry) {
        return dials.get(entry).value;
    }

    public Piece first() {
        return piece(0);
    }

    /** The clock goes on after the end, or starts again there. */
    public Piece after(Piece piece) {
        return repeats && pieces.get(piece.index).to() >= end
                ? first().shifted(piece.shift + end)
                : piece(piece.index + 1).shifted(piece.shift);
    }

    /** From this piece on, the one that holds a time. A jump belongs to the piece that it begins. */
    public Piece onward(Piece from, double time) {
        Piece piece = from;
        while (piece.to() <= time) {
            piece = after(piece);
        }
        return piece;
    }

    public List<Piece> piecesToEnd() {
        List<Piece> found = new ArrayList<>(List.of(first()));
        while (found.get(found.size() - 1).to() < end) {
            found.add(after(found.get(found.size() - 1)));
        }
        return found;
    }

    private double usual(Entry entry) {
        double mean = Vectors.sum(LOOKS, i -> entry.clamped(entry.signal().at((i + 0.5) * end / LOOKS))) / LOOKS;
        return Double.isFinite(mean) ? mean : 0;
    }

    private Piece piece(int index) {
        if (index == pieces.size()) {
            double from = index == 0 ? 0 : pieces.get(index - 1).to();
            boolean settled = !repeats
                    && entries.stream()
                            .allMatch(entry ->
                                    entry.signal().over(from, Double.MAX_VALUE).width() == 0);
            if (settled) {
                pieces.add(new Piece(entries, index, from, Double.POSITIVE_INFINITY));
            } else {
                cut(from, from + end);
            }
        }
        return pieces.get(index);
    }

    private void cut(double from, double to) {
        NavigableSet<Double> cuts = new TreeSet<>(List.of(from, to));
        entries.forEach(entry ->
                entry.signal().knots().filter(time -> time > from && time < to).forEach(cuts::add));
        for (Entry entry : entries) {
            findJumps(entry, from, to, cuts, new int[1]);
        }
        double start = from;
        for (double cut : cuts.tailSet(from, false)) {
            pieces.add(new Piece(entries, pieces.size(), start, cut));
            start = cut;
        }
    }

    /** Those of {@code floor} and {@code ceil}, by bisection. */
    private static void findJumps(Entry entry, double from, double to, NavigableSet<Double> cuts, int[] tries) {
        if (!entry.signal().over(from, to).jumps()) {
            return;
        }
        double near = RESOLUTION * Math.max(to, RESOLUTION * cuts.last());
        if (to - from > near / 100) {
            findJumps(entry, from, (from + to) / 2, cuts, tries);
            findJumps(entry, (from + to) / 2, to, cuts, tries);
        } else if (++tries[0] > MOST_JUMPS) {
            throw tooFine(entry);
        } else if (to > RESOLUTION * cuts.last()
                && cuts.subSet(to - near, true, to + near, true).isEmpty()) {
            cuts.add(Numbers.round(to, 12));
        }
    }

    static StateFault tooFine(Entry entry) {
        return new StateFault(
                entry.element(),
                "A formula of the clock changes too often in the time that is asked about. Shorten the horizon, or let one period repeat.");
    }
}
