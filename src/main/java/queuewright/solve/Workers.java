package queuewright.solve;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Runs numbered tasks on a few threads. */
public final class Workers {
    private Workers() {}

    /**
     * Runs tasks 0 to {@code count} − 1, starting them in order, on the calling thread and up to {@code threads} − 1
     * more. After a task throws, no more are started, and the failure of the lowest task is thrown here; so what is
     * thrown does not depend on the number of threads.
     */
    public static void run(int count, int threads, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
        Runnable work = () -> {
            while (failures.isEmpty()) {
                int turn = next.getAndIncrement();
                if (turn >= count) {
                    return;
                }
                try {
                    task.accept(turn);
                } catch (RuntimeException | Error failure) {
                    failures.put(turn, failure);
                }
            }
        };
        List<Thread> helpers = Stream.generate(() -> new Thread(work, "solver"))
                .limit(Math.max(0, Math.min(count, threads) - 1))
                .toList();
        for (Thread helper : helpers) {
            helper.setDaemon(true);
            helper.start();
        }
        work.run();
        helpers.forEach(Workers::await);
        if (!failures.isEmpty()) {
            Throwable first = failures.firstEntry().getValue();
            if (first instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) first;
        }
    }

    /**
     * Calls {@code turn} so many times for each task, one call after the other. A thread takes one turn at a time, so that
     * the threads end together even if they differ in speed or do not divide the tasks.
     */
    public static void runInTurns(int count, int turns, int threads, IntConsumer turn) {
        Semaphore[] over = new Semaphore[count * turns];
        Arrays.setAll(over, i -> new Semaphore(0));
        boolean[] failed = new boolean[count];
        run(over.length, Math.min(count, threads), i -> {
            int task = i % count;
            if (i >= count) {
                over[i - count].acquireUninterruptibly();
            }
            try {
                if (!failed[task]) {
                    turn.accept(task);
                }
            } catch (RuntimeException | Error failure) {
                failed[task] = true;
                throw failure;
            } finally {
                over[i].release();
            }
        });
    }

    private static void await(Thread helper) {
        try {
            helper.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
