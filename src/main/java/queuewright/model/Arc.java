package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.Quantity;
import queuewright.model.words.Keyword;

/**
 * A way from one node to another.
 *
 * @param probability null to share equally what the other arcs leave; out of a fork, the chance that it is used
 * @param rate out of a state, in place of a probability
 * @param jobClass the only class that takes it; null for every class without arcs of its own
 * @param becomes the class after it
 * @param tasks the copies that a fork sends down it
 * @param label words on the drawing, such as "hit"
 * @param bends points that the user has made it pass through
 */
@RecordBuilder
public record Arc(
        String from,
        String to,
        On on,
        @Nullable Quantity probability,
        @Nullable Quantity rate,
        @Nullable String jobClass,
        @Nullable String becomes,
        @Nullable Quantity tasks,
        String label,
        List<Point> bends)
        implements ArcBuilder.With {

    /** Which jobs take an arc. */
    public enum On implements Keyword {
        COMPLETION("Jobs that are done"),
        /** Those that a center turns away or loses, or whose last attempt at a timeout fails. */
        LOSS("Jobs that fail");

        private final String title;

        On(String title) {
            this.title = title;
        }

        @Override
        public String title() {
            return title;
        }
    }

    public Arc {
        bends = List.copyOf(bends);
    }

    public static Arc of(String from, String to) {
        return new Arc(from, to, On.COMPLETION, null, null, null, null, null, "", List.of());
    }

    public boolean isLoss() {
        return on == On.LOSS;
    }

    /** A node or a timeout, and which of its jobs. Arcs share probability, and give way to a class's own, within one exit. */
    public record Exit(String from, On on) {
        public static Exit of(String from) {
            return new Exit(from, On.COMPLETION);
        }

        public Arc to(String node) {
            return Arc.of(from, node).withOn(on);
        }
    }

    public Exit exit() {
        return new Exit(from, on);
    }

    /** Whether a job chooses between the two. */
    public boolean competesWith(Arc other) {
        return from.equals(other.from) && on == other.on && Objects.equals(jobClass, other.jobClass);
    }
}
