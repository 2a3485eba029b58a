package queuewright.study.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;
import queuewright.model.words.Words;

/**
 * Lists the ways in which times can be taken from a table, such as a column of durations or the gaps between timestamps. They
 * are ranked by headings and units before any is read, so a faulty column is never replaced by another. docs/times.md gives the
 * rules.
 */
public final class TimeColumns {
    private static final int MOST_CLOCKS = 6;

    private final List<Choice> all = new ArrayList<>();
    private final List<Instants> clocks = new ArrayList<>();
    private final List<SeriesProfile> surveys;
    private final SeriesReader reader;
    private final Optional<CellSeries> dates;
    private final boolean alone;

    private enum Rank {
        NAMED,
        POSSIBLE,
        UNLIKELY
    }

    private interface Source {
        MeasuredTimes read() throws TextFault;
    }

    /** A column, the gaps of a clock, or the time between two clocks. */
    public static final class Choice {
        private final String name;
        private final CellSeries series;
        private final Rank rank;
        private final Source source;

        private Choice(String name, CellSeries series, Rank rank, Source source) {
            this.name = name;
            this.series = series;
            this.rank = rank;
            this.source = source;
        }

        public String name() {
            return name;
        }

        public MeasuredTimes read() throws TextFault {
            MeasuredTimes times = source.read();
            return new MeasuredTimes(name, times.values(), times.remarks());
        }
    }

    private TimeColumns(TextTable table, TimeUnit unit) throws TextFault {
        Log log = new Log(table);
        List<CellSeries> series = log.series();
        Numerals numerals = table.numerals();
        reader = new SeriesReader(numerals, unit, log.remarks());
        alone = series.stream().filter(each -> !each.filled().isEmpty()).count() == 1;
        surveys = series.stream()
                .map(each -> new SeriesProfile(each, numerals))
                .filter(each ->
                        each.hasValues() || (alone && !each.series().filled().isEmpty()))
                .toList();
        dates = surveys.stream()
                .filter(SeriesProfile::hasDatesAlone)
                .map(SeriesProfile::series)
                .findFirst();
        surveys.forEach(this::offer);
        for (int end = 1; end < Math.min(clocks.size(), MOST_CLOCKS); end++) {
            for (Instants from : clocks.subList(0, end)) {
                Instants to = clocks.get(end);
                if (from.isLike(to)) {
                    add(
                            from.series().name() + " to " + to.series().name(),
                            to.series(),
                            Rank.POSSIBLE,
                            () -> from.until(to));
                }
            }
        }
        all.sort(Comparator.comparing(choice -> choice.rank));
        if (all.isEmpty()) {
            throw new TextFault("No column or row here is mostly numbers. Give the times in a column or a row.");
        }
    }

    public static TimeColumns in(TextTable table, TimeUnit unit) throws TextFault {
        return new TimeColumns(table, unit);
    }

    /** The likeliest first. */
    public List<Choice> all() {
        return List.copyOf(all);
    }

    /** The one that the table shows to be meant; empty if the user has to be asked. */
    public Optional<Choice> clear() {
        Choice best = all.get(0);
        return Optional.of(best)
                .filter(choice -> best.rank != Rank.UNLIKELY && (all.size() == 1 || all.get(1).rank != best.rank));
    }

    /** Why none is {@link #clear}. */
    public String doubt() {
        Rank best = all.get(0).rank;
        String names = Words.list(all.stream()
                .filter(choice -> choice.rank == best)
                .map(choice -> "`" + choice.name + "`")
                .toList());
        return best == Rank.UNLIKELY
                ? "No column looks like times; there " + (all.size() == 1 ? "is only " : "are ") + names + "."
                : "It is not clear which of " + names + " holds the times.";
    }

    /** By its name; else by its column's heading, with or without the unit, or by its column's number. */
    public Optional<Choice> named(String name) {
        List<Choice> ofColumn = all.stream()
                .filter(choice -> Stream.of(
                                        choice.series.heading(),
                                        Unit.inHeading(choice.series.heading()).words())
                                .anyMatch(name::equalsIgnoreCase)
                        || List.of(name, "column " + name, "row " + name).contains(choice.series.place()))
                .sorted(Comparator.comparing(choice -> !choice.name.equals(choice.series.name())))
                .toList();
        return Stream.concat(all.stream().filter(choice -> choice.name.equalsIgnoreCase(name)), ofColumn.stream())
                .findFirst();
    }

    private void offer(SeriesProfile survey) {
        HeadingKind heading = survey.heading();
        CellSeries series = survey.series();
        if (survey.hasTimestamps() || survey.hasEpochs()) {
            // With a count for each, the rows are intervals and not arrivals.
            boolean idle = counts(survey).isPresent() || (survey.hasDatesAlone() && surveys.size() > 1);
            gaps(
                    survey,
                    idle ? Rank.UNLIKELY : Rank.POSSIBLE,
                    !survey.hasDatesAlone()
                            || surveys.stream()
                                            .filter(SeriesProfile::hasDatesAlone)
                                            .count()
                                    > 1);
        } else if (heading == HeadingKind.CLOCK) {
            boolean ticks =
                    survey.trendsUpward() || survey.hasAnyTimeOfDay() || (dates.isPresent() && survey.hasClockFaces());
            gaps(survey, ticks ? Rank.POSSIBLE : Rank.UNLIKELY, true);
            times(series, ticks ? Rank.UNLIKELY : Rank.POSSIBLE);
        } else if (isOther(survey)) {
            times(series, Rank.UNLIKELY);
        } else {
            offerTimes(survey);
        }
    }

    private void offerTimes(SeriesProfile survey) {
        CellSeries series = survey.series();
        HeadingKind heading = survey.heading();
        boolean mayTick = heading != HeadingKind.DURATIONS
                && (survey.rises() || survey.hasTimesOfDay() || (dates.isPresent() && survey.hasClockFaces()));
        // JMeter's Latency and Connect are parts of its elapsed.
        boolean isPart = series.heading().matches("(?i)latency|connect|idle ?time")
                && surveys.stream().anyMatch(other -> other.series().heading().equalsIgnoreCase("elapsed"));
        boolean named = heading == HeadingKind.DURATIONS || heading == HeadingKind.TIME || survey.hasUnits();
        Rank rank = named && !mayTick && !isPart ? Rank.NAMED : Rank.POSSIBLE;
        Optional<SeriesProfile> counts = counts(survey).filter(each -> survey.isDistinct());
        if (counts.isPresent()) {
            CellSeries weights = counts.get().series();
            Source weighted = () -> reader.weighted(series, weights);
            if (counts.get().heading() == HeadingKind.COUNTS
                    && (survey.isSorted() || counts.get().isSorted())) {
                add(series.name(), series, named && surveys.size() == 2 ? Rank.NAMED : rank, weighted);
                return;
            }
            add(series.name() + " weighted by " + weights.name(), series, rank, weighted);
        }
        times(series, rank);
        if (mayTick) {
            // A lone list of numbers that rises is more often sorted than a clock's.
            gaps(survey, alone && !survey.hasClockFaces() ? Rank.UNLIKELY : Rank.POSSIBLE, true);
        } else if (survey.rises()) {
            gaps(survey, Rank.UNLIKELY, false);
        }
    }

    private boolean isOther(SeriesProfile survey) {
        HeadingKind heading = survey.heading();
        boolean unnamed = heading == HeadingKind.UNKNOWN || heading == HeadingKind.VALUES;
        // The index of pandas and R has no heading, and has holes once rows have been filtered.
        boolean index = survey.series().name().equals("column 1")
                && survey.hasWholeNumbers()
                && survey.isDistinct()
                && surveys.stream().anyMatch(other -> !other.series().heading().isEmpty());
        boolean hasIndex = survey.series().place().equals(CellSeries.ALL_CELLS)
                && surveys.stream()
                        .anyMatch(other -> !other.equals(survey) && (other.hasNoTimes() || other.hasEpochs()));
        return !survey.hasUnits()
                && (heading == HeadingKind.OTHER
                        || heading == HeadingKind.COUNTS
                        || index
                        || hasIndex
                        || (unnamed
                                && !alone
                                && survey.hasNoTimes()
                                && surveys.stream().noneMatch(other -> other.heading() == HeadingKind.COUNTS)));
    }

    /** The column that may tell how often each of these occurred. */
    private Optional<SeriesProfile> counts(SeriesProfile values) {
        return surveys.stream()
                .filter(other ->
                        !other.equals(values) && !other.series().place().equals(CellSeries.ALL_CELLS))
                .filter(other -> other.heading() == HeadingKind.COUNTS
                        || (surveys.size() == 2
                                && other.heading() == HeadingKind.UNKNOWN
                                && values.looksLikeBins()
                                && !values.hasEpochs()
                                && other.hasWholeNumbers()
                                && !other.hasNoTimes()))
                .findFirst();
    }

    private void times(CellSeries series, Rank rank) {
        add(series.name(), series, rank, () -> reader.times(series));
    }

    /** {@code pairs}: whether it may be the start or the end of each row's time. */
    private void gaps(SeriesProfile survey, Rank rank, boolean pairs) {
        Instants clock = new Instants(survey, dates, reader);
        add("gaps of " + survey.series().name(), survey.series(), rank, clock::gaps);
        if (pairs) {
            clocks.add(clock);
        }
    }

    private void add(String name, CellSeries series, Rank rank, Source source) {
        boolean taken = all.stream().anyMatch(choice -> choice.name.equals(name));
        all.add(new Choice(taken ? name + " (" + series.place() + ")" : name, series, rank, source));
    }
}
