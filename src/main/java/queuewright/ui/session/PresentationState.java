package queuewright.ui.session;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import queuewright.render.diagram.jobs.JobFrame;

/** A window's state for teaching: the jobs on the drawing, the job that is followed, and whether it is presenting or hiding results. */
public final class PresentationState {
    private final ObjectProperty<@Nullable JobFrame> crowd = new SimpleObjectProperty<>();
    private final IntegerProperty followed = new SimpleIntegerProperty();
    private final BooleanProperty presenting = new SimpleBooleanProperty();
    private final BooleanProperty hiding = new SimpleBooleanProperty();
    private @Nullable Object crowdOwner;

    PresentationState() {}

    public ReadOnlyObjectProperty<@Nullable JobFrame> crowdProperty() {
        return crowd;
    }

    /** Puts jobs on the drawing. Null takes them away, unless another has put its own there since. */
    public void show(Object owner, @Nullable JobFrame jobs) {
        if (jobs != null || owner.equals(crowdOwner)) {
            crowdOwner = owner;
            crowd.set(jobs);
        }
    }

    /** The id of the job that the animation follows; 0 for none. */
    public IntegerProperty followedProperty() {
        return followed;
    }

    public BooleanProperty presentingProperty() {
        return presenting;
    }

    /** Whether results are hidden, so that the audience can guess them. */
    public BooleanProperty hidingProperty() {
        return hiding;
    }

    public boolean isHiding() {
        return hiding.get();
    }

    public void toggleHiding() {
        hiding.set(!isHiding());
    }

    public boolean isPresenting() {
        return presenting.get();
    }
}
