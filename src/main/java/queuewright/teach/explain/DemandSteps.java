package queuewright.teach.explain;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import queuewright.model.Element;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.servers.ServerLoad;
import queuewright.solve.Notation;
import queuewright.solve.stability.Saturation;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The worked steps for the service demands, and for the limits that the bottleneck sets. */
final class DemandSteps {
    private final Network network;
    private final Notation notation;
    private final List<Visit> visits;

    DemandSteps(Network network) {
        this.network = network;
        notation = new Notation(network);
        visits = Visit.all(network);
    }

    void writeTo(Worksheet sheet) {
        sheet.add(demands(
                sheet,
                "Demands",
                "A job's demand at a center is its service there over all its visits.",
                CompiledNode::element));
        List<Chain> limited = network.chains().stream()
                .filter(chain -> !queues(chain).isEmpty())
                .toList();
        if (!limited.isEmpty() && Saturation.flowsAreKnown(network)) {
            Step limits = limits(sheet, limited, varying().isEmpty());
            sheet.add(limited.size() == 1 ? limits.turned() : limits);
        }
    }

    /** {@code drawn} gives a center's place in the user's model. */
    Step demands(Worksheet sheet, String title, String text, Function<CompiledNode, Element> drawn) {
        return sheet.table("Center", visits, visit -> notation.name(visit.center(), visit.chain()))
                .column(
                        "Visits",
                        Symbol.of("V", "k"),
                        visit -> visits(visit)
                                .given(
                                        network.model().isDemandForm()
                                                ? "From the model."
                                                : "From the routing equations.")
                                .about(drawn.apply(visit.center())))
                .column(
                        "Service time",
                        Symbol.of("S", "k"),
                        visit -> time(visit)
                                .given("The mean time of one visit, without waiting.")
                                .about(drawn.apply(visit.center())))
                .column(
                        "Demand",
                        Symbol.of("D", "k"),
                        visit -> demand(visit)
                                .from(visits(visit).times(time(visit)), "All the service that one job needs here.")
                                .about(drawn.apply(visit.center())))
                .step(
                        title,
                        text + " All times are in the model's unit ("
                                + network.model().timeUnit().symbol() + ").")
                .noting(
                        varying().isEmpty()
                                ? ""
                                : "The speed of " + Words.list(varying()) + " varies, and times there are at speed 1.");
    }

    private List<String> varying() {
        return visits.stream()
                .map(Visit::center)
                .filter(center -> !center.speed().isConstant())
                .map(CompiledNode::name)
                .distinct()
                .toList();
    }

    private Step limits(Worksheet sheet, List<Chain> chains, boolean fixedSpeeds) {
        Table<Chain> table = sheet.table("Class", chains, Chain::name)
                .column("Largest demand", Symbol.of("D", "max"), this::largest)
                .column(
                        "Most throughput",
                        Symbol.of("X", "max"),
                        chain -> Symbol.of("X", "max")
                                .by(
                                        Term.ONE.over(largest(chain).symbol()),
                                        "At this rate " + bottleneck(chain).name()
                                                + (bottleneck(chain).staff() == null
                                                        ? " is always busy."
                                                        : " can do no more."))
                                .about(bottleneck(chain).element()));
        if (fixedSpeeds
                && !network.has(Feature.FORK_JOIN)
                && network.centers().stream().allMatch(center -> ServerLoad.keepsTimes(network, center))) {
            table.column("Least response time", Symbol.of("D"), this::total);
            if (network.has(Feature.CLOSED_CLASS)) {
                table.column("Knee", Symbol.of("N*"), this::knee);
            }
        }
        String found = chains.size() == 1
                ? "That is " + names(chains.get(0)) + "."
                : "For each class alone that is: "
                        + Words.list(chains.stream()
                                .map(chain -> names(chain) + " for " + chain.name())
                                .toList()) + ".";
        return table.step(
                        "Bottleneck",
                        "The queue with the largest demand for each server is the first to have no time left, and limits the throughput. "
                                + found)
                .noting(staffNote(chains))
                .noting(fixedSpeeds ? "" : "Centers whose speed varies are left out, and may set a lower limit.")
                .noting(
                        network.resources().stream().anyMatch(network::canFill)
                                ? "A full resource may set a lower limit."
                                : "");
    }

    private List<Visit> queues(Chain chain) {
        return visits.stream()
                .filter(visit ->
                        visit.chain().index() == chain.index() && demand(visit).value() > 0)
                .filter(visit ->
                        !visit.center().isDelay() && visit.center().speed().isConstant())
                .filter(visit -> visit.center().staff() == null
                        || ServerLoad.of(network, visit.center(), visit.chain()).share() > 0)
                .toList();
    }

    private Term perServer(Visit visit) {
        CompiledNode center = visit.center();
        if (center.staff() == null) {
            return Notation.perServer(demand(visit), center);
        }
        Symbol demand = demand(visit);
        return demand.over(Notation.servers(center)
                .is(demand.value()
                        / ServerLoad.of(network, center, visit.chain()).share()));
    }

    /** What m stands for where servers differ or lose time; empty if none do. */
    private String staffNote(List<Chain> chains) {
        List<Visit> staffed = chains.stream()
                .flatMap(chain -> queues(chain).stream())
                .filter(visit -> visit.center().staff() != null)
                .toList();
        Function<Predicate<Visit>, List<String>> names = which -> staffed.stream()
                .filter(which)
                .map(visit -> visit.center().name())
                .distinct()
                .toList();
        List<String> open = names.apply(
                visit -> !ServerLoad.of(network, visit.center(), visit.chain()).exact());
        return staffed.isEmpty()
                ? ""
                : "At " + Words.list(names.apply(visit -> true))
                        + ", m is the plain servers that would do as much, given speeds, bulks, repairs and limited visits."
                        + (open.isEmpty()
                                ? ""
                                : " " + Words.list(open) + " may lose more time, and set a lower limit.");
    }

    /** Several, where they tie. */
    private List<CompiledNode> bottlenecks(Chain chain) {
        double most = queues(chain).stream()
                .mapToDouble(visit -> perServer(visit).value())
                .max()
                .orElseThrow();
        return queues(chain).stream()
                .filter(visit -> perServer(visit).value() >= (1 - 1e-9) * most)
                .map(Visit::center)
                .toList();
    }

    private CompiledNode bottleneck(Chain chain) {
        return bottlenecks(chain).get(0);
    }

    private String names(Chain chain) {
        List<String> names = bottlenecks(chain).stream().map(CompiledNode::name).toList();
        return (names.size() > 1 ? "a tie of " : "") + Words.list(names);
    }

    private StepCell largest(Chain chain) {
        List<Visit> queues = queues(chain);
        Term general = notation.of("D", "k", chain);
        boolean several = queues.stream()
                .anyMatch(visit ->
                        visit.center().serverCount() > 1 || visit.center().staff() != null);
        Term largest = new Term.Series(
                Term.Series.Kind.MAX,
                "k",
                "",
                several ? general.over(Symbol.of("m", "k")) : general,
                queues.stream().map(this::perServer).toList());
        return Symbol.of("D", "max")
                .by(largest, "The bottleneck is " + names(chain) + ".")
                .about(bottleneck(chain).element());
    }

    private StepCell total(Chain chain) {
        List<Symbol> demands = visits.stream()
                .filter(visit -> visit.chain().index() == chain.index()
                        && !chain.thinksAt(visit.center().index()))
                .map(this::demand)
                .toList();
        return notation.of("D", chain)
                .by(
                        Term.sum("k", notation.of("D", "k", chain), demands),
                        "The response time of a job that never waits.")
                .about(chain.element());
    }

    private StepCell knee(Chain chain) {
        if (chain.isOpen()) {
            return StepCell.BLANK;
        }
        Term cycle = total(chain).symbol();
        if (chain.thinks()) {
            cycle = cycle.plus(notation.of("Z", chain)
                    .is(notation.demand(network.node(chain.reference()), chain).value()));
        }
        return Symbol.of("N*")
                .by(cycle.over(largest(chain).symbol()), "With more jobs than this, some must wait.")
                .about(chain.element());
    }

    private Symbol visits(Visit visit) {
        return notation.of("V", visit.center(), visit.chain())
                .is(network.visits(visit.center().index(), visit.chain()));
    }

    private Symbol time(Visit visit) {
        return notation.of("S", visit.center(), visit.chain()).is(visit.serviceTime(network));
    }

    private Symbol demand(Visit visit) {
        return notation.demand(visit.center(), visit.chain());
    }
}
