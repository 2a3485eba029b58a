package queuewright.teach.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import queuewright.io.text.TextFault;
import queuewright.model.Readout;
import queuewright.model.words.Words;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;
import queuewright.study.fit.VisitLog;
import queuewright.study.fit.VisitLog.Entry;
import queuewright.teach.explain.Measurements.Device;
import queuewright.teach.explain.Measurements.Total;

/** Counts and times a log of arrivals and completions, as Denning and Buzen's operational analysis does. */
final class LogLaws {
    /** Arrivals and completions that differ by more than this part are not in balance. */
    private static final double BALANCE = 0.05;

    private static final int MOST_CENTERS = 2000;

    private final VisitLog log;
    private final List<String> remarks;
    private final double from;

    /** Whether a line is a whole visit, and not one event. */
    private final boolean paired;

    private final Symbol interval;

    /**
     * What was seen of one center, or of the whole system.
     *
     * @param area the time that all jobs together spent there
     * @param first the jobs that were there at the start
     */
    private record Tally(
            String name, int arrivals, int completions, double area, double busy, int servers, int first) {}

    /** A change in the jobs that are present, and in those that are in service. */
    private record Change(double time, int present, int served) {}

    private LogLaws(VisitLog log, double given, List<String> remarks) throws TextFault {
        this.log = log;
        this.remarks = remarks;
        paired = log.entries().stream().anyMatch(entry -> !Double.isNaN(entry.arrival() + entry.completion()));
        DoubleSummaryStatistics times = log.entries().stream()
                .flatMapToDouble(entry -> DoubleStream.of(entry.arrival(), entry.start(), entry.completion()))
                .filter(time -> !Double.isNaN(time))
                .summaryStatistics();
        double span = times.getMax() - times.getMin();
        if (given < (1 - 1e-9) * span) {
            throw new TextFault("The log covers " + Readout.number(span) + " s, which is more than the interval.");
        }
        if (span == 0 && Double.isNaN(given)) {
            throw new TextFault("All the log's times are the same, so it covers no interval.");
        }
        from = times.getMax() <= given ? 0 : times.getMin();
        interval = Symbol.of("T").is(Double.isNaN(given) ? span : given);
        if (Double.isNaN(given)) {
            remarks.add(
                    "The interval runs from the log's first time to its last; a line Interval above it sets another.");
        }
    }

    /** {@code given} are the totals that stand above the log. */
    static Measurements measure(VisitLog log, Map<Total, Double> given, List<String> remarks) throws TextFault {
        for (Total counted : List.of(Total.COMPLETIONS, Total.RESPONSE_TIME)) {
            if (given.containsKey(counted)) {
                throw new TextFault("The log gives the " + counted.words() + ", so that line has to go.");
            }
        }
        List<String> all = new ArrayList<>(remarks);
        all.addAll(log.remarks());
        return new LogLaws(log, given.getOrDefault(Total.INTERVAL, Double.NaN), all).measure(given);
    }

    private Measurements measure(Map<Total, Double> given) throws TextFault {
        Map<String, List<Entry>> byCenter = grouped(entry -> entry.center().isEmpty() ? "Server" : entry.center());
        if (byCenter.size() > MOST_CENTERS) {
            throw new TextFault("The log names more than 2,000 centers, the most that are read.");
        }
        List<Tally> centers = new ArrayList<>();
        for (Map.Entry<String, List<Entry>> each : byCenter.entrySet()) {
            centers.add(tally(each.getKey(), each.getValue(), true));
        }
        if (centers.size() > 1 && !log.hasJobs()) {
            throw new TextFault("A log of several centers needs a column Job, which tells whose visit each line is.");
        }
        boolean revisits = centers.size() > 1
                || (log.hasJobs()
                        && grouped(Entry::job).size() < Math.max(centers.get(0).arrivals, centers.get(0).completions));
        Tally system = revisits
                ? tally(
                        "",
                        grouped(Entry::job).values().stream().map(this::stay).toList(),
                        false)
                : centers.get(0);
        if (system.completions == 0 || system.area == 0) {
            throw new TextFault("No job of the log completes after spending any time.");
        }
        remark(centers, system);
        Map<Total, Double> totals = new EnumMap<>(Total.class);
        totals.putAll(given);
        totals.put(Total.INTERVAL, interval.value());
        totals.put(Total.COMPLETIONS, (double) system.completions);
        totals.put(Total.RESPONSE_TIME, system.area / system.completions);
        List<Tally> rows = new ArrayList<>(centers);
        if (revisits) {
            rows.add(system);
        }
        return new Measurements(
                totals,
                centers.stream()
                        .map(each -> new Device(each.name, each.busy, each.completions, each.servers))
                        .toList(),
                remarks,
                List.of(step(rows)));
    }

    private Map<String, List<Entry>> grouped(Function<Entry, String> name) {
        return log.entries().stream().collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()));
    }

    /** From a job's first arrival to its last completion. It has not left while a visit is under way. */
    private Entry stay(List<Entry> visits) {
        DoubleSummaryStatistics in = known(visits.stream().mapToDouble(Entry::arrival));
        DoubleSummaryStatistics out = known(visits.stream().mapToDouble(Entry::completion));
        boolean came = paired
                ? in.getCount() == visits.size()
                : in.getCount() >= Math.max(1, out.getCount()) && in.getMin() <= out.getMin();
        boolean left = out.getCount() > 0 && in.getCount() <= out.getCount() - (came ? 0 : 1);
        Entry first = visits.get(0);
        return new Entry(
                first.place(),
                first.job(),
                "",
                came ? in.getMin() : Double.NaN,
                Double.NaN,
                left ? out.getMax() : Double.NaN,
                0);
    }

    private static DoubleSummaryStatistics known(DoubleStream times) {
        return times.filter(time -> !Double.isNaN(time)).summaryStatistics();
    }

    private Tally tally(String name, List<Entry> entries, boolean isCenter) throws TextFault {
        List<Change> changes = new ArrayList<>();
        boolean starts = isCenter && entries.stream().anyMatch(entry -> !Double.isNaN(entry.start()));
        for (Entry entry : entries) {
            changes.add(new Change(entry.arrival(), 1, 0));
            changes.add(new Change(entry.start(), 0, 1));
            changes.add(new Change(entry.completion(), -1, -1));
            if (starts && Double.isNaN(entry.start()) && !Double.isNaN(entry.arrival() + entry.completion())) {
                throw new TextFault(entry.place(), "this visit has no start, though others at " + name + " have.");
            }
        }
        changes.removeIf(change -> Double.isNaN(change.time));
        changes.sort(Comparator.comparingDouble(Change::time));
        // A job that completes without having arrived was there from the start.
        int first = Math.max(
                -extreme(changes, Change::present, -1),
                paired || !isCenter
                        ? (int) entries.stream()
                                .filter(entry -> Double.isNaN(entry.arrival()))
                                .count()
                        : 0);
        int serving = starts ? -extreme(changes, Change::served, -1) : 0;
        int needed = starts ? serving + extreme(changes, Change::served, 1) : 1;
        int stated = entries.stream().mapToInt(Entry::servers).max().orElse(0);
        if (stated > 0 && needed > stated) {
            throw new TextFault(
                    name + " serves " + needed + " jobs at once, but has " + Words.counted(stated, "server") + ".");
        }
        int servers = Math.max(1, Math.max(stated, needed));
        changes.add(new Change(from + interval.value(), 0, 0));
        int present = first;
        double clock = from;
        double area = 0;
        double busy = 0;
        for (Change change : changes) {
            area += present * (change.time - clock);
            busy += (starts ? serving : Math.min(present, servers)) * (change.time - clock);
            clock = change.time;
            present += change.present;
            serving += change.served;
        }
        return new Tally(
                name,
                (int) changes.stream().filter(change -> change.present > 0).count(),
                (int) changes.stream().filter(change -> change.present < 0).count(),
                area,
                busy,
                servers,
                first);
    }

    /** The highest or, with the sign −1, the lowest that a count reaches from 0. Changes at one instant are one. */
    private static int extreme(List<Change> changes, Function<Change, Integer> step, int sign) {
        int count = 0;
        int most = 0;
        for (int i = 0; i < changes.size(); i++) {
            count += step.apply(changes.get(i));
            if (i + 1 == changes.size() || changes.get(i + 1).time > changes.get(i).time) {
                most = Math.max(most, sign * count);
            }
        }
        return sign * most;
    }

    private void remark(List<Tally> centers, Tally system) {
        if (log.hasStarts()) {
            centers.stream()
                    .filter(each -> each.servers > 1)
                    .limit(3)
                    .forEach(each -> remarks.add(each.name + " is taken to have " + each.servers + " servers."));
        } else if (log.entries().stream().allMatch(entry -> entry.servers() == 0)) {
            remarks.add("Without a column Start or Servers, a center is one server, busy whenever a job is there.");
        }
        if (system.first > 0) {
            remarks.add("At the start there must have been " + Words.counted(system.first, "job") + ".");
        }
        if (Math.abs(system.arrivals - system.completions) > BALANCE * system.completions) {
            remarks.add("The flow is not in balance, with " + Words.counted(system.arrivals, "arrival") + " and "
                    + Words.counted(system.completions, "completion") + ", so the times for each job are rough.");
        }
    }

    private Step step(List<Tally> rows) {
        return new Worksheet(Integer.MAX_VALUE)
                .table("Center", rows, row -> row.name.isEmpty() ? "Whole system" : row.name)
                .column(Symbol.of("A", "k"), row -> arrivals(row).given("The arrivals in the log."))
                .column(Symbol.of("C", "k"), row -> completions(row).given("The completions in the log."))
                .column(
                        Symbol.of("B", "k"),
                        row -> row.name.isEmpty()
                                ? StepCell.BLANK
                                : Symbol.of("B", row.name)
                                        .is(row.busy)
                                        .given("The time for which its servers were busy."))
                .column(
                        Symbol.of("J", "k"),
                        row -> area(row).given("The time of all jobs here: the area under the number of jobs."))
                .column(
                        Symbol.of("λ′", "k"),
                        row -> Symbol.of("λ′", row.name).by(arrivals(row).over(interval), "The arrival rate."))
                .column(Symbol.of("X", "k"), this::throughput)
                .column(Symbol.of("R", "k"), this::response)
                .column(
                        Symbol.of("Q", "k"),
                        row -> Symbol.of("Q", row.name)
                                .is(row.area / interval.value())
                                .from(
                                        throughput(row)
                                                .symbol()
                                                .times(response(row).symbol()),
                                        "Little's law: both sides are J / T, the mean number of jobs."))
                .step(
                        "The log",
                        "Counting and timing over the interval of T = " + Readout.number(interval.value())
                                + " s gives all that the laws need. Times are in seconds.");
    }

    private StepCell throughput(Tally row) {
        return Symbol.of("X", row.name).by(completions(row).over(interval), "The throughput.");
    }

    private StepCell response(Tally row) {
        return row.completions == 0
                ? StepCell.BLANK
                : Symbol.of("R", row.name).by(area(row).over(completions(row)), "The time here for each completion.");
    }

    private static Symbol arrivals(Tally row) {
        return Symbol.of("A", row.name).is(row.arrivals);
    }

    private static Symbol completions(Tally row) {
        return Symbol.of("C", row.name).is(row.completions);
    }

    private static Symbol area(Tally row) {
        return Symbol.of("J", row.name).is(row.area);
    }
}
