package queuewright.ui.states;

import java.util.function.Supplier;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import queuewright.diagram.StateGraph;
import queuewright.export.Picture;
import queuewright.export.StateExport;
import queuewright.io.Csv;
import queuewright.model.Words;
import queuewright.states.GeneratorMatrix;
import queuewright.states.StateChain;
import queuewright.style.Theme;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;

/** Saves the state diagram as a picture, and the generator matrix and the probabilities as text. */
final class StateExportMenu extends MenuButton {
    private final Exporter exporter;

    StateExportMenu(Exporter exporter, Supplier<StatesPane.Finding> finding) {
        super("Export");
        this.exporter = exporter;
        Controls.named(this, "export-states", "Export the states");
        setTooltip(Controls.tip("Saves the diagram, the generator matrix or the states' probabilities."));
        setMinWidth(USE_PREF_SIZE);
        setOnShowing(event -> offer(finding.get()));
    }

    private void offer(StatesPane.Finding finding) {
        StateChain chain = finding.chain();
        StateGraph graph = finding.graph();
        getItems().clear();
        if (graph != null) {
            Supplier<Picture> picture = () -> StateExport.picture(graph, finding.legend(), Theme.LIGHT);
            for (Picture.Format format : Picture.Format.values()) {
                getItems()
                        .add(Controls.item(
                                "Diagram as " + format.name() + "…",
                                () -> exporter.savePicture("states", format, picture)));
            }
            getItems()
                    .addAll(
                            Controls.item("Copy the diagram", () -> exporter.copyPicture(picture)),
                            new SeparatorMenuItem());
        }
        if (chain != null) {
            GeneratorMatrix matrix = new GeneratorMatrix(chain);
            boolean fits = chain.states().size() <= GeneratorMatrix.MOST_SQUARE;
            MenuItem square = Controls.item(
                    "Generator matrix as CSV"
                            + (fits ? "…" : " (up to " + Words.counted(GeneratorMatrix.MOST_SQUARE, "state") + ")"),
                    () -> exporter.saveText("generator.csv", () -> Csv.of(matrix.square())));
            square.setDisable(!fits);
            getItems()
                    .addAll(
                            square,
                            Controls.item(
                                    "Generator matrix as Matrix Market…",
                                    () -> exporter.saveText("generator.mtx", matrix::matrixMarket)),
                            Controls.item(
                                    "States and probabilities as CSV…",
                                    () -> exporter.saveText("states.csv", () -> Csv.of(matrix.states()))));
        }
    }
}
