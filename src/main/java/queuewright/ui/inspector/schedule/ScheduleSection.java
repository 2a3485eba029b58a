package queuewright.ui.inspector.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import queuewright.edit.Variable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.units.TimeUnit;
import queuewright.network.compile.Parameters;
import queuewright.render.chart.Studies;
import queuewright.study.ClockTimes;
import queuewright.study.NiceNumbers;
import queuewright.study.schedule.Scheduled;
import queuewright.study.schedule.StepList;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.study.StudyEdits;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** The schedules of the selected element, and the buttons that start one. */
public final class ScheduleSection extends VBox {
    private static final int MOST = 3;
    private static final int MOST_LINES = 6;

    private final Session session;
    private final Refresh refresh = new Refresh(this::refresh);
    private final FlowPane starters = new FlowPane(12, 2);
    private final Label heading = Controls.label("Over time", "heading");
    private final VBox list = new VBox(8);
    private final List<Sheet> sheets = new ArrayList<>();
    private List<String> offered = List.of();

    public ScheduleSection(Session session) {
        this.session = session;
        setId("schedules");
        getStyleClass().add("section");
        getChildren().addAll(heading, list, starters);
        refresh.after(session.modelProperty(), session.selectionProperty(), session.focusedClassProperty());
    }

    private List<Scheduled> candidates() {
        Model model = session.model();
        List<Element> selection = session.selection();
        return (selection.size() == 1 ? Scheduled.of(model, selection.get(0)) : List.<Scheduled>of())
                .stream()
                        .sorted(Comparator.comparing(each -> !each.owner().equals(session.focusedClass())))
                        .map(each -> each.atItsSource(model))
                        .toList();
    }

    private void refresh() {
        List<Scheduled> all = candidates();
        Parameters parameters = Parameters.of(all.isEmpty() ? Model.EMPTY : session.model());
        List<Scheduled> changing = all.stream()
                .filter(each -> parameters.signal(each.value()).isPresent())
                .limit(MOST)
                .toList();
        if (!changing.stream()
                .map(Scheduled::title)
                .toList()
                .equals(sheets.stream().map(sheet -> sheet.shown.title()).toList())) {
            sheets.forEach(sheet -> sheet.draft.revert());
            sheets.clear();
            changing.forEach(each -> sheets.add(new Sheet(each)));
            list.getChildren().setAll(sheets.stream().map(sheet -> sheet.box).toList());
        }
        IntStream.range(0, changing.size()).forEach(i -> sheets.get(i).show(changing.get(i)));
        // A value that reads the state cannot stand in a schedule.
        List<Button> buttons = all.stream()
                .filter(each -> changing.contains(each)
                        || parameters.evaluate(each.value()).isPresent())
                .map(Scheduled::role)
                .distinct()
                .flatMap(this::buttons)
                .toList();
        if (!buttons.stream().map(Button::getId).toList().equals(offered)) {
            offered = buttons.stream().map(Button::getId).toList();
            starters.getChildren().setAll(buttons);
        }
        Controls.show(heading, !sheets.isEmpty());
        Controls.show(list, !sheets.isEmpty());
        Controls.show(starters, !buttons.isEmpty());
        Controls.show(this, !sheets.isEmpty() || !buttons.isEmpty());
    }

    private Stream<Button> buttons(Scheduled.Role role) {
        return switch (role) {
            case ARRIVALS ->
                Stream.of(
                        stretch(
                                role,
                                "add-peak",
                                "Add a peak",
                                "Doubles the arrival rate for a while, and shows what follows.",
                                2),
                        paste(role, "Paste rates"));
            case SPEED ->
                Stream.of(stretch(
                        role,
                        "add-outage",
                        "Add an outage",
                        "Stops all service here for a while, and shows what follows.",
                        0));
            case SERVERS ->
                Stream.of(
                        stretch(role, "add-shift", "Add a shift", "Doubles the servers for a third of the time.", 2),
                        paste(role, "Paste shifts"));
            default -> Stream.empty();
        };
    }

    private Button stretch(Scheduled.Role role, String id, String title, String help, int factor) {
        return Controls.tool(
                Controls.button(
                        title,
                        () -> first(role).ifPresent(found -> start(title, found.withStretch(session.model(), factor))),
                        "link"),
                id,
                title,
                help);
    }

    private Button paste(Scheduled.Role role, String title) {
        return Controls.tool(
                Controls.button(
                        title,
                        () -> first(role).ifPresent(found -> {
                            try {
                                start(
                                        title,
                                        written(
                                                found,
                                                Objects.toString(
                                                        Clipboard.getSystemClipboard()
                                                                .getString(),
                                                        "")));
                            } catch (Rejection rejection) {
                                session.say("Copy two columns first. " + rejection.getMessage());
                            }
                        }),
                        "link"),
                "paste-" + role.word(),
                title,
                "Takes a schedule from two copied columns: the times, and the values from then on.");
    }

    private Optional<Scheduled> first(Scheduled.Role role) {
        return candidates().stream().filter(each -> each.role() == role).findFirst();
    }

    /** Makes the edit, and turns the curves to the time. */
    private void start(String name, Model changed) {
        boolean elsewhere = changed.studies().stream()
                .limit(1)
                .anyMatch(study -> !study.vary().equals(Variable.TIME.path()));
        session.edit(name, old -> elsewhere ? StudyEdits.showing(changed, Studies.overTime(changed)) : changed);
        session.bringUp("tab-curves");
    }

    /** Times of day make the model one of a day, and a table that outlasts the horizon lengthens it. */
    private Model written(Scheduled scheduled, String text) {
        Model model = session.model();
        try {
            StepList table = StepList.read(
                    text,
                    StepList.of(scheduled.value()).filter(StepList::ramp).isPresent(),
                    scheduled.role() == Scheduled.Role.ARRIVALS ? Typed.Kind.RATE : Typed.Kind.NUMBER,
                    model);
            double last = Parameters.of(model)
                    .evaluate(table.times().get(table.times().size() - 1))
                    .orElse(0);
            double day = TimeUnit.D.seconds() / model.timeUnit().seconds();
            double end = ClockTimes.horizon(model).orElse(0);
            return scheduled.set(
                    model,
                    table,
                    end > 0 && last <= end
                            ? end
                            : text.contains(":") && last <= day
                                    ? day
                                    : last > 0 ? NiceNumbers.above(2 * last) : ClockTimes.roomyEnd(model));
        } catch (Variable.Unknown fault) {
            throw new Rejection(fault.getMessage());
        }
    }

    private final class Sheet {
        private final StepChart chart;
        private final TextArea rows = new TextArea();
        private final Draft draft = new Draft(rows, session, this::write);
        private final VBox box;
        private Scheduled shown;

        Sheet(Scheduled first) {
            shown = first;
            String id = first.role().word();
            chart = Controls.named(new StepChart(session, first), "steps-" + id, first.title());
            chart.setAccessibleHelp("Drag a step up or down, or its edge to the left or right.");
            Controls.named(rows, "rows-" + id, first.title() + ", as a table");
            rows.setAccessibleHelp(
                    "Each line has a time and the value from then on. Type or paste two columns, and leave the field to apply them.");
            rows.setPrefColumnCount(4);
            rows.prefRowCountProperty().bind(rows.textProperty().map(text ->
                    (int) Math.min(MOST_LINES, text.lines().count() + 1)));
            rows.addEventFilter(KeyEvent.KEY_PRESSED, Draft::tabMovesOn);
            box = new VBox(4, Controls.paragraph(first.title()), chart, rows);
        }

        void show(Scheduled scheduled) {
            shown = scheduled;
            chart.show(scheduled);
            Optional<StepList> table = StepList.of(scheduled.value());
            Controls.show(rows, table.isPresent());
            draft.show(table.map(known -> known.text(session.model())).orElse(""));
        }

        private void write(String text) {
            refresh.request();
            session.edit("Change a schedule", old -> written(shown, text));
        }
    }
}
