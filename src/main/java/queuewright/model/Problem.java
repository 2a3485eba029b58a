package queuewright.model;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with a model.
 *
 * @param key the file's key at fault, such as {@code servers}; empty if it is the element as a whole
 * @param message whole sentences that name the element and the cause
 */
public record Problem(
        Severity severity,
        Element element,
        String key,
        String message,
        @Nullable Remedy remedy) {
    public static final Comparator<Problem> WORST_FIRST = Comparator.comparingInt(problem -> switch (problem.severity) {
        case ERROR -> 0;
        case UNFINISHED -> 1;
        case WARNING -> 2;
    });

    public Problem(Severity severity, Element element, String key, String message) {
        this(severity, element, key, message, null);
    }

    /** How much a problem matters. */
    public enum Severity {
        /** Something is wrong, and the model cannot be solved. */
        ERROR,
        /** Something is not drawn yet. The model cannot be solved, but the editor gives a hint, not an alarm. */
        UNFINISHED,
        /** The model can be solved, but part of it has no effect. */
        WARNING
    }

    public boolean preventsSolving() {
        return severity != Severity.WARNING;
    }
}
