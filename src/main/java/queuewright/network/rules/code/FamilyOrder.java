package queuewright.network.rules.code;

import org.jspecify.annotations.Nullable;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;

/**
 * Gives the families of forked jobs a canonical order, so that states which differ only in job ids are one. A family is
 * the copies that one fork has made of one job. Families are sorted by where their copies are, and by id only where
 * that makes no difference.
 */
final class FamilyOrder {
    private long[] hashes = new long[0];
    private int[] numbers = new int[0];
    private int[] order = new int[0];
    private int count;

    int count() {
        return count;
    }

    int inOrder(int index) {
        return order[index];
    }

    /** From 1; 0 for {@link Jobs#NONE}. */
    int numberOf(int family) {
        return family == State.NONE ? 0 : numbers[family];
    }

    void number(Jobs jobs, boolean[] unordered) {
        count = 0;
        if (jobs.size(NetworkTables.FAMILIES) == 0) {
            return;
        }
        if (hashes.length < jobs.idLimit()) {
            hashes = new long[2 * jobs.idLimit()];
            numbers = new int[hashes.length];
            order = new int[hashes.length];
        }
        for (JobRecord family = jobs.first(NetworkTables.FAMILIES); family != null; family = jobs.next(family)) {
            hashes[family.id] = mix(mix(family.node, family.jobClass), mix(family.missing(), family.joined()));
            order[count++] = family.id;
        }
        for (int list = 0; list < unordered.length; list++) {
            int place = 0;
            for (JobRecord job = list == NetworkTables.FAMILIES ? null : jobs.first(list);
                    job != null;
                    job = jobs.next(job)) {
                long hash = mix(mix(list, unordered[list] ? 0 : ++place), mix(job.jobClass, job.mark));
                for (JobRecord family = jobs.parentOf(job); family != null; family = outer(jobs, family)) {
                    hashes[family.id] += hash;
                    hash = mix(hash, 1);
                }
            }
        }
        sort(jobs);
    }

    private void sort(Jobs jobs) {
        for (int i = 1; i < count; i++) {
            int family = order[i];
            int place = i;
            for (; place > 0 && key(jobs, jobs.get(order[place - 1])) > key(jobs, jobs.get(family)); place--) {
                order[place] = order[place - 1];
            }
            order[place] = family;
        }
        for (int i = 0; i < count; i++) {
            numbers[order[i]] = i + 1;
        }
    }

    private long key(Jobs jobs, @Nullable JobRecord family) {
        return family == null ? 0 : mix(hashes[family.id], key(jobs, outer(jobs, family)));
    }

    private static @Nullable JobRecord outer(Jobs jobs, JobRecord family) {
        JobRecord job = jobs.parentOf(family);
        return job == null ? null : jobs.parentOf(job);
    }

    /** A collision only leaves two equal states apart, which costs time and changes no result. */
    static long mix(long a, long b) {
        long bits = (a * 0x9E3779B97F4A7C15L + b + 1) * 0xBF58476D1CE4E5B9L;
        return bits ^ (bits >>> 29);
    }
}
