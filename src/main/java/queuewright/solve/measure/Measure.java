package queuewright.solve.measure;

import static queuewright.solve.measure.Place.CENTER;
import static queuewright.solve.measure.Place.CLASS;
import static queuewright.solve.measure.Place.CLASS_AT_CENTER;
import static queuewright.solve.measure.Place.CLOSED_CLASS;
import static queuewright.solve.measure.Place.FAILING_QUEUE;
import static queuewright.solve.measure.Place.LINE;
import static queuewright.solve.measure.Place.QUEUE;
import static queuewright.solve.measure.Place.QUEUE_WITH_GROUPS;
import static queuewright.solve.measure.Place.QUEUE_WITH_SETUPS;
import static queuewright.solve.measure.Place.QUEUE_WITH_VACATIONS;
import static queuewright.solve.measure.Place.RESOURCE;
import static queuewright.solve.measure.Place.TIMEOUT;
import static queuewright.solve.measure.Place.TOTAL;
import static queuewright.solve.measure.Place.WHOLE_CENTER;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import queuewright.network.Network;

/**
 * Every measure, declared once: its key, title and unit, who gives it, and what it means at each place that has
 * it. Results list them in this order. In a title, %s stands for the level.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Measure {
    UTILIZATION(
            "utilization",
            "Utilization",
            Unit.FRACTION,
            Supply.USUAL,
            at("The share of the time that a server does useful service, averaged over the servers.", QUEUE),
            at("The share of this resource's units that jobs have taken.", RESOURCE)),
    THROUGHPUT(
            "throughput",
            "Throughput",
            Unit.RATE,
            Supply.USUAL,
            at(
                    "The cycles that a closed class completes, or the open jobs that reach a sink, per unit of time.",
                    CLASS),
            at("The jobs of all classes that finish per unit of time.", TOTAL),
            at("The jobs that move on from here per unit of time.", CENTER),
            at("How often this resource is granted per unit of time.", RESOURCE)),
    JOBS(
            "jobs",
            "Jobs",
            Unit.COUNT,
            Supply.USUAL,
            at("The mean number of jobs in the network, without those that think.", CLASS),
            at("The mean number of jobs of all classes in the network, without those that think.", TOTAL),
            at("The mean number of jobs here, waiting or in service.", CENTER)),
    JOBS_IN_LINE(
            "jobsInLine",
            "Jobs in line",
            Unit.COUNT,
            Supply.USUAL,
            at("The mean number of jobs here that have no server.", QUEUE)),
    RESPONSE_TIME(
            "responseTime",
            "Response time",
            Unit.TIME,
            Supply.USUAL,
            at(
                    "The mean time of a cycle without its think time, or of an open job that finishes, from its arrival.",
                    CLASS),
            at("The mean response time of all jobs that finish, whatever their class.", TOTAL),
            at("The mean time of one visit here, waiting and service together.", CENTER)
                    .titled("Time per visit")),
    TIME_IN_SYSTEM(
            "timeInSystem",
            "Time in system",
            Unit.TIME,
            Supply.USUAL,
            at("The mean time in the network of all jobs that are let in, also those that are lost later.", CLASS)),
    CYCLE_TIME(
            "cycleTime",
            "Cycle time",
            Unit.TIME,
            Supply.USUAL,
            at("The mean time of a whole cycle, think time included: population over throughput.", CLOSED_CLASS)),
    WAITING_TIME(
            "waitingTime",
            "Waiting time",
            Unit.TIME,
            Supply.USUAL,
            at("The mean time of one visit that is not the job's own service.", CENTER),
            at("The mean time from asking for this resource until it is granted.", RESOURCE)),
    HOLDING_TIME(
            "holdingTime",
            "Holding time",
            Unit.TIME,
            Supply.USUAL,
            at("The mean time for which a job keeps this resource.", RESOURCE)),
    BLOCKED(
            "blocked",
            "Blocked",
            Unit.FRACTION,
            Supply.USUAL,
            at("The share of the time that a server holds or repeats a job that cannot move on.", QUEUE)),
    GROUP_UTILIZATION(
            "groups",
            "Utilization of %s",
            Unit.FRACTION,
            Supply.USUAL,
            Level.Kind.GROUP,
            at("The share of the time that a server of this group serves.", QUEUE_WITH_GROUPS)),
    DOWN(
            "down",
            "Down",
            Unit.FRACTION,
            Supply.USUAL,
            at("The share of the time that a server is broken down.", FAILING_QUEUE)),
    SETTING_UP(
            "settingUp",
            "Setting up",
            Unit.FRACTION,
            Supply.USUAL,
            at("The share of the time that a server spends on setups and changeovers.", QUEUE_WITH_SETUPS)),
    AWAY(
            "away",
            "Away",
            Unit.FRACTION,
            Supply.USUAL,
            at("The share of the time that a server is on vacation.", QUEUE_WITH_VACATIONS)),
    ATTEMPTS(
            "attempts",
            "Attempts",
            Unit.COUNT,
            Supply.USUAL,
            at("The mean number of attempts of a job that comes to this timeout.", TIMEOUT)),
    PROBABILITY_OF_TIMEOUT(
            "probabilityOfTimeout",
            "Probability of timeout",
            Unit.FRACTION,
            Supply.USUAL,
            at("The share of the attempts whose time runs out.", TIMEOUT)),
    ORPHANS(
            "orphans",
            "Orphans",
            Unit.COUNT,
            Supply.USUAL,
            at("The mean number of jobs that are still worked on, though their attempt was given up.", TIMEOUT)),
    DROP_RATE(
            "dropRate",
            "Drop rate",
            Unit.RATE,
            Supply.USUAL,
            at("The jobs lost per unit of time, because they find no room, balk or give up.", CLASS, TOTAL, CENTER)),
    PROBABILITY_OF_LOSS(
            "probabilityOfLoss",
            "Probability of loss",
            Unit.FRACTION,
            Supply.USUAL,
            at("The share of the arrivals that never finish.", CLASS),
            at("The share of the arrivals of all classes that never finish.", TOTAL),
            at("The chance that an arriving job is turned away or gives up.", CENTER)),
    VISITS(
            "visits",
            "Visits",
            Unit.COUNT,
            Supply.USUAL,
            at("How often a job comes here in one cycle, or in its time in the network.", CLASS_AT_CENTER)),
    DEMAND(
            "demand",
            "Demand",
            Unit.TIME,
            Supply.USUAL,
            at("Visits times service time: all the service that one job needs here.", CLASS_AT_CENTER)),
    RESIDENCE_TIME(
            "residenceTime",
            "Residence time",
            Unit.TIME,
            Supply.USUAL,
            at(
                    "Visits times the time per visit: this center's part of a job's cycle or response time.",
                    CLASS_AT_CENTER)),
    HELD(
            "held",
            "Units held",
            Unit.COUNT,
            Supply.USUAL,
            at("The mean number of this resource's units that jobs have taken.", RESOURCE)),
    WAITING(
            "waiting",
            "Jobs waiting",
            Unit.COUNT,
            Supply.USUAL,
            at("The mean number of jobs that stand in line outside until there is room.", RESOURCE, WHOLE_CENTER)),
    PROBABILITY_OF_WAITING(
            "probabilityOfWaiting",
            "Probability of waiting",
            Unit.FRACTION,
            Supply.ON_REQUEST,
            at("The chance that an admitted job's service does not begin at once.", LINE)),
    JOBS_VARIANCE(
            "jobsVariance",
            "Variance of jobs",
            Unit.COUNT,
            Supply.ON_REQUEST,
            at("The mean squared distance of the number of jobs from its mean.", WHOLE_CENTER)),
    RESPONSE_TIME_VARIANCE(
            "responseTimeVariance",
            "Variance of response time",
            Unit.SQUARED_TIME,
            Supply.ON_REQUEST,
            at("The mean squared distance of a response time from its mean.", CLASS, CENTER)),
    WAITING_TIME_VARIANCE(
            "waitingTimeVariance",
            "Variance of waiting time",
            Unit.SQUARED_TIME,
            Supply.ON_REQUEST,
            at("The mean squared distance of a waiting time from its mean.", LINE)),
    UTILIZATION_LIMIT(
            "utilizationLimit",
            "Utilization limit",
            Unit.FRACTION,
            Supply.SPECIAL,
            at("The highest utilization that these replicas can reach with the jobs that there are.", WHOLE_CENTER)),
    EXPECTED_DEMAND(
            "expectedDemand",
            "Expected demand",
            Unit.COUNT,
            Supply.SPECIAL,
            at("The mean number of units that jobs would take if no limit were enforced.", RESOURCE, WHOLE_CENTER)),
    PROBABILITY_OF_EXCESS(
            "probabilityOfExcess",
            "Probability of excess",
            Unit.FRACTION,
            Supply.SPECIAL,
            at(
                    "The chance that jobs would take more than the capacity if no limit were enforced.",
                    RESOURCE,
                    WHOLE_CENTER)),
    KNEE(
            "knee",
            "Knee",
            Unit.COUNT,
            Supply.SPECIAL,
            at(
                    "The population at which the asymptotic bounds meet, and beyond which more jobs mostly queue.",
                    CLOSED_CLASS)),
    SATURATION_RATE(
            "saturationRate",
            "Saturation rate",
            Unit.RATE,
            Supply.SPECIAL,
            at("The arrival rate at which the bottleneck is busy all the time.", CLASS)),
    LEAST_THROUGHPUT(
            "leastThroughput",
            "Throughput at least (%s)",
            Unit.RATE,
            Level.Kind.BOUND,
            at("A bound below which the throughput cannot lie.", CLASS)),
    MOST_THROUGHPUT(
            "mostThroughput",
            "Throughput at most (%s)",
            Unit.RATE,
            Level.Kind.BOUND,
            at("A bound above which the throughput cannot lie.", CLASS)),
    LEAST_RESPONSE_TIME(
            "leastResponseTime",
            "Response time at least (%s)",
            Unit.TIME,
            Level.Kind.BOUND,
            at("A bound below which the response time cannot lie.", CLASS)),
    MOST_RESPONSE_TIME(
            "mostResponseTime",
            "Response time at most (%s)",
            Unit.TIME,
            Level.Kind.BOUND,
            at("A bound above which the response time cannot lie.", CLASS)),
    WAITING_PERCENTILE(
            "waitingPercentiles",
            "Waiting time, %s percentile",
            Unit.TIME,
            Level.Kind.PERCENTILE,
            at("The time within which this share of the admitted jobs begin their service or give up.", LINE)),
    PERCENTILE(
            "percentiles",
            "Response time, %s percentile",
            Unit.TIME,
            Level.Kind.PERCENTILE,
            at("The response time that this share of the jobs that finish do not exceed.", CLASS)),
    SERVICE_LEVEL(
            "serviceLevel",
            "Service begins within %s",
            Unit.FRACTION,
            Level.Kind.TIME,
            at("The service level: the share of all arrivals here whose service begins within this time.", LINE)),
    WITHIN(
            "within",
            "Finished within %s",
            Unit.FRACTION,
            Level.Kind.TIME,
            at(
                    "The share of all arrivals, or of all cycles, that finish within this time. A lost job is late.",
                    CLASS)),
    /** Every measure of the user's own. Its key's name tells which. */
    OWN("", "Own measure", Unit.COUNT, Supply.ON_REQUEST, at("A measure of your own, by its formula.", Place.OWN));

    /** The dimension of a measure. */
    public enum Unit {
        FRACTION,
        RATE,
        COUNT,
        TIME,
        SQUARED_TIME
    }

    /** When a result has a measure. */
    public enum Supply {
        /** Always, under {@code auto}. */
        USUAL,
        /** When it is asked for, or if the method finds it anyway. */
        ON_REQUEST,
        /** From the one method whose subject it is. It is no property of a run, so no simulation gives it. */
        SPECIAL
    }

    /** What a measure means at some places, and its title there if the field has another. */
    private record Sense(
            String meaning, List<Place> places, @Nullable String title) {
        Sense titled(String other) {
            return new Sense(meaning, places, other);
        }
    }

    private final String key;
    private final String title;

    private final Unit unit;
    private final Supply supply;
    private final Level.Kind levels;
    private final List<Sense> senses;

    Measure(String key, String title, Unit unit, Supply supply, Sense... senses) {
        this(key, title, unit, supply, Level.Kind.NONE, senses);
    }

    Measure(String key, String title, Unit unit, Level.Kind levels, Sense... senses) {
        this(key, title, unit, levels == Level.Kind.BOUND ? Supply.SPECIAL : Supply.ON_REQUEST, levels, senses);
    }

    Measure(String key, String title, Unit unit, Supply supply, Level.Kind levels, Sense... senses) {
        this.key = key;
        this.title = title;

        this.unit = unit;
        this.supply = supply;
        this.levels = levels;
        this.senses = List.of(senses);
    }

    private static Sense at(String meaning, Place... places) {
        return new Sense(meaning, List.of(places), null);
    }

    public static Optional<Measure> withKey(String key) {
        return Arrays.stream(values()).filter(each -> each.key.equals(key)).findFirst();
    }

    /** Its key in a JSON result. */
    public String key() {
        return key;
    }

    /** Without a place or a level: "Response time, percentile". A number's own is {@link MeasureKey#title}. */
    public String title() {
        return title.replace(" (%s)", "").replace("%s ", "").replace("%s", "…");
    }

    String title(MeasureKey.Section section, String level) {
        return senseIn(section).map(Sense::title).orElse(title).replace("%s", level);
    }

    /** One sentence; empty if the section does not have the measure. */
    public String meaning(MeasureKey.Section section) {
        return senseIn(section).map(Sense::meaning).orElse("");
    }

    public Unit unit() {
        return unit;
    }

    public Supply supply() {
        return supply;
    }

    public Level.Kind levels() {
        return levels;
    }

    public List<Place> places() {
        return senses.stream().flatMap(sense -> sense.places().stream()).toList();
    }

    /** Its keys in a network, without a level. */
    public List<MeasureKey> keysIn(Network network) {
        return places().stream().flatMap(place -> place.keys(network, this)).toList();
    }

    /** Whether more of it is better. */
    public boolean isGain() {
        return this == THROUGHPUT || this == WITHIN || this == SERVICE_LEVEL;
    }

    /** Whether this is a lower or an upper bound on the other. */
    public boolean bounds(Measure other) {
        return switch (this) {
            case LEAST_THROUGHPUT, MOST_THROUGHPUT -> other == THROUGHPUT;
            case LEAST_RESPONSE_TIME, MOST_RESPONSE_TIME -> other == RESPONSE_TIME;
            default -> false;
        };
    }

    private Optional<Sense> senseIn(MeasureKey.Section section) {
        return senses.stream()
                .filter(sense -> sense.places().stream().anyMatch(place -> place.section() == section))
                .findFirst();
    }
}
