package queuewright.numerics;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;

/** The states of a chain, numbered from 0 in the order in which they are met. */
public final class Numbering<T> extends AbstractList<T> implements RandomAccess {
    private final List<T> states = new ArrayList<>();
    private final Map<T, Integer> numbers = new HashMap<>();

    /** Adds the state if it is new. */
    public int number(T state) {
        Integer known = numbers.putIfAbsent(state, states.size());
        if (known != null) {
            return known;
        }
        states.add(state);
        return states.size() - 1;
    }

    @Override
    public T get(int number) {
        return states.get(number);
    }

    @Override
    public int size() {
        return states.size();
    }
}
