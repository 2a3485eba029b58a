package queuewright.ui.inspector.schedule;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Cursor;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Polyline;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.edit.ParameterEdits;
import queuewright.model.Model;
import queuewright.model.expr.Signal;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Parameters;
import queuewright.study.ClockTimes;
import queuewright.study.NiceNumbers;
import queuewright.study.schedule.Scheduled;
import queuewright.study.schedule.StepList;
import queuewright.ui.field.Controls;
import queuewright.ui.session.Session;

/** The picture of a schedule. A level stretch is dragged up and down, and an edge to the left and right. */
final class StepChart extends Pane {
    private static final double HEIGHT = 96;
    private static final double INSET = 8;
    private static final double FOOT = 18;
    private static final double REACH = 5;
    private static final int SAMPLES = 200;

    private final Session session;
    private final Polyline line = Controls.styled(new Polyline(), "schedule-line");
    private final Label start = Controls.label("", "muted", "fine");
    private final Label finish = Controls.label("", "muted", "fine");
    private final Label told = Controls.label("", "muted", "fine");
    private Scheduled shown;
    private Signal signal = new Signal.Fixed(0);
    private double end = 1;
    private double top = 1;
    private @Nullable Grip held;

    /** A row's time or its value. */
    private record Grip(int row, boolean edge, Object gesture) {}

    StepChart(Session session, Scheduled first) {
        this.session = session;
        shown = first;
        getStyleClass().add("schedule-chart");
        setMinHeight(HEIGHT);
        setPrefSize(100, HEIGHT);
        line.setManaged(false);
        getChildren().addAll(line, start, finish, told);
        setOnMouseMoved(event -> setCursor(gripAt(event)
                .map(grip -> grip.edge() ? Cursor.H_RESIZE : Cursor.V_RESIZE)
                .orElse(null)));
        setOnMousePressed(event -> {
            requestFocus();
            held = gripAt(event).orElse(null);
        });
        setOnMouseDragged(this::drag);
        setOnMouseReleased(event -> {
            held = null;
            show(shown);
        });
    }

    /** The scale stays as it is during a drag. */
    void show(Scheduled scheduled) {
        Model model = session.model();
        shown = scheduled;
        signal = Parameters.of(model).signal(scheduled.value()).orElse(signal);
        if (held == null) {
            end = ClockTimes.roomyEnd(model);
            DoubleSummaryStatistics values =
                    times().map(signal::at).filter(Double::isFinite).summaryStatistics();
            top = values.getMax() > 0 ? 1.5 * values.getMax() : 1;
            told.setText(Numbers.rounded(values.getMin(), 4) + " to " + Numbers.rounded(values.getMax(), 4) + unit());
        }
        start.setText(ClockTimes.text(0, model));
        finish.setText(ClockTimes.text(end, model));
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        line.getPoints()
                .setAll(times().filter(time -> Double.isFinite(signal.at(time)))
                        .boxed()
                        .flatMap(time -> Stream.of(x(time), y(signal.at(time))))
                        .toList());
        start.relocate(INSET, HEIGHT - FOOT + 1);
        told.relocate((getWidth() - told.getWidth()) / 2, HEIGHT - FOOT + 1);
        finish.relocate(getWidth() - INSET - finish.getWidth(), HEIGHT - FOOT + 1);
    }

    private DoubleStream times() {
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, SAMPLES).mapToDouble(i -> end * i / SAMPLES),
                        signal.knots().flatMap(time -> DoubleStream.of(Math.nextDown(time), time)))
                .filter(time -> time >= 0 && time <= end)
                .sorted();
    }

    private String unit() {
        return shown.role() == Scheduled.Role.ARRIVALS
                ? " /" + session.model().timeUnit().symbol()
                : "";
    }

    private double x(double time) {
        return INSET + (getWidth() - 2 * INSET) * time / end;
    }

    private double y(double value) {
        return HEIGHT - FOOT - (HEIGHT - FOOT - 2) * Math.max(0, Math.min(1, value / top));
    }

    private List<Double> starts(StepList table) {
        Parameters parameters = Parameters.of(session.model());
        return table.times().stream()
                .map(time -> parameters.evaluate(time).orElse(0))
                .toList();
    }

    private Optional<Grip> gripAt(MouseEvent event) {
        return StepList.of(shown.value()).map(table -> {
            List<Double> places = starts(table).stream().map(this::x).toList();
            int nearest = IntStream.range(0, places.size())
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Math.abs(places.get(i) - event.getX())))
                    .orElse(0);
            int under = Math.max(
                    0,
                    (int) places.stream().filter(place -> place <= event.getX()).count() - 1);
            double room = under + 1 < places.size() ? places.get(under + 1) - places.get(under) : getWidth();
            boolean edge = !table.ramp()
                    && nearest > 0
                    && Math.abs(places.get(nearest) - event.getX()) <= Math.min(REACH, room / 4);
            return new Grip(edge || table.ramp() ? nearest : under, edge, new Object());
        });
    }

    private void drag(MouseEvent event) {
        Grip grip = held;
        StepList table = StepList.of(shown.value()).orElse(null);
        if (grip == null || table == null || grip.row() >= table.times().size()) {
            return;
        }
        Model model = session.model();
        int row = grip.row();
        if (grip.edge()) {
            List<Double> starts = Lists.plus(starts(table), end);
            double time = snapped(
                    (event.getX() - INSET) / (getWidth() - 2 * INSET) * end,
                    ClockTimes.step(end / 100, model.timeUnit(), ClockTimes.isDay(model)));
            if (time > starts.get(row - 1) && time < starts.get(row + 1)) {
                told.setText(ClockTimes.text(time, model));
                write(grip, table.times().get(row), time, value -> table.withTime(row, value));
            }
        } else {
            double value = snapped(
                    Math.max(0, (HEIGHT - FOOT - event.getY()) / (HEIGHT - FOOT - 2) * top),
                    Math.max(shown.role() == Scheduled.Role.SERVERS ? 1 : 0, NiceNumbers.step(top / 80)));
            value = shown.role() == Scheduled.Role.PROBABILITY ? Math.min(1, value) : value;
            told.setText(Numbers.brief(value) + unit());
            write(grip, table.values().get(row), value, moved -> table.withValue(row, moved));
        }
    }

    /** Where a parameter stands in the schedule, the drag sets the parameter. */
    private void write(Grip grip, Quantity old, double value, Function<Quantity, StepList> changed) {
        session.edit(
                "Drag a step",
                grip.gesture(),
                model -> model.parameters().containsKey(old.text())
                        ? ParameterEdits.set(model, old.text(), Quantity.of(value))
                        : shown.set(model, changed.apply(Quantity.of(value)), end));
    }

    private static double snapped(double value, double step) {
        return Numbers.round(step * Math.rint(value / step), 12);
    }
}
