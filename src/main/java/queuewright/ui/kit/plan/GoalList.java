package queuewright.ui.kit.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.edit.plan.PlanEdits;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Outcome;
import queuewright.study.seek.Goal;
import queuewright.study.seek.GoalCheck;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.session.ModelDiagnosis;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** Edits the model's goals, and shows how the latest result stands to each. */
public final class GoalList extends VBox {
    private final Session session;
    private final Runnable edited;
    private final List<GoalRow> rows = new ArrayList<>();

    /** One that has no limit yet, and so is not in the model. It stands last. */
    private @Nullable GoalRow pending;

    /** {@code edited} is told when the user has changed a goal here. */
    public GoalList(Session session, ObservableValue<Boolean> shown, Runnable edited) {
        super(6);
        this.session = session;
        this.edited = edited;
        new Refresh(this::refresh)
                .onlyWhile(shown)
                .after(
                        session.modelProperty(),
                        session.answerProperty(),
                        session.outdatedProperty(),
                        session.diagnosisProperty());
        session.loadsProperty().addListener((unused, before, now) -> setPending(null));
    }

    /** What the window has found for the current model; empty while it is still solving, or hides its results. */
    public static Optional<Outcome> outcome(Session session) {
        SolvedModel answer = session.currentAnswer();
        if (answer != null) {
            return Optional.of(new Outcome.Solved(answer.network(), answer.whole()));
        }
        ModelDiagnosis diagnosis = session.diagnosis();
        Network network = diagnosis.compilation().network();
        return network == null
                        || diagnosis.refusal() == null
                        || session.projector().isHiding()
                        || !diagnosis.model().essence().equals(session.model().essence())
                ? Optional.empty()
                : Optional.of(new Outcome.Refused(network, diagnosis.refusal()));
    }

    /** One for each saved goal. While there is no result, or a better one is on its way, an unknown one needs no reason. */
    public static List<GoalCheck> checks(Session session) {
        SolvedModel answer = session.answer();
        Optional<Outcome> outcome = outcome(session)
                .or(() -> Optional.ofNullable(answer).map(old -> new Outcome.Solved(old.network(), old.whole())));
        boolean waiting = outcome.isEmpty() || session.isOutdated() || (answer != null && answer.running());
        Model model = session.model();
        List<GoalCheck> checks = GoalCheck.all(model, outcome.orElse(new Outcome.Invalid(List.of())));
        return IntStream.range(0, checks.size())
                .mapToObj(i -> waiting
                                && checks.get(i).state() == GoalCheck.State.UNKNOWN
                                && Goal.of(model.plan().goals().get(i), model).isPresent()
                        ? new GoalCheck(checks.get(i).title(), GoalCheck.State.UNKNOWN, "", "")
                        : checks.get(i))
                .toList();
    }

    /** Gives a node the colour of a verdict. */
    public static void mark(Node node, GoalCheck check) {
        node.getStyleClass().removeIf(style -> style.startsWith("is-"));
        node.getStyleClass().add("is-" + check.state().word());
    }

    /** The measures that a goal or a formula may use. A model that has no answer still has the usual ones. */
    public static Set<MeasureKey> offered(Session session) {
        SolvedModel answer = session.answer();
        Network network = session.diagnosis().compilation().network();
        return MeasureMenus.offered(
                answer != null
                        ? answer.result().measures().values().keySet()
                        : Arrays.stream(Measure.values())
                                .filter(measure -> network != null && measure.supply() == Measure.Supply.USUAL)
                                .flatMap(measure -> measure.keysIn(Objects.requireNonNull(network)).stream())
                                .toList(),
                session);
    }

    public Button addButton(String id) {
        return Controls.tool(
                Controls.button("+ Goal", this::add, "link"),
                id,
                "Add a goal",
                "Adds a goal that must be met as well.");
    }

    /** Starts a goal if there is none, and gives the first the keyboard. */
    public void open() {
        refresh();
        if (getChildren().isEmpty()) {
            add();
        }
        applyCss();
        getChildren().stream().findFirst().map(GoalRow.class::cast).ifPresent(GoalRow::focus);
    }

    private void add() {
        Measure wanted = session.model().plan().goals().isEmpty() ? Measure.RESPONSE_TIME : Measure.UTILIZATION;
        SolvedModel answer = session.answer();
        List<String> busiest = answer == null ? List.of() : answer.result().bottlenecks();
        offered(session).stream()
                .min(Comparator.comparing((MeasureKey key) -> key.measure() != wanted)
                        .thenComparing(MeasureKey::section)
                        .thenComparing(key -> !busiest.contains(key.name())))
                .ifPresentOrElse(
                        this::start, () -> session.say("Draw a model first; a goal limits one of its results."));
    }

    private void start(MeasureKey key) {
        GoalRow row = new GoalRow(
                session,
                key,
                text -> {
                    setPending(null);
                    if (!text.isEmpty()) {
                        edit("Add goal", goals -> Lists.plus(goals, text));
                        applyCss();
                        rows.get(rows.size() - 1).focus();
                    }
                },
                this::start);
        setPending(row);
        applyCss();
        row.focus();
    }

    private void setPending(@Nullable GoalRow row) {
        GoalRow old = pending;
        pending = row;
        getChildren().remove(old);
        getChildren().addAll(Stream.ofNullable(row).toList());
    }

    private void edit(String name, UnaryOperator<List<String>> change) {
        session.edit(name, model -> PlanEdits.edited(model, plan -> plan.withGoals(change.apply(plan.goals()))));
        refresh();
        edited.run();
    }

    private void refresh() {
        List<String> goals = session.model().plan().goals();
        while (rows.size() > goals.size()) {
            getChildren().remove(rows.remove(rows.size() - 1));
        }
        while (rows.size() < goals.size()) {
            int index = rows.size();
            Consumer<String> save = text -> edit(
                    text.isEmpty() ? "Remove goal" : "Change goal",
                    all -> index >= all.size()
                            ? all
                            : text.isEmpty()
                                    ? Lists.withoutIndexes(all, Set.of(index))
                                    : Lists.updated(all, index, old -> text));
            rows.add(new GoalRow(session, MeasureKey.total(Measure.RESPONSE_TIME), save, key -> {
                save.accept("");
                start(key);
            }));
            getChildren().add(index, rows.get(index));
        }
        List<GoalCheck> checks = checks(session);
        IntStream.range(0, goals.size()).forEach(i -> rows.get(i).show(goals.get(i), checks.get(i)));
    }
}
