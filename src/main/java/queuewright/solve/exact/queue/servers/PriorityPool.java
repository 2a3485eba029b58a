package queuewright.solve.exact.queue.servers;

import java.util.List;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.steps.Erlang;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;

/**
 * M/M/m with priorities and one service rate for all classes. Without preemption it is Cobham's formula. With it, the
 * classes down to any rank form an M/M/m queue of their own, so a rank's jobs are the difference between two of those.
 */
final class PriorityPool extends ClosedForm {
    /** A rank with less of the load would lose its digits in that difference. */
    private static final double LEAST_SHARE = 1e-7;

    private final Symbol servers;

    PriorityPool(Network network, CompiledNode queue) {
        super(network, queue);
        servers = Symbol.of("m").is(queue.servers());
    }

    @Override
    boolean holds() {
        double all = Vectors.sum(classes, PoissonClass::load);
        return queue.discipline().usesPriorities()
                && classes.stream()
                        .allMatch(flow -> flow.comesSingly()
                                && flow.load() > LEAST_SHARE * all
                                && flow.mean() == classes.get(0).mean()
                                && queue.time(flow.index()).isMemoryless());
    }

    @Override
    void workOut(Progress progress) {
        boolean preempts = queue.discipline() == Discipline.PREEMPTIVE;
        Symbol time =
                put("Service time", Symbol.of("S").is(classes.get(0).mean()).given("The same for all classes."));
        Symbol whole = share("Utilization", Symbol.of("ρ"), classes, time);
        Symbol full = allBusy("All servers busy", "", whole);
        step(
                "With one exponential time for all, the order of service does not change the number of jobs, which is that of M/M/m.");
        for (PoissonClass flow : classes) {
            progress.checkCancelled();
            double rank = flow.jobClass().priority();
            put("Arrival rate", rate(flow).given("From the model."));
            List<PoissonClass> first = classes.stream()
                    .filter(each -> each.jobClass().priority() > rank)
                    .toList();
            List<PoissonClass> equal = classes.stream()
                    .filter(each -> each.jobClass().priority() == rank)
                    .toList();
            Symbol above = share("Load of higher classes", Symbol.of("σ", "1"), first, time);
            Symbol upTo = share(
                    "Load with its own rank",
                    Symbol.of("σ", "2"),
                    classes.stream()
                            .filter(each -> each.jobClass().priority() >= rank)
                            .toList(),
                    time);
            if (preempts) {
                Symbol fullAbove = allBusy("All busy with higher classes", "1", above);
                Symbol fullUpTo = allBusy("All busy with its own rank", "2", upTo);
                finish(
                        flow,
                        inLine(fullUpTo, upTo).minus(inLine(fullAbove, above)).over(sum(any("λ"), equal, this::rate)),
                        fullUpTo.value(),
                        "Little's law, for the jobs that its rank adds to the line of the higher classes.");
            } else {
                finish(
                        flow,
                        full.times(time)
                                .over(servers.times(Term.ONE.minus(above)).times(Term.ONE.minus(upTo))),
                        full.value(),
                        "Cobham's formula for m servers. By PASTA, an arrival finds all busy with the chance C.");
            }
        }
    }

    private static Term inLine(Symbol allBusy, Symbol load) {
        return allBusy.times(load).over(Term.ONE.minus(load));
    }

    private Symbol share(String name, Symbol symbol, List<PoissonClass> some, Symbol time) {
        return put(name, symbol.by(sum(any("λ"), some, this::rate).times(time).over(servers), "The utilization law."));
    }

    private Symbol allBusy(String name, String subscript, Symbol load) {
        int count = queue.servers();
        Symbol chance = Symbol.of("C", subscript).is(Erlang.waiting(count, count * load.value()));
        String note = "Erlang's C formula.";
        return put(
                name,
                count > Erlang.MOST_SERVERS ? chance.given(note) : chance.from(Erlang.waiting(servers, load), note));
    }
}
