package queuewright.solve.exact.queue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import queuewright.network.CompiledNode;
import queuewright.solve.Notation;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The states of a birth-death queue, and the sums over them that give its means. */
final class BirthDeathSteps {
    /** An endless queue's table stops where the states after it have this chance together. */
    private static final double TAIL = 1e-4;

    private static final int MOST_TERMS = 20_000;

    private final SingleQueueModel layout;
    private final CompiledNode queue;
    private final Rates rates;
    private final double[] chances;

    BirthDeathSteps(SingleQueueModel layout, double[] chances) {
        this.layout = layout;
        this.chances = chances;
        queue = layout.queue();
        rates = new Rates(layout);
    }

    Step step(Worksheet sheet) {
        int last = chances.length - 1;
        for (double left = 0;
                layout.capacity() == SingleQueueModel.UNLIMITED && last > 1 && left + chances[last] < TAIL;
                last--) {
            left += chances[last];
        }
        return sheet.table("n", 0, last)
                .column("Arrivals", Symbol.of("λ", "n"), n -> births(n).about(queue.element()))
                .column("Departures", Symbol.of("μ", "n"), n -> deaths(n).about(queue.element()))
                .column("Weight", Symbol.of("w", "n"), n -> weighed(n).about(queue.element()))
                .column("Probability", Symbol.of("p", "n"), n -> normalized(n).about(queue.element()))
                .step(
                        "States of " + queue.name(),
                        "The number of jobs n goes up and down by one. In the long run each step up is matched by a step"
                                + " down, which gives each state's weight from the one before."
                                + (layout.hasOneExponentialTime()
                                        ? ""
                                        : " Here that holds whatever the service times' distribution."))
                .noting(
                        last < layout.capacity() && rates.births(last) > 0
                                ? "The rarer states after " + last + " are left out."
                                : "");
    }

    Symbol meanTime() {
        return Symbol.of("S").is(rates.meanTime() / Notation.fixedSpeed(queue));
    }

    Symbol chance(int n) {
        return indexed("p", n).is(n < chances.length ? chances[n] : 0);
    }

    Term admitted() {
        return sum(0, Symbol.of("λ", "n"), n -> births(n).symbol());
    }

    Term busy() {
        return sum(1, Symbol.of("b").at("n"), n -> Term.of(queue.busyAt(n)));
    }

    Term jobs() {
        return sum(1, Symbol.of("n"), Term::of);
    }

    Term waiting() {
        return sum(queue.servers() + 1, Symbol.of("n").minus(Symbol.of("m")), n -> Term.of(n - queue.servers()));
    }

    /** The distribution of an endless queue is listed to within 1e-12, unless it is very long. */
    private boolean isListed() {
        return chances.length <= MOST_TERMS && Arrays.stream(chances).sum() > 1 - 1e-9;
    }

    private Term sum(int from, Term general, IntFunction<Term> factor) {
        List<Term> terms = IntStream.range(from, isListed() ? chances.length : from)
                .mapToObj(n -> factor.apply(n).times(chance(n)))
                .toList();
        Term term = general.times(Symbol.of("p", "n"));
        return Term.sum("n≥" + from, "", term, isListed() ? terms : List.of(term));
    }

    private StepCell births(int n) {
        Symbol rate = indexed("λ", n).is(rates.births(n));
        CompiledNode terminals = layout.terminals();
        if (terminals != null && terminals.speed().isConstant()) {
            double think =
                    terminals.time(layout.flows().get(0).jobClass().index()).mean() / Notation.fixedSpeed(terminals);
            return rate.from(
                    Symbol.of("N")
                            .is(layout.capacity())
                            .minus(Symbol.of("n").is(n))
                            .over(Symbol.of("Z").is(think)),
                    "Only the jobs that are away can arrive.");
        }
        return rate.given(
                n < layout.capacity() ? "The rate of the arrivals that join so many jobs here." : "The queue is full.");
    }

    private StepCell deaths(int n) {
        if (n == 0) {
            return StepCell.BLANK;
        }
        Symbol rate = indexed("μ", n).is(rates.deaths(n));
        Term served = (queue.hasFixedSpeed()
                        ? Term.of(Math.min(n, queue.servers()))
                        : Symbol.of("v").at(n).is(queue.rateAt(n) / Notation.fixedSpeed(queue)))
                .over(meanTime());
        String note = queue.hasFixedSpeed()
                ? "Each busy server finishes 1 / S jobs in a unit of time."
                : "With n jobs the queue works v(n) times as fast as one server at speed 1.";
        return rates.impatience() > 0 && n > queue.servers()
                ? rate.from(
                        served.plus(Term.of(n - queue.servers())
                                .times(Symbol.of("θ").is(rates.impatience()))),
                        note + " Each waiting job gives up at the rate θ.")
                : rate.from(served, note);
    }

    private Symbol weight(int n) {
        return indexed("w", n).is(chances[0] > 1e-300 ? chances[n] / chances[0] : Double.NaN);
    }

    private StepCell weighed(int n) {
        return n == 0
                ? weight(0).given("Weights are relative to the empty state.")
                : weight(n)
                        .from(
                                births(n - 1).symbol().over(deaths(n).symbol()).times(weight(n - 1)),
                                "The flows between two neighbouring states balance.");
    }

    private StepCell normalized(int n) {
        if (n > 0) {
            return chance(n).from(weight(n).times(chance(0)), "The chance of so many jobs, those in service included.");
        }
        Symbol general = Symbol.of("w", "n");
        List<Symbol> weights = isListed()
                ? IntStream.range(0, chances.length).mapToObj(this::weight).toList()
                : List.of(general);
        return chance(0).from(Term.ONE.over(Term.sum("n", "", general, weights)), "All states' chances add up to 1.");
    }

    private static Symbol indexed(String letter, int n) {
        return Symbol.of(letter, String.valueOf(n));
    }
}
