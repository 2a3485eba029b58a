package queuewright.solve.exact.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Phases;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.network.rules.code.Bytes;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Solver;
import queuewright.solve.exact.markov.geometric.QuasiBirthDeath;
import queuewright.solve.exact.markov.geometric.QuasiBirthDeath.Move;
import queuewright.solve.exact.markov.geometric.UnlimitedLine;

/**
 * The states of a network with one unlimited line, from the movement rules. Those with fewer than {@link #top} equal jobs at
 * the end of the line are listed. Any other is a <em>phase</em>, which is the same state with just so many, and a number of further jobs.
 */
final class LevelSpace {
    private final UnlimitedLine line;
    private final Solver method;
    private final NetworkTables layout;
    private final Transitions transitions;

    /** Reads the states whose lines are measured or changed. */
    private final Transitions editor;

    private final Bytes target = new Bytes();
    private final StateIndex listed = new StateIndex();
    private final StateIndex phases = new StateIndex();
    private final List<List<Move>> listedMoves = new ArrayList<>();
    private final List<List<Move>> phaseMoves = new ArrayList<>();
    private final int settled;
    private final int top;
    private int span = 1;
    private int[] seats = {};

    /** Of the editor's state: the list that ends in the equal jobs, and how many they are. */
    private int list;

    private int run;
    private boolean uneven;
    private double work;

    private LevelSpace(UnlimitedLine line, Solver method, NetworkTables layout, int top) {
        this.line = line;
        this.method = method;
        this.layout = layout;
        this.top = top;
        settled = line.settledAt();

        transitions = new Transitions(layout);
        editor = new Transitions(layout);
    }

    /** Refuses once the work would pass {@code most}. */
    static LevelSpace of(UnlimitedLine line, Solver method, double most, Progress progress) throws Refusal {
        NetworkTables layout = new NetworkTables(line.network());
        for (int taken = 1; ; taken *= 2) {
            LevelSpace space =
                    new LevelSpace(line, method, layout, line.isCut() ? (int) line.cut() : line.settledAt() + taken);
            if (space.explore(most, progress)) {
                return space;
            }
        }
    }

    /** The cost of generating a state and averaging over it. */
    static double cost(Network network, double jobs) {
        return (1 + Vectors.sum(network.centers(), center -> center.staff() == null ? 1 : center.serverCount()))
                * (2500 + 40 * jobs);
    }

    NetworkTables layout() {
        return layout;
    }

    QuasiBirthDeath.Levels levels() {
        return new QuasiBirthDeath.Levels(listedMoves, phaseMoves, seats);
    }

    /** Of a listed state. */
    Bytes code(int state) {
        return listed.code(state);
    }

    /** Of a seat's state, so many levels higher. It is valid until the next call. */
    Bytes code(int seat, int levels) {
        measure(listed.code(seats[seat]));
        target.truncate(0);
        write(run + levels * span, target);
        return target.from(0);
    }

    /** False if one event takes so many jobs out of the line that the top must lie higher. */
    private boolean explore(double most, Progress progress) throws Refusal {
        transitions.writeStart(listed.draft());
        listed.intern();
        while (listedMoves.size() < listed.size() || phaseMoves.size() < phases.size()) {
            while (listedMoves.size() < listed.size()) {
                listedMoves.add(expand(listed.code(listedMoves.size()), false, most, progress));
            }
            while (phaseMoves.size() < phases.size()) {
                List<Move> moves = expand(phases.code(phaseMoves.size()), true, most, progress);
                if (moves.stream().anyMatch(move -> top + move.jobs() < settled)) {
                    return false;
                }
                moves.forEach(move -> span = Math.max(span, Math.abs(move.jobs())));
                phaseMoves.add(moves);
            }
            check(most, progress);
            seats = new int[phases.size() * span];
            for (int seat = 0; seat < seats.length; seat++) {
                measure(phases.code(seat % phases.size()));
                write(top + seat / phases.size(), listed.draft());
                seats[seat] = listed.intern();
            }
        }
        return true;
    }

    private List<Move> expand(Bytes code, boolean repeats, double most, Progress progress) throws Refusal {
        transitions.read(code);
        State state = transitions.state();
        List<Obstacle> links = transitions.isVanishing() ? List.of() : Obstacle.ofDeadlock(state);
        if (!links.isEmpty()) {
            throw Refusal.deadlock(links);
        }
        work += cost(line.network(), state.jobs().count()) / 2;
        measure(state);
        boolean low = run < top;
        List<Move> moves = new ArrayList<>();
        transitions.forEach((rate, trigger, subject) -> {
            target.truncate(0);
            transitions.write(target);
            measure(target.from(0));
            int beyond = run - top;
            if (repeats && run < settled) {
                moves.add(new Move(StateIndex.ABSENT, beyond, rate));
            } else if (!repeats && beyond < 0) {
                listed.draft().append(target, 0, target.length());
                moves.add(new Move(listed.intern(), Move.LISTED, rate));
            } else if (!line.isCut()) {
                span = Math.max(span, low ? beyond + 1 : 0);
                write(top, phases.draft());
                moves.add(new Move(phases.intern(), beyond, rate));
            }
        });
        check(most, progress);
        return moves;
    }

    private void check(double most, Progress progress) throws Refusal {
        progress.checkCancelled();
        if (uneven) {
            throw Refusal.doesNotApply(
                    method, new Obstacle(line.element(), "The jobs in " + line.title() + " are not all alike."));
        }
        if (work + QuasiBirthDeath.cost(listed.size(), (double) phases.size() * span) > most) {
            throw Refusal.tooLarge(
                    method.title(),
                    "It has at least " + Words.counted(listed.size(), "state") + " below the levels that repeat, and "
                            + Words.counted((double) phases.size() * span, "state") + " in each of those.",
                    "Use simulation or an approximation.");
        }
    }

    private void measure(Bytes code) {
        editor.read(code);
        measure(editor.state());
    }

    private void measure(State state) {
        Jobs jobs = state.jobs();
        run = 0;
        for (int each = line.firstList(layout); each < line.listLimit(layout); each++) {
            int equal = 0;
            JobRecord last = null;
            for (JobRecord job = jobs.first(each); job != null; last = job, job = jobs.next(job)) {
                equal = last != null && job.isLike(last) && (line.resource() == null || job.target == last.target)
                        ? equal + 1
                        : 1;
            }
            if (last != null && (line.resource() != null || last.jobClass() == line.jobClass())) {
                uneven |= jobs.size(each) - equal >= settled || Math.min(run, equal) >= settled;
                list = equal > run ? each : list;
                run = Math.max(run, equal);
            }
        }
    }

    /** Appends the editor's state, with so many equal jobs in line. */
    private void write(int jobs, Bytes out) {
        editor.state().jobs().repeatLast(list, jobs - run);
        editor.writeAsRead(out);
    }

    /** What the servers do, and in which phase the arrivals are. */
    String describe(int phase) {
        measure(phases.code(phase));
        State state = editor.state();
        Jobs jobs = state.jobs();
        List<String> parts = new ArrayList<>();
        for (CompiledNode center : line.network().centers()) {
            int k = center.index();
            List<String> words = new ArrayList<>();
            if (line.resource() != null || k != line.center().index()) {
                words.add(Words.counted(state.jobsAt()[k], "job"));
            }
            for (JobRecord job = jobs.first(layout.serving(k)); job != null; job = jobs.next(job)) {
                Phases service = editor.driver().service(k, job.jobClass());
                if (service.count() > 1 && job.mark() > 0) {
                    words.add("stage " + (1 + PhaseDriver.phaseOf(job.mark(), service)));
                }
            }
            Arrays.stream(state.servers)
                    .filter(server -> server.queue.index() == k)
                    .forEach(server -> words.add(
                            server.activity.name().toLowerCase(Locale.ROOT).replace('_', ' ')));
            int others = -run;
            for (int each = layout.firstLine(k); each < layout.firstLine(k + 1); each++) {
                others += jobs.size(each);
            }
            if (line.resource() == null && k == line.center().index() && others > 0) {
                words.add(others + " ahead in line");
            }
            if (!words.isEmpty()) {
                parts.add(center.name() + " " + String.join(", ", words));
            }
        }
        for (int i = 0; i < editor.arrivalPhases().length; i++) {
            if (!line.network().inflows().get(i).arrivals().gap().isMemoryless()) {
                parts.add("arrival stage " + (1 + editor.arrivalPhases()[i]));
            }
        }
        return parts.isEmpty() ? "busy" : String.join("; ", parts);
    }
}
