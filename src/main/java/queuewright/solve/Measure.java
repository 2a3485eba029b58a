package queuewright.solve;

/** What can be measured of the system, a center or a resource. Results list them in this order. */
public enum Measure {
    UTILIZATION("utilization", "Utilization", Unit.FRACTION),
    THROUGHPUT("throughput", "Throughput", Unit.RATE),
    JOBS("jobs", "Jobs", Unit.COUNT),
    RESPONSE_TIME("responseTime", "Response time", Unit.TIME),
    CYCLE_TIME("cycleTime", "Cycle time", Unit.TIME),
    WAITING_TIME("waitingTime", "Waiting time", Unit.TIME),
    BLOCKED("blocked", "Blocked", Unit.FRACTION),
    DROP_RATE("dropRate", "Drop rate", Unit.RATE),
    VISITS("visits", "Visits", Unit.COUNT),
    DEMAND("demand", "Demand", Unit.TIME),
    RESIDENCE_TIME("residenceTime", "Residence time", Unit.TIME),
    HELD("held", "Units held", Unit.COUNT),
    WAITING("waiting", "Jobs waiting", Unit.COUNT),
    /** That an admitted job's service does not begin at once. */
    PROBABILITY_OF_WAITING("probabilityOfWaiting", "Probability of waiting", Unit.FRACTION),
    /** That an arriving job is turned away or runs out of patience. */
    PROBABILITY_OF_LOSS("probabilityOfLoss", "Probability of loss", Unit.FRACTION),
    JOBS_VARIANCE("jobsVariance", "Variance of jobs", Unit.COUNT),
    RESPONSE_TIME_VARIANCE("responseTimeVariance", "Variance of response time", Unit.SQUARED_TIME),
    WAITING_TIME_VARIANCE("waitingTimeVariance", "Variance of waiting time", Unit.SQUARED_TIME),
    /** The most that a queue with separate lines can reach with the jobs that there are. */
    UTILIZATION_LIMIT("utilizationLimit", "Utilization limit", Unit.FRACTION),
    /** The units that jobs would take if no capacity were enforced. */
    EXPECTED_DEMAND("expectedDemand", "Expected demand", Unit.COUNT),
    /** That the demand would exceed the capacity if no capacity were enforced. */
    PROBABILITY_OF_EXCESS("probabilityOfExcess", "Probability of excess", Unit.FRACTION),
    /** The population at which the asymptotic bounds meet. */
    KNEE("knee", "Knee", Unit.COUNT),
    SATURATION_RATE("saturationRate", "Saturation rate", Unit.RATE),
    /** The keys of this and the next three have the kind of bound as their level. */
    LEAST_THROUGHPUT("leastThroughput", "Throughput at least", Unit.RATE),
    MOST_THROUGHPUT("mostThroughput", "Throughput at most", Unit.RATE),
    LEAST_RESPONSE_TIME("leastResponseTime", "Response time at least", Unit.TIME),
    MOST_RESPONSE_TIME("mostResponseTime", "Response time at most", Unit.TIME),
    /** Its keys have a level. */
    WAITING_PERCENTILE("waitingPercentiles", "Waiting time percentile", Unit.TIME),
    /** Of the response time; its keys have a level. */
    PERCENTILE("percentiles", "Response time percentile", Unit.TIME);

    /** The dimension of a measure. */
    public enum Unit {
        FRACTION,
        RATE,
        COUNT,
        TIME,
        SQUARED_TIME
    }

    private final String key;
    private final String title;
    private final Unit unit;

    Measure(String key, String title, Unit unit) {
        this.key = key;
        this.title = title;
        this.unit = unit;
    }

    /** Its key in a JSON result. */
    public String key() {
        return key;
    }

    public String title() {
        return title;
    }

    /** Whether this is a lower or an upper bound on the other. */
    public boolean bounds(Measure other) {
        return switch (this) {
            case LEAST_THROUGHPUT, MOST_THROUGHPUT -> other == THROUGHPUT;
            case LEAST_RESPONSE_TIME, MOST_RESPONSE_TIME -> other == RESPONSE_TIME;
            default -> false;
        };
    }

    public Unit unit() {
        return unit;
    }
}
