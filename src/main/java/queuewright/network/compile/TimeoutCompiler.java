package queuewright.network.compile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Timeout;
import queuewright.model.keys.TimeoutKeys;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledTimeout;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.Time;
import queuewright.network.Topology;
import queuewright.numerics.Walk;

/** Compiles the model's timeouts, and finds which lie inside which. */
record TimeoutCompiler(Model model, ProblemLog findings, NameIndex names, Evaluator evaluator, Topology topology) {
    private static final int MOST_RETRIES = 1000;

    /** {@code lossRouters} gives a timeout's, by its index. */
    List<CompiledTimeout> compile(IntUnaryOperator lossRouters) {
        List<CompiledTimeout> all = IntStream.range(0, model.timeouts().size())
                .mapToObj(index -> timeout(index, lossRouters.applyAsInt(index)))
                .toList();
        return all.stream().map(each -> each.withOuter(outer(each, all))).toList();
    }

    private CompiledTimeout timeout(int index, int onLoss) {
        Timeout written = model.timeouts().get(index);
        Element element = Element.timeout(index);
        names.checkClasses(TimeoutKeys.TABLE, written, element);
        if (names.nodes().containsKey(written.name())) {
            findings.error(element, "name", "a node has the same name, so an arc could leave either.");
        }
        if (written.after() == null && written.retries() == null) {
            findings.unfinished(element, "after", "it needs the time `after` which it gives up.");
        }
        @Nullable Time[] after = evaluator.times(written.after(), TimeoutKeys.AFTER, element);
        if (Arrays.stream(after).anyMatch(time -> time != null && time.mean() == 0)) {
            findings.error(element, "after", "`after` must be above 0.");
        }
        Set<Integer> covered = covered(written, element);
        int[] passed = topology.nodes().stream()
                .filter(node ->
                        node.type() == NodeType.FORK && !covered.contains(node.index()) && holdsCopies(covered, node))
                .mapToInt(CompiledNode::index)
                .toArray();
        Arrays.stream(passed).forEach(covered::add);
        return new CompiledTimeout(
                index,
                written.name(),
                covered.stream().mapToInt(Integer::intValue).toArray(),
                passed,
                -1,
                after,
                written.work() == Timeout.Work.CONTINUES,
                backoffs(written, element),
                onLoss);
    }

    private Time[][] backoffs(Timeout written, Element element) {
        double[] retries = evaluator.numbers(written.retries(), TimeoutKeys.RETRIES, 0, element);
        if (Arrays.stream(retries).anyMatch(count -> count > MOST_RETRIES)) {
            findings.error(element, "retries", "`retries` can be at most " + Numbers.count(MOST_RETRIES) + ".");
            Arrays.fill(retries, 0);
        }
        Time[][] times = new Time[retries.length][];
        for (int r = 0; r < times.length; r++) {
            Quantity backoff = written.backoff() == null
                    ? null
                    : written.backoff().of(model.classes().get(r).name());
            times[r] = IntStream.rangeClosed(1, (int) retries[r])
                    .mapToObj(failed ->
                            backoff == null ? Time.Constant.ZERO : evaluator.backoff(backoff, failed, element))
                    .toArray(Time[]::new);
        }
        return times;
    }

    private Set<Integer> covered(Timeout written, Element element) {
        if (written.covers().isEmpty()) {
            findings.warning(element, "covers", "it covers no center, so it has no effect.");
        }
        Set<Integer> covered = new LinkedHashSet<>();
        written.covers().forEach(name -> covered.add(names.node(name, element, "covers")));
        covered.remove(-1);
        for (int index : covered) {
            CompiledNode node = topology.nodes().get(index);
            if (!node.isCenter() && node.type() != NodeType.FORK) {
                findings.error(
                        element,
                        "covers",
                        "it can cover only queues, delays and forks, and " + node.name() + " is a "
                                + node.type().word() + ".");
            } else if (node.type() == NodeType.FORK && !holdsCopies(covered, node)) {
                findings.error(
                        element,
                        "covers",
                        "it covers the fork " + node.name()
                                + ", so it must cover every center from there to the join.");
            }
        }
        return covered;
    }

    /** Whether the copies that a job awaits meet no center but these. */
    private boolean holdsCopies(Set<Integer> covered, CompiledNode fork) {
        return IntStream.range(0, model.classes().size()).allMatch(r -> {
            Split split = topology.split(fork.index(), r);
            Stream<RouteBranch> awaited = IntStream.range(0, split.roles().length)
                    .filter(i -> split.roles()[i] == Split.Role.JOINED)
                    .mapToObj(i -> split.route().branches()[i]);
            return Walk.reach(
                            awaited,
                            branch -> branch.to() == split.join()
                                    ? Stream.empty()
                                    : Arrays.stream(topology.route(branch.to(), branch.jobClass())
                                            .branches()))
                    .stream()
                    .allMatch(branch -> covered.contains(branch.to())
                            || !topology.nodes().get(branch.to()).isCenter());
        });
    }

    /** Of two that cover the same, the more patient is the outer one, and then the first. */
    private int outer(CompiledTimeout inner, List<CompiledTimeout> all) {
        Comparator<CompiledTimeout> outward = Comparator.<CompiledTimeout>comparingInt(
                        each -> listed(each).size())
                .thenComparingDouble(each -> Arrays.stream(each.after())
                        .mapToDouble(time -> time == null ? Double.MAX_VALUE : time.mean())
                        .sum())
                .thenComparingInt(each -> -each.index());
        Set<Integer> own = listed(inner);
        List<CompiledTimeout> around = all.stream()
                .filter(other ->
                        outward.compare(other, inner) > 0 && own.stream().anyMatch(other::covers))
                .sorted(outward)
                .toList();
        around.stream()
                .filter(other -> !own.stream().allMatch(other::covers))
                .forEach(other -> findings.error(
                        inner.element(),
                        "covers",
                        "it overlaps " + other.name() + ". Timeouts must lie apart, or one inside the other."));
        return around.isEmpty() ? -1 : around.get(0).index();
    }

    private static Set<Integer> listed(CompiledTimeout timeout) {
        return Arrays.stream(timeout.centers(), 0, timeout.centers().length - timeout.onlyPassed().length)
                .boxed()
                .collect(Collectors.toSet());
    }
}
