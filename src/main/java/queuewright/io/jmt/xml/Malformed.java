package queuewright.io.jmt.xml;

/** A file that JMT could not have written, so that reading cannot go on. */
public final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Malformed(int line, String sentence) {
        super((line > 0 ? "line " + line + ": " : "") + sentence);
    }
}
