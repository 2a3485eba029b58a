package queuewright.solve.exact.separable;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.numerics.Vectors;
import queuewright.solve.Notation;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.stability.Saturation;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;

/**
 * A solved separable network with the symbols and numbers that the tables of worked steps need for its closed chains.
 */
public record StepSymbols(
        Network network, List<Chain> closed, ClosedNetwork reduced, ClosedSolution solution, Meter meter) {
    /** A table has columns for this many centers, or visits of a chain to a center. */
    static final int MOST_PLACES = 24;

    /** A closed chain at a center, by their indexes in the reduced network. */
    public record Place(int k, int r) {}

    public Notation notation() {
        return new Notation(network);
    }

    public CompiledNode node(int k) {
        return network.centers().get(k);
    }

    public double[] population() {
        return Vectors.of(closed, Chain::population);
    }

    /** Where the chains spend time, thinking aside; by chain, then center. */
    public List<Place> places() {
        return IntStream.range(0, closed.size())
                .boxed()
                .flatMap(r -> IntStream.range(0, reduced.centers().size()).mapToObj(k -> new Place(k, r)))
                .filter(place -> reduced.center(place.k).demand()[place.r] > 0 && !thinks(place.k, place.r))
                .toList();
    }

    public List<Place> shownPlaces() {
        return places().stream().limit(MOST_PLACES).toList();
    }

    public String leftOut() {
        return places().size() > MOST_PLACES ? "Only the first " + MOST_PLACES + " residence times are shown." : "";
    }

    boolean thinks(int k, int r) {
        return closed.get(r).thinksAt(node(k).index()) && reduced.center(k).isLinear();
    }

    public Symbol symbol(String letter, Place place) {
        return notation().of(letter, node(place.k), closed.get(place.r));
    }

    public Symbol symbol(String letter, int r) {
        return notation().of(letter, closed.get(r));
    }

    /** The demand as the closed chains meet it: primed where open jobs take a part of the center. */
    public Symbol demand(Place place) {
        ProductFormCenter center = reduced.center(place.k);
        Symbol own = notation().demand(node(place.k), closed.get(place.r));
        return center.isLinear() && isSlowed(place.k) ? symbol("D′", place).is(center.alone(place.r)) : own;
    }

    boolean isSlowed(int k) {
        return reduced.center(k).crowding() > 0 && Saturation.openLoad(network, node(k)) > 0;
    }

    /** How many times as fast as with one job a center works with j, or what is left of that beside open jobs. */
    Symbol rate(int k, int j) {
        double rate = j / reduced.center(k).stretch(j - 1) / Notation.fixedSpeed(node(k));
        return Symbol.of("μ", node(k).name()).at(j).is(rate);
    }

    /** By Little's law, which is how the solvers keep it. */
    public static double residence(ClosedSolution at, Place place) {
        return at.jobs[place.k][place.r] / at.throughput[place.r];
    }

    /** The residence time at a linear center of a job that finds {@code found} others there. */
    public Term residence(Place place, Term found) {
        return reduced.center(place.k).crowding() == 0
                ? demand(place)
                : demand(place).times(Term.ONE.plus(Notation.perServer(found, node(place.k))));
    }

    /** X = n / (Z + Σ R), with the symbols of the residence times put through {@code named}. */
    public StepCell throughput(ClosedSolution at, int r, Term jobs, UnaryOperator<Symbol> named) {
        Chain chain = closed.get(r);
        List<Symbol> times = places().stream()
                .filter(place -> place.r == r)
                .map(place -> named.apply(symbol("R", place)).is(residence(at, place)))
                .toList();
        Term cycle = Term.sum("k", named.apply(notation().of("R", "k", chain)), times);
        for (int k : reduced.indexesOf(center -> center.crowding() == 0)) {
            cycle = thinks(k, r) ? symbol("Z", r).is(reduced.center(k).alone(r)).plus(cycle) : cycle;
        }
        return named.apply(symbol("X", r))
                .is(at.throughput[r])
                .from(jobs.over(cycle), "Little's law for the whole network gives the throughput.")
                .about(chain.element());
    }

    /** The sentence that names the theorem by which the network has a product form. */
    String theorem() {
        boolean open = network.has(Feature.OPEN_CLASS);
        boolean plain = network.classes().size() == 1
                && network.centers().stream()
                        .flatMap(network::timesAt)
                        .allMatch(time -> time instanceof Time.Exponential || time.mean() == 0);
        return "The network has a product form by "
                + (!plain ? "the BCMP theorem" : open ? "Jackson's theorem" : "the Gordon-Newell theorem") + ". ";
    }
}
