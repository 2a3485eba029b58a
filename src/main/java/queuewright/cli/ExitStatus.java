package queuewright.cli;

/** What a command exits with. */
final class ExitStatus {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int INVALID = 2;
    static final int NO_ANSWER = 3;

    private ExitStatus() {}
}
