package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.ByClass;
import queuewright.model.words.Keyword;

/**
 * A client's limit on the time that a job may spend at some centers, and what it does when an attempt fails.
 *
 * @param after null, or without a class, where attempts fail only by being lost
 * @param retries the attempts after the first
 * @param backoff the time before each of them
 */
@RecordBuilder
public record Timeout(
        String name,
        List<String> covers,
        @Nullable ByClass after,
        Work work,
        @Nullable ByClass retries,
        @Nullable ByClass backoff)
        implements TimeoutBuilder.With {
    /** The name by which a backoff reads the attempts that have failed. */
    public static final String ATTEMPT = "attempt";

    /** What becomes of the work of an attempt whose time is up. */
    public enum Work implements Keyword {
        CANCELLED("Is cancelled"),
        CONTINUES("Continues");

        private final String title;

        Work(String title) {
            this.title = title;
        }

        @Override
        public String title() {
            return title;
        }
    }

    public Timeout {
        covers = List.copyOf(covers);
    }

    public static Timeout of(String name, List<String> covers) {
        return new Timeout(name, covers, null, Work.CANCELLED, null, null);
    }
}
