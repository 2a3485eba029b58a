package queuewright.ui.kit.steps;

import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.solve.steps.Latex;
import queuewright.solve.steps.LatexLetters;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Textbook;
import queuewright.solve.steps.Typesetter;
import queuewright.teach.explain.StepFormat;
import queuewright.ui.field.Controls;
import queuewright.ui.field.TypeSize;
import queuewright.ui.kit.steps.StepTable.Place;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** Shows worked steps one at a time: the step's table, and beside it the formula of the current cell. */
public final class StepsView extends VBox {
    private static final double TABLE_SHARE = 0.62;
    private static final Step NONE = Step.told("", "");

    private final Session session;
    private final Consumer<Element> light;
    private final MenuButton chooser = Controls.named(new MenuButton(), "step", "Step");
    private final Button stepBack = button("step-back", "◀", "Goes to the step before.", () -> turn(-1));
    private final Button stepOn = button("step-on", "▶", "Goes to the next step.", () -> turn(1));
    private final Button cellBack =
            button("cell-back", "Back", "Goes to the number that was worked out before this one.", () -> walk(-1));
    private final Button cellOn =
            button("cell-on", "Next", "Goes to the number that is worked out next.", () -> walk(1));
    private final TypeSize type = new TypeSize(() -> Background.later(this::showAgain));
    private final StepTable table = Controls.named(new StepTable(this::point, type), "step-table", "");
    private final FormulaView formula = Controls.named(new FormulaView(17), "step-formula", "");
    private final Label meaning = Controls.paragraph("");
    private final Label text = Controls.named(Controls.paragraph("", "muted"), "step-text", "About this step");
    private final Label note = Controls.named(Controls.paragraph("", "muted", "fine"), "step-note", "What is left out");
    private final Pane body;
    private List<Step> written = List.of();
    private Model subject = Model.EMPTY;

    /** Those that were written, in the chosen notation. */
    private List<Step> steps = List.of();

    private int index;
    private Place place = Place.NOWHERE;

    /** {@code light} is told the element of each cell that the user goes to. */
    public StepsView(Session session, Consumer<Element> light) {
        this.session = session;
        this.light = light;
        getStyleClass().add("steps");
        getStylesheets().add(Controls.resource("steps.css"));

        chooser.setAccessibleHelp("Lists the steps of the solution.");
        Controls.fill(
                chooser,
                () -> IntStream.range(0, steps.size())
                        .mapToObj(i ->
                                Controls.item((i + 1) + ".  " + steps.get(i).title(), () -> turn(i - index)))
                        .toList());
        CheckBox reveal = Controls.tool(
                new CheckBox("Hide the rest"),
                "step-reveal",
                "Hide the rest",
                "Hides the numbers after the current one, so that a class can work them out first.");
        table.revealingProperty().bind(reveal.selectedProperty());
        HBox bar = Controls.row(
                Controls.row(stepBack, chooser, stepOn),
                Controls.row(cellBack, cellOn),
                reveal,
                Controls.spacer(),
                Controls.row(notationMenu(), copyMenu()));
        ScrollPane side = new ScrollPane(Controls.styled(new VBox(formula, meaning, text), "step-side"));
        side.setFitToWidth(true);
        side.getStyleClass().add("step-scroll");
        body = Controls.styled(new Body(side), "step-body");
        body.setPrefSize(0, 0);
        body.setMinSize(0, 0);
        VBox.setVgrow(body, Priority.ALWAYS);
        getChildren().addAll(Controls.styled(bar, "tab-tools"), body, note);
        show(List.of());
    }

    /** Stays at the step of the same title, and at the same cell, so that a slider can be watched at work. */
    public void show(List<Step> next) {
        show(next, session.model());
    }

    /** For steps that are about another model than the window's. */
    public void show(List<Step> given, Model about) {
        written = given;
        subject = about;
        List<Step> next = session.textbookProperty().get().rewrite(given, about);
        int same = next.stream().map(Step::title).toList().indexOf(step().title());
        MathBox watched = Typesetter.symbols(StepTable.cell(step(), place).symbol());
        steps = next;
        setVisible(!next.isEmpty());
        if (!next.isEmpty()) {
            open(same >= 0 ? same : Math.min(index, next.size() - 1));
            go(Stream.concat(Stream.of(place), StepTable.places(step()).stream())
                    .filter(each -> same >= 0
                            && Typesetter.symbols(StepTable.cell(step(), each).symbol())
                                    .equals(watched))
                    .findFirst()
                    .orElseGet(this::opening));
        }
    }

    /** The next steps that are shown start from their first. */
    public void rewind() {
        index = 0;
        show(List.of());
    }

    /** All but the tools, for dimming. */
    public Node body() {
        return body;
    }

    @Override
    public void requestFocus() {
        table.requestFocus();
    }

    /** The same cell stays current, though its symbol may be another. */
    private void showAgain() {
        steps = session.textbookProperty().get().rewrite(written, subject);
        if (!steps.isEmpty()) {
            open(index);
            go(place);
        }
    }

    private MenuButton notationMenu() {
        MenuButton menu = Controls.tool(
                new MenuButton("Notation"),
                "notation",
                "Notation",
                "Chooses the textbook whose symbols the steps use.");
        Controls.fill(
                menu,
                () -> Stream.of(Textbook.values())
                        .map(each -> Controls.checked(
                                each.title(),
                                each == session.textbookProperty().get(),
                                () -> session.textbookProperty().set(each)))
                        .toList());
        session.textbookProperty().addListener((unused, before, now) -> showAgain());
        return menu;
    }

    private Step step() {
        return index < steps.size() ? steps.get(index) : NONE;
    }

    private Place opening() {
        return firstOf(StepTable.places(step()));
    }

    /** A line's heading stands for its work. */
    private void point(Place other) {
        List<Place> inLine = StepTable.places(step()).stream()
                .filter(each -> each.line() == other.line())
                .toList();
        pick(other.column() < 0 && !inLine.isEmpty() ? firstOf(inLine) : other);
    }

    /** The first cell that has a formula, or else any. */
    private Place firstOf(List<Place> places) {
        return Stream.concat(
                        places.stream()
                                .filter(each -> StepTable.cell(step(), each).formula() != null),
                        places.stream())
                .findFirst()
                .orElse(Place.NOWHERE);
    }

    private void turn(int by) {
        open(index + by);
        pick(opening());
    }

    private void walk(int by) {
        NavigableSet<Place> places = new TreeSet<>(StepTable.places(step()));
        Place next = by > 0 ? places.higher(place) : places.lower(place);
        if (next == null) {
            open(index + by);
            List<Place> others = StepTable.places(step());
            next = others.isEmpty() ? Place.NOWHERE : others.get(by > 0 ? 0 : others.size() - 1);
        }
        pick(next);
    }

    private void open(int number) {
        index = number;
        chooser.setText((index + 1) + " of " + steps.size() + ":  " + step().title());
        text.setText(step().text());
        note.setText(step().note());
        Controls.show(note, !step().note().isEmpty());
        Controls.show(table, !step().headings().isEmpty());
        table.show(step());
        stepBack.setDisable(index == 0);
        stepOn.setDisable(index == steps.size() - 1);
    }

    private void pick(Place other) {
        go(other);
        light.accept(StepTable.cell(step(), other).element());
    }

    private void go(Place other) {
        place = other;
        table.select(place);
        StepCell cell = StepTable.cell(step(), place);
        formula.show(cell.isBlank() ? List.of() : cell.equation(step().digits()));
        meaning.setText(cell.note());
        Stream.of(formula, meaning).forEach(node -> Controls.show(node, !cell.isBlank()));
        List<Place> places = StepTable.places(step());
        cellBack.setDisable(stepBack.isDisable() && places.stream().noneMatch(each -> each.compareTo(place) < 0));
        cellOn.setDisable(stepOn.isDisable() && places.stream().noneMatch(each -> each.compareTo(place) > 0));
    }

    private MenuButton copyMenu() {
        String help = "Copies the work, to paste into notes, slides or a spreadsheet.";
        MenuButton menu = Controls.tool(new MenuButton("Copy"), "copy-steps", "Copy the steps", help);
        List<StepFormat> formats = List.of(StepFormat.MARKDOWN, StepFormat.LATEX, StepFormat.CSV);
        for (StepFormat format : formats) {
            menu.getItems().add(copying("This step", format, () -> format.write(List.of(step()), false)));
        }
        menu.getItems().add(new SeparatorMenuItem());
        for (StepFormat format : formats) {
            menu.getItems().add(copying("All steps", format, () -> format.write(steps, false)));
        }
        MenuItem equation = copying(
                "This formula",
                StepFormat.LATEX,
                () -> LatexLetters.defined(
                        Latex.of(StepTable.cell(step(), place).equation(step().digits()))));
        equation.disableProperty().bind(formula.visibleProperty().not());
        menu.getItems().addAll(new SeparatorMenuItem(), equation);
        return menu;
    }

    private MenuItem copying(String what, StepFormat format, Supplier<String> document) {
        return Controls.item(what + " as " + format.title(), () -> {
            Controls.copy(document.get());
            session.say("Copied " + what.toLowerCase(Locale.ROOT) + " as " + format.title() + ".");
        });
    }

    private static Button button(String id, String title, String tip, Runnable action) {
        return Controls.tool(Controls.button(title, action), id, tip, tip);
    }

    /** The formula stands beside the table, or under one that needs the width if there is the height for it. */
    private final class Body extends Pane {
        private static final double GAP = 14;
        private final Region side;

        Body(Region side) {
            super(table, side, type);
            this.side = side;
        }

        @Override
        protected void layoutChildren() {
            double x = snappedLeftInset();
            double y = snappedTopInset();
            double width = getWidth() - x - snappedRightInset();
            double height = getHeight() - y - snappedBottomInset();
            double em = type.getFont().getSize();
            double wanted = table.isManaged() ? table.getPrefWidth() : 0;
            if (wanted > TABLE_SHARE * width && height > 22 * em) {
                double rows = Math.floor(Math.min(2 * em * (table.getItems().size() + 2), height - 12 * em));
                table.resizeRelocate(x, y, Math.min(wanted, width), rows);
                side.resizeRelocate(x, y + rows, width, height - rows);
            } else {
                double taken = Math.floor(Math.min(wanted, TABLE_SHARE * width));
                double left = taken == 0 ? 0 : taken + GAP;
                table.resizeRelocate(x, y, taken, height);
                side.resizeRelocate(x + left, y, width - left, height);
            }
        }
    }
}
