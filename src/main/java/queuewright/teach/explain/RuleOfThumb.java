package queuewright.teach.explain;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.solve.Notation;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.steps.Erlang;
import queuewright.solve.steps.GeneralQueue;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** Sets Kingman's or the Allen-Cunneen formula against what another method has found for a lone G/G/m queue. */
record RuleOfThumb(Network network, Result result) {
    private static final Set<Feature> ALLOWED = Set.of(
            Feature.OPEN_CLASS,
            Feature.MULTI_SERVER,
            Feature.NON_POISSON_ARRIVALS,
            Feature.GENERAL_SERVICE,
            Feature.TIME_WITHOUT_PHASES);

    void writeTo(Worksheet sheet) {
        if (!applies()) {
            return;
        }
        CompiledNode queue = network.centers().get(0);
        Time service = queue.time(0);
        Map<String, StepCell> cells = new LinkedHashMap<>();
        Symbol rate = Symbol.of("λ").is(network.chains().get(0).arrivalRate());
        Symbol time = Symbol.of("S").is(service.mean() / Notation.fixedSpeed(queue));
        Symbol servers = Symbol.of("m").is(queue.servers());
        StepCell load = Symbol.of("ρ")
                .by(queue.servers() == 1 ? rate.times(time) : rate.times(time).over(servers), "The utilization law.");
        GeneralQueue formula = new GeneralQueue(
                load.symbol(),
                time,
                servers,
                Symbol.of("c²", "a")
                        .is(network.inflows().get(0).arrivals().gap().scv()),
                Symbol.of("c²", "s").is(service.scv()));
        StepCell allBusy = Symbol.of("C").by(formula.allBusy(), "Erlang's C formula.");
        String spread = "The variance over the squared mean.";
        cells.put("Utilization", load);
        cells.put("Variability of arrivals", formula.arrivals().given(spread));
        cells.put("Variability of service", formula.service().given(spread));
        cells.put("All servers busy", queue.servers() == 1 ? StepCell.BLANK : allBusy);
        cells.put("Wait by the formula", Symbol.of("W").by(formula.waiting(allBusy.symbol()), formula.name() + "."));
        cells.put(
                "Wait in the result",
                Symbol.of("W")
                        .is(result.value(MeasureKey.center(queue.name(), Measure.WAITING_TIME)))
                        .given(result.summary()));
        cells.replaceAll((name, cell) -> cell.about(queue.element()));
        sheet.add(Step.listing(
                formula.name(),
                "An approximation from two moments, for comparison: the wait with exponential times, times the mean of the two variabilities. It is best when the queue is nearly always busy.",
                cells));
    }

    /** Where the formula is exact, the method's own steps have it already. */
    private boolean applies() {
        if (network.centers().size() != 1
                || network.inflows().size() != 1
                || network.classes().size() != 1
                || result.method().equals("two-moment")
                || Arrays.stream(Feature.values()).anyMatch(each -> network.has(each) && !ALLOWED.contains(each))) {
            return false;
        }
        CompiledNode queue = network.centers().get(0);
        return !queue.isDelay()
                && queue.discipline() == Discipline.FCFS
                && queue.hasFixedSpeed()
                && queue.servers() <= Erlang.MOST_SERVERS
                && network.visits(queue.index(), 0) == 1
                && (network.has(Feature.NON_POISSON_ARRIVALS)
                        || (queue.servers() > 1 && network.has(Feature.GENERAL_SERVICE)));
    }
}
