package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import javafx.geometry.Point2D;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Test;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.units.TimeUnit;
import queuewright.study.schedule.Scheduled;

class TimeWindowTest extends StudyTesting {
    private static final Model SERVER = single(open("jobs", 0.5), queue("Q", 1).withCapacity(q(20)));

    private void drag(Point2D from, Point2D to) {
        robot.moveTo(from).press(MouseButton.PRIMARY).moveTo(to).release(MouseButton.PRIMARY);
        settle();
    }

    @Test
    void anOutageIsOneClickAndTheCursorShowsItsMoments() {
        load(SERVER);
        select("Q");
        click("#add-outage");
        figure("jobs", figure -> figure.clock() != null && figure.to() == 900);
        assertThat(text("#sweep-summary")).startsWith("The worst moment is 390 s, with 20 jobs waiting. It takes ");
        drag(place("jobs", 100, 10), place("jobs", 350, 10));
        await(
                "the moment",
                () -> session.answer().moment() != null
                        && session.answer().moment().clock().equals("350 s"));
        assertThat(result("system/jobs/throughput")).isZero();
        assertThat(text("#headline-note")).isEqualTo("at 350 s");
        assertThat(model().span()).isNull();
        click("#whole-run");
        assertThat(result("system/jobs/throughput")).isBetween(0.4, 0.5);
        assertThat(text("#headline-note")).startsWith("over ");

        Region steps = find("#steps-speed", Region.class);
        drag(
                read(() -> steps.localToScreen(0.39 * steps.getWidth(), 76)),
                read(() -> steps.localToScreen(0.39 * steps.getWidth(), 53)));
        assertThat(Scheduled.changing(model()).get(0).value()).isEqualTo(q("schedule([0, 300, 400], [1, 0.5, 1])"));
        act(session::undo);
        act(session::undo);
        assertThat(model().horizon()).isNull();
    }

    @Test
    void pastedTimesOfDayMakeADay() {
        load(SERVER.withTimeUnit(TimeUnit.MIN));
        act(() -> session.select(Element.jobClass(0)));
        clipboard("hour\tcalls\n08:30\t30 /h\n17:00\t0");
        click("#paste-arrivals");
        assertThat(model().classes().get(0).arrivalRate()).isEqualTo(q("schedule([0, 510, 1020], [0, 0.5, 0])"));
        figure("jobs", figure -> figure.clock() != null && figure.clock().ofDay());
        assertThat(text("#to")).isEqualTo("24:00");
        enter("#moment", "12:00");
        assertThat(result("system/jobs/jobs")).isCloseTo(1, within(1e-3));
    }
}
