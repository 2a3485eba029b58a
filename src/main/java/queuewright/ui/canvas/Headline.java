package queuewright.ui.canvas;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;
import queuewright.model.Readout;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Result;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.session.Answer;
import queuewright.ui.session.Session;

/** The card with each class's throughput and response time. A click on a class's name shows that class alone. */
final class Headline extends GridPane {
    private static final int MOST_ROWS = 5;

    private final Session session;

    Headline(Session session) {
        this.session = session;
        setId("headline");
        getStyleClass().addAll("floating", "headline");
        setVisible(false);
    }

    void update() {
        Answer answer = session.answer();
        Network network = answer != null
                ? answer.network()
                : session.projector().isHiding()
                        ? session.diagnosis().compilation().network()
                        : null;
        setVisible(network != null);
        getChildren().clear();
        if (network == null) {
            return;
        }
        Controls.dim(this, session.isOutdated());
        List<Chain> chains = network.chains();
        boolean several = chains.size() > 1;
        getStyleClass().remove("several");
        if (several) {
            getStyleClass().add("several");
        }
        int first = several ? 1 : 0;
        add(explained(Controls.label("Throughput", "quiet"), Measure.THROUGHPUT), first, 0);
        add(explained(Controls.label("Response time", "quiet"), Measure.RESPONSE_TIME), first + 1, 0);
        List<Chain> shown = chains.stream()
                .sorted(Comparator.comparing(
                        chain -> chains.size() > MOST_ROWS && !chain.name().equals(session.focusedClass())))
                .limit(chains.size() > MOST_ROWS ? MOST_ROWS - 1 : MOST_ROWS)
                .toList();
        for (int row = 1; row <= shown.size(); row++) {
            Chain chain = shown.get(row - 1);
            if (several) {
                add(name(chain), 0, row);
            }
            add(figure(answer, chain, Measure.THROUGHPUT), first, row);
            add(figure(answer, chain, Measure.RESPONSE_TIME), first + 1, row);
        }
        if (shown.size() < chains.size()) {
            add(
                    Controls.label("and " + (chains.size() - shown.size()) + " more under Results", "quiet"),
                    0,
                    shown.size() + 1,
                    3,
                    1);
        }
    }

    private static Label explained(Label label, Measure measure) {
        return Tips.explained(label, measure.meaning(MeasureKey.Section.SYSTEM));
    }

    private Hyperlink name(Chain chain) {
        String name = chain.name();
        Hyperlink link =
                new Hyperlink(name, new Circle(4, Controls.color(session.theme().series(chain.classes()[0]))));
        link.setMnemonicParsing(false);
        link.setFocusTraversable(false);
        link.setMaxWidth(140);
        link.setAccessibleHelp("Shows this class alone, or all classes again.");
        link.setOpacity(session.focusedClass() == null || name.equals(session.focusedClass()) ? 1 : 0.5);
        link.setOnAction(event -> {
            getParent().requestFocus();
            session.focusedClassProperty().set(name.equals(session.focusedClass()) ? null : name);
        });
        return link;
    }

    private static Label figure(@Nullable Answer answer, Chain chain, Measure measure) {
        if (answer == null) {
            return Controls.named(Controls.label("?", "figure"), "headline-" + measure.key(), "Hidden");
        }
        MeasureKey key = MeasureKey.system(chain.name(), measure);
        OptionalDouble value = answer.result().measures().get(key);
        double halfWidth = answer.result().halfWidths().get(key).orElse(0);
        Readout readout = Readout.of(answer.network().model());
        String text = value.isEmpty()
                ? "–"
                : measure == Measure.THROUGHPUT
                        ? readout.rate(value.getAsDouble(), halfWidth)
                        : readout.time(value.getAsDouble(), halfWidth);
        String shown = answer.result().kind() == Result.Kind.APPROXIMATE && value.isPresent() ? "≈ " + text : text;
        return Controls.named(
                explained(Controls.label(shown, "figure"), measure),
                "headline-" + measure.key(),
                measure.title() + " of " + chain.name() + ": " + shown);
    }
}
