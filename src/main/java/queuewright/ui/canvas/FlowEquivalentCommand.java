package queuewright.ui.canvas;

import java.util.Set;
import javafx.beans.value.ChangeListener;
import queuewright.edit.subnetwork.Subnetwork;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.render.chart.Studies;
import queuewright.study.Norton;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.session.Background;
import queuewright.ui.session.BackgroundTask;
import queuewright.ui.session.Session;

/** The command that replaces the selected centers by a flow-equivalent server, which it finds in the background. */
record FlowEquivalentCommand(Session session) {
    private static final String UNFIT = "These centers cannot be replaced by one server. ";

    void replace(Set<String> nodes) {
        Model model = session.model();
        String solving = "Solving the subnetwork… ";
        BackgroundTask job =
                new BackgroundTask((fraction, text) -> session.say(solving + text + ". Any edit cancels it."));
        ChangeListener<Model> outdated = (unused, before, now) -> job.cancel();
        session.modelProperty().addListener(outdated);
        job.start(
                Background::run,
                () -> {
                    try {
                        Norton norton = Norton.replace(
                                model, nodes, job.request(Studies.quick(model).solver()));
                        job.send(() -> apply(norton));
                    } catch (Subnetwork.Unfit unfit) {
                        job.send(() -> tell(UNFIT + unfit.getMessage()));
                    } finally {
                        Background.later(() -> session.modelProperty().removeListener(outdated));
                    }
                },
                cause -> tell("The subnetwork could not be solved: " + cause));
    }

    private void apply(Norton norton) {
        session.select();
        session.edit(CanvasAction.NORTON.title(), model -> norton.model());
        session.select(Element.node(norton.model().indexOfNode(norton.server())));
        tell(norton.account());
    }

    private void tell(String sentences) {
        session.remarkProperty().set("");
        session.noticeProperty().set("");
        session.noticeProperty().set(sentences);
    }
}
