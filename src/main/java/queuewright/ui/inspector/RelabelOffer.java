package queuewright.ui.inspector;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import queuewright.edit.convert.UnitChange;
import queuewright.model.Model;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Words;
import queuewright.ui.field.Controls;
import queuewright.ui.session.Session;

/** Says that a new time unit has converted the numbers, and offers to keep them instead. It stays until the next edit. */
final class RelabelOffer extends VBox {
    private static final int MOST_NAMED = 6;

    private final Session session;

    RelabelOffer(Session session) {
        super(4);
        this.session = session;
        setId("relabel-offer");
        getStyleClass().addAll("problem-card", "is-unfinished");
        Controls.show(this, false);
        session.modelProperty().addListener((unused, before, now) -> {
            boolean converted = before.timeUnit() != now.timeUnit()
                    && session.undoName().equals(Optional.of("Set time unit"))
                    && session.redoName().isEmpty()
                    && !now.equals(UnitChange.relabelled(before, now.timeUnit()));
            if (converted) {
                offer(before, now);
            }
            Controls.show(this, converted);
        });
        session.selectionProperty().addListener((unused, before, now) -> Controls.show(this, false));
    }

    private void offer(Model before, Model now) {
        TimeUnit unit = now.timeUnit();
        List<String> changed = now.parameters().keySet().stream()
                .filter(name -> !Objects.equals(
                        now.parameters().get(name), before.parameters().get(name)))
                .toList();
        String parameters = changed.size() > MOST_NAMED
                ? Words.counted(changed.size(), "parameter")
                : (changed.size() > 1 ? "the parameters " : "the parameter ") + Words.list(changed);
        Button keep = Controls.button(
                "Keep the old numbers: 1 " + before.timeUnit().symbol() + " becomes 1 " + unit.symbol(),
                () -> {
                    session.undo();
                    session.edit("Relabel time unit", model -> UnitChange.relabelled(model, unit));
                },
                "remedy");
        Controls.named(keep, "relabel", "Keep the old numbers");
        keep.setAccessibleHelp("For numbers that were meant in the new unit all along. It changes the system's speed.");
        keep.setMinWidth(0);
        keep.setWrapText(true);
        keep.setMinHeight(USE_PREF_SIZE);
        getChildren()
                .setAll(
                        Controls.paragraph("Times and rates" + (changed.isEmpty() ? "" : ", with " + parameters + ",")
                                + " were converted, so the system is the same."),
                        keep);
    }
}
