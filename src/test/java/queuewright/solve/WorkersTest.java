package queuewright.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void turnsOfOneTaskNeverOverlap() {
        AtomicIntegerArray running = new AtomicIntegerArray(4);
        int[] turns = new int[4];
        Workers.runInTurns(4, 500, 3, task -> {
            assertThat(running.incrementAndGet(task)).isEqualTo(1);
            turns[task]++;
            LockSupport.parkNanos(1000);
            running.decrementAndGet(task);
        });
        assertThat(turns).containsOnly(500);
    }

    @Test
    void aTaskThatHasFailedGetsNoFurtherTurn() {
        AtomicInteger turns = new AtomicInteger();
        assertThatThrownBy(() -> Workers.runInTurns(2, 500, 2, task -> {
                    if (task == 1 && turns.incrementAndGet() >= 3) {
                        throw new IllegalStateException("turn " + turns.get());
                    }
                }))
                .hasMessage("turn 3");
        assertThat(turns).hasValue(3);
    }
}
