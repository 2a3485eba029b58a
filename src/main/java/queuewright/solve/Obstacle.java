package queuewright.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Remedy;
import queuewright.network.Named;
import queuewright.network.rules.Deadlock;
import queuewright.network.rules.State;

/**
 * Why a method gives no answer for a network.
 *
 * @param reason a sentence that names the element
 * @param advice a sentence that says what would help, or empty
 */
public record Obstacle(
        Element element,
        String reason,
        String advice,
        @Nullable Remedy remedy) {
    public Obstacle(Element element, String reason, String advice) {
        this(element, reason, advice, null);
    }

    public Obstacle(Element element, String reason) {
        this(element, reason, "");
    }

    /** A reason whose subject is the part: {@code predicate} follows its name. */
    public static Obstacle of(Named part, String predicate, String advice) {
        return new Obstacle(part.element(), part.name() + " " + predicate, advice);
    }

    public static Obstacle of(Named part, String predicate) {
        return of(part, predicate, "");
    }

    /** The same reason with other advice, and no remedy. */
    public Obstacle advising(String other) {
        return new Obstacle(element, reason, other);
    }

    public String text() {
        return advice.isEmpty() ? reason : reason + " " + advice;
    }

    /** The links of a deadlock in the state; none if there is no deadlock. */
    public static List<Obstacle> ofDeadlock(State state) {
        return Deadlock.in(state).stream()
                .map(link -> new Obstacle(link.element(), link.sentence()))
                .toList();
    }
}
