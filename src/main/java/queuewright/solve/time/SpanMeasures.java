package queuewright.solve.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.values.ByClass;
import queuewright.model.values.Span;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledTimeout;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.compile.Parameters;
import queuewright.numerics.Vectors;
import queuewright.solve.Notation;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/**
 * Derives the measures of an instant or a stretch. Jobs, utilizations and rates follow from {@link Means} as in the long
 * run. Little's law does not hold for a part of the time, so times and shares come from a {@link Cohort}.
 */
public final class SpanMeasures {
    public static final String UNFINISHED =
            "Some jobs that arrive in this time never end, or not for very long, so their mean times are left out.";

    /** The most by which the bins blur a percentile, as a part of it. */
    public static final double BLUR = 0.5 / TimeBins.PER_OCTAVE;

    /** A smaller part of the jobs is what an exact method has cut off. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final Set<Measure> OF_ARRIVALS = EnumSet.of(
            Measure.RESPONSE_TIME,
            Measure.TIME_IN_SYSTEM,
            Measure.WAITING_TIME,
            Measure.PROBABILITY_OF_LOSS,
            Measure.PROBABILITY_OF_WAITING,
            Measure.VISITS,
            Measure.DEMAND,
            Measure.RESIDENCE_TIME,
            Measure.RESPONSE_TIME_VARIANCE,
            Measure.WAITING_TIME_VARIANCE,
            Measure.PERCENTILE,
            Measure.WAITING_PERCENTILE,
            Measure.WITHIN,
            Measure.SERVICE_LEVEL);

    private static final Set<Measure> OF_SERVERS =
            EnumSet.of(Measure.UTILIZATION, Measure.BLOCKED, Measure.DOWN, Measure.SETTING_UP);

    /**
     * What a method has found for one time.
     *
     * @param levels the jobs and busy servers
     * @param flows the rates; a simulation counts those of an instant in a short stretch around it
     * @param cohort null if the jobs were not followed
     * @param exposure the time in which the cohort has arrived, over all runs; 1 if it holds rates
     * @param staff from {@link #staff}
     */
    public record Found(Means levels, Means flows, @Nullable Cohort cohort, double exposure, double[] staff) {}

    /** A measure with the center, if any, the classes there and the rows of the cohort that it is of. */
    private record Subject(MeasureKey key, @Nullable CompiledNode center, int[] classes, int[] rows) {}

    private final ClockedNetwork clocked;
    private final Network network;
    private final Map<String, Double> attempts = new ConcurrentHashMap<>();
    private final Cohort.Layout layout;
    private final List<Subject> subjects = new ArrayList<>();

    public SpanMeasures(ClockedNetwork clocked, Set<MeasureKey> wanted) {
        this.clocked = clocked;
        network = clocked.network();
        layout = new Cohort.Layout(network, wanted);
        Set<MeasureKey> keys = new LinkedHashSet<>();
        new Means(network).forEachMeasure((key, value) -> keys.add(key));
        wanted.stream().filter(SpanMeasures::isOfArrivals).forEach(keys::add);
        Map<String, CompiledNode> centers =
                network.centers().stream().collect(Collectors.toMap(CompiledNode::name, center -> center));
        keys.forEach(key -> subjects.add(
                subject(key, key.section() == MeasureKey.Section.CENTERS ? centers.get(key.name()) : null)));
    }

    /** Whether it is of the jobs that arrive in the time, and not of the time itself. */
    public static boolean isOfArrivals(MeasureKey key) {
        return OF_ARRIVALS.contains(key.measure()) && key.section() != MeasureKey.Section.RESOURCES;
    }

    /** Whether it has a value at an instant of a single run. */
    public static boolean isLevel(MeasureKey key) {
        return !isOfArrivals(key)
                && key.measure() != Measure.ATTEMPTS
                && key.measure() != Measure.PROBABILITY_OF_TIMEOUT
                && (key.measure().unit() == Measure.Unit.COUNT || key.measure().unit() == Measure.Unit.FRACTION);
    }

    /** "at 120 s", "from 60 min to 80 min". */
    public static String when(Span span, Model model) {
        Readout readout = Readout.of(model);
        return span.isInstant()
                ? "at " + readout.time(span.from())
                : "from " + readout.time(span.from()) + " to " + readout.time(span.to());
    }

    public Cohort.Layout layout() {
        return layout;
    }

    /** In the order of {@link #values}. */
    public List<MeasureKey> keys() {
        return subjects.stream().map(Subject::key).toList();
    }

    /** The same time within the first period, if the model repeats. */
    public Span wrapped(Span span) {
        Timetable timetable = clocked.timetable();
        double whole = timetable.repeats() ? Math.floor(span.from() / timetable.end()) * timetable.end() : 0;
        return new Span(Math.max(0, span.from() - whole), Math.max(0, span.to() - whole));
    }

    /** By node, the mean part of its servers that is on duty. */
    public double[] staff(Span span) {
        Timetable timetable = clocked.timetable();
        double[] staff = Vectors.ones(network.nodes().size());
        for (int i = 0; i < timetable.entries().size(); i++) {
            if (timetable.entries().get(i).role() == Timetable.Role.SERVERS) {
                Piece piece = timetable.onward(timetable.first(), span.from());
                double mean = span.isInstant() ? piece.valueAt(i, span.from()) : 0;
                for (; !span.isInstant(); piece = timetable.after(piece)) {
                    mean += piece.valueAt(i, span.from())
                            * (Math.min(span.to(), piece.to()) - Math.max(span.from(), piece.from()))
                            / span.length();
                    if (piece.to() >= span.to()) {
                        break;
                    }
                }
                int node = timetable.entries().get(i).element().index();
                staff[node] = mean / network.node(node).servers();
            }
        }
        return staff;
    }

    /** NaN for one that does not exist. */
    public double[] values(Found found) {
        double[] values = new double[subjects.size()];
        int[] next = {0};
        found.flows().forEachMeasure((key, value) -> values[next[0]++] = value);
        if (!found.levels().equals(found.flows())) {
            next[0] = 0;
            found.levels().forEachMeasure((key, value) -> {
                values[next[0]] = isLevel(key) ? value : values[next[0]];
                next[0]++;
            });
        }
        Cohort cohort = found.cohort();
        for (int i = 0; i < values.length; i++) {
            Subject subject = subjects.get(i);
            CompiledNode center = subject.center();
            if (isOfArrivals(subject.key())) {
                values[i] = cohort == null
                        ? Double.NaN
                        : center == null ? ofChains(subject, cohort) : atCenter(subject, center, cohort, found);
            } else if (subject.key().measure() == Measure.ATTEMPTS) {
                // After a peak, its retries are set against the fewer first attempts that follow it.
                values[i] = Math.min(values[i], mostAttempts(subject.key().name()));
            } else if (center != null
                    && OF_SERVERS.contains(subject.key().measure())
                    && found.staff()[center.index()] < 1) {
                // Those who finish a job after their shift would make it more than all.
                values[i] = found.staff()[center.index()] == 0
                        ? Double.NaN
                        : Math.min(1, values[i] / found.staff()[center.index()]);
            }
        }
        return values;
    }

    public Measures measures(double[] values) {
        Map<MeasureKey, Double> all = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            all.put(subjects.get(i).key(), values[i]);
        }
        return new Measures(all);
    }

    /** The jobs of a cohort that the measure with this index is of. */
    public double arrivals(int index, Cohort cohort) {
        return cohort.sum(subjects.get(index).rows(), Cohort.ENTERED);
    }

    /** Whether some of its jobs were not followed to their end. */
    public boolean isUnfinished(Cohort cohort) {
        return IntStream.range(0, layout.size() / layout.width())
                .anyMatch(row -> isUnfinished(cohort, new int[] {row * layout.width()}));
    }

    private Subject subject(MeasureKey key, @Nullable CompiledNode center) {
        if (center == null) {
            return new Subject(
                    key,
                    null,
                    new int[0],
                    network.chains().stream()
                            .filter(chain -> key.section() == MeasureKey.Section.TOTAL
                                    || (key.section() == MeasureKey.Section.SYSTEM
                                            && chain.name().equals(key.name())))
                            .mapToInt(chain -> layout.chain(chain.index()))
                            .toArray());
        }
        int[] classes = network.classesAt(center.index()).stream()
                .filter(each -> key.jobClass() == null || each.name().equals(key.jobClass()))
                .mapToInt(CompiledClass::index)
                .toArray();
        return new Subject(
                key,
                center,
                classes,
                Arrays.stream(classes).map(r -> layout.cell(center.index(), r)).toArray());
    }

    private static boolean isUnfinished(Cohort cohort, int[] rows) {
        return cohort.sum(rows, Cohort.EXITED) < (1 - NEGLIGIBLE) * cohort.sum(rows, Cohort.ENTERED);
    }

    private static double ofChains(Subject subject, Cohort cohort) {
        int[] rows = subject.rows();
        double arrived = cohort.sum(rows, Cohort.ENTERED);
        double finished = cohort.sum(rows, Cohort.FINISHED);
        if (subject.key().level() instanceof Level.Within within) {
            return Math.min(1, cohort.within(rows, within.time()) / arrived);
        } else if (isUnfinished(cohort, rows)) {
            return Double.NaN;
        } else if (subject.key().level() instanceof Level.Percentile level) {
            return cohort.percentile(rows, level.percent());
        }
        return switch (subject.key().measure()) {
            case RESPONSE_TIME -> cohort.sum(rows, Cohort.FINISH_TIME) / finished;
            case TIME_IN_SYSTEM -> cohort.sum(rows, Cohort.TIME) / (finished + cohort.sum(rows, Cohort.GAVE_UP));
            case PROBABILITY_OF_LOSS ->
                Math.min(1, (cohort.sum(rows, Cohort.GAVE_UP) + cohort.sum(rows, Cohort.TURNED_AWAY)) / arrived);
            case RESPONSE_TIME_VARIANCE ->
                variance(finished, cohort.sum(rows, Cohort.FINISH_TIME), cohort.sum(rows, Cohort.SQUARES));
            default -> Double.NaN;
        };
    }

    private double atCenter(Subject subject, CompiledNode center, Cohort cohort, Found found) {
        int[] rows = subject.rows();
        double entered = cohort.sum(rows, Cohort.ENTERED);
        double ended = cohort.sum(rows, Cohort.FINISHED) + cohort.sum(rows, Cohort.GAVE_UP);
        double turnedAway = 0;
        for (int r : subject.classes()) {
            turnedAway += found.exposure() * found.flows().turnedAway[center.index()][r];
        }
        Measure measure = subject.key().measure();
        if (subject.key().level() instanceof Level.Within within) {
            return Math.min(1, cohort.within(rows, within.time()) / (entered + turnedAway));
        } else if (measure == Measure.PROBABILITY_OF_WAITING) {
            double share = 1 - cohort.sum(rows, Cohort.AT_ONCE) / entered;
            return share < 1e-13 ? 0 : share;
        } else if (measure == Measure.VISITS || measure == Measure.DEMAND || measure == Measure.RESIDENCE_TIME) {
            return perJob(subject, center, cohort);
        } else if (isUnfinished(cohort, rows)) {
            return Double.NaN;
        } else if (subject.key().level() instanceof Level.Percentile level) {
            return cohort.percentile(rows, level.percent());
        }
        return switch (measure) {
            case RESPONSE_TIME -> cohort.sum(rows, Cohort.TIME) / ended;
            case WAITING_TIME -> waits(subject, center, cohort) / ended;
            case PROBABILITY_OF_LOSS -> (cohort.sum(rows, Cohort.GAVE_UP) + turnedAway) / (ended + turnedAway);
            case RESPONSE_TIME_VARIANCE ->
                variance(entered, cohort.sum(rows, Cohort.TIME), cohort.sum(rows, Cohort.SQUARES));
            case WAITING_TIME_VARIANCE ->
                variance(entered, cohort.sum(rows, Cohort.WAIT), cohort.sum(rows, Cohort.WAIT_SQUARES));
            default -> Double.NaN;
        };
    }

    /** Where a job can wait again after its service has begun, the wait is all that is not that service. */
    private double waits(Subject subject, CompiledNode center, Cohort cohort) {
        Staff staff = center.staff();
        if (center.isDelay()
                || !(center.discipline().shares()
                        || center.discipline().preempts()
                        || (staff != null && staff.breakdown() != null))) {
            return cohort.sum(subject.rows(), Cohort.WAIT);
        }
        double served = Vectors.sum(
                subject.rows().length,
                i -> cohort.sums[subject.rows()[i] + Cohort.FINISHED]
                        * center.time(subject.classes()[i]).mean());
        boolean known = center.speed().isConstant()
                && (staff == null || !staff.hasGroups())
                && network.timeoutsAt(center.index()).stream().allMatch(CompiledTimeout::continues);
        return known
                ? Math.max(0, cohort.sum(subject.rows(), Cohort.TIME) - served / Notation.fixedSpeed(center))
                : Double.NaN;
    }

    private double perJob(Subject subject, CompiledNode center, Cohort cohort) {
        int r = subject.classes()[0];
        Chain chain = network.chain(network.chainOf(r));
        int[] own = {layout.chain(chain.index())};
        double jobs = cohort.sum(own, Cohort.FINISHED) + cohort.sum(own, Cohort.GAVE_UP);
        // A cycle is followed only until its job thinks again, and a job not into its copies or orphans.
        if (isUnfinished(cohort, own)
                || chain.thinksAt(center.index())
                || network.isForked(center.index(), r)
                || network.timeoutsAt(center.index()).stream().anyMatch(CompiledTimeout::leavesOrphans)) {
            return Double.NaN;
        }
        double visits = cohort.sum(subject.rows(), Cohort.VISITS) / jobs;
        return switch (subject.key().measure()) {
            case VISITS -> visits;
            case DEMAND -> visits * center.time(r).mean() / Notation.fixedSpeed(center);
            default -> cohort.sum(subject.rows(), Cohort.RESIDENCE) / jobs;
        };
    }

    /** NaN from a method that finds no squares. */
    private static double variance(double count, double sum, double squares) {
        return squares == 0 && sum > 0 ? Double.NaN : Math.max(0, squares / count - sum * sum / count / count);
    }

    private double mostAttempts(String timeout) {
        return attempts.computeIfAbsent(timeout, name -> {
            Model model = network.model();
            ByClass retries = model.timeouts().get(model.indexOfTimeout(name)).retries();
            Parameters parameters = Parameters.of(model);
            return 1
                    + Vectors.max(
                            model.classes(),
                            each -> Optional.ofNullable(retries)
                                    .map(all -> all.of(each.name()))
                                    .map(count -> parameters.evaluate(count).orElse(0))
                                    .orElse(0.0),
                            0);
        });
    }
}
