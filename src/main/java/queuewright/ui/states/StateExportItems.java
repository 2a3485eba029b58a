package queuewright.ui.states;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import queuewright.io.results.Csv;
import queuewright.model.words.Words;
import queuewright.render.diagram.jobs.StateGraph;
import queuewright.render.export.Picture;
import queuewright.render.export.StateExport;
import queuewright.render.style.Theme;
import queuewright.teach.states.GeneratorMatrix;
import queuewright.teach.states.StateChain;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;

/** The export menu's items, which save the state diagram as a picture, and the generator matrix and the probabilities as text. */
final class StateExportItems {
    private StateExportItems() {}

    static List<MenuItem> of(Exporter exporter, StatesPane.Finding finding) {
        StateChain chain = finding.chain();
        StateGraph graph = finding.graph();
        List<MenuItem> items = new ArrayList<>();
        if (graph != null) {
            Supplier<Picture> picture = () -> StateExport.picture(graph, finding.legend(), Theme.LIGHT);
            for (Picture.Format format : Picture.Format.values()) {
                items.add(Controls.item(
                        "Diagram as " + format.name() + "…", () -> exporter.savePicture("states", format, picture)));
            }
            Collections.addAll(
                    items,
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
            Collections.addAll(
                    items,
                    square,
                    Controls.item(
                            "Generator matrix as Matrix Market…",
                            () -> exporter.saveText("generator.mtx", matrix::matrixMarket)),
                    Controls.item(
                            "States and probabilities as CSV…",
                            () -> exporter.saveText("states.csv", () -> Csv.of(matrix.states()))));
        }
        return items;
    }
}
