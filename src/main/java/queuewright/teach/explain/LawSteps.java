package queuewright.teach.explain;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.servers.ServerLoad;
import queuewright.solve.Notation;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.stability.Saturation;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The worked steps that check a result against the operational laws. */
final class LawSteps {
    private final Network network;
    private final Result result;
    private final Notation notation;

    /**
     * One use of a law.
     *
     * @param inputs by column
     * @param stated what the result gives for the law's left side
     */
    private record Use(String name, Element element, List<Symbol> inputs, Term formula, Symbol stated) {}

    LawSteps(Network network, Result result) {
        this.network = network;
        this.result = result;
        notation = new Notation(network);
    }

    void writeTo(Worksheet sheet) {
        List<Visit> visits = Visit.all(network);
        boolean routed = Saturation.flowsAreKnown(network);
        add(
                sheet,
                "Utilization law",
                "A server is busy for the jobs that it finishes times the service of each."
                        + (network.centers().stream()
                                        .allMatch(center -> center.speed().isConstant())
                                ? ""
                                : " Centers whose speed varies have no one service time, and are left out.")
                        + (network.centers().stream().allMatch(this::servesWhatItFinishes)
                                ? ""
                                : " Queues that serve in bulk or at several speeds, or drop a job that they have begun, are left out."),
                "Center",
                List.of(Symbol.of("X", "k"), Symbol.of("S", "k"), Symbol.of("U", "k")),
                visits.stream()
                        .filter(visit -> !visit.center().isDelay()
                                && visit.center().speed().isConstant())
                        .filter(visit -> servesWhatItFinishes(visit.center()))
                        .map(this::utilization));
        add(
                sheet,
                "Forced flow law",
                "Every job that the system finishes has made its visits to each center. "
                        + (routed
                                ? "The visits are those of the routing."
                                : "As the state decides the routes here, the visits are counted in the result, so the law holds by definition."),
                "Center",
                List.of(Symbol.of("X"), Symbol.of("V", "k"), Symbol.of("X", "k")),
                visits.stream().map(visit -> forcedFlow(visit, routed)));
        add(
                sheet,
                "Little's law",
                "The mean jobs at a center are the rate at which jobs pass through it times the time T of a visit. Every method gets the third from two of them by this law.",
                "Center",
                List.of(Symbol.of("X", "k"), Symbol.of("T", "k"), Symbol.of("Q", "k")),
                network.centers().stream().map(this::little));
        add(
                sheet,
                "Response time law",
                "Little's law for the whole system: a cycle takes N / X, of which Z is thinking. An open class has no Z, and its N is the mean jobs in the network. Where jobs are lost on the way, the law gives the time T of all that were let in.",
                "Class",
                List.of(Symbol.of("N"), Symbol.of("X"), Symbol.of("Z"), Symbol.of("R")),
                network.chains().stream().map(this::responseTime));
    }

    /** The last of the {@code headings} is the law's left side. A use that lacks a number is left out. */
    private void add(
            Worksheet sheet, String title, String text, String corner, List<Symbol> headings, Stream<Use> all) {
        List<Use> uses = all.filter(use -> Double.isFinite(use.formula.value() + use.stated.value()))
                .toList();
        if (uses.isEmpty()) {
            return;
        }
        Table<Use> table = sheet.table(corner, uses, Use::name);
        for (int i = 0; i < headings.size() - 1; i++) {
            int column = i;
            table.column(
                    headings.get(i),
                    use -> use.inputs
                            .get(column)
                            .given("From the model or its result.")
                            .about(use.element));
        }
        Symbol left = headings.get(headings.size() - 1);
        sheet.add(table.column(
                        "By the law",
                        left,
                        use -> use.stated.by(use.formula, title + ".").about(use.element))
                .column(
                        "Result",
                        left,
                        use -> use.stated.given("As the method gives it.").about(use.element))
                .column(MathBox.words("Difference"), this::difference)
                .step(title, text)
                .noting(
                        switch (result.kind()) {
                            case EXACT -> "";
                            case APPROXIMATE ->
                                "An approximation need not meet the law exactly, but a large difference is a reason to distrust it.";
                            case SIMULATED -> "A simulation may differ from the law by its sampling error.";
                        }));
    }

    private StepCell difference(Use use) {
        double gap = use.stated.value() - use.formula.value();
        boolean holds = Math.abs(gap)
                <= 1e-9
                        * Math.max(
                                Math.abs(use.stated.value()),
                                Math.abs(use.inputs.get(0).value()) * 1e-6);
        return Symbol.of("Difference")
                .is(holds ? 0 : gap)
                .given(holds ? "The law holds." : "The result, less what the law gives.")
                .about(use.element);
    }

    /** Whether its servers' time is one service time for each job that it finishes. */
    private boolean servesWhatItFinishes(CompiledNode center) {
        Staff staff = center.staff();
        boolean cutsOff = network.timeoutsAt(center.index()).stream()
                        .anyMatch(timeout ->
                                network.usersOf(timeout).stream().anyMatch(each -> timeout.cancels(each.index())))
                || (staff != null && staff.breakdown() != null && network.givesUp(center));
        return center.isDelay() || (!center.servesInBulk() && ServerLoad.keepsTimes(network, center) && !cutsOff);
    }

    private Use utilization(Visit visit) {
        Symbol flow = ofVisit("X", visit, Measure.THROUGHPUT);
        // Classes of one chain may take different times, and come in other shares than the routing says.
        double work = classes(visit)
                .mapToDouble(jobs -> at(visit.center(), jobs, Measure.THROUGHPUT)
                        * visit.center().time(jobs.index()).mean())
                .sum();
        Symbol time = notation.of("S", visit.center(), visit.chain())
                .is(work / flow.value() / Notation.fixedSpeed(visit.center()));
        return use(
                visit,
                List.of(flow, time),
                Notation.perServer(flow.times(time), visit.center()),
                ofVisit("U", visit, Measure.UTILIZATION));
    }

    private Use forcedFlow(Visit visit, boolean routed) {
        Symbol flow = admitted(visit.chain());
        Symbol counted = ofVisit("V", visit, Measure.VISITS);
        Symbol visits = routed ? counted.is(network.visits(visit.center().index(), visit.chain())) : counted;
        return use(visit, List.of(flow, visits), flow.times(visits), ofVisit("X", visit, Measure.THROUGHPUT));
    }

    private Use little(CompiledNode center) {
        Symbol jobs = Symbol.of("Q", center.name()).is(result.value(MeasureKey.center(center.name(), Measure.JOBS)));
        Symbol time =
                Symbol.of("T", center.name()).is(result.value(MeasureKey.center(center.name(), Measure.RESPONSE_TIME)));
        Symbol flow = passing(
                Symbol.of("X", center.name()),
                result.value(MeasureKey.center(center.name(), Measure.THROUGHPUT)),
                result.value(MeasureKey.center(center.name(), Measure.DROP_RATE)),
                jobs.value() / time.value());
        return new Use(center.name(), center.element(), List.of(flow, time), flow.times(time), jobs);
    }

    private Use responseTime(Chain chain) {
        Symbol flow = admitted(chain);
        Symbol jobs = notation.of("N", chain)
                .is(chain.isOpen() ? result.value(MeasureKey.system(chain.name(), Measure.JOBS)) : chain.population());
        Symbol think = notation.of("Z", chain);
        if (chain.thinks()) {
            CompiledNode terminals = network.node(chain.reference());
            // Jobs may also be held there, or think at a speed that varies.
            boolean plain = terminals.speed().isConstant()
                    && Saturation.flowsAreKnown(network)
                    && !network.has(Feature.BLOCKING_AFTER_SERVICE);
            think = think.is(
                    plain
                            ? notation.demand(terminals, chain).value()
                            : ofVisit("Z", new Visit(terminals, chain), Measure.RESIDENCE_TIME)
                                    .value());
        }
        boolean allFinish = flow.value() == result.value(MeasureKey.system(chain.name(), Measure.THROUGHPUT));
        return new Use(
                chain.name(),
                chain.element(),
                List.of(jobs, flow, think),
                chain.thinks() ? jobs.over(flow).minus(think) : jobs.over(flow),
                notation.of(allFinish ? "R" : "T", chain)
                        .is(result.value(MeasureKey.system(chain.name(), Measure.TIME_IN_SYSTEM))));
    }

    private Symbol admitted(Chain chain) {
        ToDoubleFunction<Measure> system = measure -> result.value(MeasureKey.system(chain.name(), measure));
        return passing(
                notation.of("X", chain),
                system.applyAsDouble(Measure.THROUGHPUT),
                system.applyAsDouble(Measure.DROP_RATE),
                system.applyAsDouble(Measure.JOBS) / system.applyAsDouble(Measure.TIME_IN_SYSTEM));
    }

    /** Where jobs are lost after they have spent time, the laws count them too, and the rate is primed. */
    private static Symbol passing(Symbol symbol, double throughput, double dropRate, double withLateDrops) {
        return dropRate > 0 && withLateDrops > (1 + 1e-9) * throughput
                ? Symbol.of("X′", symbol.subscript()).is(withLateDrops)
                : symbol.is(throughput);
    }

    private Use use(Visit visit, List<Symbol> inputs, Term formula, Symbol stated) {
        return new Use(
                notation.name(visit.center(), visit.chain()), visit.center().element(), inputs, formula, stated);
    }

    private Symbol ofVisit(String letter, Visit visit, Measure measure) {
        return notation.of(letter, visit.center(), visit.chain())
                .is(classes(visit)
                        .mapToDouble(jobs -> at(visit.center(), jobs, measure))
                        .sum());
    }

    private Stream<CompiledClass> classes(Visit visit) {
        return network.classesAt(visit.center().index()).stream()
                .filter(jobs -> jobs.chain() == visit.chain().index());
    }

    private double at(CompiledNode center, CompiledClass jobs, Measure measure) {
        return result.value(MeasureKey.center(center.name(), jobs.name(), measure));
    }
}
