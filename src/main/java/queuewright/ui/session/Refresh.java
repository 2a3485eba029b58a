package queuewright.ui.session;

import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;

/** Redraws a panel once for any number of changes, after the event that made them has been handled. */
public final class Refresh {
    private final Runnable redraw;
    private ObservableValue<Boolean> showing = new SimpleBooleanProperty(true);
    private boolean queued;

    public Refresh(Runnable redraw) {
        this.redraw = redraw;
    }

    public Refresh after(ObservableValue<?>... sources) {
        for (ObservableValue<?> source : sources) {
            source.addListener((unused, before, now) -> request());
        }
        request();
        return this;
    }

    /** A hidden panel does no work, and catches up when it is shown. */
    public Refresh onlyWhile(ObservableValue<Boolean> shown) {
        showing = shown;
        return after(shown);
    }

    public void request() {
        if (!queued) {
            queued = true;
            Background.later(() -> {
                queued = false;
                if (showing.getValue()) {
                    redraw.run();
                }
            });
        }
    }
}
