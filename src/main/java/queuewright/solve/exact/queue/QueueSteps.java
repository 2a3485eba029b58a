package queuewright.solve.exact.queue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.solve.Notation;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.steps.Erlang;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The formulas of a single queue beside the numbers that {@link SingleQueue} has found. */
final class QueueSteps {
    private static final int MOST_CLASSES = 8;

    private final SingleQueueModel layout;
    private final Result result;
    private final Notation notation;
    private final Map<String, StepCell> cells = new LinkedHashMap<>();

    QueueSteps(SingleQueueModel layout, Result result) {
        this.layout = layout;
        this.result = result;
        notation = new Notation(layout.network());
    }

    void writeTo(Worksheet sheet) {
        switch (QueueFormulas.of(layout).orElseThrow()) {
            case BIRTH_DEATH -> birthDeath(sheet);
            case GENERAL_ARRIVALS -> sheet.add(generalArrivals());
            case INFINITE_SERVER -> byClass(sheet, this::infiniteServer);
            case GENERAL_SERVICE -> byClass(sheet, this::generalService);
        }
    }

    private void byClass(Worksheet sheet, Function<QueueClass, Step> work) {
        List<QueueClass> flows = layout.oneLine().flows();
        for (QueueClass flow : flows.subList(0, Math.min(MOST_CLASSES, flows.size()))) {
            sheet.add(work.apply(flow)
                    .noting(
                            flows.size() > MOST_CLASSES
                                    ? "Only the first " + MOST_CLASSES + " classes are worked out."
                                    : ""));
        }
    }

    private void birthDeath(Worksheet sheet) {
        CompiledNode queue = layout.queue();
        BirthDeathSteps states =
                new BirthDeathSteps(layout, result.distributions().getOrDefault(queue.name(), new double[0]));
        if (layout.keepsAllArrivals() && queue.hasFixedSpeed() && queue.servers() <= Erlang.MOST_SERVERS) {
            sheet.add(unlimited(states.meanTime(), states.chance(0)));
            sheet.add(states.step(sheet));
            return;
        }
        sheet.add(states.step(sheet));
        Symbol admitted = put(
                "Rate of jobs let in",
                Symbol.of("λ′").by(states.admitted(), "Each state's arrivals, weighted by its chance."));
        if (layout.terminals() == null
                && layout.capacity() != SingleQueueModel.UNLIMITED
                && layout.patience().isEmpty()
                && !layout.has(Feature.BALKING)
                && !layout.has(Feature.STATE_DEPENDENT_ARRIVALS)) {
            found(
                    "Probability of loss",
                    Symbol.of("P", "loss"),
                    Measure.PROBABILITY_OF_LOSS,
                    states.chance(layout.capacity()),
                    "An arrival finds the queue full as often as it is full: Poisson arrivals see time averages (PASTA).");
        }
        if (!queue.isDelay()) {
            found(
                    "Utilization",
                    Symbol.of("U"),
                    Measure.UTILIZATION,
                    states.busy(),
                    "b(n) is the part of the servers that n jobs keep busy.");
        }
        Symbol jobs = found("Jobs", Symbol.of("Q"), Measure.JOBS, states.jobs(), "The mean of the distribution.");
        found(
                "Response time",
                Symbol.of("R"),
                Measure.RESPONSE_TIME,
                jobs.over(admitted),
                "Little's law, for the jobs that are let in.");
        if (!queue.isDelay() && queue.replicas() == 1) {
            Symbol queued =
                    put("Jobs waiting", Symbol.of("Q", "w").by(states.waiting(), "The jobs beyond the m servers."));
            found(
                    "Waiting time",
                    Symbol.of("W"),
                    Measure.WAITING_TIME,
                    queued.over(admitted),
                    "Little's law for the line.");
        }
        sheet.add(step("", "Every mean is a sum over the states."));
    }

    private Step unlimited(Symbol meanTime, Symbol empty) {
        int count = layout.queue().servers();
        Symbol rate = put("Arrival rate", Symbol.of("λ").is(layout.rate()).given("From the model."));
        Symbol time = put("Service time", meanTime.given("The mean, from the model; the service rate μ is 1 / S."));
        Symbol servers = Symbol.of("m").is(count);
        Term work = rate.times(time);
        Term offered = count == 1
                ? work
                : put("Offered load", Symbol.of("a").by(work, "The servers that are busy on average."));
        Symbol rho = found(
                "Utilization",
                Symbol.of("ρ"),
                Measure.UTILIZATION,
                count == 1 ? offered : offered.over(servers),
                "Below 1, or the queue would grow without end.");
        Term idle = Term.ONE.minus(rho);
        Term allBusy = Erlang.allBusy(offered, servers, rho);
        put(
                "Probability of no job",
                empty.from(
                        count == 1
                                ? idle
                                : Term.ONE.over(Erlang.someIdle(offered, count).plus(allBusy)),
                        "All states' chances add up to 1."));
        Term wait = count == 1
                ? rho.times(time).over(idle)
                : found(
                                "Probability of waiting",
                                Symbol.of("C"),
                                Measure.PROBABILITY_OF_WAITING,
                                allBusy.times(empty),
                                "Erlang's C: all servers are busy, and by PASTA an arrival finds them so as often.")
                        .times(time)
                        .over(servers.times(idle));
        afterWaiting(null, rate, time, wait, "The time beyond the job's own service.");
        return step(
                "",
                "Jobs arrive at random and all are served, so the chances of the states form a geometric series from m jobs on. Poisson arrivals see these time averages (PASTA).");
    }

    private Step generalService(QueueClass flow) {
        int lines = layout.queue().replicas();
        Symbol rate = put(
                "Arrival rate", rate(flow).given(lines == 1 ? "From the model." : "At each of the m separate lines."));
        Symbol time = put("Service time", time(flow).given("The mean, from the model."));
        put("Variation", variation(flow).given("The service time's standard deviation over its mean."));
        found(flow, "Utilization", load(flow), Measure.UTILIZATION, rate.times(time), "The utilization law.");
        DelayCycle cycle = DelayCycle.of(flow, layout.oneLine());
        List<Term> residuals = Stream.concat(
                        cycle.ahead().stream()
                                .map(each -> residual(each, 1 + each.batch().mates())),
                        cycle.finishing().stream().map(each -> residual(each, 1)))
                .toList();
        List<Term> delays = new ArrayList<>();
        if (!residuals.isEmpty()) {
            Symbol rest = put(
                    "Residual work",
                    Symbol.of("W", "0")
                            .by(
                                    Term.total(residuals),
                                    "What is left of the service, or the batch of b, that an arrival finds begun."
                                            + (layout.has(Feature.RANDOM_BATCH)
                                                    ? " Where sizes B vary, b is that of a job's own batch: E[B²] / E[B]."
                                                    : "")));
            delays.add(cycle.ahead().isEmpty() ? rest : rest.over(Term.ONE.minus(loads(cycle.ahead()))));
        }
        if (flow.batch().most() > 1) {
            delays.add(Symbol.of("b")
                    .is(1 + flow.batch().mates())
                    .minus(Term.ONE)
                    .over(Term.of(2))
                    .times(time));
        }
        if (cycle.preempted()) {
            delays.add(loads(cycle.overtaking()).times(time));
        }
        Term wait = Term.total(delays);
        afterWaiting(
                flow,
                lines == 1 ? rate : Symbol.of("m").is(lines).times(rate),
                time,
                cycle.overtaking().isEmpty() ? wait : wait.over(Term.ONE.minus(loads(cycle.overtaking()))),
                cycle.overtaking().isEmpty()
                        ? "Pollaczek and Khinchine's formula."
                        : "The work that it finds ahead of it, stretched by the later arrivals that go first.");
        return step(
                flow,
                "Poisson arrivals see time averages (PASTA). A job therefore more often finds a long service under way than a short one, so variation lengthens the wait.");
    }

    private Step generalArrivals() {
        QueueClass flow = layout.flows().get(0);
        Symbol rate = put("Arrival rate", rate(flow).given("From the model."));
        Symbol time = put("Service time", time(flow).given("The mean, from the model; the service rate μ is 1 / S."));
        found("Utilization", Symbol.of("ρ"), Measure.UTILIZATION, rate.times(time), "The utilization law.");
        double root = 1 - flow.load() / measure(null, Measure.JOBS).orElseThrow();
        Symbol sigma = put(
                "Probability of waiting",
                Symbol.of("σ")
                        .is(root)
                        .from(
                                Symbol.of("A*").at("μ(1−σ)"),
                                "The root below 1, found numerically. A* is the Laplace transform of the time between arrivals."));
        afterWaiting(
                null,
                rate,
                time,
                sigma.times(time).over(Term.ONE.minus(sigma)),
                "An arrival finds σ / (1 − σ) jobs on average.");
        return step(
                "",
                "Arrivals are not Poisson, so PASTA fails and they do not see the long-run means. They find a geometric number of jobs, with the ratio σ.");
    }

    private Step infiniteServer(QueueClass flow) {
        Symbol rate = put("Arrival rate", rate(flow).given("From the model."));
        Symbol time = put("Service time", time(flow).given("The mean, from the model."));
        Symbol response =
                found(flow, "Response time", symbol("R", flow), Measure.RESPONSE_TIME, time, "No job ever waits.");
        found(flow, "Jobs", symbol("Q", flow), Measure.JOBS, rate.times(response), "Little's law.");
        return step(flow, "Every job finds a server, so only the means matter.");
    }

    /** {@code flow} is null for all classes together. */
    private void afterWaiting(@Nullable QueueClass flow, Term rate, Symbol time, Term formula, String note) {
        Symbol wait = found(flow, "Waiting time", symbol("W", flow), Measure.WAITING_TIME, formula, note);
        Symbol response = found(
                flow,
                "Response time",
                symbol("R", flow),
                Measure.RESPONSE_TIME,
                wait.plus(time),
                "Waiting and service.");
        put("Jobs waiting", Symbol.of("Q", "w").by(rate.times(wait), "Little's law for the line."));
        found(flow, "Jobs", symbol("Q", flow), Measure.JOBS, rate.times(response), "Little's law.");
    }

    private Term residual(QueueClass flow, double batch) {
        Term two = Term.of(2);
        Term size = batch == 1 ? Term.ONE : symbol("b", flow).is(batch);
        return rate(flow)
                .times(time(flow).toThe(two))
                .times(size.plus(variation(flow).toThe(two)))
                .over(two);
    }

    private Term loads(List<QueueClass> flows) {
        return Term.total(flows.stream().map(this::load).toList());
    }

    private Symbol load(QueueClass flow) {
        return symbol("ρ", flow).is(flow.load());
    }

    private Symbol rate(QueueClass flow) {
        return symbol("λ", flow).is(flow.rate());
    }

    private Symbol time(QueueClass flow) {
        return symbol("S", flow).is(flow.mean());
    }

    private Symbol variation(QueueClass flow) {
        return symbol("c", flow).is(flow.mean() == 0 ? 0 : Math.sqrt(flow.variance()) / flow.mean());
    }

    private Symbol symbol(String letter, @Nullable QueueClass flow) {
        return flow == null
                ? Symbol.of(letter)
                : notation.of(letter, layout.network().chain(flow.jobClass().chain()));
    }

    private OptionalDouble measure(@Nullable QueueClass flow, Measure measure) {
        String queue = layout.queue().name();
        return result.measures()
                .get(
                        flow == null
                                ? MeasureKey.center(queue, measure)
                                : MeasureKey.center(queue, flow.jobClass().name(), measure));
    }

    private Symbol found(String name, Symbol symbol, Measure measure, Term formula, String note) {
        return found(null, name, symbol, measure, formula, note);
    }

    private Symbol found(
            @Nullable QueueClass flow, String name, Symbol symbol, Measure measure, Term formula, String note) {
        return put(
                name, symbol.is(measure(flow, measure).orElse(formula.value())).from(formula, note));
    }

    private Symbol put(String name, StepCell cell) {
        cells.put(name, cell.about(layout.queue().element()));
        return cell.symbol();
    }

    private Step step(QueueClass flow, String text) {
        return step(layout.flows().size() > 1 ? ": " + flow.jobClass().name() : "", text);
    }

    private Step step(String titleEnd, String text) {
        Step step = Step.listing(Kendall.of(layout) + titleEnd, text, cells);
        cells.clear();
        return step;
    }
}
