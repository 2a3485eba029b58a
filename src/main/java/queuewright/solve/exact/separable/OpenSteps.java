package queuewright.solve.exact.separable;

import java.util.List;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.solve.Notation;
import queuewright.solve.stability.Saturation;
import queuewright.solve.steps.Erlang;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The formulas of a separable network's open chains, alone or beside closed ones. */
record OpenSteps(StepSymbols worked) {
    private record Traffic(int k, Chain chain) {}

    /** Before the closed chains are solved. */
    void writeLoads(Worksheet sheet) {
        List<StepSymbols.Place> slowed = worked.places().stream()
                .filter(place -> worked.isSlowed(place.k()))
                .toList();
        if (!slowed.isEmpty()) {
            sheet.add(sheet.table(
                            "Center",
                            slowed,
                            place -> notation()
                                    .name(
                                            worked.node(place.k()),
                                            worked.closed().get(place.r())))
                    .column("Open utilization", Symbol.of("U", "k"), place -> load(place.k()))
                    .column("Demand", Symbol.of("D′", "k"), this::slowedDemand)
                    .step(
                            "What the open classes leave",
                            "The open classes take their share of each center whatever the closed ones do, which"
                                    + " therefore meet slower centers. Where a center's rate depends on its jobs, the"
                                    + " open jobs are summed out of its rates μ(j) instead."));
        }
    }

    void write(Worksheet sheet) {
        List<Chain> open = worked.network().chains().stream()
                .filter(chain -> chain.arrivalRate() > 0)
                .toList();
        if (open.isEmpty()) {
            return;
        }
        List<Traffic> traffic =
                open.stream().flatMap(chain -> traffic(chain).stream()).toList();
        Table<Traffic> table = sheet.table("Center", traffic, each -> notation().name(worked.node(each.k), each.chain))
                .column("Throughput", Symbol.of("X", "k"), this::throughput)
                .column("Utilization", Symbol.of("U", "k"), each -> load(each.k));
        if (traffic.stream().anyMatch(each -> !waiting(each.k).isBlank())) {
            table.column("Waits", Symbol.of("C", "k"), each -> waiting(each.k));
        }
        sheet.add(table.column(
                        "Residence time",
                        Symbol.of("R", "k"),
                        each -> residence(each).about(worked.node(each.k).element()))
                .column("Jobs", Symbol.of("Q", "k"), this::jobs)
                .step(
                        "Open classes at each center",
                        worked.theorem()
                                + "All that arrives passes through, so the flows are known at once, and an arrival finds each"
                                + " center as it is on average. Each center is then a queue by itself."));
        sheet.add(sheet.table("Class", open, Chain::name)
                .column("Response time", Symbol.of("R"), this::response)
                .column(
                        "Jobs",
                        Symbol.of("Q"),
                        chain -> notation()
                                .of("Q", chain)
                                .by(rate(chain).times(response(chain).symbol()), "Little's law for the whole network.")
                                .about(chain.element()))
                .step("Open classes in all", "A job's residence times add up to its response time."));
    }

    private Notation notation() {
        return worked.notation();
    }

    private List<Traffic> traffic(Chain chain) {
        return IntStream.range(0, worked.network().centers().size())
                .filter(k -> worked.network().demand(worked.node(k).index(), chain) > 0)
                .mapToObj(k -> new Traffic(k, chain))
                .toList();
    }

    private Symbol rate(Chain chain) {
        return notation().of("λ", chain).is(chain.arrivalRate());
    }

    private StepCell throughput(Traffic at) {
        CompiledNode center = worked.node(at.k);
        Symbol visits = notation().of("V", center, at.chain).is(worked.network().visits(center.index(), at.chain));
        return notation()
                .of("X", center, at.chain)
                .by(rate(at.chain).times(visits), "The forced flow law.")
                .about(center.element());
    }

    private StepCell load(int k) {
        CompiledNode center = worked.node(k);
        if (center.isDelay() || !center.speed().isConstant()) {
            return StepCell.BLANK;
        }
        List<Term> parts = worked.network().chains().stream()
                .filter(chain -> chain.arrivalRate() * worked.network().demand(center.index(), chain) > 0)
                .map(chain -> rate(chain).times(notation().demand(center, chain)))
                .toList();
        return Symbol.of("U", center.name())
                .is(Saturation.openLoad(worked.network(), center) * worked.solution().busyPerWork[k])
                .from(Notation.perServer(Term.total(parts), center), "The utilization law, for the open jobs.")
                .about(center.element());
    }

    private StepCell slowedDemand(StepSymbols.Place place) {
        CompiledNode center = worked.node(place.k());
        Symbol own = notation().demand(center, worked.closed().get(place.r()));
        return worked.reduced().center(place.k()).isLinear()
                ? worked.demand(place)
                        .from(
                                own.over(Term.ONE.minus(load(place.k()).symbol())),
                                "Closed jobs get the time that is left.")
                        .about(center.element())
                : StepCell.BLANK;
    }

    private double closedJobs(int k) {
        return Vectors.sum(worked.solution().jobs[k]);
    }

    private StepCell waiting(int k) {
        CompiledNode center = worked.node(k);
        int servers = center.servers();
        if (servers == 1 || servers > Erlang.MOST_SERVERS || !center.speed().isConstant() || closedJobs(k) > 0) {
            return StepCell.BLANK;
        }
        return Symbol.of("C", center.name())
                .by(
                        Erlang.waiting(perLine(center), load(k).symbol()),
                        "Erlang's chance that all servers" + (center.replicas() > 1 ? " of one replica" : "")
                                + " are busy.")
                .about(center.element());
    }

    /** The servers that share a line. */
    private static Symbol perLine(CompiledNode center) {
        return center.replicas() == 1
                ? Notation.servers(center)
                : Symbol.of("m′", center.name()).is(center.servers());
    }

    private StepCell residence(Traffic at) {
        int k = at.k;
        CompiledNode center = worked.node(k);
        Symbol demand = notation().demand(center, at.chain);
        Symbol time = notation()
                .of("R", center, at.chain)
                .is(worked.network().demand(center.index(), at.chain) * worked.solution().stretch[k]);
        Term idle = Term.ONE.minus(load(k).symbol());
        if (center.speed().isConstant() && center.isDelay()) {
            return time.from(demand, "No job ever waits here.");
        }
        if (center.speed().isConstant() && center.servers() == 1) {
            Term closed =
                    Notation.perServer(Symbol.of("Q", center.name() + ",closed").is(closedJobs(k)), center);
            return time.from(
                    (closedJobs(k) > 0 ? demand.times(Term.ONE.plus(closed)) : demand).over(idle),
                    "Its own service and that of the jobs that it finds, whose open part is λR by Little's law.");
        }
        if (!waiting(k).isBlank()) {
            return time.from(
                    demand.times(Term.ONE.plus(
                            waiting(k).symbol().over(perLine(center).times(idle)))),
                    "Its own service, and the wait in an M/M/m queue.");
        }
        Term general = Symbol.of("j")
                .over(Symbol.of("μ", center.name()).at("j"))
                .times(Symbol.of("p", center.name()).at("j−1"));
        return time.from(
                demand.times(Term.sum("j≥1", general)),
                "With the chance p(j − 1) a job finds so many others, and stays for j services at the rate μ(j).");
    }

    private StepCell jobs(Traffic at) {
        CompiledNode center = worked.node(at.k);
        return notation()
                .of("Q", center, at.chain)
                .by(rate(at.chain).times(residence(at).symbol()), "Little's law for this center gives its mean jobs.")
                .about(center.element());
    }

    private StepCell response(Chain chain) {
        List<Symbol> times =
                traffic(chain).stream().map(each -> residence(each).symbol()).toList();
        return notation()
                .of("R", chain)
                .by(Term.sum("k", notation().of("R", "k", chain), times), "The time at all centers.")
                .about(chain.element());
    }
}
