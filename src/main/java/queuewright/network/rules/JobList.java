package queuewright.network.rules;

/** The head of a list. It is a link too, so that adding and removing need no branch. Its id is the list's number. */
final class JobList extends ListLink {
    int size;

    JobList(int id) {
        super(id);
    }

    void clear() {
        next = id;
        previous = id;
        size = 0;
    }

    void copyFrom(JobList other) {
        next = other.next;
        previous = other.previous;
        size = other.size;
    }
}
