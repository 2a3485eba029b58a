package queuewright.ui.inspector;

import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.TimeUnit;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;

/** What the file's keywords are called in the inspector. */
final class Titles {
    private Titles() {}

    static String of(NodeType type) {
        return type.name().charAt(0) + type.word().substring(1);
    }

    static String of(WhenFull rule) {
        return switch (rule) {
            case WAIT -> "Wait outside";
            case HOLD -> "Hold the last server";
            case REPEAT -> "Repeat the last service";
            case SKIP -> "Skip the center";
            case DROP -> "Drop the job";
        };
    }

    static String of(WaitingOrder order) {
        return switch (order) {
            case FCFS -> "First come, first served";
            case PRIORITY -> "By priority";
            case FIRST_FIT -> "First that fits";
        };
    }

    static String of(Routing routing) {
        return switch (routing) {
            case PROBABILITY -> "By probability";
            case ROUND_ROBIN -> "Round robin";
            case SHORTEST_QUEUE -> "To the shortest queue";
            case SHORTEST_RESPONSE -> "To the shortest response";
            case FASTEST_SERVICE -> "To the fastest service";
        };
    }

    static String of(TimeUnit unit) {
        return switch (unit) {
            case NS -> "Nanoseconds";
            case US -> "Microseconds";
            case MS -> "Milliseconds";
            case S -> "Seconds";
            case MIN -> "Minutes";
            case H -> "Hours";
            case D -> "Days";
        };
    }
}
