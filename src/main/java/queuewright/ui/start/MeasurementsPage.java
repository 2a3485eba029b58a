package queuewright.ui.start;

import java.io.File;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.jspecify.annotations.Nullable;
import queuewright.io.text.TextFault;
import queuewright.model.Model;
import queuewright.model.words.Words;
import queuewright.study.ReaderWords;
import queuewright.teach.explain.Calibration;
import queuewright.teach.explain.MeasurementReader;
import queuewright.teach.explain.Measurements;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.steps.StepsView;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** The page that makes a model from measurements: the typed measurements on the left, and the steps of the calibration on the right. */
final class MeasurementsPage extends NewModelPage {
    private static final String EXAMPLE = """
            Interval        30 min
            Completions     5400
            Users           20
            Think time      5 s
            Response time

            Center    Busy time  Completions  Servers
            CPU       540 s      54000        1
            Disk 1    1296 s     32400        1
            Disk 2    810 s      16200        1
            """;

    private static final String EXAMPLE_LOG = """
            Interval  20 s

            Job  Center  Arrival  Completion
            1    CPU     0        2
            1    Disk    2        5
            2    CPU     1        4
            2    Disk    4        8
            3    CPU     9        10
            3    Disk    10       13
            3    CPU     13       15
            4    CPU     14       17
            """;

    /** A text area cannot hold a long log, so it shows only so many lines of a file. */
    private static final int MOST_SHOWN = 2000;

    private static final int MOST_CONFLICTS = 3;

    private final TextArea text = Controls.named(new TextArea(EXAMPLE), "measurements", "Measurements");
    private final VBox findings = Controls.named(new VBox(6), "measurement-findings", "Findings");
    private final StepsView steps;
    private final Label more = Controls.named(Controls.paragraph("", "muted"), "measurements-more", "");

    /** The end of a long file's shown lines, and the lines after them. These count for as long as the text ends so. */
    private String shownEnd = "";

    private String rest = "";
    private final BackgroundQuery<Reading> inquiry = new BackgroundQuery<>(found -> found.ifPresent(this::show));

    private record Reading(@Nullable Calibration calibration, List<String> remarks) {}

    MeasurementsPage(Session session, Consumer<Model> start, Runnable leave) {
        super("measurements-page", start, leave);
        steps = new StepsView(session, element -> {});
        text.getStyleClass().add("measurements");
        text.setAccessibleHelp("Type over the example, or paste lines from a spreadsheet or a monitor.");
        text.textProperty().addListener((unused, before, now) -> ask());
        Button open =
                Controls.button("measurements-open", "Open a file of measurements", "Open file…", this::open, "link");
        open.setAccessibleHelp("Replaces the text by that of a text, CSV or .xlsx file.");
        Button example = Controls.button(
                "measurements-log", "Example of a log", "Example of a log", () -> take(EXAMPLE_LOG), "link");
        example.setAccessibleHelp("Replaces the text by a short log of arrivals and completions.");
        VBox left = new VBox(
                10,
                Controls.paragraph(
                        "Type or paste totals, or a log of arrivals and completions. Without users the model is open. A center needs only its busy time, or its utilization as 45%. A time without a unit is in seconds.",
                        "muted"),
                text,
                more,
                Controls.row(open, example),
                fault(),
                Controls.row(buttons(), inquiry.control("calibration")));
        left.setMinWidth(380);
        left.setPrefWidth(400);
        VBox right = new VBox(findings, steps);
        right.setPrefWidth(0);
        HBox body = new HBox(8, left, right);
        HBox.setHgrow(right, Priority.ALWAYS);
        Stream.of(text, steps, body).forEach(node -> VBox.setVgrow(node, Priority.ALWAYS));
        getChildren().addAll(Controls.label("A model from measurements", "product"), body);
        refuse("");
        ask();
    }

    @Override
    public void requestFocus() {
        text.requestFocus();
    }

    private void open() {
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Open measurements");
        File file = chooser.showOpenDialog(getScene().getWindow());
        if (file != null) {
            Background.run(
                    Background.inOrder(),
                    () -> MeasurementReader.textOf(file.toPath()),
                    this::take,
                    fault -> refuse(file.getName() + ": "
                            + (fault instanceof TextFault ? fault.getMessage() : Background.cause(fault))));
        }
    }

    private void take(String read) {
        int end = 0;
        for (int line = 0; line < MOST_SHOWN && end < read.length(); line++) {
            end = read.indexOf('\n', end) < 0 ? read.length() : read.indexOf('\n', end) + 1;
        }
        if (!read.equals(text.getText())) {
            steps.rewind();
        }
        // Unlike setText, this can be undone.
        text.replaceText(0, text.getLength(), read.substring(0, end));
        text.positionCaret(0);
        shownEnd = text.getText(Math.max(0, text.getLength() - 200), text.getLength());
        rest = read.substring(end);
        ask();
    }

    private void ask() {
        boolean continued = !rest.isEmpty() && text.getText().endsWith(shownEnd);
        more.setText(
                "And " + Words.counted((double) rest.lines().count(), "more line") + " of the file, which count too.");
        Controls.show(more, continued);
        String typed = text.getText() + (continued ? rest : "");
        inquiry.ask(typed, job -> {
            try {
                Measurements measured = MeasurementReader.read(typed);
                return new Reading(Calibration.of(measured, job), measured.remarks());
            } catch (TextFault fault) {
                return new Reading(null, List.of(String.valueOf(fault.getMessage())));
            }
        });
    }

    private void show(Reading reading) {
        Calibration calibration = reading.calibration();
        Controls.dim(steps.body(), calibration == null);
        findings.getChildren().clear();
        if (calibration == null) {
            refuse(reading.remarks().get(0));
            return;
        }
        offer(calibration.model());
        steps.show(calibration.steps(), calibration.model());
        List<String> conflicts = calibration.conflicts();
        conflicts.stream().limit(MOST_CONFLICTS).forEach(conflict -> card(conflict, "is-warning"));
        if (conflicts.size() > MOST_CONFLICTS) {
            card(
                    "And " + (conflicts.size() - MOST_CONFLICTS) + " more, which the model's description will list.",
                    "is-warning");
        }
        if (conflicts.isEmpty()) {
            card("The measurements agree with the operational laws.", "is-exact");
        }
        if (!reading.remarks().isEmpty()) {
            card(String.join(" ", reading.remarks()), "is-unfinished");
        }
    }

    private void card(String sentence, String style) {
        Label card = Controls.paragraph(ReaderWords.quoting(sentence), "problem-card", style);
        card.setMaxWidth(Double.MAX_VALUE);
        findings.getChildren().add(card);
    }
}
