package queuewright.solve;

import queuewright.model.expr.Formula;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;

/** The symbols of a network's steps. A class is named in a subscript only where there are several. */
public record Notation(Network network) {
    /** Such as X, or X with the class. */
    public Symbol of(String letter, Chain chain) {
        return Symbol.of(letter, isSeveral() ? chain.name() : "");
    }

    /** Such as R with the center, and the class. */
    public Symbol of(String letter, CompiledNode center, Chain chain) {
        return of(letter, center.name(), chain);
    }

    /** The same for a center that is an index, such as k. */
    public Symbol of(String letter, String center, Chain chain) {
        return Symbol.of(letter, isSeveral() ? center + "," + chain.name() : center);
    }

    /** The heading of a row. */
    public String name(CompiledNode center, Chain chain) {
        return isSeveral() ? center.name() + " · " + chain.name() : center.name();
    }

    /** The demand at the center's own speed, where that is fixed, as results give it. */
    public Symbol demand(CompiledNode center, Chain chain) {
        return of("D", center, chain).is(network.demand(center.index(), chain) / fixedSpeed(center));
    }

    /** 1 if the speed varies. */
    public static double fixedSpeed(CompiledNode center) {
        return center.speed().isConstant() ? center.speed().at(1, Formula.NO_JOBS) : 1;
    }

    /** A quantity divided among a queue's servers, if it has several. */
    public static Term perServer(Term term, CompiledNode center) {
        return center.isDelay() || center.serverCount() == 1 ? term : term.over(servers(center));
    }

    public static Symbol servers(CompiledNode center) {
        return Symbol.of("m", center.name()).is(center.serverCount());
    }

    private boolean isSeveral() {
        return network.chains().size() > 1;
    }
}
