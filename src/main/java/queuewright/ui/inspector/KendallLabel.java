package queuewright.ui.inspector;

import java.util.List;
import java.util.Optional;
import javafx.scene.control.Label;
import queuewright.model.Element;
import queuewright.network.Network;
import queuewright.solve.exact.queue.KendallAt;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** The Kendall notation of the selected center. */
final class KendallLabel extends Label {
    KendallLabel(Session session) {
        setId("kendall");
        getStyleClass().add("value");
        // A second line would move the fields, so the tooltip has what is cut off.
        accessibleHelpProperty()
                .bind(
                        textProperty()
                                .concat(
                                        "\nKendall notation: arrivals / service / servers / capacity / population, with a dot where the rest of the network decides."));
        new Refresh(() -> setText(notation(session).orElse("")))
                .after(session.selectionProperty(), session.diagnosisProperty(), session.modelProperty());
    }

    private static Optional<String> notation(Session session) {
        List<Element> selection = session.selection();
        Network network = session.diagnosis().compilation().network();
        boolean known = selection.size() == 1 && selection.get(0).kind() == Element.Kind.NODE;
        return known
                        && !session.model().isChain()
                        && network != null
                        && network.model().essence().equals(session.model().essence())
                ? KendallAt.of(network, network.node(selection.get(0).index()))
                : Optional.empty();
    }
}
