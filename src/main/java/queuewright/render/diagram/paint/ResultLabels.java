package queuewright.render.diagram.paint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Readout;
import queuewright.model.Resource;
import queuewright.model.Timeout;
import queuewright.model.WhenFull;
import queuewright.model.groups.Group;
import queuewright.model.words.Numbers;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Split;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.Caption;
import queuewright.render.diagram.Folding;
import queuewright.render.diagram.RegionLabel;
import queuewright.solve.GroupTotals;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.stability.Saturation;

/** The numbers of a result that are shown on the drawing. They are looked up by name, so an outdated result still fits an edited model. */
public final class ResultLabels {
    public static final ResultLabels NONE = new ResultLabels(Measures.NONE, Readout.of(Model.EMPTY), null, false);

    private final Measures measures;
    private final Readout readout;
    private final @Nullable String focus;
    private final boolean outdated;
    private final Map<ArcBundle.Ends, Double> flows = new HashMap<>();
    private final Map<String, Double> inflows = new HashMap<>();
    private final Set<String> bottlenecks = new HashSet<>();
    private final Set<ArcBundle.Ends> sideBranches = new HashSet<>();
    private final Set<ArcBundle.Ends> unknownLosses = new HashSet<>();
    private final Map<Group, GroupLabel> groups = new HashMap<>();
    private double largestFlow;
    private @Nullable GroupTotals totals;

    private ResultLabels(Measures measures, Readout readout, @Nullable String focus, boolean outdated) {
        this.measures = measures;
        this.readout = readout;
        this.focus = focus;
        this.outdated = outdated;
    }

    /** With a class in {@code focus}, that class's share of everything. */
    public static ResultLabels of(Network network, Result result, @Nullable String focus, boolean outdated) {
        ResultLabels readings = new ResultLabels(
                result.measures(),
                Readout.of(network.model()),
                network.classes().size() > 1 ? focus : null,
                outdated);
        readings.totals = new GroupTotals(network, result);
        readings.findFlows(network);
        readings.findSideBranches(network);
        // Where all queues tie, a badge on each would tell nothing.
        List<String> queues = network.centers().stream()
                .filter(center -> !center.isDelay())
                .map(CompiledNode::name)
                .toList();
        if (!Set.copyOf(queues).equals(Set.copyOf(result.bottlenecks()))) {
            readings.bottlenecks.addAll(result.bottlenecks());
        }
        return readings;
    }

    /** For any group, also one that was made after the model was solved. */
    public GroupLabel of(Group group) {
        GroupTotals known = totals;
        return known == null
                ? GroupLabel.NONE
                : groups.computeIfAbsent(group, absent -> GroupLabel.of(known, group, focus, bottlenecks));
    }

    /** The flows by the ends of the lines that are drawn. */
    ResultLabels alongLines(Folding folding) {
        ResultLabels lines = new ResultLabels(measures, readout, focus, outdated);
        flows.forEach(
                (ends, flow) -> folding.drawn(ends).ifPresent(drawn -> lines.flows.merge(drawn, flow, Double::sum)));
        sideBranches.forEach(ends -> folding.drawn(ends).ifPresent(lines.sideBranches::add));
        unknownLosses.forEach(ends -> folding.drawn(ends).ifPresent(lines.flows::remove));
        lines.largestFlow = lines.flows.values().stream().reduce(0.0, Math::max);
        return lines;
    }

    boolean isOutdated() {
        return outdated;
    }

    OptionalDouble utilization(String center) {
        return at(center, Measure.UTILIZATION);
    }

    /** Whichever class is in focus. */
    OptionalDouble inAll(String center, Measure measure) {
        return measures.get(MeasureKey.center(center, measure));
    }

    public boolean isBottleneck(String centerOrResource) {
        return bottlenecks.contains(centerOrResource);
    }

    /** "91% held"; empty if it has no capacity. */
    public String share(Resource resource) {
        return text(
                measures.get(MeasureKey.resource(resource.name(), Measure.UTILIZATION)),
                share -> percent(share) + " held");
    }

    /** Whether a fork sends tasks down this link for which nobody waits. */
    boolean isSideBranch(ArcBundle.Ends ends) {
        return sideBranches.contains(ends);
    }

    /** A link's flow as a part of the largest; 0 if it is not known. */
    double flow(ArcBundle.Ends ends) {
        return largestFlow > 0 ? flows.getOrDefault(ends, 0.0) / largestFlow : 0;
    }

    /** What a caption starts with; empty without a result. */
    public String text(String node, Caption caption) {
        return switch (caption.reading()) {
            case NONE -> "";
            case JOBS -> text(at(node, Measure.JOBS), ResultLabels::jobs);
            case PROBABILITY -> text(at(node, Measure.JOBS), Readout::number);
            case SHARE ->
                text(
                        measures.get(MeasureKey.center(node, caption.counted(), Measure.JOBS)),
                        jobs -> brief(jobs) + " of ");
            case FLOW -> inflows.containsKey(node) ? rate(inflows.get(node)) : "";
            case LOSS -> text(at(node, Measure.DROP_RATE), rate -> rate > 0 ? rate(rate) + " lost" : "");
        };
    }

    /** "2.98 held · 1.18 waiting". */
    String text(Resource resource) {
        return text(measures.get(MeasureKey.resource(resource.name(), Measure.HELD)), held -> brief(held) + " held")
                + text(
                        measures.get(MeasureKey.resource(resource.name(), Measure.WAITING)),
                        waiting -> waiting > 0 || resource.whenFull() == WhenFull.WAIT
                                ? Caption.SEPARATOR + brief(waiting) + " waiting"
                                : "");
    }

    /** "12% time out · 1.14 attempts". */
    String text(Timeout timeout) {
        return RegionLabel.joined(
                text(
                        measures.get(MeasureKey.timeout(timeout.name(), Measure.PROBABILITY_OF_TIMEOUT)),
                        share -> timeout.after() == null
                                ? ""
                                : (share > 0 && share < 0.001
                                                ? "<0.1%"
                                                : share < 0.1 ? Numbers.rounded(100 * share, 2) + "%" : percent(share))
                                        + " time out"),
                text(
                        measures.get(MeasureKey.timeout(timeout.name(), Measure.ATTEMPTS)),
                        attempts -> timeout.retries() == null
                                ? ""
                                : brief(attempts) + (brief(attempts).equals("1") ? " attempt" : " attempts")));
    }

    /** The rate on a loss arc; empty if it is not known. */
    public String lossFlow(ArcBundle.Ends ends) {
        return flows.containsKey(ends) && !outdated ? rate(flows.get(ends)) : "";
    }

    private OptionalDouble at(String center, Measure measure) {
        return measures.get(
                focus == null ? MeasureKey.center(center, measure) : MeasureKey.center(center, focus, measure));
    }

    private String rate(double value) {
        return Numbers.rounded(value, value < 1000 ? 3 : 6) + " /"
                + readout.unit().symbol();
    }

    private static String text(OptionalDouble value, DoubleFunction<String> words) {
        return value.isPresent() ? words.apply(value.getAsDouble()) : "";
    }

    static String jobs(double count) {
        return brief(count) + (brief(count).equals("1") ? " job" : " jobs");
    }

    static String percent(double share) {
        return (share > 0.995 && share < 1 - 1e-9 ? ">99" : Math.round(100 * share)) + "%";
    }

    /** Short enough for the room that a caption keeps: 15.8, 1.76, 0.44, 0.012. */
    static String brief(double count) {
        if (count >= 1e5) {
            return String.format(Locale.ROOT, "%.1e", count).replaceFirst("e\\+0?", "e");
        }
        return count > 0 && count < 0.001
                ? "<0.001"
                : count >= 100
                        ? Numbers.exact(Math.rint(count))
                        : Numbers.rounded(count, count < 0.01 ? 1 : count < 1 ? 2 : 3);
    }

    private void findSideBranches(Network network) {
        for (CompiledNode fork : network.nodes()) {
            for (CompiledClass jobs :
                    fork.type() == NodeType.FORK ? network.classesAt(fork.index()) : List.<CompiledClass>of()) {
                Split split = network.split(fork.index(), jobs.index());
                for (int i = 0; i < split.roles().length; i++) {
                    if (split.roles()[i] == Split.Role.SIDE) {
                        sideBranches.add(new ArcBundle.Ends(
                                fork.name(),
                                network.node(split.route().branches()[i].to()).name()));
                    }
                }
            }
        }
    }

    private void findFlows(Network network) {
        List<Arc> arcs = network.model().arcs();
        boolean leadsOn = arcs.stream().anyMatch(Arc::isLoss);
        List<CompiledNode> sinks = network.nodes().stream()
                .filter(compiled -> compiled.type() == NodeType.SINK)
                .filter(sink -> !leadsOn
                        || (sink.index() < network.model().nodes().size()
                                && arcs.stream()
                                        .anyMatch(
                                                arc -> !arc.isLoss() && arc.to().equals(sink.name()))))
                .toList();
        for (Chain chain : network.chains()) {
            OptionalDouble throughput = measures.get(MeasureKey.system(chain.name(), Measure.THROUGHPUT));
            if (throughput.isEmpty()
                    || (focus != null
                            && Arrays.stream(chain.classes())
                                    .noneMatch(
                                            r -> network.classes().get(r).name().equals(focus)))) {
                continue;
            }
            for (int i = 0; i < arcs.size(); i++) {
                if (!arcs.get(i).isLoss()) {
                    flows.merge(
                            ArcBundle.Ends.of(arcs.get(i)),
                            throughput.getAsDouble() * network.traversals(i, chain),
                            Double::sum);
                }
            }
            // Where jobs are lost or steered by the state, the traffic equations do not tell how they divide among
            // sinks.
            if (chain.isOpen()
                    && (sinks.size() == 1
                            || (!leadsOn && Saturation.flowsAreKnown(network) && !network.has(Feature.FORK_JOIN)))) {
                sinks.forEach(sink -> inflows.merge(
                        sink.name(),
                        throughput.getAsDouble() * (sinks.size() == 1 ? 1 : network.visits(sink.index(), chain)),
                        Double::sum));
            }
        }
        if (leadsOn) {
            findLossFlows(network, sinks);
        }
        largestFlow =
                flows.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    }

    /** A sink shows its flow only if all of it is known. {@code sinks} are those that other arcs enter. */
    private void findLossFlows(Network network, List<CompiledNode> sinks) {
        Map<ArcBundle.Ends, Double> losses = new LossFlows(network, measures, focus).byEnds();
        Set<String> unknown = sinks.stream()
                .map(CompiledNode::name)
                .filter(sink -> !inflows.containsKey(sink))
                .collect(Collectors.toCollection(HashSet::new));
        losses.forEach((ends, flow) -> {
            if (flow.isNaN()) {
                unknown.add(ends.to());
                unknownLosses.add(ends);
            } else {
                flows.put(ends, flow);
                inflows.merge(ends.to(), flow, Double::sum);
            }
        });
        inflows.keySet().removeAll(unknown);
    }
}
