package queuewright.solve.approximate.service.line;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.steps.Erlang;
import queuewright.solve.steps.GeneralQueue;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/**
 * The stages of the two-moment decomposition, with the numbers on which {@link Variability} has settled.
 *
 * @param means the method's result
 * @param poissonJobs by center, the mean jobs if the arrivals were Poisson
 */
public record VariabilitySteps(Variability flows, BareMeans means, double[] poissonJobs) {
    private static final Term TWO = Term.of(2);

    private record Stream(int to, Variability.Feed feed) {}

    public void writeTo(Worksheet sheet) {
        List<Integer> centers = centers(k -> true);
        if (centers.isEmpty()) {
            return;
        }
        loads(sheet, centers);
        List<Stream> streams = centers.stream()
                .flatMap(k -> flows.feeds.get(k).stream().map(feed -> new Stream(k, feed)))
                .toList();
        if (streams.size() > 1) {
            variabilities(sheet, centers, streams);
        }
        textbook(sheet, centers(k -> isPlain(k) && node(k).servers() == 1));
        textbook(sheet, centers(k -> isPlain(k) && node(k).servers() > 1));
        waits(sheet, centers(k -> !node(k).isDelay()));
    }

    private void loads(Worksheet sheet, List<Integer> centers) {
        Table<Integer> table = table(sheet, centers);
        column(table, "Arrivals", "λ", "", k -> rate(k).given("The visits in a unit of time, of all classes."));
        column(table, "Service", "S", "", k -> time(k).given("The mean time of a visit's service."));
        column(
                table,
                "Utilization",
                "ρ",
                "",
                k -> node(k).isDelay()
                        ? StepCell.BLANK
                        : load(k).from(rate(k).times(time(k)).over(servers(k)), "The utilization law."));
        column(
                table,
                "Variability",
                "c²",
                "s,",
                k -> service(k)
                        .given(
                                node(k).isSymmetric()
                                        ? "Taken as 1, since only the mean matters under this discipline."
                                        : "The service time's variance over its squared mean."));
        if (centers.stream().anyMatch(this::repeats)) {
            column(table, "In a row", "c²", "r,", k -> {
                Symbol again = of("p", "", k).is(1 - flows.flow[k] / rate(k).value());
                return repeats(k)
                        ? stay(k).from(
                                        again.plus(Term.ONE.minus(again).times(service(k))),
                                        "A job comes straight back with the chance p, and its services in a row count as one.")
                        : StepCell.BLANK;
            });
        }
        sheet.add(
                table.step(
                        "Two moments of each center",
                        "Each flow and each service is described by its mean and its squared coefficient of variation c², which is 1 for an exponential time and 0 for a constant one."));
    }

    private void variabilities(Worksheet sheet, List<Integer> centers, List<Stream> streams) {
        Table<Integer> leaving = table(sheet, centers);
        column(
                leaving,
                "Arrivals",
                "c²",
                "a,",
                k -> arrivals(k).given("From the step Merging, as the rounds leave it."));
        column(leaving, "Departures", "c²", "d,", this::departures);
        sheet.add(
                leaving.step(
                        "Departures",
                        "An idle queue passes on the variability of its arrivals, and a busy one that of its service. This and the next two steps are repeated until they agree."));
        sheet.add(sheet.table(
                        "Flow",
                        streams,
                        each -> origin(each) + " → " + node(each.to).name())
                .column("Rate", Symbol.of("λ", "j,k"), each -> flow(each).given("From the routing."))
                .column("Variability", Symbol.of("c²", "j,k"), this::split)
                .step("Splitting", "A flow that is picked at random from another is more like a Poisson flow."));
        Table<Integer> merging = table(sheet, centers);
        column(merging, "Streams", "ν", "", this::streams);
        column(merging, "Weight", "w", "", this::weight);
        column(
                merging,
                "Arrivals",
                "c²",
                "a,",
                k -> arrivals(k)
                        .from(
                                Term.ONE.plus(weight(k)
                                        .symbol()
                                        .times(Term.total(into(k).stream()
                                                        .map(each -> share(each)
                                                                .times(split(each)
                                                                        .symbol()))
                                                        .toList())
                                                .minus(Term.ONE))),
                                "Between 1 and the mean of the streams' own variabilities."));
        sheet.add(
                merging.step(
                        "Merging",
                        "Many flows together look like a Poisson flow, except to a queue that is so busy that it sums over long times. This is Whitt's rule."));
    }

    private StepCell departures(int k) {
        Term busy = load(k).toThe(TWO);
        boolean regular = flows.stay[k] < Variability.LEAST_PASSED_ON;
        Term own = busy.times((regular ? Term.of(Variability.LEAST_PASSED_ON) : stay(k)).minus(Term.ONE));
        return of("c²", "d,", k)
                .is(flows.departures(k, flows.arrivals))
                .from(
                        Term.ONE
                                .plus(Term.ONE.minus(busy).times(arrivals(k).minus(Term.ONE)))
                                .plus(servers(k).value() == 1 ? own : own.over(root(k))),
                        regular
                                ? "A very regular service passes on less regularity than its own, so it counts as 0.2."
                                : "The arrivals and the service, weighted by how busy the center is.");
    }

    private StepCell split(Stream stream) {
        Symbol variability = Symbol.of("c²", flow(stream).subscript());
        int from = stream.feed.from();
        if (from < 0) {
            return variability.is(stream.feed.scv()).given("Of the source's jobs that come here first.");
        }
        Symbol chance = Symbol.of("p").is(stream.feed.rate() / flows.flow[from]);
        return variability.by(
                chance.times(departures(from).symbol()).plus(Term.ONE).minus(chance),
                "p is the share of the departures that go this way.");
    }

    private StepCell streams(int k) {
        return of("ν", "", k)
                .by(
                        Term.ONE.over(Term.total(into(k).stream()
                                .map(each -> share(each).toThe(TWO))
                                .toList())),
                        "The number of equal streams that these amount to; s is a stream's share of the arrivals.");
    }

    private StepCell weight(int k) {
        return of("w", "", k)
                .by(
                        Term.ONE.over(Term.ONE.plus(Term.of(4)
                                .times(Term.ONE.minus(load(k)).toThe(TWO))
                                .times(streams(k).symbol().minus(Term.ONE)))),
                        "How much of the streams' own variability the center feels.");
    }

    private void textbook(Worksheet sheet, List<Integer> centers) {
        if (centers.isEmpty()) {
            return;
        }
        GeneralQueue first = queue(centers.get(0));
        boolean single = first.servers().value() == 1;
        Table<Integer> table = table(sheet, centers);
        column(table, "Arrivals", "c²", "a,", k -> arrivals(k).given("Of the time between arrivals."));
        column(table, "Service", "c²", "s,", k -> stay(k).given("Of the service."));
        if (!single) {
            column(table, "All busy", "C", "", this::allBusy);
        }
        column(
                table,
                "Wait",
                "W",
                "",
                k -> of("W", "", k).by(queue(k).waiting(allBusy(k).symbol()), first.name() + "."));
        sheet.add(table.step(
                first.name(),
                (single ? "The wait of G/G/1 is about that of M/M/1" : "The wait of G/G/m is about that of M/M/m")
                        + ", times the mean of the two variabilities. The step Each queue alone refines it."));
    }

    private void waits(Worksheet sheet, List<Integer> queues) {
        if (queues.isEmpty()) {
            return;
        }
        Table<Integer> table = table(sheet, queues);
        column(table, "If Poisson", "W", "P,", this::poissonWait);
        column(table, "Correction", "g", "", this::correction);
        column(
                table,
                "Wait",
                "W",
                "",
                k -> waiting(k, jobs(k).value())
                        .from(
                                arrivals(k)
                                        .plus(stay(k))
                                        .over(Term.ONE.plus(service(k)))
                                        .times(correction(k).symbol())
                                        .times(poissonWait(k).symbol()),
                                "The wait with Poisson arrivals, scaled to the real ones."));
        column(
                table,
                "Jobs",
                "Q",
                "",
                k -> jobs(k).from(rate(k).times(waiting(k, jobs(k).value()).plus(time(k))), "Little's law."));
        sheet.add(
                table.step(
                        "Each queue alone",
                        "Each queue is solved with Poisson arrivals, and its wait is scaled by their real variability. With one server and no correction, that is Kingman's formula."));
    }

    private StepCell poissonWait(int k) {
        Symbol wait = of("W", "P,", k).is(waiting(k, poissonJobs[k]).value());
        return isPlain(k) && node(k).servers() == 1
                ? wait.from(
                        load(k).times(time(k))
                                .times(Term.ONE.plus(service(k)))
                                .over(TWO.times(Term.ONE.minus(load(k)))),
                        "Pollaczek and Khinchine's formula.")
                : wait.given("Of this queue by itself, with its own servers and discipline; the mean of all classes.");
    }

    private StepCell correction(int k) {
        Symbol factor = of("g", "", k);
        if (flows.arrivals[k] >= 1 || flows.arrivals[k] + flows.stay[k] == 0) {
            return factor.is(1).given("None is needed.");
        }
        Term below = Term.of(3).times(load(k)).times(arrivals(k).plus(stay(k)));
        Term power = Term.of(-2)
                .times(Term.ONE.minus(load(k)))
                .times(Term.ONE.minus(arrivals(k)).toThe(TWO))
                .over(servers(k).value() == 1 ? below : below.times(root(k)));
        return factor.by(
                Symbol.of("e").is(Math.E).toThe(power),
                "Krämer and Langenbach-Belz's correction for arrivals that are more regular than Poisson.");
    }

    private StepCell allBusy(int k) {
        return of("C", "", k).by(queue(k).allBusy(), "Erlang's C formula.");
    }

    private GeneralQueue queue(int k) {
        return new GeneralQueue(load(k), time(k), servers(k), arrivals(k), stay(k));
    }

    /** One line, whose order does not go by class. */
    private boolean isPlain(int k) {
        return !node(k).isSymmetric()
                && node(k).hasFixedSpeed()
                && node(k).servers() <= Erlang.MOST_SERVERS
                && PriorityLevels.of(means.network(), means.network().center(k)).size() == 1;
    }

    private boolean repeats(int k) {
        return flows.flow[k] < (1 - 1e-12) * rate(k).value();
    }

    private List<Integer> centers(IntPredicate wanted) {
        return IntStream.range(0, poissonJobs.length)
                .filter(k -> rate(k).value() > 0 && jobs(k).value() > 0)
                .filter(wanted)
                .boxed()
                .toList();
    }

    private List<Stream> into(int k) {
        return flows.feeds.get(k).stream().map(feed -> new Stream(k, feed)).toList();
    }

    private String origin(Stream stream) {
        return stream.feed.from() < 0 ? "outside" : node(stream.feed.from()).name();
    }

    private Symbol flow(Stream stream) {
        return of("λ", origin(stream) + ",", stream.to).is(stream.feed.rate());
    }

    private Symbol share(Stream stream) {
        return Symbol.of("s", origin(stream))
                .is(stream.feed.rate() / Vectors.sum(flows.feeds.get(stream.to), Variability.Feed::rate));
    }

    private Symbol rate(int k) {
        return of("λ", "", k).is(Variability.flowAt(means, k).visits());
    }

    private Symbol time(int k) {
        double busy = node(k).isDelay()
                ? jobs(k).value()
                : flows.utilization[k] * servers(k).value();
        return of("S", "", k).is(busy / rate(k).value());
    }

    private Symbol load(int k) {
        return of("ρ", "", k).is(flows.utilization[k]);
    }

    private Symbol servers(int k) {
        return of("m", "", k).is(node(k).isDelay() ? 1 : node(k).serverCount());
    }

    private Term root(int k) {
        return of("m", "", k).is(node(k).serverCount()).toThe(Term.of(0.5));
    }

    private Symbol arrivals(int k) {
        return of("c²", "a,", k).is(flows.arrivals[k]);
    }

    private Symbol service(int k) {
        return of("c²", "s,", k).is(flows.service[k]);
    }

    private Symbol stay(int k) {
        return repeats(k) ? of("c²", "r,", k).is(flows.stay[k]) : service(k);
    }

    private Symbol jobs(int k) {
        return of("Q", "", k).is(Vectors.sum(means.jobs()[k]));
    }

    private Symbol waiting(int k, double jobs) {
        return of("W", "", k).is(Math.max(0, jobs / rate(k).value() - time(k).value()));
    }

    private Symbol of(String letter, String kind, int k) {
        return Symbol.of(letter, kind + node(k).name());
    }

    private CompiledNode node(int k) {
        return means.network().center(k).node();
    }

    private Table<Integer> table(Worksheet sheet, List<Integer> centers) {
        return sheet.table("Center", centers, k -> node(k).name());
    }

    private void column(Table<Integer> table, String words, String letter, String kind, IntFunction<StepCell> cell) {
        table.column(words, Symbol.of(letter, kind + "k"), k -> cell.apply(k).about(node(k).element()));
    }
}
