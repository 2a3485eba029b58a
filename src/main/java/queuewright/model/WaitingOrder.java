package queuewright.model;

import queuewright.model.words.Keyword;

/** The order in which a resource lets its waiting jobs in. */
public enum WaitingOrder implements Keyword {
    FCFS("First come, first served"),
    PRIORITY("By priority"),
    FIRST_FIT("First that fits");

    private final String title;

    WaitingOrder(String title) {
        this.title = title;
    }

    @Override
    public String title() {
        return title;
    }
}
