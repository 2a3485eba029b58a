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
    /** Of the response time; its keys have a level. */
    PERCENTILE("percentiles", "Response time percentile", Unit.TIME);

    /** The dimension of a measure. */
    public enum Unit {
        FRACTION,
        RATE,
        COUNT,
        TIME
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

    public Unit unit() {
        return unit;
    }
}
