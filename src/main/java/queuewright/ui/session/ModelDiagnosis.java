package queuewright.ui.session;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.network.compile.Compilation;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;

/**
 * The problems found by compiling a model, and the solver's refusal if there was one.
 *
 * @param model the one that its elements refer to, which lags behind the session's for a moment after an edit
 */
public record ModelDiagnosis(
        Model model, Compilation compilation, @Nullable Refusal refusal) {
    public static final ModelDiagnosis NONE = new ModelDiagnosis(Model.EMPTY, new Compilation(List.of(), null), null);

    /** The compiler's problems, then the refusal's obstacles as errors. */
    public List<Problem> problems() {
        List<Problem> all = new ArrayList<>(compilation.problems());
        if (refusal != null) {
            for (Obstacle each : refusal.obstacles()) {
                all.add(new Problem(Problem.Severity.ERROR, each.element(), "", each.text(), each.remedy()));
            }
        }
        return all;
    }
}
