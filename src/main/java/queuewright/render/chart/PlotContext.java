package queuewright.render.chart;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.groups.Group;
import queuewright.solve.Result;
import queuewright.study.Axis;

/**
 * What a chart shows besides its sweep: the current model's point, and pinned earlier curves.
 *
 * @param onlyChain null for all
 * @param model the one whose place is marked
 * @param result that model's, if it is known
 * @param pinned earlier sweeps by their labels; those of another variable are left out
 * @param groups of the drawing as it is now; each folded one is one layer of a stack
 */
public record PlotContext(
        @Nullable String onlyChain,
        @Nullable Model model,
        @Nullable Result result,
        Map<String, SweepCurves> pinned,
        List<Group> groups) {

    /** NaN if the model has no such value. */
    double valueOf(Axis axis) {

        return model == null
                ? Double.NaN
                : Variable.ifKnown(model, axis.variable().path())
                        .map(variable -> variable.valueIn(model).orElse(Double.NaN))
                        .orElse(Double.NaN);
    }
}
