package queuewright.ui.inspector;

import atlantafx.base.controls.ProgressSliderSkin;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Slider;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ParameterEdits;
import queuewright.edit.Variable;
import queuewright.edit.convert.Dimensions;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.Study;
import queuewright.model.Typed;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;
import queuewright.study.Axis;
import queuewright.study.NiceNumbers;
import queuewright.study.Ranges;
import queuewright.ui.field.Controls;
import queuewright.ui.inspector.form.ModelForm;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.session.Background;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** The parameters, each with a slider. One drag is one undo step. */
final class ParametersSection extends VBox {
    private static final int MOST_STEPS = 200;

    private final Session session;
    private final Runnable editSelection;
    private final Refresh refresh = new Refresh(this::refresh);
    private final Executor ranging = Background.inOrder();
    private final GridPane list = new GridPane(8, 6);
    private List<Row> rows = List.of();
    private int across = 1;

    ParametersSection(Session session, Runnable editSelection) {
        this.session = session;
        this.editSelection = editSelection;
        Button add = Controls.named(Controls.button("+ Add", this::add, "link"), "add-parameter", "Add a parameter");
        getStyleClass().addAll("section", "last");
        getChildren().addAll(Controls.row(Controls.label("Parameters", "heading"), Controls.spacer(), add), list);
        refresh.after(session.modelProperty(), session.loadsProperty());
        session.wantedProperty().addListener((unused, before, id) -> {
            refresh();
            rows.stream()
                    .flatMap(row -> Stream.of(row.slider, row.value.node()))
                    .filter(control -> control.getId().equals(id))
                    .forEach(control -> {
                        getScene().getRoot().applyCss();
                        getScene().getRoot().layout();
                        control.requestFocus();
                    });
        });
        session.loadsProperty().addListener((unused, before, now) -> replace(List.of()));
    }

    void add() {
        session.edit("Add parameter", ParameterEdits::add);
        session.select(Element.parameter(session.model().parameters().size() - 1));
        editSelection.run();
    }

    private void refresh() {
        List<String> names = List.copyOf(session.model().parameters().keySet());
        if (!names.equals(rows.stream().map(row -> row.name).toList())) {
            replace(IntStream.range(0, names.size())
                    .mapToObj(index -> new Row(index, names.get(index)))
                    .toList());
        }
        Model essence = rows.isEmpty() ? Model.EMPTY : session.model().essence();
        Function<String, Typed.Kind> kinds = Dimensions.ofParameters(essence);
        rows.forEach(row -> row.show(essence, kinds.apply(row.name)));
    }

    private void replace(List<Row> next) {
        rows.forEach(row -> row.value.finish(false));
        rows = next;
        spread(across);
    }

    /** Side by side, the sliders go without their heading. */
    void spread(int count) {
        across = count;
        Controls.show(getChildren().get(0), across == 1);
        list.getChildren().clear();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            int column = 3 * (i % across);
            list.add(row.pick, column, i / across);
            list.add(row.slider, column + 1, i / across);
            list.add(row.value.node(), column + 2, i / across);
            GridPane.setMargin(row.pick, new Insets(0, 0, 0, column == 0 ? 0 : 24));
        }
    }

    private record Scale(double from, double to, boolean whole) {}

    private final class Row {
        private final String name;
        private final Slider slider = new Slider();
        private final FieldControl value;
        private final Button pick;
        private Object gesture = new Object();
        private boolean following;
        private boolean whole;
        private @Nullable Model ranged;
        private final BackgroundQuery<Optional<Scale>> scaling =
                new BackgroundQuery<>(found -> found.flatMap(scale -> scale).ifPresent(this::take));

        Row(int index, String name) {
            this.name = name;
            value = new FieldControl(
                            session,
                            ModelForm.value(session.model(), name, Typed.Kind.NUMBER)
                                    .withLabel(name),
                            refresh::request)
                    .of(Element.parameter(index));
            Controls.named(Controls.styled(value.node(), "short"), "value-" + name, "Value of " + name);
            pick = Controls.named(
                    Controls.button(name, () -> session.select(Element.parameter(index)), "entry"),
                    "parameter-" + index,
                    "Parameter " + name);
            pick.setAccessibleHelp("Rename or delete " + name);
            pick.setMinWidth(44);
            pick.maxWidthProperty().bind(pick.fontProperty().map(font -> 10 * font.getSize()));
            pick.setWrapText(true);
            pick.setMinHeight(USE_PREF_SIZE);
            Controls.named(Controls.styled(slider, "small"), "slider-" + name, name);
            slider.setAccessibleHelp("Changes " + name + " wherever it is used, and solves the model as you drag.");
            slider.setPrefWidth(60);
            slider.setSkin(new ProgressSliderSkin(slider));
            slider.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> gesture = new Object());
            slider.valueProperty().addListener((unused, before, now) -> slide(now.doubleValue()));
            GridPane.setHgrow(slider, Priority.ALWAYS);
            scaling.on(ranging).onFailure(cause -> session.say("No range could be found for " + name + ": " + cause));
        }

        private void slide(double position) {
            if (!following) {
                double step = step();
                Quantity rounded = Quantity.rounded(Math.rint(position / step) * step);
                session.edit("Slide " + name, gesture, model -> ParameterEdits.set(model, name, rounded));
            }
        }

        private double step() {
            double step = NiceNumbers.step((slider.getMax() - slider.getMin()) / MOST_STEPS);
            return whole ? Math.max(1, step) : step;
        }

        private void show(Model essence, Typed.Kind kind) {
            Quantity written = essence.parameters().getOrDefault(name, new Quantity(""));
            value.show(ModelForm.value(essence, name, kind).withLabel(name));
            // Sliding would overwrite an expression over other parameters. A fraction such as 35/60 is only a number.
            OptionalDouble number = Parameters.of(Model.EMPTY).evaluate(written);
            slider.setDisable(number.isEmpty());
            if (number.isPresent() && !slider.isValueChanging()) {
                double now = number.getAsDouble();
                boolean fits = now >= slider.getMin() && now <= slider.getMax() && (!whole || now == Math.rint(now));
                place(slider.getMin(), slider.getMax(), now);
                // The scale stays put while parameters move, unless this one leaves it.
                Model frame = essence.withParameters(Map.of());
                if (!fits || !frame.equals(ranged)) {
                    ranged = frame;
                    rescale(essence);
                }
            }
        }

        private void rescale(Model model) {
            // The slider reaches every point of a saved study.
            DoubleSummaryStatistics ends = session.model().studies().stream()
                    .map(Study::axis)
                    .filter(axis -> axis.vary().equals(name) && axis.values().isEmpty())
                    .flatMapToDouble(axis -> DoubleStream.of(axis.from(), axis.to()))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            scaling.ask(
                    List.of(model, ends.getMin(), ends.getMax()),
                    job -> Variable.all(model).stream()
                            .filter(each -> each.path().equals(name))
                            .findFirst()
                            .map(variable -> {
                                Range range = Ranges.usual(variable, model);
                                return new Scale(
                                        Math.min(range.from(), ends.getMin()),
                                        Math.max(range.to(), ends.getMax()),
                                        Axis.isWhole(variable, model));
                            }));
        }

        private void take(Scale scale) {
            whole = scale.whole();
            place(scale.from(), scale.to(), slider.getValue());
        }

        private void place(double from, double to, double now) {
            following = true;
            slider.setMin(Math.min(from, now));
            slider.setMax(Math.max(to, now));
            slider.setValue(now);
            slider.setBlockIncrement(whole ? step() : 2 * step());
            following = false;
        }
    }
}
