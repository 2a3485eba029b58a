package queuewright.ui.inspector;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import queuewright.model.Readout;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.Time;
import queuewright.study.ReaderWords;
import queuewright.study.fit.Fitting;
import queuewright.ui.field.Controls;

/** A fit's histogram, warnings and candidates. Pointing at a candidate draws it, and a click takes it. */
final class FitList extends VBox {
    private static final int BEST_SHOWN = 4;
    private static final PseudoClass DRAWN = PseudoClass.getPseudoClass("drawn");

    private final Consumer<Quantity> taker;
    private final SampleHistogram histogram;
    private final VBox rows = new VBox();

    FitList(Fitting fitting, Readout readout, Consumer<Quantity> taker) {
        super(6);
        this.taker = taker;
        histogram = new SampleHistogram(fitting.samples(), readout);
        getChildren().add(Controls.named(Controls.paragraph(fitting.summary(readout)), "fit-summary", "The samples"));
        if (fitting.samples().mean() > 0) {
            getChildren().add(histogram);
        }
        Stream.concat(fitting.measurements().remarks().stream(), fitting.warnings().stream())
                .forEach(warning -> getChildren().add(card(warning, "is-warning")));
        List<Fitting.Candidate> candidates = fitting.candidates();
        if (!candidates.isEmpty()) {
            HBox head = columns("Click to take", "wait", "ΔBIC", "off by");
            Tooltip.install(
                    head,
                    Controls.tip(
                            "Wait: a queue's wait with this fit, as a multiple of that with the samples; fits that keep it come first. A fit is as likely as the best up to a ΔBIC of 2 and clearly worse above 10, and is off by the largest gap between its distribution function and the samples'."));
            getChildren().add(new VBox(Controls.styled(head, "fit-head"), rows));
            candidates.stream().limit(BEST_SHOWN).forEach(this::add);
            draw(rows.getChildren().get(0), candidates.get(0).time());
        }
        Button more = Controls.named(Controls.button("More", () -> {}, "link"), "fit-more", "More candidates");
        more.setTooltip(Controls.tip("Lists the distributions that fit less well."));
        more.setOnAction(event -> {
            candidates.stream().skip(BEST_SHOWN).forEach(this::add);
            Controls.show(more, false);
        });
        Controls.show(more, candidates.size() > BEST_SHOWN);
        getChildren()
                .add(Controls.row(
                        themselves(
                                fitting,
                                Distribution.TRACE,
                                "As a trace",
                                "Takes the samples themselves, replayed in their order."),
                        themselves(
                                fitting,
                                Distribution.EMPIRICAL,
                                "At random",
                                "Takes the samples themselves, drawn at random."),
                        Controls.spacer(),
                        more));
    }

    static VBox card(String text, String severity) {
        return Controls.styled(
                new VBox(Controls.paragraph(ReaderWords.quoting(text), "fine")), "problem-card", severity);
    }

    private Button themselves(Fitting fitting, Distribution listed, String text, String help) {
        Button button = Controls.named(
                Controls.button(text, () -> taker.accept(fitting.measurements().as(listed))),
                "fit-" + listed.word(),
                text);
        button.setTooltip(Controls.tip(help));
        return button;
    }

    private void add(Fitting.Candidate candidate) {
        Distribution distribution = candidate.form().distribution();
        Quantity time = candidate.form().inFull();
        Button button = Controls.button("", () -> taker.accept(time), "fit-row");
        Controls.named(button, "fit-candidate-" + rows.getChildren().size(), distribution.title());
        button.setGraphic(columns(
                distribution.title(),
                Double.isFinite(candidate.waitRatio())
                        ? "×" + Numbers.rounded(candidate.waitRatio(), candidate.waitRatio() < 1 ? 2 : 3)
                        : "∞",
                Numbers.count(candidate.behind()),
                Numbers.rounded(100 * candidate.distance(), 2) + "%"));
        button.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        button.setMinWidth(0);
        button.setMaxWidth(Double.MAX_VALUE);
        button.setTooltip(Controls.tip("Sets the time to " + time + "."));

        button.setOnMouseEntered(event -> draw(button, candidate.time()));
        button.focusedProperty().addListener((unused, before, focused) -> {
            if (focused) {
                draw(button, candidate.time());
            }
        });
        rows.getChildren().add(button);
    }

    private void draw(javafx.scene.Node row, Time time) {
        rows.getChildren().forEach(each -> each.pseudoClassStateChanged(DRAWN, each == row));
        histogram.compareWith(time);
    }

    private static HBox columns(String name, String... numbers) {
        HBox row = new HBox(Controls.label(name), Controls.spacer());
        Arrays.stream(numbers).forEach(number -> row.getChildren().add(Controls.label(number, "fit-number")));
        return row;
    }
}
