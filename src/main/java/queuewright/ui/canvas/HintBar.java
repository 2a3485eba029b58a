package queuewright.ui.canvas;

import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import queuewright.edit.ArcEdits;
import queuewright.edit.convert.RoutedForm;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.Remedy;
import queuewright.render.diagram.paint.ProblemMarks;
import queuewright.solve.auto.Caveats;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.canvas.board.Tool;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** The line at the foot of the canvas. It shows a hint or a problem that belongs to no element, with a button that acts on it. */
final class HintBar extends HBox {
    private static final PseudoClass ERROR = PseudoClass.getPseudoClass("error");

    private final Session session;
    private final CanvasCommands commands;
    private final Runnable putToolAway;
    private final Hyperlink route = Tips.explained(
            new Hyperlink("Draw its route"), "Lets you click the nodes that this class visits, in order.");
    private final Label text = Controls.paragraph("");
    private final Hyperlink link = Tips.explained(new Hyperlink(), "Does what the hint suggests.");

    HintBar(Session session, CanvasCommands commands, Runnable putToolAway) {
        this.putToolAway = putToolAway;
        this.session = session;
        this.commands = commands;
        setId("hint");
        getStyleClass().addAll("floating", "hint-bar");
        link.setMnemonicParsing(false);
        link.setMinWidth(Region.USE_PREF_SIZE);
        route.setMinWidth(Region.USE_PREF_SIZE);
        route.setOnAction(event -> {
            getParent().requestFocus();
            route.setVisited(false);
            commands.perform(CanvasAction.DRAW_ROUTE);
        });
        getChildren().addAll(text, route, link);
        setVisible(false);
    }

    void update(Tool tool) {
        Model model = session.model();
        Problem problem = session.problems().stream()
                .filter(each -> each.preventsSolving() && !ProblemMarks.isDrawn(each.element()))
                .min(Problem.WORST_FIRST)
                .orElse(null);
        pseudoClassStateChanged(ERROR, false);
        String picked = model.classes().size() > 1 ? session.focusedClass() : null;
        Controls.show(route, tool == Tool.SELECT && picked != null && commands.applies(CanvasAction.DRAW_ROUTE));
        if (tool == Tool.ROUTE) {
            show(
                    "Click the nodes that " + (picked == null ? "jobs visit" : picked + " visits")
                            + ", in order. Shift-click a node to branch off from it.",
                    "Done",
                    putToolAway);
        } else if (tool != Tool.SELECT) {
            show(
                    tool == Tool.GROUP
                            ? "Drag a box around the nodes that are to be folded into one."
                            : tool.encloses()
                                    ? "Drag a box around the centers that the " + tool.word() + " covers."
                                    : "Click to place the " + tool.word()
                                            + (tool.type != null
                                                            && ArcEdits.passesJobs(tool.type)
                                                            && !model.isDemandForm()
                                                    ? "; on an arc, to insert it."
                                                    : "."),
                    "",
                    () -> {});
        } else if (model.nodes().isEmpty()) {
            setVisible(false);
        } else if (problem != null) {
            Remedy remedy = problem.remedy();
            pseudoClassStateChanged(ERROR, problem.severity() == Problem.Severity.ERROR);
            show(
                    problem.message(),
                    remedy == null ? "" : remedy.label(),
                    () -> Optional.ofNullable(remedy).ifPresent(session::apply));
        } else if (picked != null) {
            show(
                    "Routes, times and results are those of " + picked + " alone.",
                    "Show all classes",
                    () -> session.focusedClassProperty().set(null));
        } else if (RoutedForm.applies(model) && !session.projector().isPresenting()) {
            boolean counted = model.nodes().stream().anyMatch(node -> node.visits() != null);
            SolvedModel answer = session.answer();
            boolean matters =
                    answer != null && answer.result().warnings().stream().anyMatch(Caveats::isAboutRoute);
            show(
                    matters
                            ? "Some results depend on the order of the visits, which only arcs can give."
                            : counted
                                    ? "Demand form: each center gives its visits per job."
                                    : "No arcs yet, so jobs visit each center once. Drag from the handle at a node's exit to connect it.",
                    matters || model.nodes().size() > 1 ? CanvasAction.TO_ROUTED_FORM.title() : "",
                    () -> commands.perform(CanvasAction.TO_ROUTED_FORM));
        } else {
            setVisible(false);
        }
    }

    /** Without a link, clicks pass through to the drawing. */
    private void show(String words, String offer, Runnable action) {
        text.setText(words);
        link.setText(offer);
        link.setOnAction(event -> {
            getParent().requestFocus();
            action.run();
        });
        Controls.show(link, !offer.isEmpty());
        setMouseTransparent(offer.isEmpty() && !route.isVisible());
        setVisible(true);
    }
}
