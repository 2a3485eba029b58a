package queuewright.ui.inspector;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ListCell;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.Typed;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;
import queuewright.ui.field.AutoComplete;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.PendingText;
import queuewright.ui.field.Picker;
import queuewright.ui.field.Rejection;
import queuewright.ui.inspector.form.Field;
import queuewright.ui.kit.study.NumberMenu;
import queuewright.ui.session.Session;

/** The control that edits one field. It outlives many values of that field, and so keeps the focus. */
final class FieldControl {
    private final Session session;
    private final Runnable written;
    private final Region node;
    private Field field;
    private Consumer<Field> shower = unused -> {};
    private @Nullable Draft draft;
    private @Nullable Element owner;

    /** {@code written} is told of every attempt to write, since one that changes nothing must still be shown. */
    FieldControl(Session session, Field field, Runnable written) {
        this.session = session;
        this.field = field;
        this.written = written;
        node = switch (field.style()) {
            case TEXT, TIME, CONSTANT_TIME, RATE, NUMBER, ANY -> textField();
            case PARAGRAPH -> paragraph();
            case CHOICE, DISTRIBUTION -> picker();
            case SEVERAL -> checkList();
            case DENSITY -> density();
        };
        node.setId("field-" + field.id().replace('/', '-'));
        show(field);
    }

    /** For a field that does not belong to the selection. */
    FieldControl of(Element element) {
        owner = element;
        return this;
    }

    Region node() {
        return node;
    }

    void show(Field current) {
        field = current;
        node.setAccessibleHelp(current.help());
        if (current.style() == Field.Style.PARAGRAPH) {
            node.setAccessibleText(current.label());
        }
        shower.accept(current);
    }

    /** Commits or drops what is being typed, before the control is given up. */
    void finish(boolean keep) {
        if (draft != null && !(keep && draft.commit())) {
            draft.revert();
        }
    }

    private Region textField() {
        TextField text = new TextField();
        text.setPrefColumnCount(4);
        if (field.style() != Field.Style.TEXT) {
            AutoComplete.attach(text, session::model);
            NumberMenu.attach(text, this::studyItems);
        }
        return drafted(text);
    }

    /** An id is a key, then perhaps "/of/" and a class, then perhaps a distribution's argument. */
    private List<MenuItem> studyItems() {
        List<Element> owners = owner == null ? session.selection() : List.of(owner);
        if (owners.isEmpty()) {
            return List.of();
        }
        Model model = session.model();
        String rest = field.id().substring(field.key().length());
        String jobClass = model.classes().stream()
                .map(JobClass::name)
                .filter(name -> (rest + "/").startsWith("/of/" + name + "/"))
                .max(Comparator.comparing(String::length))
                .orElse(null);
        String argument = rest.substring(jobClass == null ? 0 : ("/of/" + jobClass).length());
        String key = switch (argument) {
            case "", "/mean", "/time" -> field.key();
            case "/cv" -> Set.of("service", "interarrival").contains(field.key()) ? "cv" : "";
            default -> "";
        };
        return Optional.of(key)
                .filter(known -> !known.isEmpty() && owners.size() == 1)
                .flatMap(known -> Variable.at(model, owners.get(0), known, jobClass))
                .map(variable -> NumberMenu.items(session, variable))
                .orElseGet(() -> NumberMenu.items(session, field.label(), field.value(), field.writer()));
    }

    private Region paragraph() {
        TextArea area = new TextArea();
        area.setWrapText(true);
        area.prefRowCountProperty()
                .bind(area.textProperty()
                        .map(text -> Math.min(
                                10,
                                1
                                        + text.lines()
                                                .mapToInt(line -> 1 + line.length() / 40)
                                                .sum())));
        area.setPrefColumnCount(4);
        area.addEventFilter(KeyEvent.KEY_PRESSED, Draft::tabMovesOn);
        return drafted(area);
    }

    private Region drafted(TextInputControl control) {
        Draft made = new Draft(control, session, this::write);
        draft = made;
        PendingText.declare(
                control,
                (model, text) ->
                        field.writer().apply(model, read(text).quantity().text()));
        shower = current -> {
            control.setPromptText(current.prompt());
            made.show(
                    current.style() == Field.Style.CONSTANT_TIME
                            ? Typed.shownAsConstant(new Quantity(current.value()), session.model())
                            : Typed.shown(
                                    new Quantity(current.value()),
                                    current.style() == Field.Style.TIME
                                            ? Typed.Kind.TIME
                                            : current.style() == Field.Style.RATE ? Typed.Kind.RATE : Typed.Kind.NUMBER,
                                    session.model()));
        };
        return control;
    }

    private Region picker() {
        Picker<String> picker = new Picker<>(title -> title, this::choose);
        picker.setPrefWidth(60);
        shower = current -> {
            picker.setPromptText(current.prompt());
            picker.follow(current.options(), current.value().isEmpty() ? null : current.value());
        };
        if (field.style() == Field.Style.DISTRIBUTION) {
            picker.setVisibleRowCount(11);
            picker.setButtonCell(new ListCell<>() {
                @Override
                protected void updateItem(@Nullable String title, boolean empty) {
                    super.updateItem(title, empty);
                    setText(empty ? field.prompt() : title);
                }
            });
            picker.setOnShowing(event -> picker.setCellFactory(
                    list -> new DistributionCell(session::model, () -> Optional.ofNullable(field.time()))));
        }
        return picker;
    }

    private Region checkList() {
        MenuButton button = new MenuButton();
        button.setMnemonicParsing(false);
        button.setPrefWidth(60);
        shower = current -> {
            List<String> chosen = current.value().lines().toList();
            button.setText(chosen.isEmpty() ? current.prompt() : current.shown());
            button.getItems().clear();
            for (String option : current.options()) {
                CheckMenuItem item = new CheckMenuItem(option);
                item.setMnemonicParsing(false);
                item.setSelected(chosen.contains(option));
                item.setOnAction(event -> choose(current.options().stream()
                        .filter(each -> each.equals(option) != chosen.contains(each))
                        .collect(Collectors.joining("\n"))));
                button.getItems().add(item);
            }
        };
        return button;
    }

    private Region density() {
        HBox box = Controls.row();
        shower = current -> {
            box.getChildren().clear();
            Parameters.of(session.model())
                    .evaluateTime(new Quantity(current.value()))
                    .ifPresent(time -> box.getChildren()
                            .addAll(
                                    new Density(time, 84, 34),
                                    Controls.label(
                                            Density.describe(time, Readout.of(session.model()), "\n"),
                                            "muted",
                                            "fine")));
        };
        return box;
    }

    private void choose(String option) {
        try {
            write(option);
        } catch (Rejection rejection) {
            session.say(rejection.getMessage());
        }
    }

    private Typed read(String text) {
        return switch (field.style()) {
            case TIME -> Typed.read(text, Typed.Kind.TIME, session.model());
            case CONSTANT_TIME -> Typed.readAsConstant(text, session.model());
            case RATE -> Typed.read(text, Typed.Kind.RATE, session.model());
            case NUMBER -> Typed.read(text, Typed.Kind.NUMBER, session.model());
            case ANY -> Typed.read(text, Typed.kindOf(text), session.model());
            default -> new Typed(new Quantity(text), "");
        };
    }

    private void write(String text) {
        written.run();
        Typed typed = read(text);
        Model before = session.model();
        boolean isQuantity = draft != null && field.style() != Field.Style.TEXT;
        session.edit(
                "Set " + field.label().toLowerCase(Locale.ROOT),
                model -> field.writer().apply(model, typed.quantity().text()));
        if (isQuantity
                && before.parameters().containsKey(field.value())
                && typed.quantity().isNumber()) {
            session.say("This value no longer follows the parameter " + field.value() + ".");
        }
        session.say(typed.remark());
        if (field.id().equals("place") && !before.equals(session.model())) {
            session.select(Element.resource(field.options().indexOf(text)));
        }
    }
}
