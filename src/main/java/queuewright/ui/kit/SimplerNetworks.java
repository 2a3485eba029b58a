package queuewright.ui.kit;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.geometry.Bounds;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import queuewright.model.Model;
import queuewright.solve.Request;
import queuewright.solve.SimplerNetwork;
import queuewright.solve.approximate.Approximations;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;
import queuewright.ui.field.Controls;
import queuewright.ui.session.Background;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** Opens the networks that approximations have really solved. {@code opener} gives each a window of its own. */
public record SimplerNetworks(Session session, Consumer<Model> opener) {
    private static final String TITLE = "Show the simpler network";

    /** For the menu bar. Where the answer is no approximation's, it offers that of the best one. */
    public Menu menu() {
        Menu menu = new Menu(TITLE);
        new Refresh(() -> {
                    SolvedModel answer = session.currentAnswer();
                    List<MenuItem> own =
                            answer == null ? List.of() : items(answer.result().simplerNetworks());
                    menu.getItems()
                            .setAll(
                                    own.isEmpty()
                                            ? List.of(Controls.item("Of the best approximation", this::openBest))
                                            : own);
                    menu.setDisable(session.diagnosis().compilation().network() == null);
                })
                .after(session.answerProperty(), session.outdatedProperty(), session.diagnosisProperty());
        return menu;
    }

    /** A link that opens the one network, or offers the several. */
    public Button link(Supplier<List<SimplerNetwork>> networks) {
        Button link = Controls.button("Simpler network", () -> {}, "link");
        link.setAccessibleHelp("Opens the network that this method really solved, in a window of its own.");
        link.setOnAction(event -> {
            List<SimplerNetwork> now = networks.get();
            if (now.size() == 1) {
                open(now.get(0));
            } else {
                Bounds place = link.localToScreen(link.getLayoutBounds());
                ContextMenu choices = new ContextMenu(items(now).toArray(MenuItem[]::new));
                // It belongs to the window, since the link may be rebuilt while it is open.
                choices.show(link.getScene().getWindow(), place.getMinX(), place.getMaxY());
            }
        });
        return link;
    }

    private List<MenuItem> items(List<SimplerNetwork> networks) {
        return networks.stream()
                .map(network -> Controls.item(network.title(), () -> open(network)))
                .toList();
    }

    private void open(SimplerNetwork network) {
        String description = network.title()
                + ". An approximation solved this in place of your model, which is still in its own window.";
        Background.run(() -> network.model().withDescription(description), opener, this::failed);
    }

    private void openBest() {
        Model model = session.model();
        Background.run(
                () -> Outcome.of(
                        model,
                        Request.of(
                                model.solver().withMethod(Approximations.best().id())),
                        Budget.THOROUGH),
                outcome -> outcome.answer().stream()
                        .flatMap(result -> result.simplerNetworks().stream())
                        .findFirst()
                        .ifPresentOrElse(
                                this::open,
                                () -> session.say(
                                        outcome.answer().isEmpty()
                                                ? outcome.failure()
                                                : "The best approximation solves this model as it is, with no simpler network.")),
                this::failed);
    }

    private void failed(Throwable failure) {
        session.say("The simpler network could not be made: " + Background.cause(failure));
    }
}
