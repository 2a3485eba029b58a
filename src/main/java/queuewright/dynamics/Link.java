package queuewright.dynamics;

/**
 * A place in a circular list of {@link Jobs}. Its neighbours are ids, since storing a reference costs the garbage
 * collector's barrier, and an id means the same in a copy of the state.
 */
abstract class Link {
    final int id;
    int next;
    int previous;

    Link(int id) {
        this.id = id;
        next = id;
        previous = id;
    }
}
