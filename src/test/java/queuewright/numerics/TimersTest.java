package queuewright.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimersTest {
    @Test
    void firesInTheOrderOfAPlainSearch() {
        Random random = new Random(1);
        Timers timers = new Timers();
        Map<Integer, Double> times = new HashMap<>();
        Map<Integer, Integer> timerOf = new HashMap<>();
        for (int step = 0; step < 20_000; step++) {
            int owner = random.nextInt(1 + step / 50);
            int action = random.nextInt(4);
            if (!times.containsKey(owner)) {
                times.put(owner, 1 + random.nextDouble());
                timerOf.put(owner, timers.add(owner, times.get(owner)));
            } else if (action == 0) {
                times.put(owner, 1 + random.nextDouble());
                timers.set(timerOf.get(owner), owner, times.get(owner));
            } else if (action == 1) {
                times.remove(owner);
                timers.remove(timerOf.get(owner));
            } else {
                double earliest = Collections.min(times.values());
                assertThat(timers.nextTime()).isEqualTo(earliest);
                assertThat(times.remove(timers.next())).isEqualTo(earliest);
                timers.remove(timerOf.get(timers.next()));
            }
        }
        timers.rebase(1);
        times.forEach(
                (owner, time) -> assertThat(timers.timeOf(timerOf.get(owner))).isEqualTo(time - 1));
    }
}
