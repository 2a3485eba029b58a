package queuewright.ui.states;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.network.StateFault;
import queuewright.network.compile.Compilation;
import queuewright.render.diagram.jobs.JobFrame;
import queuewright.render.diagram.jobs.StateGraph;
import queuewright.solve.Refusal;
import queuewright.teach.states.ChainState;
import queuewright.teach.states.StateChain;
import queuewright.teach.states.StateDiagram;
import queuewright.ui.field.Controls;
import queuewright.ui.field.TypeSize;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.TabPanel;

/** The States page: the model's Markov chain as a diagram or a table. The selected state's jobs appear on the drawing. */
public final class StatesPane extends TabPanel {
    private final IntegerProperty selected = new SimpleIntegerProperty(-1);
    private final BackgroundQuery<Finding> inquiry = inquiry(this::take);
    private final GraphView diagram;
    private final TypeSize type = new TypeSize(() -> {});
    private final StateTableView table = new StateTableView(selected, type);
    private final StateCard card = new StateCard();

    private final ToggleButton asTable =
            toggle("states-as-table", "List", "Lists every state in a table that can be sorted.");
    private final ToggleButton inNumbers =
            toggle("rates-in-numbers", "Numbers", "Writes the rates on the arrows as numbers, not as symbols.");
    private final ExportMenu export = new ExportMenu(exporter, "states", inquiry.outdatedProperty());
    private final ToggleButton asFormulas = toggle(
            "states-as-formulas",
            "Formulas",
            "Gives the probabilities, throughput and response time as formulas in the rates.");

    private final BooleanBinding unreadable;
    private boolean listChosen;
    private Finding finding = Finding.none("");

    /** A chain with its diagram, if that is readable; or else why there is no chain. */
    record Finding(@Nullable StateChain chain, @Nullable StateGraph graph, String absence) {
        static Finding none(String why) {
            return new Finding(null, null, why);
        }

        List<String> legend() {
            List<String> lines = new ArrayList<>(chain == null ? List.of() : chain.legend());
            if (chain != null && graph != null && chain.isSolved()) {
                lines.add("Shade and small number: the probability");
            }
            if (graph != null
                    && graph.bubbles().stream().anyMatch(bubble -> bubble.kind() == StateGraph.Kind.CUT_OFF)) {
                lines.add("Grey states are cut off by a capacity");
            }
            return lines;
        }
    }

    public StatesPane(Host host) {
        super(host);
        diagram = new GraphView(session, selected);
        export.setAccessibleHelp("Saves the diagram, the generator matrix or the states' probabilities.");
        layOut();
        follow(
                this::ask,
                session.modelProperty(),
                inNumbers.selectedProperty(),
                session.projector().hidingProperty());
        session.projector().hidingProperty().addListener((unused, before, hiding) -> {
            if (hiding && finding.chain() != null) {
                take(Optional.of(new Finding(finding.chain().unsolved(), null, "…")));
            }
        });

        selected.addListener((unused, before, now) -> showState());

        asFormulas.setOnAction(event -> showChain());
        asTable.setOnAction(event -> {
            listChosen = true;
            showChain();
        });
        // An audience gets a whole list rather than a part of the diagram, until the lecturer says otherwise.
        unreadable =
                Bindings.and(diagram.tooLargeProperty(), session.projector().presentingProperty());
        unreadable.subscribe((before, now) -> {
            if (!listChosen) {
                asTable.setSelected(now);
                showChain();
            }
        });

        inquiry.dims(diagram, table, card);
        inquiry.outdatedProperty().addListener((unused, before, now) -> showState());
    }

    @Override
    public void requestFocus() {
        (table.isVisible() ? table : diagram).requestFocus();
    }

    private void layOut() {
        note.setId("states-summary");
        placeholder.setId("states-absence");
        FormulasView formulas = new FormulasView(session, shown);
        formulas.visibleProperty().bind(asFormulas.selectedProperty());
        StackPane views = new StackPane(type, diagram, table, Controls.styled(placeholder, "page"), formulas);
        views.setMinSize(0, 0);
        views.setPrefSize(0, 0);
        Label more = Controls.named(Controls.caption("Drag to see the rest."), "states-partial", "");
        more.visibleProperty().bind(diagram.visibleProperty().and(diagram.partialProperty()));
        more.managedProperty().bind(more.visibleProperty());
        VBox left = new VBox(views, footnote(note, more, Controls.spacer(), inquiry.control("states")));
        left.setMinWidth(0);
        left.setPrefWidth(0);
        VBox right = Controls.styled(
                new VBox(
                        Controls.styled(new FlowPane(4, 4, asTable, inNumbers, asFormulas, export), "state-tools"),
                        card),
                "state-side");
        HBox.setHgrow(left, Priority.ALWAYS);
        VBox.setVgrow(views, Priority.ALWAYS);
        VBox.setVgrow(card, Priority.ALWAYS);
        getChildren().add(body(new HBox(left, right)));
        showChain();
    }

    private static ToggleButton toggle(String id, String text, String purpose) {
        return Controls.tool(new ToggleButton(text), id, text, purpose);
    }

    private void ask() {
        Model model = session.model();
        boolean numbers = inNumbers.isSelected();
        boolean hiding = session.projector().isHiding();
        inquiry.ask(List.of(model.essence(), numbers, hiding), job -> {
            Network network = Compilation.of(model).network();
            if (network == null) {
                return Finding.none("The states appear as soon as the model is complete.");
            }
            try {
                StateChain whole = StateChain.of(network, job);
                StateChain chain = hiding ? whole.unsolved() : whole;
                return new Finding(chain, StateDiagram.of(chain, numbers).orElse(null), "");
            } catch (Refusal | StateFault failure) {
                return Finding.none(String.valueOf(failure.getMessage()));
            }
        });
    }

    /** The state of the same name stays selected. */
    private void take(Optional<Finding> next) {
        StateChain old = finding.chain();
        String name = old == null || selected.get() < 0
                ? ""
                : old.states().get(selected.get()).name();
        selected.set(-1);
        finding = next.orElse(Finding.none(""));
        StateChain chain = finding.chain();
        selected.set(
                chain == null
                        ? -1
                        : chain.states().stream().map(ChainState::name).toList().indexOf(name));
        showChain();
        showState();
    }

    private void showChain() {
        StateChain chain = finding.chain();
        boolean drawable = finding.graph() != null;
        boolean present = chain != null && finding.absence().isEmpty();
        boolean open = present && !asFormulas.isSelected();
        diagram.show(finding.graph());
        diagram.setVisible(open && drawable && !asTable.isSelected());
        table.setVisible(open && !diagram.isVisible());
        if (chain != null && table.isVisible()) {
            table.show(chain);
        }
        placeholder.setText(finding.absence());
        placeholder.setVisible(!present && !asFormulas.isSelected());
        note.setText(chain == null ? "" : chain.summary() + (drawable || !present ? "" : " That is too many to draw."));
        asTable.setDisable(!drawable || asFormulas.isSelected());
        inNumbers.setDisable(!diagram.isVisible());
        if (present) {
            export.offer(() -> StateExportItems.of(exporter, finding));
        } else {
            export.offerNothing();
        }
    }

    private void showState() {
        StateChain chain = finding.chain();
        card.show(chain, finding.legend(), selected.get());
        boolean onDrawing = shown.getValue()
                && selected.get() >= 0
                && !inquiry.outdatedProperty().getValue();
        session.projector()
                .show(this, chain != null && onDrawing ? JobFrame.atRest(chain.snapshot(selected.get())) : null);
    }
}
