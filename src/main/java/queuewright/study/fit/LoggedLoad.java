package queuewright.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.edit.Variable;
import queuewright.io.reading.Reading;
import queuewright.io.text.TextFault;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Readout;
import queuewright.model.Scenario;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;

/**
 * The model of a request log: an open class for each endpoint, with its rate, its burstiness and its fitted duration.
 * The durations stand at a delay, as they include whatever waiting there was.
 */
final class LoggedLoad {
    static final int MOST_CLASSES = 12;
    private static final int SAMPLES = 2000;
    private static final int FEWEST_WINDOWS = 30;
    private static final double JOBS_IN_WINDOW = 25;
    private static final double HOUR = 3600;
    private static final int HOURS = 24;

    private final List<Requests> classes;
    private final List<String> warnings = new ArrayList<>();
    private final double start;
    private final double length;

    /** One endpoint's sorted times, its mean duration, and a random sample of its durations. */
    record Requests(String name, double[] instants, double mean, double[] sample) {
        static Requests of(String name, int count, IntToDoubleFunction instant, IntToDoubleFunction duration) {
            double[] instants = IntStream.range(0, count).mapToDouble(instant).toArray();
            Arrays.sort(instants);
            return new Requests(
                    name,
                    instants,
                    IntStream.range(0, count).mapToDouble(duration).average().orElse(0),
                    (count <= SAMPLES ? IntStream.range(0, count) : new Random(1).ints(SAMPLES, 0, count))
                            .mapToDouble(duration)
                            .toArray());
        }
    }

    LoggedLoad(List<Requests> classes, List<String> remarks) throws TextFault {
        this.classes = classes;
        start = classes.stream().mapToDouble(each -> each.instants()[0]).min().orElse(0);
        double end = classes.stream()
                .mapToDouble(each -> each.instants()[each.instants().length - 1])
                .max()
                .orElse(0);
        int count = classes.stream().mapToInt(each -> each.instants().length).sum();
        if (!(end > start)) {
            throw new TextFault("All requests of the log have the same time, so it gives no rate.");
        }
        // n arrivals span n − 1 gaps.
        length = (end - start) * count / (count - 1);
        warnings.add("The table was read as a log of " + Words.counted(count, "request") + " over "
                + (length > 2 * HOUR ? Numbers.rounded(length / HOUR, 3) + " h" : new Readout(TimeUnit.S).time(length))
                + ".");
        warnings.add(
                "A logged duration includes waiting, so it is no service time. The durations stand at a delay, where more load does not lengthen them. To forecast, draw the queues and calibrate them.");
        warnings.addAll(remarks);
    }

    Reading reading() {
        Map<String, Quantity> times = new LinkedHashMap<>();
        classes.forEach(each -> times.put(each.name(), fitted(each)));
        Model steady = Model.EMPTY
                .withClasses(classes.stream()
                        .map(each -> arriving(each, each.instants().length / length))
                        .toList())
                .withNodes(List.of(
                        Node.of("Requests", NodeType.SOURCE),
                        Node.of("Logged time", NodeType.DELAY).withService(new ByClass.Each(times)),
                        Node.of("Done", NodeType.SINK)))
                .withArcs(List.of(Arc.of("Requests", "Logged time"), Arc.of("Logged time", "Done")));
        return Reading.imported(withDay(steady), warnings);
    }

    /** The best fit to the sample, stretched to the mean of all. */
    private static Quantity fitted(Requests requests) {
        double scale =
                requests.mean() / Arrays.stream(requests.sample()).average().orElseThrow();
        double[] sample = Arrays.stream(requests.sample())
                .map(time -> time * (Double.isFinite(scale) ? scale : 1))
                .toArray();
        return Fitting.of(new MeasuredTimes(requests.name(), sample, List.of())).candidates().stream()
                .filter(each -> Math.abs(each.time().mean() - requests.mean()) <= 0.01 * requests.mean())
                .findFirst()
                .map(each -> each.form().inFull())
                .orElse(rounded(requests.mean()));
    }

    private static Quantity rounded(double value) {
        return new Quantity(Numbers.rounded(value, 5));
    }

    /** Gaps whose squared cv is the index of dispersion give the same variance of counts. */
    private JobClass arriving(Requests requests, double rate) {
        double dispersion = dispersion(requests.instants());
        JobClass jobs = JobClass.of(requests.name());
        return dispersion == 1
                ? jobs.withArrivalRate(rounded(rate))
                : jobs.withInterarrival(new TimeForm(
                                dispersion > 1 ? Distribution.HYPEREXPONENTIAL : Distribution.GAMMA,
                                List.of(
                                        rounded(1 / rate),
                                        new Quantity(Numbers.rounded(Math.sqrt(Math.max(0.01, dispersion)), 3))))
                        .toQuantity());
    }

    /**
     * The variance of the counts in windows over their mean, which is 1 for random arrivals, and 1 here unless it
     * clearly is not. Differences of neighbouring windows leave out the slow swing of the day (von Neumann, 1941).
     */
    private double dispersion(double[] instants) {
        double window = JOBS_IN_WINDOW * length / instants.length;
        double tick = Arrays.stream(instants).allMatch(time -> time % 60 == 0)
                ? 60
                : Arrays.stream(instants).allMatch(time -> time % 1 == 0) ? 1 : 1e-3;
        window = tick * Math.ceil(window / tick);
        int windows = (int) (length / window) - 1;
        if (windows < FEWEST_WINDOWS) {
            return 1;
        }
        int[] counts = new int[windows + 2];
        for (double instant : instants) {
            counts[Math.min(windows + 1, (int) ((instant - start + tick / 2) / window))]++;
        }
        // Second differences are also blind to a steady rise.
        double found = IntStream.range(2, windows)
                        .mapToDouble(i -> Math.pow(counts[i] - 2.0 * counts[i - 1] + counts[i - 2], 2))
                        .average()
                        .orElseThrow()
                / (6 * Arrays.stream(counts, 0, windows).average().orElseThrow());
        return Math.abs(found - 1) > Math.max(0.2, 6 / Math.sqrt(windows)) ? found : 1;
    }

    /** By hour of the day, the requests for each second of it that the log covers; NaN for an hour that it does not. */
    private double[] hourly(Requests requests) {
        double[] covered = new double[HOURS];
        for (double hour = Math.floor(start / HOUR); hour * HOUR < start + length; hour++) {
            covered[hourOfDay(hour * HOUR)] +=
                    Math.min(start + length, (hour + 1) * HOUR) - Math.max(start, hour * HOUR);
        }
        double[] counts = new double[HOURS];
        Arrays.stream(requests.instants()).forEach(instant -> counts[hourOfDay(instant)]++);
        return IntStream.range(0, HOURS)
                .mapToDouble(h -> covered[h] < HOUR / 6 ? Double.NaN : counts[h] / covered[h])
                .toArray();
    }

    private static int hourOfDay(double instant) {
        return Math.floorMod((long) Math.floor(instant / HOUR), HOURS);
    }

    private Model withDay(Model steady) {
        List<double[]> rates = classes.stream().map(this::hourly).toList();
        double[] all = IntStream.range(0, HOURS)
                .mapToDouble(h -> rates.stream().mapToDouble(each -> each[h]).sum())
                .toArray();
        int[] hours =
                IntStream.range(0, HOURS).filter(h -> !Double.isNaN(all[h])).toArray();
        if (hours.length < 2) {
            return steady;
        }
        int peak = Arrays.stream(hours)
                .boxed()
                .max(Comparator.comparingDouble(h -> all[h]))
                .orElseThrow();
        Map<String, Quantity> busiest = new LinkedHashMap<>();
        for (int k = 0; k < classes.size(); k++) {
            busiest.put(
                    Variable.pathOf("classes", classes.get(k).name(), "arrivalRate"),
                    rounded(Math.max(rates.get(k)[peak], 1 / length)));
        }
        double mean = classes.stream().mapToInt(each -> each.instants().length).sum() / length;
        warnings.add("The rates are means over the whole log. The hour from " + peak + ":00 has "
                + Numbers.rounded(all[peak] / mean, 3)
                + " times as many requests, and is saved as the scenario Busiest hour.");
        Scenario hour = new Scenario("Busiest hour", busiest, null);
        if (hours.length < HOURS) {
            return steady.withScenarios(List.of(hour));
        }
        warnings.add("The scenario Through the day has each hour's rates as a schedule, with random arrivals.");
        Quantity starts = TimeForm.list(
                IntStream.range(0, HOURS).mapToDouble(h -> h * HOUR).toArray());
        Model day = steady.withHorizon(Quantity.of(HOURS * HOUR))
                .withClasses(IntStream.range(0, classes.size())
                        .mapToObj(k -> JobClass.of(classes.get(k).name())
                                .withArrivalRate(new Quantity("schedule(" + starts + ", "
                                        + TimeForm.list(Arrays.stream(rates.get(k))
                                                .map(rate -> Numbers.round(rate, 4))
                                                .toArray())
                                        + ")")))
                        .toList());
        return steady.withScenarios(List.of(hour, new Scenario("Through the day", Map.of(), day)));
    }
}
