package queuewright.ui.kit.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Study;
import queuewright.render.chart.Studies;
import queuewright.render.chart.SweepCurves;
import queuewright.study.Ranges;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** Edits of the what-if study that is shown. That study is saved with the model, as the first of its studies. */
public final class StudyEdits {
    private StudyEdits() {}

    public static void change(Session session, SweepPlan plan, UnaryOperator<Study> change) {
        session.edit("Change what-if", model -> changed(model, plan, change));
    }

    /** The plan lags behind the model, whose own copy of the study is the later. */
    public static Model changed(Model model, SweepPlan plan, UnaryOperator<Study> change) {
        Study latest = model.studies().stream()
                .filter(study -> study.vary().equals(plan.study().vary()))
                .findFirst()
                .orElse(plan.study());
        return showing(without(model, latest), change.apply(latest));
    }

    /** It replaces any study of the same name or, if it has none, any unnamed one of the same quantity. */
    public static Model showing(Model model, Study study) {
        return model.withStudies(Stream.concat(
                        Stream.of(study),
                        model.studies().stream()
                                .filter(other -> !other.name().equals(study.name())
                                        || (study.name().isEmpty()
                                                && !other.vary().equals(study.vary()))))
                .toList());
    }

    public static Model without(Model model, Study study) {
        return model.withStudies(Lists.without(model.studies(), study::equals));
    }

    /** Plots the charts on show against another quantity, over the range that it last had or else its usual one. */
    public static void vary(Session session, Variable variable) {
        Model model = session.model();
        Optional<Study> shown = model.studies().stream().findFirst();
        withUsual(session, variable, usual -> {
            Range axis = model.studies().stream()
                    .filter(study -> study.vary().equals(variable.path()))
                    .map(Study::axis)
                    .findFirst()
                    .orElse(usual);
            Study study = new Study(
                    "",
                    axis,
                    shown.map(Study::second).orElse(null),
                    shown.map(Study::plots)
                            .filter(plots -> !plots.isEmpty())
                            .orElse(
                                    variable.equals(Variable.TIME)
                                            ? Studies.overTime(model).plots()
                                            : List.of()));
            boolean twice = study.second() != null && study.second().vary().equals(variable.path());
            session.edit(
                    "Plot against " + variable.title(),
                    now -> showing(now, twice ? mapped(study.withSecond(null), false) : study));
        });
    }

    /** Finds a variable's usual range in the background. */
    public static void withUsual(Session session, Variable variable, Consumer<Range> then) {
        Model model = session.model();
        int loads = session.loadsProperty().get();
        Background.run(
                () -> Variable.ifKnown(model, variable.path()).map(found -> Ranges.usual(found, model)),
                range -> range.filter(unused -> loads == session.loadsProperty().get())
                        .ifPresent(then),
                failure -> session.say("No range could be found: " + Background.cause(failure)));
    }

    /** Turns the study's curves into heat maps, or back. */
    public static Study mapped(Study study, boolean heat) {
        List<Plot> plots = SweepCurves.orUsual(study.plots()).stream()
                .map(plot -> plot.style() == Plot.Style.STACKED
                        ? plot
                        : plot.withStyle(heat ? Plot.Style.HEAT_MAP : Plot.Style.LINES))
                .toList();
        return study.withPlots(plots.equals(SweepCurves.USUAL) ? List.of() : plots);
    }

    /** Half, all and twice the present value, so that one curve of the family is the model's own. */
    public static Range around(Variable variable, Model model, Range usual) {
        double value = variable.valueIn(model).orElse(0);
        boolean whole = value == Math.rint(value)
                && usual.from() == Math.rint(usual.from())
                && usual.to() == Math.rint(usual.to())
                && variable.kind() != Variable.Kind.TIME;
        double most = variable.kind() == Variable.Kind.FRACTION ? usual.to() : Double.POSITIVE_INFINITY;
        return value <= 0
                ? usual
                : Range.listed(
                        variable.path(),
                        DoubleStream.of(whole ? Math.ceil(value / 2) : value / 2, value, Math.min(most, 2 * value))
                                .sorted()
                                .distinct()
                                .boxed()
                                .toList());
    }
}
