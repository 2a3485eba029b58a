package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.session.Background;
import queuewright.ui.session.BackgroundTask;

/** A tab that is built as TabPanel's comment says, whose background work ends only when the test lets it. */
class TabPanelTest extends StudyTesting {
    private record Work(BackgroundTask job, Consumer<String> soFar, CompletableFuture<String> answer) {}

    private final BlockingQueue<Work> started = new LinkedBlockingQueue<>();
    private final CompletableFuture<String> testEnded = new CompletableFuture<>();
    private Panel panel;

    private final class Panel extends TabPanel {
        final Label text = Controls.label("");
        final BackgroundQuery<String> inquiry = inquiry(this::show);
        final ExportMenu export = new ExportMenu(exporter, "text", inquiry.outdatedProperty());

        Panel(Host host) {
            super(host);
            getChildren().addAll(tools(inquiry.control("text"), export), body(text));
            inquiry.dims(text);
            follow(this::ask, session.modelProperty());
        }

        private void ask() {
            inquiry.ask(session.model().essence(), (job, soFar) -> {
                Work work = new Work(job, soFar, new CompletableFuture<>());
                started.add(work);
                return work.answer().applyToEither(testEnded, each -> each).join();
            });
        }

        private void show(Optional<String> found) {
            text.setText(found.orElse(""));
            export.offer(() -> List.of(Controls.item("Text…", () -> exporter.saveText("text.txt", text::getText))));
        }
    }

    @BeforeEach
    void addTab() {
        load(REPAIRMAN);
        Tabs tabs = find("#tabs", Tabs.class);
        page("table");
        act(() -> {
            Exporter exporter = new Exporter(session, window.files(), window.notices());
            panel = new Panel(new TabPanel.Host(session, exporter, tabs.current().shown));
            ((Pane) tabs.getCenter()).getChildren().add(panel);
        });
        next().answer().complete("first");
        awaitText("first");
    }

    @AfterEach
    void endWork() {
        testEnded.complete("");
    }

    private Work next() {
        await("the work", () -> !started.isEmpty());
        return started.remove();
    }

    private Work edit(int users) {
        Model changed = model().withClasses(List.of(closed("users", users)));
        act(() -> session.edit("Users", model -> changed));
        return next();
    }

    private void awaitText(String text) {
        await(text, () -> panel.text.getText().equals(text));
    }

    private boolean isDimmed() {
        return read(() -> panel.text.getPseudoClassStates().contains(PseudoClass.getPseudoClass("outdated")));
    }

    @Test
    void anOutdatedAnswerIsDimmedAndCannotBeExported() throws IOException {
        Work work = edit(4);
        await("the dimming", this::isDimmed);
        assertThat(read(panel.export::isDisabled)).isTrue();

        work.answer().complete("second");
        awaitText("second");
        assertThat(isDimmed()).isFalse();
        assertThat(shows("#stop-text")).isFalse();
        assertThat(exported("#export-text", "Text…", "text.txt")).isEqualTo("second");
    }

    @Test
    void theAnswerToAnEarlierQuestionIsNeverShown() {
        Work earlier = edit(4);
        Work later = edit(5);
        assertThat(earlier.job().isCancelled()).isTrue();
        later.answer().complete("later");
        awaitText("later");

        earlier.soFar().accept("part of the earlier");
        earlier.answer().complete("earlier");
        await("the end of all work", Background::isIdle);
        assertThat(read(panel.text::getText)).isEqualTo("later");
    }

    @Test
    void stoppingKeepsAPartialAnswerAndResumingStartsAgain() {
        Work work = edit(4);
        work.soFar().accept("half");
        awaitText("half");
        assertThat(isDimmed()).isFalse();

        Button stop = find("#stop-text", Button.class);
        act(stop::fire);
        assertThat(work.job().isCancelled()).isTrue();
        assertThat(text("#stop-text")).isEqualTo("Resume");
        assertThat(read(panel.text::getText)).isEqualTo("half");

        act(stop::fire);
        next().answer().complete("whole");
        awaitText("whole");
    }

    @Test
    void hidingTheTabCancelsItsWork() {
        Work work = edit(4);
        menu("View", "Problems");
        assertThat(work.job().isCancelled()).isTrue();
        assertThat(read(panel.text::getText)).isEmpty();
    }
}
