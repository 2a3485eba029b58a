package queuewright.ui.whatif;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.chart.Nice;
import queuewright.chart.SweepCurves;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.model.SolverSettings;
import queuewright.model.Study;
import queuewright.study.Axis;
import queuewright.study.Budget;
import queuewright.study.Sweep;

/** What the What-if tab is to plot: the model's first saved study, or else one that suits the model. */
record Plan(List<Variable> choices, Variable variable, Study study, Sweep sweep) {
    /** A live curve cannot wait tens of seconds for each point near saturation. Such a point has a warning, and a wider band. */
    private static final long MOST_EVENTS = 10_000_000;

    private static final int MOST_WHOLE_STEPS = 98;
    private static final int MOST_STEPS = 64;

    /** Empty if the model has nothing to vary. */
    static Optional<Plan> of(Model model) {
        List<Variable> choices = new ArrayList<>(Variable.all(model));
        for (Study study : model.studies()) {
            Optional<Variable> saved = find(model, study.vary());
            if (saved.isPresent()) {
                saved.filter(variable -> !choices.contains(variable)).ifPresent(choices::add);
                return Optional.of(of(model, choices, saved.get(), study));
            }
        }
        return choices.stream()
                .min(Comparator.comparing(variable -> !isLoad(variable, model)))
                .map(variable -> of(model, choices, variable, usual(variable, model)));
    }

    static Study usual(Variable variable, Model model) {
        UsualRange range = UsualRange.of(variable, model);
        return new Study(variable.path(), range.from(), range.to());
    }

    /** The study becomes the first, and replaces any of the same variable. */
    static Model saving(Study study, Model model) {
        return model.withStudies(Stream.concat(
                        Stream.of(study),
                        model.studies().stream().filter(other -> !other.vary().equals(study.vary())))
                .toList());
    }

    static Optional<Variable> find(Model model, String path) {
        try {
            return Optional.of(Variable.find(model, path));
        } catch (Variable.Unknown gone) {
            return Optional.empty();
        }
    }

    /** Whether another plan has the same points. The variable's own value does not matter, so its slider costs nothing. */
    boolean sweepsLike(Plan other) {
        return sweep.axes().equals(other.sweep.axes()) && sweep.modelAt(0).equals(other.sweep.modelAt(0));
    }

    /** Both ends, and round numbers between them. */
    private static List<Double> values(Study study, boolean whole) {
        double low = Math.min(study.from(), study.to());
        double high = Math.max(study.from(), study.to());
        double step =
                whole ? Math.max(1, Nice.step((high - low) / MOST_WHOLE_STEPS)) : Nice.step((high - low) / MOST_STEPS);
        DoubleStream between = IntStream.rangeClosed(1, MOST_WHOLE_STEPS)
                .mapToDouble(i -> Double.parseDouble(Numbers.rounded((Math.floor(low / step) + i) * step, 12)))
                .filter(value -> value > low && value < high);
        return DoubleStream.concat(DoubleStream.of(low, high), between)
                .map(value -> whole ? Math.rint(value) : value)
                .sorted()
                .distinct()
                .boxed()
                .toList();
    }

    private static boolean isLoad(Variable variable, Model model) {
        return variable.kind() == Variable.Kind.POPULATION
                || variable.kind() == Variable.Kind.ARRIVAL_RATE
                || !SweepCurves.title(variable, model).equals(variable.title());
    }

    private static Plan of(Model model, List<Variable> choices, Variable variable, Study study) {
        SolverSettings settings = model.solver();
        Model swept = model.essence()
                .withSolver(settings.withMaxEvents(Math.min(MOST_EVENTS, settings.maxEvents()))
                        .withPercentiles(List.of()));
        Axis axis = new Axis(variable, values(study, Axis.isWhole(variable, model)));
        return new Plan(choices, variable, study, new Sweep(swept, List.of(axis), Budget.QUICK));
    }
}
