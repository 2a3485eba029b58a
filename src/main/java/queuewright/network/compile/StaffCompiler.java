package queuewright.network.compile;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Routing;
import queuewright.model.expr.Names;
import queuewright.model.keys.Domain;
import queuewright.model.keys.Key;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.network.CompiledNode;
import queuewright.network.Staff;
import queuewright.network.StateFunction;
import queuewright.network.Time;

/** Checks and evaluates the keys of a queue's servers and replicas. */
record StaffCompiler(Model model, ProblemLog findings, Evaluator evaluator, Node node, Element element) {
    /** Null where the servers are alike and always ready. */
    @Nullable
    Staff staff(List<Staff.Group> groups) {
        int least = (int) evaluator.number(node.bulkLeast(), NodeKeys.BULK_LEAST, 1, element);
        int most = (int) evaluator.number(node.bulkMost(), NodeKeys.BULK_MOST, least, element);
        if (least > most) {
            findings.error(element, "bulk", "its bulk has at least " + least + " jobs, but at most " + most + ".");
        }
        @Nullable Time[] changeover = evaluator.times(node.changeover(), NodeKeys.CHANGEOVER, element);
        Arrays.setAll(changeover, r -> unlessZero(changeover[r]));
        Staff staff = new Staff(
                groups,
                breakdown(),
                time(node.setup(), NodeKeys.SETUP),
                Arrays.stream(changeover).allMatch(Objects::isNull) ? new Time[0] : changeover,
                time(node.vacation(), NodeKeys.VACATION),
                visitLimit(),
                least,
                most);
        boolean plain = !staff.hasGroups()
                && most == 1
                && staff.times().findAny().isEmpty()
                && node.discipline() != Discipline.POLLING;
        return plain ? null : staff;
    }

    /** Of one replica. */
    int servers(List<Staff.Group> groups, int replicas) {
        long all = groups.stream().mapToLong(Staff.Group::count).sum();
        if (all == 0 || all * replicas > 1e9) {
            findings.error(element, "servers", "it must have from 1 to a billion servers in all.");
            return 1;
        }
        return (int) all;
    }

    int replicas() {
        return (int)
                (node.separateLines()
                        ? evaluator.number(node.servers(), NodeKeys.SERVERS, 1, element)
                        : evaluator.number(node.replicas(), NodeKeys.REPLICAS, 1, element));
    }

    CompiledNode.Balancing balancing(int replicas, StateFunction speed) {
        if (node.separateLines() || replicas == 1) {
            return CompiledNode.Balancing.RANDOM;
        }
        int choices = (int) evaluator.number(node.balanceChoices(), NodeKeys.BALANCE_CHOICES, replicas, element);
        return new CompiledNode.Balancing(
                choices == 1 ? Routing.RANDOM : node.balance(),
                choices == 1 || choices >= replicas ? 0 : choices,
                (int) evaluator.number(node.capacity(), NodeKeys.CAPACITY, CompiledNode.UNLIMITED, element),
                speed.usesOwn());
    }

    /** Refuses the keys that do not go together. */
    void check(CompiledNode queue) {
        Discipline discipline = node.discipline();
        String its = "the discipline `" + discipline.word() + "`";
        boolean polls = discipline == Discipline.POLLING;
        boolean bulk = queue.servesInBulk();
        boolean grouped = !node.serverGroups().isEmpty();
        boolean changes = node.changeover() != null;
        refuse(node.polling() != null && !polls, "polling", its, "it says what a polling server does");
        refuse(
                node.separateLines() && (node.replicas() != null || grouped),
                "separateLines",
                "`replicas` or groups of servers",
                "it makes a replica of each server");
        refuse(
                node.balance() != Routing.RANDOM && node.replicas() == null,
                "balance",
                "a queue without `replicas`",
                "there is nothing to pick from");
        refuse(
                node.balanceChoices() != null && node.balance() != Routing.SHORTEST_QUEUE,
                "balanceChoices",
                "this `balance`",
                "only `shortest-queue` compares a few");
        refuse(grouped && node.servers() != null, "servers", "groups of servers", "those have their own counts");
        if (polls) {
            refuse(queue.servers() > 1 || grouped, "servers", its, "one server goes round");
            refuse(node.setup() != null, "setup", its, "its server is never idle");
            refuse(node.vacation() != null, "vacation", its, "its server is never idle");
            refuse(bulk, "bulk", its, "its server never waits for jobs");
        }
        if (discipline.shares()) {
            refuse(changes, "changeover", its, "all classes are served at once");
            refuse(bulk, "bulk", its, "all jobs are served at once already");
            refuse(grouped, "servers", its, "no job has a server of one group to itself");
        }
        if (discipline.preempts()) {
            refuse(changes, "changeover", its, "a changeover cannot be resumed");
            refuse(bulk, "bulk", its, "one job cannot displace a whole bulk");
        }
        refuse(bulk && changes, "bulk", "`changeover`", "a bulk can hold several classes");
        refuse(bulk && discipline.usesSizes(), "bulk", its, "its jobs have no service times of their own");
        refuse(bulk && !queue.speed().isConstant(), "bulk", "a `speed` that varies", "a bulk has one service time");
        boolean open = discipline.usesWeights()
                || discipline == Discipline.LAS
                || (discipline == Discipline.LCFS_PR && queue.servers() > 1);
        refuse(
                open && queue.staff() != null,
                "discipline",
                "servers that differ or are not always ready",
                its + " does not say who loses a server");
        if (node.replicas() != null && queue.replicas() > 1) {
            refuse(node.balking() != null, "balking", "`replicas`", "a job does not yet know its line when it decides");
            refuse(
                    node.classCapacity() != null,
                    "classCapacity",
                    "`replicas`",
                    "only a resource around them can limit a class");
        }
    }

    private void refuse(boolean clash, String key, String other, String reason) {
        if (clash) {
            findings.error(element, key, "`" + key + "` does not go with " + other + ", because " + reason + ".");
        }
    }

    List<Staff.Group> groups() {
        if (node.serverGroups().isEmpty()) {
            int count = node.separateLines() ? 1 : evaluator.servers(node.servers(), element.index());
            return List.of(new Staff.Group("", count, 1, serves(null)));
        }
        List<String> names = node.serverGroups().stream().map(ServerGroup::name).toList();
        if (names.stream().anyMatch(String::isBlank) || Set.copyOf(names).size() < names.size()) {
            findings.error(element, "servers", "each group of servers needs a name of its own.");
        }
        return node.serverGroups().stream()
                .map(group -> new Staff.Group(
                        group.name(),
                        (int) evaluator.number(group.count(), NodeKeys.SERVERS.withDomain(Domain.WHOLE), 1, element),
                        evaluator.number(group.speed(), NodeKeys.SPEED, 1, element),
                        serves(group.classes())))
                .toList();
    }

    private boolean[] serves(@Nullable List<String> classes) {
        boolean[] serves = new boolean[model.classes().size()];
        for (int r = 0; r < serves.length; r++) {
            serves[r] =
                    classes == null || classes.contains(model.classes().get(r).name());
        }
        return serves;
    }

    private Staff.@Nullable Breakdown breakdown() {
        if (node.breakdownUp() == null || node.breakdownRepair() == null) {
            if (node.breakdownUp() != null || node.breakdownRepair() != null || node.breakdownWhileBusy()) {
                findings.unfinished(
                        element, "breakdown", "a `breakdown` needs both the time `up` and the time of `repair`.");
            }
            return null;
        }
        Time up = time(node.breakdownUp(), NodeKeys.UP);
        Time repair = time(node.breakdownRepair(), NodeKeys.REPAIR);
        if (up == null) {
            findings.error(element, "breakdown", "its servers must be `up` for more than no time.");
        }
        return up == null || repair == null ? null : new Staff.Breakdown(up, repair, node.breakdownWhileBusy());
    }

    private int visitLimit() {
        Quantity written = node.polling();
        String word =
                written == null ? Node.EXHAUSTIVE : Names.folded(written.text().strip());
        if (word.equals(Node.EXHAUSTIVE) || word.equals(Node.GATED)) {
            return word.equals(Node.GATED) ? Staff.GATED : Staff.EXHAUSTIVE;
        }
        if (written != null
                && Names.isName(word)
                && !model.parameters().containsKey(written.text().strip())) {
            findings.error(
                    element, "polling", "`polling` must be exhaustive, gated or a number, not `" + written + "`.");
            return 1;
        }
        return (int) evaluator.number(written, NodeKeys.POLLING, 1, element);
    }

    private @Nullable Time time(@Nullable Quantity written, Key<Node> key) {
        return written == null ? null : unlessZero(evaluator.time(written, key, element));
    }

    private static @Nullable Time unlessZero(@Nullable Time time) {
        return time == null || time.mean() == 0 ? null : time;
    }
}
