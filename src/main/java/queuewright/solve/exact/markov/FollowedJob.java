package queuewright.solve.exact.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.code.Bytes;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.geometric.UnlimitedLine;
import queuewright.solve.exact.markov.passage.Passage;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.queue.TimeMeasures;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.time.Cohort;

/**
 * The distributions of response and waiting times in the long run. A {@link Tagger} marks each job as it begins such a time, in
 * the state that it then finds, and the rules give the chain that follows it to the end, which is a {@link Passage}.
 */
final class FollowedJob {
    /** For the states, and again for the jumps. Beyond it a simulation is much quicker. */
    private static final double MOST_COST = 1e9;

    private static final double MOST_COST_WITH_DEADLINE = 1e8;

    /** The chance of a longer line than is followed, as a part of the smallest share that a percentile leaves. */
    private static final double LEFT_OUT = 1e-10;

    /** The states of a solved chain. */
    interface LongRun {
        /** Goes on until the states that remain have the chance {@code leftOut}. False if the visitor has stopped it. */
        boolean forEach(double leftOut, Visitor visitor);

        default boolean isFinite() {
            return true;
        }
    }

    /** Takes a state with its share of the time. One that is not {@code followed} stands for those that remain. */
    interface Visitor {
        boolean visit(Bytes code, double weight, boolean followed);
    }

    private final Network network;
    private final NetworkTables layout;
    private final Means means;
    private final Progress progress;
    private final Supplier<Result> soFar;
    private final Transitions transitions;
    private final Cohort.Layout rows;
    private final Tagger tagger;
    private final boolean ignoresArrivals;
    private final double most;

    /** By the tagger's row. */
    private final Map<Integer, Trail> trails = new LinkedHashMap<>();

    private int mostJobs;
    private double spent;

    private FollowedJob(NetworkTables layout, Means means, Request request, Supplier<Result> soFar) {
        this.soFar = soFar;
        this.layout = layout;
        this.means = means;
        network = layout.network();
        progress = request.progress();
        transitions = new Transitions(layout);
        rows = new Cohort.Layout(network, List.of());
        tagger = new Tagger(network, rows);
        transitions.driver().setTagger(tagger);
        ignoresArrivals = staysAhead(network);
        most = progress.hasDeadline() ? MOST_COST_WITH_DEADLINE : MOST_COST;
    }

    /** Whether following a job tells anything of a measure. A forked job cannot carry the mark. */
    static boolean gives(Network network, MeasureKey key) {
        return !network.has(Feature.FORK_JOIN)
                && switch (key.measure()) {
                    case WAITING_PERCENTILE, SERVICE_LEVEL -> true;
                    case PERCENTILE, WITHIN ->
                        network.chains().stream()
                                .anyMatch(chain -> chain.name().equals(key.name()) && chain.referenceVisits() == 1);
                    default -> false;
                };
    }

    /** Those that are wanted and can be afforded. It also sets {@link Means#chainFinishing} where that is missing. {@code soFar} is shown meanwhile. */
    static Map<MeasureKey, Double> measures(
            NetworkTables layout, Means means, LongRun states, Request request, Supplier<Result> soFar) throws Refusal {
        Network network = layout.network();
        Set<MeasureKey> wanted = request.wanted(network);
        wanted.removeIf(key -> !gives(network, key));
        boolean lacksMean =
                !states.isFinite() && network.chains().stream().anyMatch(chain -> lacksFinishing(means, chain));
        if (wanted.isEmpty() && !lacksMean) {
            return Map.of();
        }
        FollowedJob followed = new FollowedJob(layout, means, request, soFar);
        followed.choose(wanted, lacksMean);
        double leftOut = LEFT_OUT
                * wanted.stream()
                        .mapToDouble(key -> key.level() instanceof Level.Percentile level
                                ? Math.min(level.percent(), 100 - level.percent()) / 100
                                : 1)
                        .reduce(lacksMean ? 1e-3 : 0.05, Math::min);
        if (!states.forEach(leftOut, followed::estimate)) {
            return Map.of();
        }
        followed.mostJobs = states.isFinite() ? Integer.MAX_VALUE : followed.mostJobs;
        followed.spent = 0;
        states.forEach(leftOut, followed::mark);
        return followed.follow(wanted);
    }

    private static boolean lacksFinishing(Means means, Chain chain) {
        return means.chainLateDrops[chain.index()] > 0 && Double.isNaN(means.chainFinishing[chain.index()]);
    }

    /** Whether those that arrive later can make no difference to a job: at one first-come queue that never takes a server back for them. */
    private static boolean staysAhead(Network network) {
        if (!UnlimitedLine.isOneVisit(network)
                || !network.timeouts().isEmpty()
                || network.has(Feature.STALLING_SOURCE)) {
            return false;
        }
        CompiledNode queue = network.centers().get(0);
        return queue.discipline() == Discipline.FCFS
                && queue.hasFixedSpeed()
                && (queue.staff() == null
                        || (queue.servers() == 1 && !queue.servesInBulk() && !network.has(Feature.SERVER_GROUPS)))
                && !network.has(Feature.CLASS_CAPACITY)
                && network.resources().stream().allMatch(CompiledResource::isOwnCapacity);
    }

    private void choose(Set<MeasureKey> wanted, boolean lacksMean) {
        for (Chain chain : network.chains()) {
            if ((lacksMean && lacksFinishing(means, chain))
                    || wanted.stream()
                            .anyMatch(key -> key.section() == MeasureKey.Section.SYSTEM
                                    && key.name().equals(chain.name()))) {
                trails.put(rows.chain(chain.index()), new Trail(rows.chain(chain.index()), Tagger.IN_NETWORK));
            }
        }
        for (CompiledNode center : network.centers()) {
            if (wanted.stream()
                    .anyMatch(key -> key.section() == MeasureKey.Section.CENTERS
                            && key.name().equals(center.name()))) {
                for (CompiledClass visitor : network.classesAt(center.index())) {
                    int row = rows.cell(center.index(), visitor.index());
                    trails.put(row, new Trail(row, Tagger.WAITING));
                }
            }
        }
    }

    /** Counts the work for the places that the mark can have in a state. False once that is too much. */
    private boolean estimate(Bytes code, double weight, boolean followed) {
        transitions.read(code);
        Jobs jobs = transitions.state().jobs();
        mostJobs = Math.max(mostJobs, jobs.count());
        double places = 3;
        for (int list = 0; list < layout.listCount() && !ignoresArrivals; list++) {
            places += list < layout.firstLine(0) ? Math.min(1, jobs.size(list)) : jobs.size(list);
        }
        return spend(places + (ignoresArrivals ? trails.size() : 0));
    }

    /** For expanding so many states like the one that was last read. */
    private boolean spend(double states) {
        progress.checkCancelled();
        spent += states
                * (network.centers().size() + 1 + transitions.state().servers.length)
                * (500 + 15.0 * transitions.state().jobs().count());
        return spent <= most;
    }

    /** Runs a state's events once for each job that may begin something in them. */
    private boolean mark(Bytes code, double weight, boolean followed) {
        progress.checkCancelled();
        transitions.read(code);
        int[] beginnings = {weight > 0 ? 1 : 0};
        for (int wanted = 0; wanted < beginnings[0]; wanted++) {
            tagger.prepare(Tagger.NOBODY, wanted);
            transitions.forEach((rate, trigger, subject) -> {
                beginnings[0] = Math.max(beginnings[0], tagger.beginnings());
                Trail trail = tagger.counted().isEmpty()
                        ? null
                        : trails.get(tagger.counted().get(0) - Cohort.ENTERED);
                if (trail != null) {
                    trail.begin(followed ? trail.target() : Passage.UNKNOWN, weight * rate);
                }
                tagger.nextEvent();
            });
        }
        return true;
    }

    private Map<MeasureKey, Double> follow(Set<MeasureKey> wanted) throws Refusal {
        trails.values().removeIf(trail -> Vectors.sum(trail.start) == 0 || !trail.expand());
        double mostJumps = most
                / Vectors.sum(
                        trails.values(), trail -> 2.0 * (trail.generator.edges() + trail.generator.states() + 50));
        TimeMeasures times = new TimeMeasures();
        Map<String, Passage> passages = new LinkedHashMap<>();
        for (Chain chain : network.chains()) {
            Trail trail = trails.get(rows.chain(chain.index()));
            if (trail != null) {
                double offered = Vectors.sum(trail.start);
                double mean = means.chainJobs[chain.index()] / offered;
                Passage passage = trail.passage(mostJumps);
                passages.put("Response of " + chain.name(), passage);
                if (lacksFinishing(means, chain)) {
                    means.chainFinishing[chain.index()] = offered * passage.successTime(mean);
                }
                times.addResponse(chain, passage.untilSuccess(mean), passage.successes(mean));
            }
        }
        for (CompiledNode center : network.centers()) {
            int k = center.index();
            for (CompiledClass visitor : network.classesAt(k)) {
                Trail trail = trails.get(rows.cell(k, visitor.index()));
                double refused = means.turnedAway[k][visitor.index()];
                if (trail == null) {
                    double rate = means.throughput[k][visitor.index()] + means.abandoned[k][visitor.index()];
                    times.addWait(
                            center,
                            visitor,
                            rate,
                            rate + refused,
                            rate > 0 ? TimeDistribution.UNKNOWN : TimeDistribution.NONE,
                            time -> rate > 0 ? Double.NaN : 0);
                } else {
                    double admitted = Vectors.sum(trail.start);
                    Passage passage = trail.passage(mostJumps);
                    passages.put("Wait of " + visitor.name() + " at " + center.name(), passage);
                    times.addWait(
                            center,
                            visitor,
                            admitted,
                            admitted + refused,
                            passage.untilEnd(means.jobs[k][visitor.index()] / admitted),
                            passage::succeeded);
                }
            }
        }
        Measures flows = means.measures();
        Map<MeasureKey, Double> values = times.of(wanted);
        values.entrySet()
                .removeIf(entry -> Double.isNaN(entry.getValue())
                        || !(flows.get(entry.getKey().with(Measure.THROUGHPUT)).orElse(0) > 0));
        if (!passages.isEmpty()) {
            progress.offer(network, sheet -> sheet.add(Passage.step(passages, sheet)));
        }
        return values;
    }

    /** The chain of one kind of time. */
    private final class Trail {
        private final int row;
        private final int subject;
        private final StateIndex table = new StateIndex();
        private final Generator generator = new Generator();
        private final BitSet vanishing = new BitSet();

        /** By state, how often a job begins in it. */
        private double[] start = new double[16];

        Trail(int row, int stage) {
            this.row = row;
            subject = 3 * row + stage;
        }

        void begin(int state, double frequency) {
            start = state < start.length ? start : Arrays.copyOf(start, 2 * state);
            start[state] += frequency;
        }

        /** Where the transition in hand leads. */
        int target() {
            if (tagger.subject() != subject) {
                return tagger.counted().contains(row + Cohort.LATER) ? Passage.SUCCESS : Passage.FAILURE;
            }
            transitions.write(table.draft());
            return Passage.FIRST + table.intern();
        }

        /** False if it is too much work. */
        boolean expand() {
            IntStream.range(0, Passage.FIRST).forEach(end -> generator.addState());
            for (int state = 0; state < table.size(); state++) {
                transitions.read(table.code(state));
                if (state % 1024 == 1023) {
                    progress.report(Double.NaN, "Following a job through " + Words.counted(state + 1, "state"));
                    progress.interim(soFar);
                }
                if (!spend(0.5)) {
                    return false;
                }
                generator.addState();
                if (transitions.state().jobs().count() > mostJobs) {
                    vanishing.set(Passage.FIRST + state);
                    generator.addRate(Passage.UNKNOWN, 1);
                    continue;
                }
                vanishing.set(Passage.FIRST + state, transitions.isVanishing());
                tagger.prepare(subject, -1);
                transitions.forEach((rate, trigger, place) -> {
                    if (trigger != Transitions.Trigger.ARRIVAL || !ignoresArrivals) {
                        generator.addRate(target(), rate);
                    }
                    tagger.nextEvent();
                });
            }
            return true;
        }

        Passage passage(double mostJumps) {
            return new Passage(generator, vanishing, Vectors.normalize(start.clone()), mostJumps, progress);
        }
    }
}
