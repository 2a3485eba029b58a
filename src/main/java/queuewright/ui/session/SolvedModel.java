package queuewright.ui.session;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import queuewright.model.units.TimeUnit;
import queuewright.network.Network;
import queuewright.solve.Regime;
import queuewright.solve.Result;

/**
 * The result that a window shows, with the network that was solved for it.
 *
 * @param whole with its regimes, if it has any
 * @param running whether a better one is still being worked out
 * @param moment null unless the time cursor is set
 * @param picked the name of the regime that is asked for; empty for the long run
 */
public record SolvedModel(
        Network network,
        Result whole,
        boolean running,
        String picked,
        @Nullable Moment moment) {
    public SolvedModel(Network network, Result whole, boolean running, String picked) {
        this(network, whole, running, picked, null);
    }
    /** The one on show: the picked one, or the first if there is no long run. */
    public Optional<Regime> regime() {
        return whole.regime(picked)
                .or(() -> whole.regimes().stream().findFirst().filter(first -> !whole.hasLongRun()));
    }

    /** With the numbers of the moment or the regime on show. */
    public Result result() {
        if (moment != null) {
            return moment.result();
        }
        return regime().map(regime -> regime.result()
                        .withSummary(whole.summary())
                        .withWarnings(whole.warnings())
                        .withSimplerNetworks(whole.simplerNetworks()))
                .orElse(whole);
    }

    /** What the numbers on show are of, such as "congested regime" or "at 120 s"; empty for the whole. */
    public String scope() {
        if (moment != null) {
            return "at " + moment.clock();
        }
        return whole.regimes().isEmpty()
                ? ""
                : regime().map(regime -> regime.name() + " regime").orElse("long run");
    }

    public TimeUnit unit() {
        return network.model().timeUnit();
    }

    public SolvedModel stopped() {
        return new SolvedModel(network, whole, false, picked);
    }

    SolvedModel picking(String regime, @Nullable Moment at) {
        return new SolvedModel(network, whole, running, regime, at);
    }
}
