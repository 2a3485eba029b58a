package queuewright.solve.exact.markov;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.network.rules.code.Bytes;
import queuewright.solve.exact.markov.transients.Allowance;
import queuewright.solve.exact.markov.transients.Dynamics;
import queuewright.solve.exact.markov.transients.Outputs;
import queuewright.solve.exact.markov.transients.Row;
import queuewright.solve.time.Cohort;

/** The chain of any network over time, from the movement rules. States that take no time are passed through as they are met. */
final class RulesDynamics implements Dynamics {
    private static final int MOST_PASSAGES = 200_000;
    private static final double NEGLIGIBLE = 1e-17;

    private final ClockedNetwork clocked;
    private final Network network;
    private final Outputs outputs;
    private final boolean follows;
    private final Averages averages;
    private final List<double[]> means;
    private final Transitions transitions;
    private final Tagger tagger;
    private final StateIndex table = new StateIndex();

    /** By state. */
    private final List<Integer> subjects = new ArrayList<>();

    private final BitSet vanishing = new BitSet();
    private final BitSet looked = new BitSet();

    private double lastCost;

    RulesDynamics(ClockedNetwork clocked, Outputs outputs, boolean follows) {
        this.clocked = clocked;
        this.outputs = outputs;
        this.follows = follows;
        network = clocked.network();
        NetworkTables layout = new NetworkTables(network);
        averages = new Averages(layout);
        means = averages.means().rows();
        transitions = new Transitions(layout, averages.flows());
        tagger = new Tagger(network, outputs.cohort());
        transitions.driver().setTagger(tagger);
    }

    @Override
    public Row start() {
        transitions.staff(clocked);
        Row first = new Row();
        tagger.prepare(Tagger.NOBODY, -1);
        transitions.forEachStart((chance, trigger, subject) -> {
            first.move(intern(Tagger.NOBODY), chance);
            if (++lastCost > MOST_PASSAGES) {
                throw new Allowance.Exceeded("Its jobs can start in too many ways.");
            }
        });
        return settled(first, false);
    }

    @Override
    public Row row(int state) {
        transitions.staff(clocked);
        return settled(direct(state, transitions::forEach, true), isFollowed(state));
    }

    @Override
    public Row restaffed(int state) {
        transitions.staff(clocked);
        return settled(direct(state, transitions::forEachResumption, false), isFollowed(state));
    }

    @Override
    public boolean isFollowed(int state) {
        return subjects.get(state) != Tagger.NOBODY;
    }

    @Override
    public boolean needsAge(int state) {
        return Tagger.stageOf(subjects.get(state)) == Tagger.IN_NETWORK && network.has(Trait.LOSES_JOBS);
    }

    @Override
    public boolean ignoresLaterArrivals() {
        return false;
    }

    @Override
    public int jobsAt(int state, int center) {
        return read(state).jobsAt()[center];
    }

    @Override
    public double cost(int state) {
        return lastCost;
    }

    /** With moves that may lead to vanishing states. {@code lasts} says whether time passes in the state. */
    private Row direct(int state, Consumer<Transitions.Listener> events, boolean lasts) {
        Row row = new Row();
        int subject = subjects.get(state);
        State read = read(state);
        int[] beginnings = {0};
        tagger.prepare(subject, -1);
        events.accept((rate, trigger, node) -> {
            beginnings[0] = Math.max(beginnings[0], tagger.beginnings());
            row.leave(rate);
            if (subject == Tagger.NOBODY) {
                averages.flows().add(rate);
                row.move(intern(subject), rate);
            }
            noteTagged(row, rate);
        });
        for (int wanted = 0; follows && wanted < beginnings[0]; wanted++) {
            tagger.prepare(subject, wanted);
            events.accept((rate, trigger, node) -> noteTagged(row, rate));
        }
        if (lasts && subject == Tagger.NOBODY) {
            averages.addLevels(read, 1);
        } else if (lasts) {
            addTime(row, subject, read);
        }
        outputs.drain(means, row);
        lastCost = (2 + network.centers().size())
                * (follows && subject == Tagger.NOBODY ? 2 : 1)
                * (700 + 12.0 * read.jobs().count());
        return row;
    }

    private void noteTagged(Row row, double rate) {
        if (tagger.subject() != Tagger.NOBODY) {
            row.move(intern(tagger.subject()), rate);
        }
        tagger.counted().forEach(output -> row.reward(output, rate));
        tagger.nextEvent();
    }

    private void addTime(Row row, int subject, State state) {
        row.reward(Tagger.rowOf(subject) + Cohort.TIME, 1);
        row.reward(Tagger.rowOf(subject) + Cohort.WAIT, Tagger.stageOf(subject) == Tagger.WAITING ? 1 : 0);
        Jobs jobs = state.jobs();
        for (int list = NetworkTables.FAMILIES + 1;
                Tagger.stageOf(subject) == Tagger.IN_NETWORK
                        && list < state.layout().listCount();
                list++) {
            for (JobRecord job = jobs.first(list); job != null; job = jobs.next(job)) {
                if (job.mark() >= PhaseDriver.TAG
                        && job.isAtCenter()
                        && network.node(job.node()).isCenter()) {
                    row.reward(outputs.cohort().cell(job.node(), job.jobClass()) + Cohort.RESIDENCE, 1);
                }
            }
        }
    }

    /** The row with every move taken on to a state that lasts. Unless it is of a followed job, what happens to one happens at once. */
    private Row settled(Row first, boolean followed) {
        double cost = lastCost;
        Row row = new Row();
        row.leave(first.exit());
        Map<Integer, Double> moves = new LinkedHashMap<>();
        Map<Integer, Double> rewards = new LinkedHashMap<>();
        Map<Integer, Double> pending = new LinkedHashMap<>();
        Map<Integer, Row> passed = new HashMap<>();
        Cohort.Layout cohort = outputs.cohort();
        Row next = first;
        double weight = 1;
        for (int passage = 0; ; passage++) {
            double factor = weight;
            next.forEachMove((target, rate) ->
                    (isVanishing(target) ? pending : moves).merge(target, factor * rate, Double::sum));
            next.forEachReward((output, amount) -> rewards.merge(
                    !followed && output < cohort.size() && output % cohort.width() == Cohort.LATER
                            ? output - Cohort.LATER + Cohort.AT_ONCE
                            : output,
                    factor * amount,
                    Double::sum));
            pending.values().removeIf(rate -> rate <= NEGLIGIBLE * first.exit());
            if (pending.isEmpty()) {
                break;
            } else if (passage > MOST_PASSAGES) {
                throw new Allowance.Exceeded("Its jobs can take too many ways in no time.");
            }
            int state = pending.keySet().iterator().next();
            weight = Objects.requireNonNull(pending.remove(state));
            next = passed.computeIfAbsent(state, absent -> direct(state, transitions::forEach, false));
        }
        moves.forEach(row::move);
        rewards.forEach(row::reward);
        lastCost = cost * (1 + passed.size());
        return row;
    }

    private boolean isVanishing(int state) {
        if (!looked.get(state)) {
            looked.set(state);
            read(state);
            vanishing.set(state, transitions.isVanishing());
        }
        return vanishing.get(state);
    }

    private State read(int state) {
        Bytes code = table.code(state);
        code.next();
        transitions.read(code);
        return transitions.state();
    }

    /** The state that the transition leads to. */
    private int intern(int subject) {
        table.draft().put(subject);
        transitions.write(table.draft());
        int state = table.intern();
        if (state == subjects.size()) {
            subjects.add(subject);
        }
        return state;
    }
}
