package queuewright.io.jmt;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import queuewright.io.jmt.xml.Argument;
import queuewright.io.jmt.xml.Remarks;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;
import queuewright.model.values.TimeForm;
import queuewright.network.compile.Parameters;

/** Reads JSIM's service times. A load-dependent one becomes a time and a speed that is set when service starts. */
record JsimLoads(JsimTimes times, Remarks remarks) {
    private static final Pattern JOBS = Pattern.compile("\\bn\\b");
    private static final int MOST_LISTED = 1000;
    private static final Parameters NO_PARAMETERS = Parameters.of(Model.EMPTY);

    private record Timed(Quantity time, Optional<Speed> speed) {}

    Node withService(Node node, JsimNode from, Collection<String> visitors) {
        Map<String, Quantity> service = new LinkedHashMap<>();
        Set<Optional<Speed>> speeds = new HashSet<>();
        for (String jobClass : visitors) {
            from.of("ServiceStrategy", jobClass)
                    .flatMap(strategy -> strategy.type().equals("LoadDependentStrategy")
                            ? Optional.of(loadDependent(strategy, node.name()))
                            : times.ofStrategy(strategy, node.name()).map(time -> new Timed(time, Optional.empty())))
                    .ifPresent(timed -> {
                        service.put(jobClass, timed.time());
                        speeds.add(timed.speed());
                    });
        }
        if (speeds.size() > 1) {
            remarks.lack(node.name(), "load dependence that differs by class");
        }
        Optional<Speed> speed = speeds.stream().flatMap(Optional::stream).findFirst();
        return node.withService(ByClass.from(service, visitors))
                .withSpeed(speed.orElse(null))
                .withSpeedAtStart(speed.isPresent());
    }

    /** A strategy's ranges by the number of jobs from which each holds: from, a distribution, its parameters, a function. */
    static NavigableMap<Long, List<Argument>> ranges(Argument strategy) {
        NavigableMap<Long, List<Argument>> ranges = new TreeMap<>();
        strategy.entries()
                .forEach(range ->
                        ranges.put((long) Math.max(1, range.parts(4).get(0).whole()), range.parts()));
        if (ranges.isEmpty()) {
            throw strategy.xml().malformed("A load-dependent strategy has no ranges.");
        }
        return ranges;
    }

    private Timed loadDependent(Argument strategy, String node) {
        NavigableMap<Long, List<Argument>> ranges = ranges(strategy);
        List<Argument> first = Objects.requireNonNull(ranges.pollFirstEntry()).getValue();
        ranges.put(1L, first);
        Quantity shape = withMean(first, 1, node);
        NavigableMap<Long, String> means = new TreeMap<>();
        ranges.forEach(
                (from, range) -> means.put(from, range.get(3).text().strip().toLowerCase(Locale.ROOT)));
        for (Map.Entry<Long, String> mean : means.entrySet()) {
            if (!(meanAt(means, mean.getKey()) > 0)) {
                remarks.refuse(
                        node,
                        "the load-dependent mean `" + mean.getValue()
                                + "` is not an expression in n, with a value above 0, that can be read.");
                return new Timed(shape, Optional.empty());
            }
        }
        if (ranges.values().stream().anyMatch(range -> !withMean(range, 1, node).equals(shape))) {
            remarks.lack(node, "load-dependent time whose distribution changes with the load");
        }
        Quantity time = withMean(first, meanAt(means, 1), node);
        if (means.values().stream().noneMatch(JsimLoads::usesJobs)
                && means.keySet().stream().allMatch(from -> meanAt(means, from) == meanAt(means, 1))) {
            return new Timed(time, Optional.empty());
        }

        return new Timed(time, Optional.of(speed(means, meanAt(means, 1))));
    }

    /** A range's distribution with another mean. JMT keeps its variability, and balances a hyperexponential's phases. */
    private Quantity withMean(List<Argument> range, double mean, String node) {
        Quantity written = times.of(range.get(1), range.get(2), node);
        TimeForm form = TimeForm.of(written);
        return switch (form.distribution()) {
            case EXPONENTIAL, CONSTANT, ERLANG, GAMMA ->
                form.withArgument(0, Quantities.of(mean)).toQuantity();
            case TWO_EXPONENTIALS ->
                NO_PARAMETERS
                        .evaluateTime(written)
                        .map(time ->
                                Quantities.call("hyperexponential", mean, Math.sqrt(time.variance()) / time.mean()))
                        .orElse(written);
            default -> {
                remarks.lack(
                        node,
                        "load-dependent time with the distribution "
                                + range.get(1).type());
                yield written;
            }
        };
    }

    private static Speed speed(NavigableMap<Long, String> means, double base) {
        if (means.lastKey() <= MOST_LISTED
                && !usesJobs(Objects.requireNonNull(means.lastEntry()).getValue())) {
            return new Speed.Table(LongStream.rangeClosed(1, means.lastKey())
                    .mapToObj(n -> Quantities.of(base / meanAt(means, n)))
                    .toList());
        }
        if (means.size() == 1) {
            return new Speed.Rule(new Quantity(Quantities.of(base) + " / (" + means.get(1L) + ")"));
        }
        // Each function is kept inside its range, as it may have no value outside.
        NavigableMap<Long, String> inRange = new TreeMap<>();
        means.forEach((from, mean) -> {
            Long next = means.higherKey(from);
            String jobs = "max(" + from + ", " + (next == null ? "n" : "min(n, " + (next - 1) + ")") + ")";
            inRange.put(from, "(" + JOBS.matcher(mean).replaceAll(jobs) + ")");
        });
        return new Speed.Rule(new Quantity(Quantities.of(base) + " / (" + Quantities.stepwise(inRange, "n") + ")"));
    }

    private static boolean usesJobs(String function) {
        return JOBS.matcher(function).find();
    }

    private static double meanAt(NavigableMap<Long, String> means, long jobs) {
        String function = Objects.requireNonNull(means.floorEntry(jobs)).getValue();
        return NO_PARAMETERS
                .evaluate(new Quantity(JOBS.matcher(function).replaceAll("(" + jobs + ")")))
                .orElse(Double.NaN);
    }
}
