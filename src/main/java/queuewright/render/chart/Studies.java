package queuewright.render.chart;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.SolverSettings;
import queuewright.model.Study;
import queuewright.model.plan.Plan;
import queuewright.solve.auto.Budget;
import queuewright.study.Ranges;
import queuewright.study.Sweep;

/** Chooses the what-if study that suits a model, and turns a study into a sweep. */
public final class Studies {
    /** A curve cannot wait tens of seconds for each point near saturation. Such a point has a warning, and a wider band. */
    private static final long MOST_EVENTS = 10_000_000;

    private static final List<Plot> PROBABILITIES = List.of(Plot.of("centers/*/jobs"));

    private Studies() {}

    /** Over time if the model has a horizon, and else {@link #byLoad}. */
    public static Optional<Study> usual(Model model) {
        return model.horizon() == null ? byLoad(model) : Optional.of(overTime(model));
    }

    public static Study overTime(Model model) {
        return new Study(
                "",
                Ranges.usual(Variable.TIME, model),
                null,
                model.isChain()
                        ? PROBABILITIES
                        : List.of(
                                Plot.of("system/*/jobs"),
                                Plot.of(model.timeouts().isEmpty() ? "system/*/responseTime" : "system/*/throughput")));
    }

    /** Against the model's load, if it has one. Empty if it has nothing to vary. */
    public static Optional<Study> byLoad(Model model) {
        return Variable.all(model).stream()
                .min(Comparator.comparing(variable -> !isLoad(variable, model)))
                .map(variable -> new Study(
                        "", Ranges.usual(variable, model), null, model.isChain() ? PROBABILITIES : List.of()));
    }

    public static boolean isLoad(Variable variable, Model model) {
        return variable.kind() == Variable.Kind.POPULATION
                || variable.kind() == Variable.Kind.ARRIVAL_RATE
                || VariableTitles.classLoadedBy(variable, model).isPresent();
    }

    /** The model as it is solved many times over: with shorter runs, and without percentiles and shares that nobody looks at. */
    public static Model quick(Model model) {
        SolverSettings settings = model.solver();
        return model.essence()
                .withPlan(Plan.NONE.withMeasures(model.plan().measures()))
                .withSolver(settings.withMaxEvents(Math.min(MOST_EVENTS, settings.maxEvents()))
                        .withPercentiles(List.of())
                        .withWithin(List.of()));
    }

    public static Sweep sweep(Study study, Model model) throws Variable.Unknown {
        Model quick = quick(model);
        // The card shows the moment under the time cursor, with its percentiles and shares.
        return Sweep.of(
                study,
                study.vary().equals(Variable.TIME.path())
                        ? quick.withSolver(
                                model.solver().withMaxEvents(quick.solver().maxEvents()))
                        : quick,
                Budget.QUICK);
    }

    /** Its name, or else what it varies. */
    public static String title(Study study, Model model) {
        return study.name().isEmpty()
                ? Variable.ifKnown(model, study.vary())
                        .map(variable -> VariableTitles.of(variable, model))
                        .orElse(study.vary())
                : study.name();
    }
}
