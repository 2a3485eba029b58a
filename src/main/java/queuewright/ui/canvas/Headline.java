package queuewright.ui.canvas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.GridPane;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.units.TimeUnit;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.render.diagram.Caption;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.MeasureKey.Section;
import queuewright.study.ClockTimes;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.kit.plan.GoalList;
import queuewright.ui.session.Moment;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** The card in the drawing's corner with the main results, by class and by regime. A click on a row shows that one on the drawing. */
final class Headline extends GridPane {
    private static final int MOST_ROWS = 5;

    /** More figures than this are set in small type. */
    private static final int MOST_LARGE = 4;

    private static final MeasureKey LOST = CardColumns.ofEachClass(Measure.PROBABILITY_OF_LOSS);

    private final Session session;
    private final Label footnote = Controls.named(Controls.label("", "quiet", "card-note"), "headline-note", "");

    private final MenuButton menu = Controls.tool(
            Controls.styled(new MenuButton(), "card-menu"),
            "card-menu",
            "Results on the card",
            "Chooses which results the card shows.");

    /** Whose results a row has: a key of that class or of the total. The result is null while it is hidden. */
    private record Row(
            Node name,
            MeasureKey subject,
            @Nullable Result result,
            @Nullable Regime regime) {}

    Headline(Session session) {
        this.session = session;
        setId("headline");
        getStyleClass().addAll("floating", "headline");
        setVisible(false);

        menu.setManaged(false);
        Controls.fill(menu, () -> {
            SolvedModel answer = session.answer();
            return answer == null ? List.of() : new CardColumns(session, answer.network()).items(answer);
        });
        getChildren().add(menu);
        setOnContextMenuRequested(event -> {
            menu.show();
            event.consume();
        });
        session.modelProperty()
                .map(model -> List.of(model.card(), model.plan().essence()))
                .addListener((unused, before, now) -> update());
    }

    void update() {
        SolvedModel answer = session.answer();
        Network network = answer != null
                ? answer.network()
                : session.projector().isHiding()
                        ? session.diagnosis().compilation().network()
                        : null;
        setVisible(network != null);
        // The menu stays open while a simulation's results come in.
        getChildren().retainAll(menu);
        menu.setVisible(network != null);
        if (network == null) {
            // A model without a steady state misses its goals.
            GoalList.outcome(session).flatMap(refused -> CardGoals.of(session)).ifPresent(goals -> {
                setVisible(true);
                add(goals, 0, 0);
            });
            return;
        }
        Controls.dim(this, session.isOutdated());
        List<Row> rows = new ArrayList<>(answer == null ? List.of() : regimes(answer));
        int left = 0;
        if (rows.isEmpty() || network.chains().size() > 1) {
            left = addClasses(network, answer == null ? null : answer.result(), rows);
        }
        getStyleClass().remove("several");
        CardColumns card = new CardColumns(session, network);
        List<MeasureKey> columns = withLosses(card.keys(), rows);
        if (rows.size() > 1 || columns.size() > MOST_LARGE) {
            getStyleClass().add("several");
        }
        if (rows.size() > 1) {
            IntStream.range(0, rows.size()).forEach(row -> add(rows.get(row).name(), 0, row + 1));
        }
        int at = rows.size() > 1 ? 1 : 0;
        boolean running = answer != null && answer.running() && !session.isOutdated();
        boolean marked = false;
        List<Result> results =
                rows.stream().flatMap(row -> Stream.ofNullable(row.result())).toList();
        for (MeasureKey column : columns) {
            add(
                    Tips.explained(
                            Controls.label(column.equals(LOST) ? "Lost" : card.title(column), "quiet"),
                            column.meaning()),
                    at,
                    0);
            List<MeasureKey> keys =
                    rows.stream().map(row -> card.in(column, row.subject())).toList();
            TimeUnit unit = ResultWords.timeUnit(results, keys, network.model().timeUnit());
            for (int row = 0; row < rows.size(); row++) {
                Result result = rows.get(row).result();
                marked |= result != null && result.filledIn().contains(keys.get(row));
                add(figure(result, keys.get(row), network.model(), unit, running), at, row + 1);
            }
            at++;
        }
        addWeights(rows, at, network.model().timeUnit());
        if (left > 0) {
            add(Controls.label("and " + left + " more under Results", "quiet"), 0, rows.size() + 1, 3, 1);
        }
        CardGoals.of(session).ifPresent(goals -> add(goals, 0, rows.size() + 2, REMAINING, 1));
        Moment moment = answer == null ? null : answer.moment();
        footnote.setText(Stream.of(
                        moment != null ? "at " + moment.clock() : ClockTimes.stretch(network.model()),
                        running ? "still running" : marked ? ResultWords.FOOTNOTE : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(Caption.SEPARATOR)));
        if (!footnote.getText().isEmpty()) {
            add(footnote, 0, getRowCount(), REMAINING, 1);
        }
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        menu.autosize();
        menu.relocate(getWidth() - menu.getWidth() - 3, 4);
    }

    private List<Row> regimes(SolvedModel answer) {
        Result whole = answer.whole();
        List<Chain> chains = answer.network().chains();
        MeasureKey subject = chains.size() > 1 ? MeasureKey.total(Measure.JOBS) : subject(chains.get(0));
        String shown = answer.regime().map(Regime::name).orElse("");
        ToggleGroup group = new ToggleGroup();
        List<Row> rows = new ArrayList<>();
        for (Regime regime : whole.regimes()) {
            rows.add(new Row(
                    choice(ResultWords.title(regime), regime.name(), shown, group), subject, regime.result(), regime));
        }
        if (!rows.isEmpty() && whole.hasLongRun()) {
            rows.add(new Row(choice(ResultWords.LONG_RUN, "", shown, group), subject, whole, null));
        }
        return rows;
    }

    /** Returns how many there is no room for. Under regimes, the total stands in their rows already. */
    private int addClasses(Network network, @Nullable Result result, List<Row> rows) {
        List<Chain> chains = network.chains();
        boolean total = chains.size() > 1 && rows.isEmpty();
        boolean many = chains.size() > MOST_ROWS;
        List<Chain> shown = chains.stream()
                .sorted(Comparator.comparing(chain -> many && !chain.name().equals(session.focusedClass())))
                .limit(many ? MOST_ROWS - 2 : MOST_ROWS)
                .toList();
        shown.forEach(chain -> rows.add(new Row(name(chain), subject(chain), result, null)));
        if (total) {
            rows.add(new Row(new Label(Section.TOTAL.subject()), MeasureKey.total(Measure.JOBS), result, null));
        }
        return chains.size() - shown.size();
    }

    private static MeasureKey subject(Chain chain) {
        return MeasureKey.system(chain.name(), Measure.JOBS);
    }

    /** A time leaves out the jobs that are lost, so their share follows the first one whether it was picked or not. */
    private static List<MeasureKey> withLosses(List<MeasureKey> picked, List<Row> rows) {
        boolean loses = rows.stream()
                .anyMatch(row -> row.result() != null
                        && ResultWords.isTelling(row.result(), MeasureKey.total(Measure.PROBABILITY_OF_LOSS)));
        return picked.stream()
                .flatMap(key -> loses ? ResultWords.withLoss(key) : Stream.of(key))
                .distinct()
                .toList();
    }

    private void addWeights(List<Row> rows, int at, TimeUnit unit) {
        for (int row = 0; row < rows.size(); row++) {
            Regime regime = rows.get(row).regime();
            if (regime != null && !Double.isNaN(regime.probability())) {
                if (row == 0) {
                    add(
                            Tips.explained(
                                    Controls.label("Probability", "quiet"),
                                    "The share of the long run that the model spends in this regime."),
                            at,
                            0);
                    add(
                            Tips.explained(
                                    Controls.label("Lasts", "quiet"),
                                    "The mean time until the model passes to the other regime."),
                            at + 1,
                            0);
                }
                Label stay = Controls.label(ResultWords.stay(regime, unit), "figure");
                stay.setId("stay-" + regime.name());
                add(Controls.label(ResultWords.probability(regime), "figure"), at, row + 1);
                add(stay, at + 1, row + 1);
            }
        }
    }

    private RadioButton choice(String title, String regime, String shown, ToggleGroup group) {
        RadioButton button = new RadioButton(title);
        button.setId("regime-" + (regime.isEmpty() ? "both" : regime));
        button.setToggleGroup(group);
        button.setSelected(regime.equals(shown));
        button.setFocusTraversable(false);
        button.setAccessibleHelp("Shows these results on the drawing, in the inspector and in the tables.");
        button.setOnAction(event -> {
            getParent().requestFocus();
            session.pickRegime(regime);
        });
        return button;
    }

    private Hyperlink name(Chain chain) {
        String name = chain.name();
        Hyperlink link =
                new Hyperlink(name, new Circle(4, Controls.color(session.theme().series(chain.classes()[0]))));
        link.setMnemonicParsing(false);
        link.setFocusTraversable(false);
        link.setMaxWidth(140);
        link.setAccessibleHelp("Shows this class alone, or all classes again.");
        link.setOpacity(session.focusedClass() == null || name.equals(session.focusedClass()) ? 1 : 0.5);
        link.setOnAction(event -> {
            getParent().requestFocus();
            session.focusedClassProperty().set(name.equals(session.focusedClass()) ? null : name);
        });
        return link;
    }

    private static Label figure(@Nullable Result result, MeasureKey key, Model model, TimeUnit unit, boolean running) {
        String id = "headline-" + (key.section() == Section.TOTAL ? "total-" : "")
                + key.measure().key();
        if (key.meaning().isEmpty() || (key.jobClass() != null && key.section() != Section.CENTERS)) {
            // The total has no percentiles, and a resource no results by class.
            return new Label();
        }
        if (result == null) {
            return Controls.named(Controls.label("?", "figure"), id, "Hidden");
        }
        String shown = ResultWords.marked(result, key, model.timeUnit(), unit)
                .map(text -> result.kindOf(key) == Result.Kind.APPROXIMATE ? "≈ " + text : text)
                .orElse(running ? "…" : "–");
        return Controls.named(
                Tips.explained(Controls.label(shown, "figure"), key.meaning()), id, key.titleIn(model) + ": " + shown);
    }
}
