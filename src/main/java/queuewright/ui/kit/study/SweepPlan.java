package queuewright.ui.kit.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Study;
import queuewright.model.words.Words;
import queuewright.render.chart.Studies;
import queuewright.render.chart.SweepCurves;
import queuewright.solve.measure.Measure;
import queuewright.study.ClockTimes;
import queuewright.study.Sweep;

/**
 * What the Curves tab is to plot: the model's first saved study, or else one that suits the model.
 *
 * @param sweep null if the study's values cannot be made, for the reason in {@code fault}
 * @param basis the sweep's first model, in which the varied quantities' own values play no part
 */
public record SweepPlan(
        Model model,
        List<Variable> choices,
        Variable variable,
        @Nullable Variable second,
        Study study,
        @Nullable Sweep sweep,
        Model basis,
        String fault) {
    /** Every measure of every point is kept, so a live sweep is limited. */
    private static final int MOST_POINTS = 20_000;

    /** Empty if the model has nothing to vary. */
    public static Optional<SweepPlan> of(Model model) {
        return model.studies().stream()
                .filter(study -> Variable.ifKnown(model, study.vary()).isPresent())
                .findFirst()
                .or(() -> Studies.usual(model))
                .flatMap(study -> Variable.ifKnown(model, study.vary())
                        .map(variable -> of(model, variable, withinHorizon(study, model))));
    }

    private static Study withinHorizon(Study study, Model model) {
        double end = ClockTimes.horizon(model).orElse(Double.POSITIVE_INFINITY);
        Range range = study.axis();
        return range.vary().equals(Variable.TIME.path())
                        && !model.repeats()
                        && range.values().isEmpty()
                        && range.to() > end
                ? study.withAxis(
                        range.withFrom(range.from() < end ? range.from() : 0).withTo(end))
                : study;
    }

    public boolean isOverTime() {
        return variable.equals(Variable.TIME);
    }

    /** Whether another plan's points serve this one. The variable's own value does not matter, so its slider costs nothing. */
    public boolean sweepsLike(SweepPlan other) {
        return sweep != null
                && other.sweep != null
                && sweep.axes().equals(other.sweep.axes())
                && basis.equals(other.basis)
                && sweep.plotted().stream()
                        .filter(key -> key.measure().supply() == Measure.Supply.ON_REQUEST)
                        .allMatch(other.sweep.plotted()::contains);
    }

    public List<Plot> plots() {
        return SweepCurves.orUsual(study.plots());
    }

    public boolean isHeatMap() {
        return second != null && plots().stream().anyMatch(plot -> plot.style() == Plot.Style.HEAT_MAP);
    }

    private static SweepPlan of(Model model, Variable variable, Study study) {
        Optional<Variable> second =
                Optional.ofNullable(study.second()).flatMap(range -> Variable.ifKnown(model, range.vary()));
        List<Variable> choices = Stream.of(
                        Stream.of(Variable.TIME).filter(time -> model.isTimed()),
                        Variable.all(model).stream(),
                        Stream.of(Variable.TIME, variable),
                        second.stream(),
                        Variable.every(model).stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
        Sweep sweep = null;
        String fault;
        try {
            sweep = Studies.sweep(study, model);
            fault = sweep.size() > MOST_POINTS
                    ? "The window plots at most " + Words.counted(MOST_POINTS, "point")
                            + "; the sweep command takes more."
                    : "";
        } catch (Variable.Unknown unknown) {
            fault = unknown.getMessage();
        }
        return new SweepPlan(
                model,
                choices,
                variable,
                second.orElse(null),
                study,
                fault.isEmpty() ? sweep : null,
                sweep == null ? model : sweep.modelAt(0),
                fault);
    }
}
