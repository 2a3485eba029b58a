package queuewright.ui.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;

/** The undo and redo stacks, which hold snapshots of the model. */
final class History {
    /** A model and its selection, with the name of the edit that leads away from it. */
    record Step(String name, Model model, List<Element> selection) {}

    private final Deque<Step> past = new ArrayDeque<>();
    private final Deque<Step> future = new ArrayDeque<>();
    private @Nullable Object gesture;

    /** Edits that follow each other with an equal {@code gesture} make one step. */
    void record(Step before, @Nullable Object gesture) {
        if (gesture == null || !gesture.equals(this.gesture)) {
            past.push(before);
        }
        this.gesture = gesture;
        future.clear();
    }

    Optional<Step> undo(Model model, List<Element> selection) {
        return move(past, future, model, selection);
    }

    Optional<Step> redo(Model model, List<Element> selection) {
        return move(future, past, model, selection);
    }

    Optional<String> undoName() {
        return Optional.ofNullable(past.peek()).map(Step::name);
    }

    Optional<String> redoName() {
        return Optional.ofNullable(future.peek()).map(Step::name);
    }

    void clear() {
        past.clear();
        future.clear();
        gesture = null;
    }

    private Optional<Step> move(Deque<Step> from, Deque<Step> to, Model model, List<Element> selection) {
        gesture = null;
        Optional<Step> step = Optional.ofNullable(from.poll());
        step.ifPresent(taken -> to.push(new Step(taken.name(), model, selection)));
        return step;
    }
}
