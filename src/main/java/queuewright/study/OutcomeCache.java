package queuewright.study;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Workers;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Target;

/** A cache of outcomes by model, so that nothing is solved twice. The least recently used are evicted first. */
public final class OutcomeCache {
    /** For all studies of this program. */
    public static final OutcomeCache SHARED =
            new OutcomeCache(Math.min(128_000_000, Runtime.getRuntime().maxMemory() / 8));

    private static final int BYTES_PER_MEASURE = 120;
    private static final int BYTES_PER_ELEMENT = 500;

    private final long mostBytes;
    private final Map<Key, Outcome> known = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;
    private volatile Hashed last = new Hashed(List.of(), List.of(), Objects.hash(List.of(), List.of()));

    /** The model has the request's settings. */
    private record Key(Model essence, boolean distributions, List<Target> targets, Budget budget, int hash) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && hash == key.hash
                    && distributions == key.distributions
                    && targets.equals(key.targets)
                    && budget.equals(key.budget)
                    && essence.equals(key.essence);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** The points of a population curve have the very same nodes and arcs, which are most of the work of a hash. */
    private record Hashed(List<Node> nodes, List<Arc> arcs, int hash) {}

    /** {@code mostBytes} is kept to by an estimate. */
    public OutcomeCache(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    /** Like {@link Outcome#of}; the network in it is that of the model's {@linkplain Model#essence essence}. */
    public Outcome of(Model model, Request request, Budget budget) {
        return ofEssence(model.essence(), request, budget, essence -> Outcome.of(essence, request, budget));
    }

    /** Solves several on the request's threads. */
    public List<Outcome> ofAll(List<Model> models, Request request, Budget budget) {
        Map<Integer, Outcome> outcomes = new TreeMap<>();
        Request each = shared(request, models.size());
        Workers.run(models.size(), request.threads(), index -> {
            request.progress().checkCancelled();
            Outcome outcome = of(models.get(index), each, budget);
            synchronized (outcomes) {
                outcomes.put(index, outcome);
                request.progress()
                        .report(
                                outcomes.size() / (double) models.size(),
                                outcomes.size() + " of " + models.size() + " models");
            }
        });
        return List.copyOf(outcomes.values());
    }

    /** The request for each of so many tasks that run side by side. */
    static Request shared(Request request, int tasks) {
        return request.withThreads(Math.max(1, request.threads() / Math.max(1, tasks)))
                .with(request.progress().silent());
    }

    Outcome ofEssence(Model essence, Request request, Budget budget, Function<Model, Outcome> solver) {
        Key key = new Key(
                essence.withSolver(request.settings()),
                request.distributions(),
                request.targets(),
                budget,
                hash(essence));
        Outcome outcome = find(key);
        if (outcome == null) {
            outcome = solver.apply(key.essence());
            // What was too large may fit once other work has given back its memory.
            if (!(outcome instanceof Outcome.Refused refused
                    && refused.refusal().ground() == Refusal.Ground.TOO_LARGE)) {
                keep(key, outcome);
            }
        }
        return outcome;
    }

    @SuppressWarnings("ReferenceEquality")
    private int hash(Model essence) {
        Hashed drawing = last;
        if (drawing.nodes() != essence.nodes() || drawing.arcs() != essence.arcs()) {
            drawing = new Hashed(essence.nodes(), essence.arcs(), Objects.hash(essence.nodes(), essence.arcs()));
            last = drawing;
        }
        return Objects.hash(
                drawing.hash(), essence.parameters(), essence.classes(), essence.span(), essence.resources());
    }

    private synchronized @Nullable Outcome find(Key key) {
        return known.get(key);
    }

    private synchronized void keep(Key key, Outcome outcome) {
        long size = size(key, outcome);
        if (size <= mostBytes && known.putIfAbsent(key, outcome) == null) {
            bytes += size;
            for (Iterator<Map.Entry<Key, Outcome>> oldest = known.entrySet().iterator(); bytes > mostBytes; ) {
                Map.Entry<Key, Outcome> entry = oldest.next();
                bytes -= size(entry.getKey(), entry.getValue());
                oldest.remove();
            }
        }
    }

    private static long size(Key key, Outcome outcome) {
        Model model = key.essence();
        long size = BYTES_PER_ELEMENT
                * (4L
                        + model.nodes().size()
                        + model.arcs().size()
                        + model.classes().size());
        if (outcome instanceof Outcome.Solved solved) {
            Result result = solved.result();
            size += BYTES_PER_MEASURE
                    * ((long) result.measures().keyCount() + result.halfWidths().keyCount());
            for (double[] distribution : result.distributions().values()) {
                size += 2L * Double.BYTES * distribution.length;
            }
        }
        return size;
    }
}
