package queuewright.ui.session;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import queuewright.edit.drawing.Remedies;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.Remedy;
import queuewright.render.style.Theme;
import queuewright.solve.steps.Textbook;
import queuewright.study.ReaderWords;

/**
 * The state that a window's panels share; they know each other only through it. It belongs to the JavaFX thread. The
 * selection and the class in focus always exist in the model, whichever listener asks.
 */
public final class Session {
    private final History history = new History();
    private final ObjectProperty<Model> model = new SimpleObjectProperty<>(Model.EMPTY);
    private final ObjectProperty<List<Element>> selection = new SimpleObjectProperty<>(List.of());
    private final StringProperty focusedClass = new SimpleStringProperty();
    private final ObjectProperty<ModelDiagnosis> diagnosis = new SimpleObjectProperty<>(ModelDiagnosis.NONE);
    private final ObjectProperty<@Nullable SolvedModel> answer = new SimpleObjectProperty<>();
    private final SimpleBooleanProperty outdated = new SimpleBooleanProperty();
    private final SimpleIntegerProperty loads = new SimpleIntegerProperty();
    private final ObjectProperty<Theme> theme = new SimpleObjectProperty<>(Theme.LIGHT);
    private final ObjectProperty<Textbook> textbook = new SimpleObjectProperty<>(Textbook.LAZOWSKA);
    private final StringProperty wanted = new SimpleStringProperty("");
    private final StringProperty remark = new SimpleStringProperty("");

    private final StringProperty notice = new SimpleStringProperty("");
    private final PresentationState projector = new PresentationState();
    private @Nullable SolvedModel solved;
    private @Nullable SolvedModel published;
    private @Nullable Moment moment;
    private boolean solverBehind;
    private boolean momentBehind;
    private String regime = "";

    public Session() {
        projector.hidingProperty().addListener((unused, before, hiding) -> answer.set(hiding ? null : solved));
    }

    public PresentationState projector() {
        return projector;
    }

    public Model model() {
        return model.get();
    }

    public ReadOnlyObjectProperty<Model> modelProperty() {
        return model;
    }

    /** Applies an edit as one undo step, named like "Move CPU". One that changes nothing leaves no step. */
    public void edit(String name, UnaryOperator<Model> change) {
        edit(name, null, change);
    }

    /** Edits that follow each other with an equal {@code gesture}, such as a slider's drag, are undone together. */
    public void edit(String name, @Nullable Object gesture, UnaryOperator<Model> change) {
        Model changed = change.apply(model());
        if (!changed.equals(model())) {
            history.record(new History.Step(name, model(), selection()), gesture);
            show(changed, selection());
        }
    }

    public void apply(Remedy remedy) {
        edit(remedy.label(), old -> Remedies.apply(old, remedy));
        if (remedy instanceof Remedy.AddParameter parameter) {
            bringUp("value-" + parameter.name());
        }
    }

    /** A change that the user did not make, such as laying out an opened file. It leaves no undo step. */
    public void amend(UnaryOperator<Model> change) {
        show(change.apply(model()), selection());
    }

    /** Starts afresh with another model. */
    public void load(Model other) {
        history.clear();
        projector.hidingProperty().set(projector.isHiding() || other.exercise().practice());
        regime = "";
        solved = null;
        published = null;
        moment = null;
        momentBehind = false;
        answer.set(null);
        diagnosis.set(ModelDiagnosis.NONE);
        focusedClass.set(null);
        remark.set("");
        show(other, List.of());
        loads.set(loads.get() + 1);
    }

    /** Counts the calls of {@link #load}; it changes after the model has. */
    public ReadOnlyIntegerProperty loadsProperty() {
        return loads;
    }

    public void undo() {
        history.undo(model(), selection()).ifPresent(step -> show(step.model(), step.selection()));
    }

    public void redo() {
        history.redo(model(), selection()).ifPresent(step -> show(step.model(), step.selection()));
    }

    public Optional<String> undoName() {
        return history.undoName();
    }

    public Optional<String> redoName() {
        return history.redoName();
    }

    public List<Element> selection() {
        return selection.get().stream().filter(this::exists).toList();
    }

    public ReadOnlyObjectProperty<List<Element>> selectionProperty() {
        return selection;
    }

    public void select(Element... elements) {
        select(List.of(elements));
    }

    public void select(Collection<Element> elements) {
        List<Element> wanted = elements.stream().distinct().filter(this::exists).toList();
        if (!wanted.equals(selection.get())) {
            selection.set(wanted);
        }
    }

    /** The class whose routes, times and results are shown and edited; null for all classes. */
    public @Nullable String focusedClass() {
        String name = focusedClass.get();
        return name != null && model().indexOfClass(name) >= 0 ? name : null;
    }

    public StringProperty focusedClassProperty() {
        return focusedClass;
    }

    public ModelDiagnosis diagnosis() {
        return diagnosis.get();
    }

    public ObjectProperty<ModelDiagnosis> diagnosisProperty() {
        return diagnosis;
    }

    /** The latest problems and obstacles whose elements exist. That a model is unstable is a result, and is hidden with them. */
    public List<Problem> problems() {
        return (projector.isHiding()
                        ? diagnosis().compilation().problems()
                        : diagnosis().problems())
                .stream()
                        .filter(each -> exists(each.element()))
                        .map(each -> new Problem(
                                each.severity(),
                                each.element(),
                                each.key(),
                                ReaderWords.of(each.message()),
                                each.remedy()))
                        .toList();
    }

    /** The latest result, which is that of an earlier model while {@link #isOutdated}; none while results are hidden. */
    public @Nullable SolvedModel answer() {
        return answer.get();
    }

    /** None while it is outdated. */
    public @Nullable SolvedModel currentAnswer() {
        return isOutdated() ? null : answer();
    }

    public ReadOnlyObjectProperty<@Nullable SolvedModel> answerProperty() {
        return answer;
    }

    public boolean isOutdated() {
        return outdated.get();
    }

    public ReadOnlyBooleanProperty outdatedProperty() {
        return outdated;
    }

    /** Shows the current model's result, or none. */
    public void publish(@Nullable SolvedModel current) {
        show(current);
        solverBehind = false;
        outdated.set(momentBehind);
    }

    /** Shows a moment's results in place of the whole's, or with null those again. It is {@code behind} if it is an earlier model's. */
    public void pickMoment(@Nullable Moment picked, boolean behind) {
        if (!Objects.equals(picked, moment)) {
            moment = picked;
            show(published);
        }
        momentBehind = picked != null && behind;
        outdated.set(solverBehind || momentBehind);
    }

    /** Shows the results of the regime with this name from now on, or with none those of the long run. */
    public void pickRegime(String name) {
        regime = name;
        show(published);
    }

    private void show(@Nullable SolvedModel current) {
        published = current;
        // An overloaded model has no long run, but it has moments.
        solved = current != null
                ? current.picking(regime, moment)
                : moment == null ? null : new SolvedModel(moment.network(), moment.result(), false, "", moment);
        answer.set(projector.isHiding() ? null : solved);
    }

    public void outdate() {
        solverBehind = true;
        outdated.set(true);
    }

    public Theme theme() {
        return theme.get();
    }

    public ObjectProperty<Theme> themeProperty() {
        return theme;
    }

    /** Whose symbols the steps are shown in. */
    public ObjectProperty<Textbook> textbookProperty() {
        return textbook;
    }

    /** Shows a sentence in the status bar for a while, such as how a typed value was read. Empty text is ignored. */
    public void say(String sentence) {
        if (!sentence.isEmpty()) {
            remark.set("");
            remark.set(ReaderWords.of(sentence));
        }
    }

    /** Sentences on an edit that are too many for the status bar. They stay above the drawing until the next edit. */
    public StringProperty noticeProperty() {
        return notice;
    }

    public StringProperty remarkProperty() {
        return remark;
    }

    /** Asks whichever panel holds the tab, slider or field with this id to bring it into view. */
    public void bringUp(String id) {
        wanted.set("");
        wanted.set(id);
    }

    public StringProperty wantedProperty() {
        return wanted;
    }

    private void show(Model next, List<Element> selected) {
        // First, so that nothing shows a student's results for a moment.
        if (next.exercise().practice() != model().exercise().practice()) {
            projector.hidingProperty().set(next.exercise().practice());
        }
        String picked = focusedClass();
        // A class that is renamed stays picked.
        if (picked != null
                && next.indexOfClass(picked) < 0
                && next.classes().size() == model().classes().size()) {
            picked = next.classes().get(model().indexOfClass(picked)).name();
        }
        model.set(next);
        select(selected);
        focusedClass.set(picked != null && model().indexOfClass(picked) >= 0 ? picked : null);
    }

    private boolean exists(Element element) {
        Model now = model();
        int size = switch (element.kind()) {
            case MODEL -> 1;
            case PARAMETER -> now.parameters().size();
            case CLASS -> now.classes().size();
            case NODE -> now.nodes().size();
            case ARC -> now.arcs().size();
            case RESOURCE -> now.resources().size();
            case TIMEOUT -> now.timeouts().size();
            case GROUP -> now.groups().size();
            case NOTE -> now.notes().size();
        };
        return element.index() >= 0 && element.index() < size;
    }

    /** The names of the selected nodes. */
    public Stream<String> selectedNodes() {
        return selection().stream()
                .filter(element -> element.kind() == Element.Kind.NODE)
                .map(element -> model().nodes().get(element.index()).name());
    }
}
