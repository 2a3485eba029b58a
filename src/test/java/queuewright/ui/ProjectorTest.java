package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuButton;
import javafx.scene.image.PixelReader;
import javafx.scene.image.WritableImage;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Test;
import queuewright.io.SampleModels;
import queuewright.model.Model;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.session.Background;

/** A lecture on a projector of 1280 by 720 pixels. */
class ProjectorTest extends WindowTesting {
    /** The samples to go through, with commas between. */
    private static final String SAMPLES = System.getProperty("projector.samples", "terminals");

    private final List<String> faults = new ArrayList<>();

    @Test
    void everyViewCanBePresentedAndRead() {
        fire("#first-lecturer");
        await("the presentation", () -> session.projector().isPresenting());
        Tabs tabs = find("#tabs", Tabs.class);
        for (String sample : SAMPLES.split(",", -1)) {
            Model model = SampleModels.load(sample);
            load(model.withSolver(model.solver().withMaxEvents(100_000)));
            for (Tabs.Page page : tabs.pages()) {
                present(page);
                assertThat(page()).isEqualTo(page.title);
                look(sample + ", " + page.title);
                Button next = page.id.equals(Tabs.STEPS) ? find("#step-on", Button.class) : null;
                while (next != null && !read(next::isDisabled)) {
                    act(next::fire);
                    look(sample + ", " + text("#step"));
                }
            }
        }
        load(SampleModels.load("web-shop"));
        page("table");
        look("a table of 13 columns");
        load(SampleModels.load("central-server"));
        page("states");
        look("28 states");
        assertThat(faults).isEmpty();
        assertThat(shows("#state-diagram")).isTrue();
        assertThat(read(() -> find("#state-diagram", Region.class).getWidth())).isGreaterThan(0.75 * 1280);
        act(find("#state-diagram")::requestFocus);
        press(KeyCode.RIGHT);
        look("a balance equation");
        assertThat(faults).isEmpty();

        page("curves");
        assertThat(pixelsOfNotes()).isPositive();
        press(KeyCode.PAGE_UP);
        look("hidden results");
        assertThat(pixelsOfNotes()).isZero();
        assertThat(faults).isEmpty();
    }

    @Test
    void theStartPageLeadsAStudentAndAPlannerToTheirViews() {
        fire("#first-student");
        await("the steps", () -> page().equals("Steps"));
        assertThat(model().name()).isEqualTo(SampleModels.load("single-server").name());
        act(window::showStartPage);
        fire("#first-planner");
        await("the upgrades", () -> page().equals("Upgrades"));
        assertThat(model().name()).isEqualTo(SampleModels.load("web-tiers").name());
    }

    private void fire(String query) {
        act(find(query, ButtonBase.class)::fire);
    }

    private void present(Tabs.Page page) {
        if (shows("#present-" + page.id)) {
            fire("#present-" + page.id);
        } else {
            MenuButton more = find("#present-more", MenuButton.class);
            act(more::show);
            faults.addAll(read(() -> UnreadableText.in(
                    more.getItems().get(0).getParentPopup().getScene().getRoot())));
            act(more::hide);
            act(() -> more.getItems().stream()
                    .filter(item -> item.getText().equals(page.title))
                    .forEach(item -> item.fire()));
        }
    }

    /** The test's screen is larger than the projector's. */
    private void look(String view) {
        Region root = (Region) window.stage().getScene().getRoot();
        act(() -> root.resize(1280, 720));
        await(view, Background::isIdle);
        settle();
        assertThat(read(root::getWidth)).isEqualTo(1280);
        if (shows("#states-partial") && page().equals("States")) {
            faults.add(view + ": a part of the diagram is out of view");
        }
        read(() -> UnreadableText.in(root)).stream().distinct().forEach(fault -> faults.add(view + ": " + fault));
    }

    private int pixelsOfNotes() {
        CanvasPane canvas = find("#canvas", CanvasPane.class);
        await("the drawing", canvas::isPainted);
        WritableImage image = read(() -> canvas.snapshot(null, null));
        PixelReader pixels = image.getPixelReader();
        int count = 0;
        for (int x = 0; x < image.getWidth(); x += 4) {
            for (int y = 0; y < image.getHeight(); y += 4) {
                count += pixels.getArgb(x, y) == 0xfffffbe6 ? 1 : 0;
            }
        }
        return count;
    }
}
