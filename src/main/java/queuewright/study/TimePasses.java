package queuewright.study;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.values.Span;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.network.compile.Parameters;
import queuewright.numerics.Vectors;
import queuewright.solve.ForwardingProgress;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Solving;
import queuewright.solve.measure.Target;

/** Solves a sweep that has the time among its axes: each curve over time is one pass. */
final class TimePasses {
    private static final int MOST_KEPT = 24;

    /** A curve that is drawn while the user works stops its simulation here, with its bands as they are. */
    private static final long QUICK_EVENTS = 40_000_000;

    /** In seconds, between two looks at a simulation. */
    private static final double PAUSE = 0.4;

    private record Question(
            Model model, List<Double> times, boolean distributions, List<Target> targets, Budget budget) {}

    /** A simulated point depends on its neighbours, so whole curves are kept. */
    private static final Map<Question, List<Outcome>> KEPT =
            Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true));

    private TimePasses() {}

    /** {@code early} gets rougher outcomes for all times while the work goes on. */
    static List<Outcome> curve(
            Model model, List<Double> times, Request request, Budget budget, @Nullable Consumer<List<Outcome>> early) {
        Question question = new Question(
                model.withSpan(null).withSolver(request.settings()),
                times,
                request.distributions(),
                request.targets(),
                budget);
        List<Outcome> outcomes = KEPT.get(question);
        if (outcomes == null) {
            long events =
                    Math.min(request.settings().maxEvents(), budget == Budget.QUICK ? QUICK_EVENTS : Long.MAX_VALUE);
            outcomes = solve(model, times, request.with(request.settings().withMaxEvents(events)), budget, early);
            synchronized (KEPT) {
                KEPT.put(question, outcomes);
                if (KEPT.size() > MOST_KEPT) {
                    KEPT.remove(KEPT.keySet().iterator().next());
                }
            }
        }
        return outcomes;
    }

    private static List<Outcome> solve(
            Model model, List<Double> times, Request request, Budget budget, @Nullable Consumer<List<Outcome>> early) {
        double horizon = model.horizon() == null || model.repeats()
                ? Double.POSITIVE_INFINITY
                : Parameters.of(model).evaluate(model.horizon()).orElse(0);
        List<Span> spans = times.stream()
                .filter(time -> time >= 0 && time <= horizon)
                .map(Span::at)
                .toList();
        Compilation compilation = Compilation.of(model.withSpan(Span.at(Vectors.max(spans, Span::to, 0))));
        Network network = compilation.network();
        if (network == null) {
            return Collections.nCopies(times.size(), new Outcome.Invalid(compilation.faults()));
        }
        Function<List<Result>, List<Outcome>> outcomes = results -> {
            Iterator<Result> next = results.iterator();
            return times.stream()
                    .map(time -> time >= 0 && time <= horizon
                            ? Outcome.solved(compilation, next.next(), Span.at(time))
                            : Outcome.of(model.withSpan(Span.at(time)), request, budget))
                    .toList();
        };
        if (spans.isEmpty()) {
            return outcomes.apply(List.of());
        }
        try {
            Consumer<List<Result>> preview =
                    early == null ? results -> {} : results -> early.accept(outcomes.apply(results));
            Watcher watcher = new Watcher(
                    request.progress(),
                    results -> preview.accept(results.stream()
                            .map(result -> Solving.finished(result, network))
                            .toList()),
                    early != null);
            if (early != null) {
                Solving.firstOverTime(network, spans, request, budget).ifPresent(preview);
            }
            return outcomes.apply(Solving.overTime(network, spans, request.with(watcher), budget, exact -> {
                watcher.looks = false;
                preview.accept(exact);
            }));
        } catch (Refusal refusal) {
            return Collections.nCopies(times.size(), new Outcome.Refused(network, refusal));
        }
    }

    /** Shows a simulation's curves as their bands tighten. */
    private static final class Watcher extends ForwardingProgress {
        private final Consumer<List<Result>> viewer;
        private boolean looks;
        private double next = Double.NEGATIVE_INFINITY;

        Watcher(Progress outer, Consumer<List<Result>> viewer, boolean looks) {
            super(outer);
            this.viewer = viewer;
            this.looks = looks;
        }

        @Override
        public void interims(Supplier<List<Result>> soFar) {
            if (looks && clock() > next) {
                viewer.accept(soFar.get());
                next = clock() + PAUSE;
            }
        }
    }
}
