package queuewright.network.rules;

/**
 * A place in a circular list of {@link Jobs}. Its neighbours are ids, since storing a reference costs the garbage
 * collector's barrier, and an id means the same in a copy of the state.
 */
public abstract class ListLink {
    public final int id;
    int next;
    int previous;

    ListLink(int id) {
        this.id = id;
        next = id;
        previous = id;
    }
}
