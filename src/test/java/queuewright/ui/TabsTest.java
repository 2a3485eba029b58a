package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.ui.files.UserSettings;

/** The frame of the window: its tabs and their pages, the status bar and the size of text. */
class TabsTest extends StudyTesting {

    @Test
    void sixTabsHoldEveryPageAndAnyTakesTheWholeWindow() throws InterruptedException {
        load(REPAIRMAN);
        Tabs tabs = find("#tabs", Tabs.class);
        assertThat(tabs.all())
                .extracting(tab -> tab.title)
                .containsExactly("Curves", "Results", "Decide", "Learn", "Table", "Problems");
        click("#tab-learn");
        click("#tab-states");
        press(KeyCode.SHORTCUT, KeyCode.DIGIT2);
        assertThat(page()).isEqualTo("Measures");
        press(KeyCode.SHORTCUT, KeyCode.DIGIT2);
        assertThat(page()).as("the key again turns the page").isEqualTo("Distributions");
        click("#tab-learn");
        assertThat(page()).as("a tab opens where it was left").isEqualTo("States");

        double height = read(tabs::getHeight);
        click("#enlarge");
        await("the whole window", () -> tabs.getWidth() == tabs.getScene().getWidth());
        assertThat(read(tabs::getHeight)).isGreaterThan(1.8 * height);
        click("#tab-curves");
        assertThat(text("#enlarge")).isEqualTo("Shrink");
        Node vary = find("#vary");
        await("the curves", () -> !vary.isDisabled());
        act(vary::requestFocus);
        act(() -> session.bringUp("tab-problems"));
        await("the focus", () -> !vary.equals(tabs.getScene().getFocusOwner()));
        settle();
        assertThat(text("#enlarge")).as("after a control has lost the focus").isEqualTo("Shrink");
        press(KeyCode.ESCAPE);
        await("the old place", () -> Math.abs(tabs.getHeight() - height) < 2);
        press(KeyCode.SHORTCUT, KeyCode.E);
        assertThat(text("#enlarge")).isEqualTo("Shrink");
        click("#tool-queue");
        await("the drawing", () -> !tabs.enlargedProperty().get());

        assertThat(text("#status-text")).doesNotContain(". ");
        click("#why");
        assertThat(labels("#reasons")).contains(text("#status-text")).hasSizeGreaterThan(1);
        click("#compare-all");
        assertThat(page()).isEqualTo("Methods");

        menu("View", "Text size", "Largest");
        home.flush();
        home = new UserSettings(folder.resolve("home"));
        act(() -> window.stage().hide());
        start(List.of());
        Labeled status = find("#status-text", Labeled.class);
        assertThat(read(() -> status.getFont().getSize())).isCloseTo(17 * 12.0 / 13, within(0.1));
    }
}
