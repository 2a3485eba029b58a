package queuewright.solve.exact.queue.servers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.exact.queue.distribution.Transforms;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;

/**
 * M/G/1 with vacations, setups or breakdowns, for several classes, batches and priorities without preemption. A service
 * with the repairs that interrupt it is a time to completion (Gaver). A job that comes between such times must still wait
 * for the server to get ready, which adds to Pollaczek and Khinchine's residual work (Fuhrmann and Cooper). With setups
 * alone that is Welch's formula.
 */
final class UnreadyServer extends ClosedForm {
    private Function<PoissonClass, Symbol> completion = this::time;
    private Function<PoissonClass, Symbol> completionSquare = this::square;

    UnreadyServer(Network network, CompiledNode queue) {
        super(network, queue);
    }

    @Override
    boolean holds() {
        Staff staff = staff();
        Staff.Breakdown breakdown = staff.breakdown();
        boolean inAnyOrder =
                queue.discipline().choosesNewcomers() && classes.stream().allMatch(PoissonClass::comesSingly);
        return (inAnyOrder || queue.discipline() == Discipline.FCFS || queue.discipline() == Discipline.PRIORITY)
                && !queue.servesInBulk()
                && staff.times().noneMatch(Time::isCorrelated)
                && (breakdown == null
                        || (breakdown.up().isMemoryless()
                                && (breakdown.whileBusy() || (staff.setup() == null && staff.vacation() == null))))
                && Stream.ofNullable(staff.vacation())
                        .allMatch(time -> Transforms.realComplement(time).isPresent());
    }

    @Override
    void workOut(Progress progress) {
        Staff.Breakdown breakdown = staff().breakdown();
        Symbol rate = put(
                "Rate of arrivals",
                Symbol.of("Λ")
                        .is(Vectors.sum(classes, PoissonClass::batchRate))
                        .given("Of all classes; a batch counts once."));
        Term downPerUp = Term.of(0);
        Term idleDelay = Term.of(0);
        Consumer<PoissonClass> repairs = flow -> {};
        if (breakdown != null) {
            Symbol up = put(
                    "Time up", Symbol.of("T", "up").is(breakdown.up().mean()).given("The mean, from the model."));
            TwoMoments repair = put("Repair", "D", breakdown.repair());
            downPerUp = repair.mean().over(up);
            Symbol stretch = put(
                    "Stretch",
                    Symbol.of("f").by(Term.ONE.plus(downPerUp), "Service and repairs for each unit of service."));
            Function<PoissonClass, StepCell> mean = flow ->
                    symbol("C", flow).by(stretch.times(time(flow)), "A service with the repairs that interrupt it.");
            Function<PoissonClass, StepCell> second = flow -> symbol("N", flow)
                    .by(
                            stretch.toThe(TWO)
                                    .times(square(flow))
                                    .plus(time(flow).times(repair.second()).over(up)),
                            "The repairs vary in their number and in their length.");
            completion = mean.andThen(StepCell::symbol);
            completionSquare = second.andThen(StepCell::symbol);
            repairs = flow -> {
                put("Time to completion", mean.apply(flow));
                put("Time to completion, second moment", second.apply(flow));
            };
            idleDelay = repair.second().over(TWO.times(up).times(stretch));
        }
        Symbol busy = put(
                "Load",
                Symbol.of("ρ")
                        .by(
                                loads(classes),
                                breakdown == null
                                        ? "The utilization law."
                                        : "The share of the time in which a job has begun and is not done."));
        Term free = Term.ONE.minus(busy);
        double ready = 1;
        Term rest = Term.of(0);
        if (staff().setup() != null || staff().vacation() != null) {
            rest = untilReady(rate, free);
            ready = 0;
        }
        if (breakdown != null) {
            Term down = breakdown.whileBusy() ? busy.times(downPerUp) : downPerUp;
            means.down[queue.index()] = put(
                            "Down",
                            Symbol.of("P", "down")
                                    .by(
                                            down.over(Term.ONE.plus(downPerUp)),
                                            "The repairs' share of the time in which it can fail, or is repaired."))
                    .value();
            if (!breakdown.whileBusy()) {
                rest = idleDelay;
                ready = breakdown.availability();
            }
        }
        Symbol delay = put(
                "Time until ready",
                Symbol.of("Y").by(rest, "What a job that finds no service begun waits for the server, on average."));
        step("A job waits for the work ahead of it, as at any M/G/1 queue, and for the server to get ready.");
        for (PoissonClass flow : classes) {
            progress.checkCancelled();
            putGiven(flow);
            repairs.accept(flow);
            double first = flow.batch().leading();
            finish(
                    flow,
                    wait(flow, free.times(delay)),
                    1 - first * ready * free.value(),
                    "The residual work, stretched by the jobs that go first"
                            + (breakdown == null ? "." : ", and the repairs during its own service."));
        }
    }

    /** Between two busy periods lie an idle time, or vacations until a job has come, and then a setup. */
    private Term untilReady(Symbol rate, Term free) {
        Time setupTime = staff().setup();
        Time vacationTime = staff().vacation();
        TwoMoments setup = setupTime == null ? null : put("Setup", "T", setupTime);
        Term idle = Term.ONE.over(rate);
        List<Term> waited = new ArrayList<>();
        if (vacationTime != null) {
            TwoMoments vacation = put("Vacation", "V", vacationTime);
            Symbol ends = put(
                    "Chance of an arrival in a vacation",
                    Symbol.of("a")
                            .is(Transforms.realComplement(vacationTime)
                                    .orElseThrow()
                                    .applyAsDouble(rate.value()))
                            .given(
                                    "One less the vacation's Laplace transform at Λ. It takes 1 / a vacations in a row."));
            idle = vacation.mean().over(ends);
            waited.add(vacation.second().over(TWO.times(ends)));
        }
        if (setup != null) {
            waited.add(idle.times(setup.mean()).plus(setup.second().over(TWO)));
        }
        Symbol pause = put(
                "Time between busy periods",
                Symbol.of("I")
                        .by(
                                setup == null ? idle : idle.plus(setup.mean()),
                                "From the end of one to the first service of the next."));
        if (setup != null) {
            means.settingUp[queue.index()] = put(
                            "Setting up",
                            Symbol.of("P", "setup")
                                    .by(free.times(setup.mean()).over(pause), "One setup in each such time."))
                    .value();
        }
        if (vacationTime != null) {
            means.away[queue.index()] = put(
                            "Away",
                            Symbol.of("P", "away").by(free.times(idle).over(pause), "The server is never idle."))
                    .value();
        }
        return Term.total(waited).over(pause);
    }

    /** Cobham's formula; without priorities all classes have one rank. */
    private Term wait(PoissonClass flow, Term unready) {
        ToDoubleFunction<PoissonClass> rank = each ->
                queue.discipline() == Discipline.PRIORITY ? each.jobClass().priority() : 0;
        double own = rank.applyAsDouble(flow);
        List<PoissonClass> higher =
                classes.stream().filter(each -> rank.applyAsDouble(each) > own).toList();
        List<PoissonClass> ahead =
                classes.stream().filter(each -> rank.applyAsDouble(each) >= own).toList();
        boolean fails = staff().breakdown() != null;
        Term work = sum(
                any("λ").times(any(fails ? "N" : "M")),
                classes,
                each -> rate(each).times(completionSquare.apply(each)));
        if (ahead.stream().anyMatch(each -> each.batch().most() > 1)) {
            work = work.plus(sum(
                    any("λ").times(any("b")).times(any(fails ? "C" : "S").toThe(TWO)),
                    ahead,
                    each -> rate(each)
                            .times(mates(each))
                            .times(completion.apply(each).toThe(TWO))));
        }
        Symbol residual = put(
                "Residual work",
                Symbol.of("W", "0")
                        .by(
                                work.over(TWO).plus(unready),
                                "What an arrival finds begun, and the time until the server is ready."));
        Term wait = residual.over(Term.ONE.minus(loads(ahead)));
        if (flow.batch().most() > 1) {
            put("Others in its batch", mates(flow).given("On average half of them go before it."));
            wait = wait.plus(mates(flow).times(completion.apply(flow)).over(TWO));
        }
        wait = higher.isEmpty() ? wait : wait.over(Term.ONE.minus(loads(higher)));
        return fails ? wait.plus(completion.apply(flow)).minus(time(flow)) : wait;
    }

    private Symbol mates(PoissonClass flow) {
        return symbol("b", flow).is(flow.batch().mates());
    }

    private Term loads(List<PoissonClass> some) {
        return sum(
                any("λ").times(any(staff().breakdown() == null ? "S" : "C")),
                some,
                each -> rate(each).times(completion.apply(each)));
    }
}
