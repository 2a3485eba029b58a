package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.controlsfx.control.PropertySheet;
import org.controlsfx.property.editor.PropertyEditor;
import queuewright.ui.field.Draft;
import queuewright.ui.session.Session;

/** Fields in a ControlsFX property sheet. Paragraphs go under it, at full width. It is built anew only when rows come or go. */
final class FieldSheet extends VBox {
    private final PropertySheet sheet = new PropertySheet();
    private final Session session;
    private final Runnable written;
    private Map<String, FieldControl> controls = new LinkedHashMap<>();

    FieldSheet(Session session, Runnable written) {
        this.session = session;
        this.written = written;
        sheet.setModeSwitcherVisible(false);
        sheet.setSearchBoxVisible(false);
        sheet.setFocusTraversable(false);
        sheet.setMinHeight(USE_PREF_SIZE);
        sheet.setPropertyEditorFactory(item -> (Row) item);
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
        boolean same = List.copyOf(next.keySet()).equals(List.copyOf(controls.keySet()));
        controls = next;
        if (!same) {
            Node focused = getScene() == null ? null : getScene().getFocusOwner();
            Map<Boolean, List<Row>> wide = rows.stream()
                    .collect(Collectors.partitioningBy(row -> row.field().style() == Field.Style.PARAGRAPH));
            sheet.getItems().setAll(wide.getOrDefault(false, List.of()));
            getChildren().remove(1, getChildren().size());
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
    }

    void focusFirst() {
        applyCss();
        controls.values().stream()
                .findFirst()
                .ifPresent(control -> control.node().requestFocus());
    }

    /** The sheet only lays rows out. Values pass between control and model, so building it edits nothing. */
    private record Row(Field field, Region control) implements PropertySheet.Item, PropertyEditor<Object> {
        @Override
        public Class<?> getType() {
            return String.class;
        }

        @Override
        public String getCategory() {
            return "";
        }

        @Override
        public String getName() {
            return field.style() == Field.Style.DENSITY ? " " : field.label();
        }

        @Override
        public String getDescription() {
            return field.help();
        }

        @Override
        public Object getValue() {
            return field.value();
        }

        @Override
        public void setValue(Object value) {}

        @Override
        public Optional<ObservableValue<?>> getObservableValue() {
            return Optional.empty();
        }

        @Override
        public Node getEditor() {
            return control;
        }
    }
}
