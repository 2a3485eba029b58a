package queuewright.cli.print;

/** What a command exits with. */
public final class ExitStatus {
    public static final int DONE = 0;
    public static final int BUG = 1;
    public static final int INVALID = 2;
    public static final int NO_ANSWER = 3;
    public static final int GOAL_MISSED = 4;

    private ExitStatus() {}
}
