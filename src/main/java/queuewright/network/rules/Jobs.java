package queuewright.network.rules;

import static queuewright.network.rules.State.NONE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The records of all jobs, and the doubly linked lists in which they stand. The jobs' ids follow those of the lists. */
public final class Jobs {
    private final JobList[] lists;

    /** By id. */
    private ListLink[] links;

    /** By id; null for a list's head, which ends a walk along it. */
    private JobRecord[] records;

    private int idLimit;
    private int free = NONE;
    private int live;

    Jobs(int listCount) {
        lists = new JobList[listCount];
        Arrays.setAll(lists, JobList::new);
        links = Arrays.copyOf(lists, listCount + 16, ListLink[].class);
        records = new JobRecord[links.length];
        idLimit = listCount;
    }

    /** The records in use. */
    public int count() {
        return live;
    }

    public JobRecord get(int id) {
        return records[id];
    }

    public @Nullable JobRecord first(int list) {
        return records[lists[list].next];
    }

    public @Nullable JobRecord next(JobRecord job) {
        return records[job.next];
    }

    public int size(int list) {
        return lists[list].size;
    }

    /** All ids are below this. */
    public int idLimit() {
        return idLimit;
    }

    JobList list(int list) {
        return lists[list];
    }

    @Nullable
    JobRecord last(int list) {
        return records[lists[list].previous];
    }

    @Nullable
    JobRecord previous(JobRecord job) {
        return records[job.previous];
    }

    @Nullable
    public JobRecord parentOf(JobRecord job) {
        return job.parent == NONE ? null : records[job.parent];
    }

    /** The first record after this id whose parent is the given one. There must be one. */
    JobRecord childOf(JobRecord parent, int after) {
        int id = Math.max(after + 1, lists.length);
        while (records[id].parent != parent.id) {
            id++;
        }
        return records[id];
    }

    public JobRecord create(int jobClass, int parent) {
        JobRecord job;
        if (free == NONE) {
            job = allocate();
        } else {
            job = records[free];
            free = job.next;
        }
        live++;
        job.reset(jobClass, parent);
        return job;
    }

    /** The job must stand in no list. */
    void destroy(JobRecord job) {
        job.next = free;
        job.parent = NONE;
        free = job.id;
        live--;
    }

    /** Puts so many copies of a list's last job behind it, or takes as many away. The state is then fit only to be written. */
    public void repeatLast(int list, int more) {
        for (int i = 0; i < Math.abs(more); i++) {
            JobRecord last = records[lists[list].previous];
            if (more > 0) {
                JobRecord copy = create(last.jobClass, NONE);
                copy.copyFrom(last);
                append(list, copy);
            } else {
                remove(last);
                destroy(last);
            }
        }
    }

    public void append(int list, JobRecord job) {
        append(lists[list], job);
    }

    void append(JobList list, JobRecord job) {
        insertBefore(list, job, list);
    }

    void prepend(int list, JobRecord job) {
        insertBefore(lists[list], job, links[lists[list].next]);
    }

    void insertBefore(JobList list, JobRecord job, ListLink after) {
        int before = after.previous;
        links[before].next = job.id;
        after.previous = job.id;
        job.previous = before;
        job.next = after.id;
        job.list = list.id;
        list.size++;
    }

    void remove(JobRecord job) {
        links[job.previous].next = job.next;
        links[job.next].previous = job.previous;
        lists[job.list].size--;
        job.list = NONE;
    }

    /** The list must not be empty. */
    JobRecord removeFirst(JobList list) {
        JobRecord job = records[list.next];
        links[job.next].previous = list.id;
        list.next = job.next;
        list.size--;
        job.list = NONE;
        return job;
    }

    void clear() {
        idLimit = lists.length;
        live = 0;
        free = NONE;
        for (JobList list : lists) {
            list.clear();
        }
    }

    void copyFrom(Jobs other) {
        for (int list = 0; list < lists.length; list++) {
            lists[list].copyFrom(other.lists[list]);
        }
        while (idLimit < other.idLimit) {
            allocate();
        }
        for (int id = lists.length; id < other.idLimit; id++) {
            records[id].copyFrom(other.records[id]);
        }
        idLimit = other.idLimit;
        live = other.live;
        free = other.free;
    }

    private JobRecord allocate() {
        int id = idLimit++;
        if (id == records.length) {
            records = Arrays.copyOf(records, 2 * id);
            links = Arrays.copyOf(links, 2 * id);
        }
        if (records[id] == null) {
            records[id] = new JobRecord(id);
            links[id] = records[id];
        }
        return records[id];
    }
}
