package queuewright.edit.convert;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Typed;
import queuewright.model.WhenFull;
import queuewright.model.units.Numeral;
import queuewright.model.units.Unit;
import queuewright.model.values.ByClass;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Parameters;

/** A queue as Kendall's notation gives it: arrivals/service/servers[/capacity[/population]][/discipline]. */
public final class KendallQueue {
    private static final int MOST = 1_000_000;

    /** A count that is infinite, or that was left out. */
    private static final int ENDLESS = 0;

    private static final Pattern DISCIPLINE = Pattern.compile("(.+?)[-/ ]\\(?([A-Z][A-Z]+(?:[- ]?PR)?)\\)?");
    /** A service in bulk: M[2,5], M^(a,b) or, where the two are equal, M[3]. */
    private static final Pattern BULK =
            Pattern.compile("(.+?)\\^?\\s*[\\[(]\\s*([^,\\s]*)\\s*(?:,\\s*([^,\\s]*)\\s*)?[\\])]");

    private static final Map<String, Discipline> SYNONYMS = Map.of(
            "FIFO", Discipline.FCFS,
            "GD", Discipline.FCFS,
            "LIFO", Discipline.LCFS,
            "LIFOPR", Discipline.LCFS_PR,
            "RSS", Discipline.SIRO,
            "RANDOM", Discipline.SIRO,
            "SPT", Discipline.SJF);

    private final Letter arrivals;
    private final Letter service;
    private final int servers;
    /** The fewest and the most jobs that are served together; none if jobs are served one by one. */
    private final List<Integer> bulk;

    /** Whether one number or letter stands for both. */
    private final boolean fixedBulk;

    private final int capacity;
    private final int population;
    private final Discipline discipline;

    private final List<Input> inputs = new ArrayList<>();

    /** What is wrong with a notation or a number, as a sentence. */
    public static final class Fault extends Exception {
        private static final long serialVersionUID = 1L;

        Fault(String message) {
            super(message);
        }
    }

    /** A number that the notation leaves open, and the parameter that it becomes. */
    public record Input(String parameter, String title, double usual, double least, boolean whole) {

        public boolean isRate() {
            return parameter.equals("lambda") || parameter.equals("mu");
        }
    }

    /** A distribution's letter. {@code phases} is an Erlang's k, or 0 where that is left open. */
    private record Letter(Distribution distribution, int phases) {
        static Letter of(String text, String what) throws Fault {
            if (text.matches("E0*[1-9]\\d{0,3}")) {
                return new Letter(Distribution.ERLANG, Integer.parseInt(text.substring(1)));
            }
            Distribution distribution = switch (text) {
                case "M" -> Distribution.EXPONENTIAL;
                case "D" -> Distribution.CONSTANT;
                case "E", "EK", "ER" -> Distribution.ERLANG;
                case "H", "H2" -> Distribution.HYPEREXPONENTIAL;
                case "G", "GI" -> Distribution.GAMMA;
                default ->
                    throw new Fault("`" + text + "` is no letter for the " + what + ". Use M, D, E2, Ek, H2 or G.");
            };
            return new Letter(distribution, 0);
        }

        Optional<Input> shape(String suffix, String of) {
            return Optional.ofNullable(
                    switch (distribution) {
                        case ERLANG -> phases > 0 ? null : new Input("k_" + suffix, "Phases of " + of, 2, 1, true);
                        case HYPEREXPONENTIAL -> new Input("cv_" + suffix, "Variation (cv) of " + of, 2, 1, false);
                        case GAMMA -> new Input("cv_" + suffix, "Variation (cv) of " + of, 1.5, 0, false);
                        default -> null;
                    });
        }

        Quantity time(String rate, String suffix) {
            Stream<String> shape = phases > 0
                    ? Stream.of(String.valueOf(phases))
                    : shape(suffix, "").stream().map(Input::parameter);
            return new TimeForm(
                            distribution,
                            Stream.concat(Stream.of("1/" + rate), shape)
                                    .map(Quantity::new)
                                    .toList())
                    .toQuantity();
        }

        String words() {
            return distribution == Distribution.ERLANG ? "Erlang" : distribution.word();
        }
    }

    /** Reads a notation, in capitals or not. A letter in place of a count leaves it open. */
    public KendallQueue(String notation) throws Fault {

        String text = Normalizer.normalize(notation.strip(), Normalizer.Form.NFKC)
                .toUpperCase(Locale.ROOT)
                .replaceAll("\\s*/\\s*", "/")
                .replaceAll("[_{}]", "");
        text = text.replaceAll("\\b(INFINITY|INF|OO)\\b", "∞");
        Matcher ending = DISCIPLINE.matcher(text);
        boolean ordered = ending.matches() && ending.group(1).split("/", -1).length >= 3;
        discipline = ordered ? discipline(ending.group(2)) : Discipline.FCFS;
        List<String> fields = List.of((ordered ? ending.group(1) : text).split("/", -1));
        if (fields.size() < 3 || fields.size() > 5) {
            throw new Fault(
                    "Write arrivals/service/servers, and after them any capacity, population and discipline: M/M/3/10.");
        }
        arrivals = Letter.of(fields.get(0), "arrivals");
        Matcher inBulk = BULK.matcher(fields.get(1));
        service = Letter.of(inBulk.matches() ? inBulk.group(1) : fields.get(1), "service");
        List<String> sizes = inBulk.matches()
                ? List.of(inBulk.group(2), Objects.requireNonNullElse(inBulk.group(3), inBulk.group(2)))
                : List.of();
        bulk = sizes.isEmpty() ? List.of() : bulk(sizes);
        fixedBulk = !sizes.isEmpty() && sizes.get(0).equals(sizes.get(1));
        servers = count(fields, 2, "servers", 2);
        capacity = count(fields, 3, "capacity", (int) Math.min(MOST, (servers + 8L) * mostAtOnce()));
        population = count(fields, 4, "population", Math.max(20, capacity));
        if (servers == ENDLESS && discipline != Discipline.FCFS) {
            throw new Fault("With a server for every job nobody waits, so there is no discipline to choose.");
        }
        if (!bulk.isEmpty()
                && (servers == ENDLESS || discipline.shares() || discipline.preempts() || discipline.usesSizes())) {
            throw new Fault("Service in bulk needs a number of servers, and FCFS, LCFS or SIRO.");
        }
        double busy = servers == ENDLESS ? 4 : 0.8 * servers * mostAtOnce();
        double rate =
                Double.parseDouble(population == ENDLESS ? Numbers.brief(busy) : Numbers.rounded(busy / population, 2));
        inputs.add(new Input(
                "lambda",
                population == ENDLESS ? "Arrival rate λ" : "Arrival rate λ of each idle job",
                rate,
                0,
                false));
        inputs.add(new Input("mu", "Service rate μ of each server", 1, 0, false));
        arrivals.shape("a", "arrivals").ifPresent(inputs::add);
        service.shape("s", "service").ifPresent(inputs::add);
        for (int i = 0; i < sizes.size(); i++) {
            if (sizes.get(i).matches("[A-Z]") && (i == 0 || !fixedBulk)) {
                inputs.add(new Input(
                        i == 0 ? "a" : "b",
                        (fixedBulk ? "Jobs" : i == 0 ? "Fewest jobs" : "Most jobs") + " served together",
                        bulk.get(i),
                        1,
                        true));
            }
        }
        List<Input> counts = List.of(
                new Input("m", "Servers", servers, 1, true),
                new Input("K", "Capacity", capacity, 1, true),
                new Input("N", "Population", population, 1, true));
        IntStream.range(2, fields.size())
                .filter(i -> fields.get(i).matches("[A-Z]"))
                .forEach(i -> inputs.add(counts.get(i - 2)));
    }

    private static List<Integer> bulk(List<String> sizes) throws Fault {
        int most = count(sizes, 1, "most jobs of a bulk", Math.max(5, count(sizes, 0, "fewest jobs of a bulk", 1)));
        int least =
                sizes.get(0).equals(sizes.get(1)) ? most : count(sizes, 0, "fewest jobs of a bulk", Math.min(2, most));
        if (least == ENDLESS || most == ENDLESS) {
            throw new Fault("A bulk needs a limit, as in M/M[2,5]/1.");
        }
        return List.of(least, most);
    }

    private int mostAtOnce() {
        return bulk.isEmpty() ? 1 : bulk.get(1);
    }

    public List<Input> inputs() {
        return List.copyOf(inputs);
    }

    /** The model, with a parameter for every rate and count. {@code typed} goes by parameter; what is blank or missing takes its
     * usual value. The first rate that is typed with a unit gives the model its unit of time. */
    public Model model(Map<String, String> typed) throws Fault {
        Model blank = Model.EMPTY.withTimeUnit(inputs.stream()
                .filter(Input::isRate)
                .flatMap(input ->
                        Numeral.of(typed.getOrDefault(input.parameter, "").strip()).flatMap(Numeral::unit).stream())
                .filter(Unit::isRate)
                .map(Unit::time)
                .findFirst()
                .orElse(Model.EMPTY.timeUnit()));
        Map<String, Double> values = new LinkedHashMap<>();
        for (Input input : inputs) {
            values.put(input.parameter, value(input, typed.getOrDefault(input.parameter, ""), blank));
        }
        for (int i = 0; i < (fixedBulk ? 1 : bulk.size()); i++) {
            values.putIfAbsent(i == 0 ? "a" : "b", (double) bulk.get(i));
        }
        values.putIfAbsent("m", (double) servers);
        values.putIfAbsent("K", (double) capacity);
        values.putIfAbsent("N", (double) population);
        values.values().removeIf(value -> value == ENDLESS);
        if (values.getOrDefault("K", Double.POSITIVE_INFINITY) < values.getOrDefault("m", 0.0)) {
            throw new Fault("The capacity counts the jobs in service too, so it cannot be less than the servers.");
        }
        if (Stream.of("b", "K", "N")
                .anyMatch(limit ->
                        values.getOrDefault(limit, Double.POSITIVE_INFINITY) < values.getOrDefault("a", 0.0))) {
            throw new Fault("The fewest jobs of a bulk cannot be more than its most, the capacity or the population.");
        }
        Map<String, Quantity> parameters = new LinkedHashMap<>();
        values.forEach((parameter, value) -> parameters.put(parameter, Quantity.of(value)));
        return drawn().withTimeUnit(blank.timeUnit())
                .withName("Single queue")
                .withDescription(meaning())
                .withParameters(parameters);
    }

    private Model drawn() {
        Node queue = Node.of("Queue", servers == ENDLESS ? NodeType.DELAY : NodeType.QUEUE)
                .withName(servers == ENDLESS ? "Servers" : "Queue")
                .withService(ByClass.all(service.time("mu", "s")))
                .withServers(servers == ENDLESS ? null : new Quantity("m"))
                .withBulkLeast(bulk.isEmpty() ? null : new Quantity("a"))
                .withBulkMost(bulk.isEmpty() ? null : new Quantity(fixedBulk ? "a" : "b"))
                .withCapacity(capacity == ENDLESS ? null : new Quantity("K"))
                .withDiscipline(discipline);
        JobClass jobs = JobClass.of("jobs");
        Quantity gap = arrivals.time("lambda", "a");
        if (population == ENDLESS) {
            boolean poisson = arrivals.distribution == Distribution.EXPONENTIAL;
            return Model.EMPTY
                    .withClasses(List.of(
                            poisson ? jobs.withArrivalRate(new Quantity("lambda")) : jobs.withInterarrival(gap)))
                    .withNodes(
                            List.of(Node.of("Arrivals", NodeType.SOURCE), queue, Node.of("Departures", NodeType.SINK)))
                    .withArcs(List.of(Arc.of("Arrivals", queue.name()), Arc.of(queue.name(), "Departures")));
        }
        return Model.EMPTY
                .withClasses(List.of(jobs.withPopulation(new Quantity("N"))))
                .withNodes(List.of(
                        Node.of("Idle", NodeType.DELAY).withService(ByClass.all(gap)),
                        capacity == ENDLESS ? queue : queue.withWhenFull(WhenFull.SKIP)))
                .withArcs(List.of(Arc.of("Idle", queue.name()), Arc.of(queue.name(), "Idle")));
    }

    /** The notation in words. */
    public String meaning() {
        return (population == ENDLESS
                        ? "Jobs arrive after " + arrivals.words() + " gaps"
                        : "A fixed population of jobs, each idle for a time that is " + arrivals.words())
                + "; service times are " + service.words()
                + (bulk.isEmpty() ? "; " : ", each for a bulk of " + (fixedBulk ? "a" : "a to b") + " jobs; ")
                + (servers == ENDLESS ? "every job has a server" : StringUtils.uncapitalize(discipline.title())) + "."
                + (capacity == ENDLESS
                        ? ""
                        : population == ENDLESS
                                ? " A job that finds it full is lost."
                                : " A job that finds it full is idle again, which counts as a cycle with no response time.");
    }

    private static double value(Input input, String text, Model blank) throws Fault {
        double value = text.isBlank()
                ? input.usual
                : Parameters.of(blank)
                        .evaluate(Typed.read(text, input.isRate() ? Typed.Kind.RATE : Typed.Kind.NUMBER, blank)
                                .quantity())
                        .orElse(Double.NaN);
        if (!(value > 0 && value >= input.least && Double.isFinite(value))
                || (input.whole && (value != Math.rint(value) || value > MOST))) {
            String wanted = input.whole
                    ? "a whole number from 1 to " + Numbers.count(MOST)
                    : input.least > 0 ? "a number of at least 1" : "a number above 0";
            throw new Fault(input.title + " must be " + wanted + ", not `" + text.strip() + "`.");
        }
        return value;
    }

    private static int count(List<String> fields, int index, String what, int usual) throws Fault {
        String text = index < fields.size() ? fields.get(index) : "∞";
        if (text.matches("[A-Z∞]")) {
            return text.equals("∞") ? ENDLESS : usual;
        }
        if (!text.matches("0*[1-9]\\d{0,6}") || Integer.parseInt(text) > MOST) {
            throw new Fault("The " + what + " must be a whole number from 1 to " + Numbers.count(MOST)
                    + ", a letter, or inf" + (text.isEmpty() ? "." : ", not `" + text + "`."));
        }
        return Integer.parseInt(text);
    }

    private static Discipline discipline(String text) throws Fault {
        String word = text.replaceAll("[- ]", "");
        return Arrays.stream(Discipline.values())
                .filter(each -> each.name().replace("_", "").equals(word) || each == SYNONYMS.get(word))
                .findFirst()
                .orElseThrow(() ->
                        new Fault("`" + text + "` is no discipline. Use FCFS, LCFS, LCFS-PR, PS, SIRO, SJF or SRPT."));
    }
}
