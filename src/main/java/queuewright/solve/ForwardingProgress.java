package queuewright.solve;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import queuewright.network.Network;
import queuewright.solve.steps.RoundLog;

/** A {@link Progress} that passes everything on to another. A subclass overrides what it changes. */
public abstract class ForwardingProgress implements Progress {
    private final Progress outer;

    protected ForwardingProgress(Progress outer) {
        this.outer = outer;
    }

    @Override
    public boolean isCancelled() {
        return outer.isCancelled();
    }

    @Override
    public void checkCancelled() {
        outer.checkCancelled();
    }

    @Override
    public double clock() {
        return outer.clock();
    }

    @Override
    public boolean hasDeadline() {
        return outer.hasDeadline();
    }

    @Override
    public boolean shouldWrapUp() {
        return outer.shouldWrapUp();
    }

    @Override
    public void report(double fraction, String activity) {
        outer.report(fraction, activity);
    }

    @Override
    public void interim(Supplier<Result> soFar) {
        outer.interim(soFar);
    }

    @Override
    public void interims(Supplier<List<Result>> soFar) {
        outer.interims(soFar);
    }

    @Override
    public void offer(Network network, Writing writing) throws Refusal {
        outer.offer(network, writing);
    }

    @Override
    public RoundLog rounds(String method, String unknowns, IntFunction<String> names) {
        return outer.rounds(method, unknowns, names);
    }
}
