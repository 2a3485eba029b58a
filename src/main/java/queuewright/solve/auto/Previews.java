package queuewright.solve.auto;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.network.Network;
import queuewright.solve.ForwardingProgress;
import queuewright.solve.Progress;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** A {@link Progress} that passes a solver's interim results to the caller, so that an answer can be shown while it improves. */
final class Previews extends ForwardingProgress {
    /** In seconds. More often, the numbers could not be read. */
    private static final double PAUSE = 0.5;

    /** A simulation that agrees with an approximation replaces it once it is this precise. */
    private static final double PRECISE = 0.05;

    private final Network network;
    private final Consumer<Result> viewer;
    private @Nullable Result shown;
    private double lastLook;
    private boolean finished;

    Previews(Progress outer, Network network, Consumer<Result> viewer) {
        super(outer);
        this.network = network;
        this.viewer = viewer;
        lastLook = outer.clock();
    }

    void show(Result result) {
        shown = result;
        viewer.accept(result);
    }

    /** Shows means that stay as they are, whatever a simulation then adds to them. */
    void showLast(Result result) {
        finished = true;
        show(result);
    }

    @Override
    public void interim(Supplier<Result> soFar) {
        if (finished || clock() - lastLook < PAUSE) {
            return;
        }
        Result run = soFar.get();
        Result before = shown;
        if (before == null
                || (before.kind() == Result.Kind.SIMULATED ? run.events() > before.events() : replaces(run, before))) {
            show(Solving.finished(run, network));
        }
        lastLook = clock();
    }

    private boolean replaces(Result run, Result approximation) {
        List<Deviation> errors = Stream.of(Measure.THROUGHPUT, Measure.RESPONSE_TIME)
                .flatMap(measure -> network.chains().stream().map(chain -> MeasureKey.system(chain.name(), measure)))
                .flatMap(key -> Deviation.of(approximation, run, key).stream())
                .toList();
        return errors.stream().anyMatch(Deviation::isSignificant)
                || errors.stream().allMatch(error -> error.margin() < PRECISE);
    }
}
