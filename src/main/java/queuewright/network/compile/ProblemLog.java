package queuewright.network.compile;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.Remedy;
import queuewright.model.expr.ExpressionException;
import queuewright.model.expr.Names;

/** The problems found while a model is compiled, each once. */
final class ProblemLog {
    private static final int FEW_NAMES = 100;
    private static final int MOST_SUGGESTIONS = 20;

    private final Model model;
    private final Set<Problem> problems = new LinkedHashSet<>();
    private int suggestions;

    ProblemLog(Model model) {
        this.model = model;
    }

    void error(Element element, String key, String cause) {
        add(Problem.Severity.ERROR, element, key, cause, null);
    }

    void unfinished(Element element, String key, String cause) {
        add(Problem.Severity.UNFINISHED, element, key, cause, null);
    }

    void error(Element element, String cause, Remedy remedy) {
        add(Problem.Severity.ERROR, element, "", cause, remedy);
    }

    void unfinished(Element element, String cause, @Nullable Remedy remedy) {
        add(Problem.Severity.UNFINISHED, element, "", cause, remedy);
    }

    /** Reports an expression, and offers to add the parameter that it lacks. */
    void invalid(Element element, String key, String cause, ExpressionException fault) {
        String name = fault.unknownName();
        add(Problem.Severity.ERROR, element, key, cause, name == null ? null : new Remedy.AddParameter(name));
    }

    void warning(Element element, String key, String cause) {
        add(Problem.Severity.WARNING, element, key, cause, null);
    }

    void warning(Element element, String key, String cause, Remedy remedy) {
        add(Problem.Severity.WARNING, element, key, cause, remedy);
    }

    /** Reports a name that is not among the {@code known} ones of its {@code kind}. */
    void unknown(Element element, String key, String kind, String name, Collection<String> known) {
        error(element, key, "there is no " + kind + " named `" + name + "`" + suggestion(name, known));
    }

    /** Each suggestion goes through all names, so a model full of unknown ones gets only the first few. */
    String suggestion(String name, Collection<String> known) {
        return known.size() > FEW_NAMES && ++suggestions > MOST_SUGGESTIONS ? "." : Names.didYouMean(name, known);
    }

    void addAll(ProblemLog other) {
        problems.addAll(other.problems);
    }

    boolean preventSolving() {
        return problems.stream().anyMatch(Problem::preventsSolving);
    }

    List<Problem> list() {
        return List.copyOf(problems);
    }

    private void add(Problem.Severity severity, Element element, String key, String cause, @Nullable Remedy remedy) {
        String message = element.equals(Element.MODEL) ? cause : element.titleIn(model) + ": " + cause;
        problems.add(new Problem(severity, element, key, message, remedy));
    }
}
