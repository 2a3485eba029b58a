package queuewright.solve.exact.queue;

import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.numerics.Vectors;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The busy period of M/G/1, whose moments follow from Takács's equation. */
final class BusyPeriod {
    private BusyPeriod() {}

    /** Writes nothing for any other queue. */
    static void write(SingleQueueModel layout, Worksheet sheet) {
        if (!layout.isSteadyPoisson()
                || layout.hasBatches()
                || layout.queue().isDelay()
                || layout.queue().serverCount() > 1) {
            return;
        }
        Symbol rate = Symbol.of("λ").is(layout.rate());
        Symbol time = Symbol.of("S").is(layout.load() / layout.rate());
        Symbol square = Symbol.of("M").is(Vectors.sum(layout.flows(), QueueClass::squaredWork) / layout.rate());
        Term idle = Term.ONE.minus(Symbol.of("ρ").is(layout.load()));
        StepCell length = Symbol.of("B")
                .by(time.over(idle), "The first job's service, and a busy period for each job that comes during it.");
        Map<String, StepCell> cells = new LinkedHashMap<>();
        cells.put("Busy period", length);
        if (Double.isFinite(square.value())) {
            cells.put(
                    "Its variance",
                    Symbol.of("V", "B")
                            .by(
                                    square.over(idle.toThe(Term.of(3)))
                                            .minus(length.symbol().toThe(Term.of(2))),
                                    "M is the mean square of the service time."));
        }
        cells.put("Jobs served in it", Symbol.of("N", "B").by(Term.ONE.over(idle), "On average."));
        cells.put("Idle period", Symbol.of("I").by(Term.ONE.over(rate), "The wait for the next arrival."));
        cells.replaceAll((name, cell) -> cell.about(layout.queue().element()));
        sheet.add(Step.listing(
                "The busy period",
                "It runs from an arrival at the idle server until the server is idle again, and is the same in any order of service.",
                cells));
    }
}
