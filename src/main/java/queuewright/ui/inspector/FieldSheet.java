package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.network.compile.Parameters;
import queuewright.render.diagram.TextStyle;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.inspector.form.Field;
import queuewright.ui.session.Session;

/** Fields in a grid, each beside its label. Paragraphs go under it, at full width. It is built anew only when rows come or go. */
final class FieldSheet extends VBox {
    private static final double LABEL_WIDTH = 100;

    private static final double WIDEST_LABEL = 130;

    /** The room for text in the narrowest inspector, in a field beside its label and in one below it. A list's arrow takes some of it. */
    private static final double BESIDE = 155;

    private static final double BELOW = 255;
    private static final double ARROW = 25;
    private static final int MOST_WRITTEN_OUT = 600;

    private final GridPane sheet = new GridPane(0, 6);
    private final Session session;
    private final Runnable written;
    private Map<String, FieldControl> controls = new LinkedHashMap<>();

    private List<Field> shown = List.of();
    private @Nullable FitPanel fit;
    /** The id of the time that is being fitted, without its argument. */
    private String fitted = "";

    FieldSheet(Session session, Runnable written) {
        this.session = session;
        this.written = written;
        sheet.setMinHeight(USE_PREF_SIZE);
        setSpacing(6);
        getChildren().add(sheet);
    }

    void show(List<Field> fields, Set<String> keysAtFault) {
        Map<String, FieldControl> next = new LinkedHashMap<>();
        List<Row> rows = new ArrayList<>();
        for (Field field : fields) {
            String identity = field.id() + " " + field.style() + " " + field.label();
            FieldControl control = controls.get(identity);
            if (control == null) {
                control = new FieldControl(session, field, written);
            }
            control.show(field);
            control.node().pseudoClassStateChanged(Draft.DANGER, keysAtFault.contains(field.key()));
            next.put(identity, control);
            rows.add(new Row(field, control.node()));
        }
        boolean same = List.copyOf(next.keySet()).equals(List.copyOf(controls.keySet()))
                && shapes(fields).equals(shapes(shown));
        controls = next;
        shown = fields;
        if (firstArgument(fitted).isEmpty()) {
            closeFit();
        }
        if (!same) {
            Node focused = getScene() == null ? null : getScene().getFocusOwner();
            Map<Boolean, List<Row>> wide = rows.stream()
                    .collect(Collectors.partitioningBy(row -> row.field().style() == Field.Style.PARAGRAPH));
            sheet.getChildren().clear();
            wide.getOrDefault(false, List.of()).forEach(row -> addRow(withFitButton(row)));
            getChildren().removeIf(child -> child != sheet && child != fit);
            wide.getOrDefault(true, List.of()).forEach(row -> getChildren().add(row.control()));
            if (focused != null && next.values().stream().anyMatch(control -> control.node() == focused)) {
                applyCss();
                focused.requestFocus();
            }
        }
    }

    /** Ends all typing, before the fields come to stand for other elements. */
    void finish(boolean keep) {
        controls.values().forEach(control -> control.finish(keep));
        closeFit();
    }

    void focusFirst() {
        applyCss();
        controls.values().stream()
                .findFirst()
                .ifPresent(control -> control.node().requestFocus());
    }

    private Row withFitButton(Row row) {
        String time = timeOf(row.field());
        if (time.isEmpty()) {
            return row;
        }
        Button button = Controls.button("From data", () -> openFit(time), "link");
        Controls.named(button, "fit-" + time.replace('/', '-'), "Fit to samples");
        button.setAccessibleHelp("Fits this time to measured ones from a paste or a file, or takes them as a trace.");
        HBox.setHgrow(row.control(), Priority.ALWAYS);
        return new Row(row.field(), Controls.row(row.control(), button));
    }

    private void openFit(String time) {
        closeFit();
        FitPanel panel = new FitPanel(session, this::takeFit, this::closeFit);
        fit = panel;
        fitted = time;
        getChildren().add(1, panel);
        panel.begin(firstArgument(time)
                .map(Field::time)
                .flatMap(Parameters.of(session.model())::evaluateTime)
                .orElse(null));
    }

    /** An argument's field takes a whole time too, if that names its distribution. */
    private void takeFit(Quantity time) {
        String whole = TimeForm.of(time).inFull().text();
        firstArgument(fitted)
                .ifPresent(field ->
                        session.edit("Fit to samples", model -> field.writer().apply(model, whole)));
    }

    private void closeFit() {
        if (fit != null) {
            getChildren().remove(fit);
            fit = null;
        }
    }

    private Optional<Field> firstArgument(String time) {
        return shown.stream()
                .filter(field -> !time.isEmpty() && timeOf(field).equals(time))
                .findFirst();
    }

    /** The id of the time whose first argument the field is; empty for any other field. */
    private static String timeOf(Field field) {
        return field.time() == null || field.style() == Field.Style.DISTRIBUTION
                ? ""
                : field.id().substring(0, field.id().lastIndexOf('/'));
    }

    private void addRow(Row row) {
        Field field = row.field();
        Label label = new Label(field.style() == Field.Style.DENSITY ? " " : field.label());
        label.setMinWidth(LABEL_WIDTH);
        label.setMaxWidth(isWiderThan(field, BESIDE) ? Double.MAX_VALUE : WIDEST_LABEL);
        label.setWrapText(true);
        label.setMinHeight(USE_PREF_SIZE);
        label.setLabelFor(row.control());
        if (!field.help().isBlank()) {
            label.setAccessibleHelp(field.help());
        }
        row.control().setMinWidth(0);
        row.control().setMaxWidth(Double.MAX_VALUE);
        GridPane.setHgrow(row.control(), Priority.ALWAYS);
        if (!isWiderThan(field, BESIDE)) {
            sheet.addRow(sheet.getRowCount(), label, row.control());
            return;
        }
        VBox lines = new VBox(3, label, row.control());
        if (isWiderThan(field, BELOW)) {
            lines.getChildren()
                    .add(Controls.paragraph(
                            StringUtils.abbreviate(field.shown(), "…", MOST_WRITTEN_OUT), "muted", "fine"));
        }
        lines.setPrefWidth(LABEL_WIDTH);
        sheet.add(lines, 0, sheet.getRowCount(), 2, 1);
    }

    /** A long name goes below its label, and one that is too long even there is also written out. */
    private static boolean isWiderThan(Field field, double room) {
        return switch (field.style()) {
            case TEXT -> TextStyle.NOTE.width(field.shown()) > room;
            case CHOICE, SEVERAL -> TextStyle.NOTE.width(field.shown()) > room - ARROW;
            default -> false;
        };
    }

    /** All that the layout depends on, besides which rows there are. */
    private static List<String> shapes(List<Field> fields) {
        return fields.stream()
                .map(field -> isWiderThan(field, BELOW) ? field.shown() : String.valueOf(isWiderThan(field, BESIDE)))
                .toList();
    }

    private record Row(Field field, Region control) {}
}
