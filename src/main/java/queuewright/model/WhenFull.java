package queuewright.model;

import queuewright.model.words.Keyword;

/** What becomes of a job that a resource cannot give its units. */
public enum WhenFull implements Keyword {
    /** It leaves its center and waits in the resource's queue. */
    WAIT("Wait outside"),
    /** It stays where it is and keeps its server: blocking after service. */
    HOLD("Hold the last server"),
    /** It is served again where it came from: Markovian blocking. */
    REPEAT("Repeat the last service"),
    /** It passes the destination in no time. */
    SKIP("Skip the center"),
    /** It is lost. */
    DROP("Drop the job");

    private final String title;

    WhenFull(String title) {
        this.title = title;
    }

    @Override
    public String title() {
        return title;
    }
}
