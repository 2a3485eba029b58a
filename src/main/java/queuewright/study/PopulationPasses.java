package queuewright.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.values.Quantity;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.network.compile.Parameters;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Auto;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Methods;
import queuewright.solve.auto.Solving;
import queuewright.solve.auto.TimeLimitSplit;
import queuewright.solve.exact.separable.PopulationCurve;
import queuewright.solve.exact.separable.SeparableSolver;

/** Solves the points of a sweep that differ only in their populations by one recursion over populations, run when the first is needed. */
final class PopulationPasses {
    /** A pass holds a compiled network until its last point is done, which is some 100 kB for 30 nodes. */
    private static final int MOST_AT_ONCE = 256;

    private final Sweep sweep;
    private final Request request;
    private final boolean[] ofPopulations;
    private final Map<Integer, Family> families = new HashMap<>();

    PopulationPasses(Sweep sweep, Request request) {
        this.sweep = sweep;
        this.request = request;
        boolean allowed =
                request.isUsual() && (request.settings().isAuto() || Methods.MVA.isNamedIn(request.settings()));
        ofPopulations = new boolean[sweep.axes().size()];
        for (int a = 0; a < ofPopulations.length; a++) {
            ofPopulations[a] = allowed && sweep.axes().get(a).variable().movesOnlyPopulations(sweep.model());
        }
        // Points come in order, so the axes before one of populations tell how many families are under way together.
        long together = 1;
        for (int a = 0; a < ofPopulations.length; a++) {
            ofPopulations[a] &= together <= MOST_AT_ONCE;
            together *= ofPopulations[a] ? 1 : sweep.axes().get(a).values().size();
        }
    }

    /** Lets a pass go after its last point. */
    synchronized void done(int index) {
        Family family = familyOf(index);
        if (--family.left == 0) {
            families.remove(family.first);
        }
    }

    /** {@code model} is the sweep's at this index. */
    Outcome solve(int index, Model model) {
        Pass pass = familyOf(index).pass();
        Compilation compilation = pass == null ? null : pass.compile(index, model);
        Network network = compilation == null ? null : compilation.network();
        Result result = pass == null || network == null
                ? null
                : pass.curve().at(network).orElse(null);
        if (compilation == null || network == null || result == null) {
            return Outcome.of(model, request, sweep.budget());
        }
        return Outcome.solved(compilation, Solving.finished(result, network));
    }

    /** A pass, with the sample that it was made for, and each point's populations by class. */
    private record Pass(PopulationCurve curve, Compilation sample, Map<Integer, double[]> populations) {
        Compilation compile(int index, Model model) {
            return sample.orThrow()
                    .withPopulations(model, Objects.requireNonNull(populations.get(index)))
                    .map(network -> new Compilation(sample.problems(), network))
                    .orElseGet(() -> Compilation.of(model));
        }
    }

    private synchronized Family familyOf(int index) {
        int first = index;
        int stride = 1;
        for (int a = 0; a < ofPopulations.length; a++) {
            int length = sweep.axes().get(a).values().size();
            first -= ofPopulations[a] ? index / stride % length * stride : 0;
            stride *= length;
        }
        return families.computeIfAbsent(first, Family::new);
    }

    /** The points that share their values on the other axes. */
    private final class Family {
        private final int first;
        private int left;
        private boolean tried;
        private @Nullable Pass pass;

        Family(int first) {
            this.first = first;
            left = members().length;
        }

        synchronized @Nullable Pass pass() {
            if (!tried) {
                pass = makePass(members()).orElse(null);
                tried = true;
            }
            return pass;
        }

        private int[] members() {
            int[] members = {first};
            int stride = 1;
            for (int a = 0; a < ofPopulations.length; a++) {
                int length = sweep.axes().get(a).values().size();
                int step = stride;
                if (ofPopulations[a]) {
                    members = Arrays.stream(members)
                            .flatMap(index -> IntStream.range(0, length).map(i -> index + i * step))
                            .toArray();
                }
                stride *= length;
            }
            return members;
        }
    }

    private Optional<Pass> makePass(int[] members) {
        if (members.length < 2) {
            return Optional.empty();
        }
        Compilation compiled = Compilation.of(sweep.modelAt(members[members.length / 2]));
        Network sample = compiled.network();
        if (sample == null) {
            return Optional.empty();
        }
        boolean auto = request.settings().isAuto();
        if (auto
                && Auto.choice(sample, sweep.budget())
                        .filter(SeparableSolver.class::isInstance)
                        .isEmpty()) {
            return Optional.empty();
        }
        Map<Integer, double[]> populations = new LinkedHashMap<>();
        for (int index : members) {
            request.progress().checkCancelled();
            Model model = sweep.modelAt(index);
            Parameters parameters = Parameters.of(model);
            double[] byClass = new double[model.classes().size()];
            for (int r = 0; r < byClass.length; r++) {
                Quantity jobs = model.classes().get(r).population();
                byClass[r] = jobs == null ? 0 : parameters.evaluate(jobs).orElse(Double.NaN);
            }
            populations.put(index, byClass);
        }
        double steps = Math.min((auto ? sweep.budget() : Budget.THOROUGH).steps(), new TimeLimitSplit(request).steps());
        return PopulationCurve.of(sample, List.copyOf(populations.values()), steps, request.progress())
                .map(curve -> new Pass(curve, compiled, populations));
    }
}
