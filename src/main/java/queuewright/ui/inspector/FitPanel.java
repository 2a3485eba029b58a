package queuewright.ui.inspector;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.TextArea;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.jspecify.annotations.Nullable;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.values.Quantity;
import queuewright.network.Time;
import queuewright.study.fit.Fitting;
import queuewright.study.fit.MeasuredTimes;
import queuewright.study.fit.TimeColumns;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Picker;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** Takes measured times from a paste or a file, and offers the distributions that fit them. */
final class FitPanel extends VBox {
    /** A text area grows slow with more letters than this, so a longer text is kept out of sight. */
    private static final int MOST_SHOWN = 10_000;

    private final Session session;
    private final Consumer<Quantity> taker;
    private final TextArea area = new TextArea() {
        @Override
        public void paste() {
            String text = Clipboard.getSystemClipboard().getString();
            if (text != null && text.length() > MOST_SHOWN) {
                clear();
                read("The paste is too long to show; paste again to replace it.", () -> TextTable.parse(text));
            } else {
                super.paste();
            }
        }
    };
    private final Picker<TimeColumns.Choice> columns =
            new Picker<>(TimeColumns.Choice::name, choice -> fit(choice::read));
    private final Label hint = Controls.paragraph(
            "Paste measured times above: a column, a row or a table, with or without a header.", "muted", "fine");
    private final Label origin = Controls.paragraph("", "muted", "fine");
    private final VBox outcome = new VBox(6);
    private final Executor worker = Background.inOrder();
    private final AtomicInteger turn = new AtomicInteger();

    /** {@code taker} sets the time, and {@code close} puts the panel away. */
    FitPanel(Session session, Consumer<Quantity> taker, Runnable close) {
        super(6);
        this.session = session;
        this.taker = taker;
        Controls.named(Controls.styled(this, "fit-panel"), "fit-panel", "Fit to samples");
        Controls.named(area, "fit-samples", "Measured times");
        outcome.getChildren().setAll(hint);
        area.setWrapText(true);
        area.setPrefRowCount(2);
        area.setPrefColumnCount(4);
        area.setTooltip(Controls.tip("Times without a unit, in the cell or the header, are in the model's unit."));
        area.textProperty().addListener((unused, before, text) -> read("", () -> TextTable.parse(text)));
        area.addEventFilter(KeyEvent.KEY_PRESSED, Draft::tabMovesOn);
        Controls.named(columns, "fit-column", "Column");
        columns.setPromptText("Choose the times");
        // JavaFX's own cell loses the prompt when the list changes.
        columns.setButtonCell(new ListCell<>() {
            @Override
            protected void updateItem(TimeColumns.@Nullable Choice choice, boolean empty) {
                super.updateItem(choice, empty);
                setText(choice == null ? columns.getPromptText() : choice.name());
            }
        });
        columns.setMaxWidth(Double.MAX_VALUE);
        columns.setTooltip(Controls.tip("Which of the table's numbers are the times."));
        Controls.show(columns, false);
        Controls.show(origin, false);
        Button open =
                Controls.named(Controls.button("Open file…", this::open, "link"), "fit-open", "Open a file of times");
        open.setTooltip(Controls.tip("Reads the times from a text, CSV or .xlsx file."));
        Button done = Controls.named(Controls.button("Close", close, "link"), "fit-close", "Close the fit");
        done.setTooltip(Controls.tip("Puts the samples away, and keeps the time as it is."));
        getChildren()
                .addAll(
                        Controls.row(Controls.label("Fit to samples", "heading"), Controls.spacer(), open, done),
                        area,
                        origin,
                        columns,
                        outcome);
    }

    /** Starts from the time's own samples, if it is made of some. */
    void begin(@Nullable Time time) {
        if ((time instanceof Time.Trace trace ? trace.single() : time) instanceof Time.Empirical samples) {
            fit(() -> new MeasuredTimes("times", samples.values(), List.of()));
        }
        applyCss();
        area.requestFocus();
    }

    private void open() {
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Open measured times");
        File file = chooser.showOpenDialog(getScene().getWindow());
        if (file != null) {
            area.clear();
            read("From " + file.getName() + ".", () -> TextTable.read(file.toPath()));
        }
    }

    /** {@code whence} says where the text is from, if it is not in sight. */
    private void read(String whence, Callable<TextTable> source) {
        origin.setText(whence);
        Controls.show(origin, !whence.isEmpty());
        Model model = session.model();
        Controls.show(columns, false);
        inBackground(
                () -> {
                    TextTable table = source.call();
                    return table.rows().isEmpty()
                            ? Optional.<TimeColumns>empty()
                            : Optional.of(TimeColumns.in(table, model.timeUnit()));
                },
                found -> found.ifPresentOrElse(
                        this::offer, () -> outcome.getChildren().setAll(hint)));
    }

    private void offer(TimeColumns choices) {
        Optional<TimeColumns.Choice> clear = choices.clear();
        columns.follow(choices.all(), clear.orElse(null));
        Controls.show(columns, choices.all().size() > 1 || clear.isEmpty());
        clear.ifPresentOrElse(
                choice -> fit(choice::read),
                () -> outcome.getChildren()
                        .setAll(FitList.card(choices.doubt() + " Choose from the list above.", "is-warning")));
    }

    private void fit(Callable<MeasuredTimes> times) {
        inBackground(
                () -> Fitting.of(times.call()),
                fitting -> outcome.getChildren().setAll(new FitList(fitting, Readout.of(session.model()), taker)));
    }

    /** Only the latest work is begun, and only its end is shown. */
    private <T> void inBackground(Callable<T> work, Consumer<T> done) {
        int mine = turn.incrementAndGet();
        outcome.getChildren().setAll(Controls.label("Fitting…", "muted"));
        Background.run(
                worker,
                () -> mine == turn.get() ? Optional.of(work.call()) : Optional.<T>empty(),
                result -> result.filter(each -> mine == turn.get()).ifPresent(done),
                failure -> {
                    if (mine == turn.get()) {

                        String why = failure instanceof TextFault
                                ? String.valueOf(failure.getMessage())
                                : "The times cannot be fitted: " + Background.cause(failure);
                        outcome.getChildren().setAll(FitList.card(why, "is-error"));
                    }
                });
    }
}
