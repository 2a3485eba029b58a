package queuewright.solve.approximate.mva;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.network.Chain;
import queuewright.solve.Refusal;
import queuewright.solve.exact.separable.StepSymbols;
import queuewright.solve.exact.separable.StepSymbols.Place;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The tables of approximate mean value analysis. Every row is one step of the solver's {@link ArrivalEstimate}. */
final class SchweitzerSteps {
    private static final double TOLERANCE = 1e-6;

    private final StepSymbols worked;
    private final double[] population;
    private final Map<Integer, List<Place>> byChain;

    /**
     * A step from one row's jobs to the next's.
     *
     * @param before null in the row of the first guess
     * @param corrections by center, then chain, Linearizer's additions to the jobs found; empty for Schweitzer
     */
    record Round(String name, @Nullable ClosedSolution before, ClosedSolution after, double[][] corrections) {}

    SchweitzerSteps(StepSymbols worked) {
        this.worked = worked;
        population = worked.population();
        byChain = worked.places().stream().collect(Collectors.groupingBy(Place::r));
    }

    /** From the textbook's first guess, and without the extrapolation by which the solver saves steps. */
    Step iterations(Worksheet sheet) {
        ApproximateMva method = new ApproximateMva(worked.reduced(), worked.meter());
        ClosedSolution now = evenlySpread();
        List<Round> rounds = new ArrayList<>(List.of(new Round("start", null, now, new double[0][])));
        boolean settled = false;
        while (!settled && rounds.size() < sheet.mostRows() - 1) {
            ClosedSolution next = method.step(population, now);
            rounds.add(new Round(String.valueOf(rounds.size()), now, next, new double[0][]));
            settled = isClose(now, next);
            now = next;
        }
        rounds.add(new Round("limit", worked.solution(), worked.solution(), new double[0][]));
        return table(sheet, "Iteration", rounds)
                .step(
                        "Schweitzer's iteration",
                        "Guess the queues Q, estimate from them the jobs A that an arrival finds, and go round through"
                                + " R and X to a better Q. The solver takes this same step, but extrapolates to reach"
                                + " the limit sooner.")
                .aligned()
                .noting(settled ? "" : "The iterations after " + (rounds.size() - 2) + " are left out.")
                .noting(worked.leftOut());
    }

    /** Linearizer's rounds, each as it has settled. */
    Step rounds(Worksheet sheet) throws Refusal {
        List<Round> rounds = new ArrayList<>();
        new ApproximateMva(worked.reduced(), worked.meter())
                .linearizer(
                        population,
                        (found, corrections) ->
                                rounds.add(new Round(String.valueOf(rounds.size()), found, found, corrections)));
        return table(sheet, "Round", rounds)
                .step(
                        "Linearizer's rounds",
                        "Round 0 is Schweitzer's approximation. Each later one solves the network with a job of each"
                                + " class removed, notes how that shifts the jobs among the centers, and corrects by δ"
                                + " the jobs A that an arrival finds. A row shows where its round has settled.")
                .noting(worked.leftOut());
    }

    private Table<Round> table(Worksheet sheet, String corner, List<Round> rounds) {
        Table<Round> table = sheet.table(corner, rounds, Round::name);
        List<Place> places = worked.shownPlaces();
        places.stream()
                .filter(place -> worked.reduced().center(place.k()).crowding() > 0)
                .forEach(place -> table.column(worked.symbol("A", place), round -> found(place, round)));
        places.forEach(place -> table.column(worked.symbol("R", place), round -> residence(place, round)));
        IntStream.range(0, population.length)
                .forEach(r -> table.column(worked.symbol("X", r), round -> throughput(r, round)));
        places.forEach(place -> table.column(worked.symbol("Q", place), round -> jobs(place, round)));
        IntStream.range(0, population.length)
                .forEach(r -> table.column(worked.symbol("R", r), round -> response(r, round)));
        return table;
    }

    private ClosedSolution evenlySpread() {
        ClosedSolution guess = new ClosedSolution(worked.reduced());
        worked.places()
                .forEach(place -> guess.jobs[place.k()][place.r()] =
                        population[place.r()] / placesOf(place.r()).size());
        return guess;
    }

    private boolean isClose(ClosedSolution before, ClosedSolution after) {
        return worked.places().stream().allMatch(place -> {
            double jobs = after.jobs[place.k()][place.r()];
            return Math.abs(jobs - before.jobs[place.k()][place.r()]) <= TOLERANCE * jobs;
        });
    }

    private List<Place> placesOf(int r) {
        return byChain.getOrDefault(r, List.of());
    }

    private Symbol size(int r) {
        return worked.symbol("N", r).is(population[r]);
    }

    private Symbol queue(Place place, ClosedSolution at) {
        return worked.symbol("Q", place).is(at.jobs[place.k()][place.r()]);
    }

    private Symbol time(Place place, Round round) {
        return worked.symbol("R", place).is(StepSymbols.residence(round.after(), place));
    }

    private StepCell found(Place place, Round round) {
        ClosedSolution before = round.before();
        if (before == null) {
            return StepCell.BLANK;
        }
        Symbol size = size(place.r());
        List<Term> parts = new ArrayList<>();
        if (size.value() >= 1) {
            parts.add(size.minus(Term.ONE).over(size).times(queue(place, before)));
        }
        for (int r = 0; r < population.length; r++) {
            if (r != place.r() && worked.reduced().center(place.k()).demand()[r] > 0) {
                parts.add(queue(new Place(place.k(), r), before));
            }
        }
        if (round.corrections().length > 0 && round.corrections()[place.k()][place.r()] != 0) {
            parts.add(worked.symbol("δ", place).is(round.corrections()[place.k()][place.r()]));
        }
        Term sum = Term.total(parts);
        return worked.symbol("A", place)
                .by(sum.value() < 0 ? Term.of(0) : sum, "An arrival finds the other jobs spread as all of them are.")
                .about(worked.node(place.k()).element());
    }

    private StepCell residence(Place place, Round round) {
        if (round.before() == null) {
            return StepCell.BLANK;
        }
        Symbol time = time(place, round);
        Symbol demand = worked.demand(place);
        StepCell cell = worked.reduced().center(place.k()).isLinear()
                ? time.from(
                        worked.residence(place, found(place, round).symbol()),
                        "Its own service, and that of any jobs that it must wait for.")
                : time.from(
                        demand.times(worked.symbol("s", place).is(time.value() / demand.value())),
                        "The rate here depends on the jobs. The stretch s is the mean of j / μ(j) over a distribution"
                                + " of the j − 1 jobs found, which is fitted to their mean A.");
        return cell.about(worked.node(place.k()).element());
    }

    private StepCell throughput(int r, Round round) {
        return round.before() == null ? StepCell.BLANK : worked.throughput(round.after(), r, size(r), symbol -> symbol);
    }

    private StepCell jobs(Place place, Round round) {
        Symbol queue = queue(place, round.after());
        StepCell cell = round.before() == null
                ? queue.from(
                        size(place.r())
                                .over(Symbol.of("K").is(placesOf(place.r()).size())),
                        "The first guess spreads the jobs evenly over the K centers.")
                : queue.from(
                        worked.symbol("X", place.r())
                                .is(round.after().throughput[place.r()])
                                .times(time(place, round)),
                        "Little's law for this center gives its mean jobs.");
        return cell.about(worked.node(place.k()).element());
    }

    private StepCell response(int r, Round round) {
        Chain chain = worked.closed().get(r);
        List<Symbol> times =
                placesOf(r).stream().map(place -> time(place, round)).toList();
        return round.before() == null
                ? StepCell.BLANK
                : worked.symbol("R", r)
                        .by(Term.sum("k", worked.notation().of("R", "k", chain), times), "The response time.")
                        .about(chain.element());
    }
}
