package queuewright.ui.solving;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.Solver;
import queuewright.solve.auto.Methods;
import queuewright.study.ReaderWords;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Picker;
import queuewright.ui.field.Tips;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** The toolbar's list of solution methods. Those that apply to the model come first; the others say why they do not. */
public final class MethodPicker extends HBox {
    private final Session session;
    private final Picker<String> picker;
    private final ObjectProperty<Map<String, String>> reasons = new SimpleObjectProperty<>(Map.of());
    private final BackgroundQuery<Map<String, String>> inquiry =
            new BackgroundQuery<>(found -> reasons.set(found.orElse(Map.of())));
    private @Nullable Network asked;

    /** Until the window has {@code settled}, it knows only the chosen method, so that the others need not be loaded. */
    public MethodPicker(Session session, ObservableValue<Boolean> settled) {
        this.session = session;
        picker = Controls.named(new Picker<>(MethodPicker::title, id -> choose(session, id)), "method", "Method");
        picker.setVisibleRowCount(16);
        picker.setPrefWidth(200);
        picker.setMinWidth(120);
        picker.setButtonCell(new ListCell<>() {
            @Override
            protected void updateItem(@Nullable String id, boolean empty) {
                super.updateItem(id, empty);
                setText(id == null ? "" : title(id));
            }
        });
        picker.setCellFactory(list -> new Cell());
        inquiry.oneAtATime().onFailure(cause -> session.say("The methods could not be checked: " + cause));
        getStyleClass().add("row");
        getChildren().addAll(Controls.caption("Method"), picker);
        new Refresh(() -> {
                    String chosen = session.model().solver().method();
                    picker.follow(settled.getValue() ? ids() : List.of(chosen), chosen);
                })
                .after(session.modelProperty(), reasons, settled);
        new Refresh(this::ask).onlyWhile(settled).after(session.diagnosisProperty());
    }

    public void open() {
        picker.requestFocus();
        picker.show();
    }

    private static void choose(Session session, String id) {
        session.edit("Choose method", model -> model.withSolver(model.solver().withMethod(id)));
    }

    private static String title(String id) {
        return id.equals(SolverSettings.AUTO)
                ? "Automatic"
                : Methods.find(id).map(Methods::name).orElse(id);
    }

    /** Group by group, first those that apply. */
    private List<String> ids() {
        return Methods.ids().stream()
                .sorted(Comparator.comparing(reasons.get()::containsKey))
                .toList();
    }

    /** The group's title, if the method is the first of it among those that apply, or among those that do not. */
    private String heading(String id) {
        Map<String, String> why = reasons.get();
        return Methods.groups().stream()
                .filter(group -> group.methods().stream()
                        .map(Solver::id)
                        .filter(other -> why.containsKey(other) == why.containsKey(id))
                        .limit(1)
                        .anyMatch(id::equals))
                .map(Methods.Group::title)
                .findFirst()
                .orElse("");
    }

    private void ask() {
        Network network = session.diagnosis().compilation().network();
        if (!Objects.equals(network, asked)) {
            asked = network;
            inquiry.withdraw();
        }
        if (network != null) {
            inquiry.ask(network, job -> {
                Map<String, String> found = new HashMap<>();
                for (Solver solver : Methods.all()) {
                    job.checkCancelled();
                    solver.obstacles(network).stream()
                            .findFirst()
                            .ifPresent(obstacle -> found.put(solver.id(), ReaderWords.of(obstacle.reason())));
                }
                return found;
            });
        }
    }

    private final class Cell extends ListCell<String> {
        private static final double GROUP_WIDTH = 165;
        private static final double WIDTH = 590;
        private static final PseudoClass OPENS_GROUP = PseudoClass.getPseudoClass("opens-group");

        private final Label group = Controls.label("", "heading");
        private final Label name = new Label();
        private final Label remark = Controls.label("", "muted", "fine");
        private final HBox box = new HBox(group, new VBox(name, remark));
        private final Tooltip whole = Controls.tip("");

        Cell() {
            getStyleClass().add("method-cell");
            group.setMinWidth(GROUP_WIDTH);
            group.setPrefWidth(GROUP_WIDTH);
            box.setPrefWidth(WIDTH);
            box.setMaxWidth(WIDTH);
            setTooltip(whole);
            reasons.addListener((unused, before, now) -> describe(getItem()));
        }

        @Override
        protected void updateItem(@Nullable String id, boolean empty) {
            super.updateItem(id, empty);
            describe(id);
        }

        private void describe(@Nullable String id) {
            setGraphic(id == null ? null : box);
            group.setText(id == null ? "" : heading(id));
            pseudoClassStateChanged(OPENS_GROUP, !group.getText().isEmpty());
            if (id != null) {
                String reason = reasons.get().get(id);
                name.setText(title(id));
                name.setOpacity(reason == null ? 1 : 0.55);
                group.setOpacity(name.getOpacity());
                remark.setText(
                        reason != null
                                ? "Does not apply: " + reason
                                : Methods.find(id)
                                        .map(solver -> solver.kind().title())
                                        .orElse("The best answer that is affordable"));
                Controls.show(remark, reason != null || id.equals(SolverSettings.AUTO));
                whole.setText(Tips.forId("method-" + id) + (reason == null ? "" : "\n\n" + remark.getText()));
                setAccessibleText(name.getText() + ". " + remark.getText());
            }
        }
    }
}
