package queuewright.solve.approximate.memory;

import java.util.ArrayList;
import java.util.List;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.CompiledResource;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.mva.ApproximateMva;
import queuewright.solve.approximate.mva.Linearizer;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.measure.Means;
import queuewright.solve.steps.RoundLog;

/**
 * The algorithms of Lazowska and Zahorjan (1982) for many classes with memory constraints: 1 where each class has its
 * own memory, 2 where classes share one, and 3 where jobs also queue outside the subsystem.
 */
public final class LazowskaZahorjan extends MemorySolver {
    /** In the paper's examples, results are over 10% off only where a shared memory is full more often. */
    private static final double OFTEN_FULL = 0.25;

    private static final int USUAL_ROUNDS = 30;
    private static final int USUAL_RENEWALS = 2;

    public LazowskaZahorjan() {
        super("lazowska-zahorjan", "Lazowska and Zahorjan's method", new Linearizer());
    }

    @Override
    List<Obstacle> obstaclesIn(MemoryModel model) {
        List<Obstacle> obstacles = new ArrayList<>(MemoryStandIns.obstacles(model));
        for (MemoryDomain domain : shared(model)) {
            CompiledResource resource = domain.resource();
            MemoryIteration.queueOutside(model)
                    .ifPresent(center -> obstacles.add(new Obstacle(
                            resource.element(),
                            "Classes share " + resource.name() + " and also compete for " + center.name()
                                    + " outside it; the algorithm for centers outside needs each class to have a limit of its own.",
                            "The decomposition allows both.")));
            if (domain.allowsOvertaking(model.workloads())) {
                obstacles.add(Obstacle.of(
                        resource, "lets small jobs overtake large ones.", "The decomposition allows first-fit order."));
            }
        }
        return obstacles;
    }

    @Override
    Effort effort(MemoryModel model) {
        NetworkSize inner = model.innerShape();
        NetworkSize outer = model.outerShape();
        double solutions = 0;
        double states = 0;
        for (int w : MemoryIteration.constrained(model)) {
            Workload workload = model.workloads().get(w);
            solutions += LowLevelModel.solutions(workload.limit());
            states += workload.limit() + workload.chain().population();
        }
        double round =
                40 * states + solutions * ApproximateMva.schweitzerEffort(inner).steps() / 2;
        for (MemoryDomain domain : shared(model)) {
            round += FreeMemory.steps(model, domain);
        }
        if (MemoryIteration.queueOutside(model).isPresent()) {
            round += HighLevelNetwork.effort(model).steps();
        }
        Effort linearizer = ApproximateMva.linearizerEffort(inner);
        double steps = USUAL_ROUNDS * round + USUAL_RENEWALS * solutions * linearizer.steps() / 4;
        return new Effort(steps * (model.isSeparable() ? 1 : MemoryStandIns.COST_FACTOR), 80 * states, states)
                .plus(linearizer)
                .plus(inner.preparation())
                .plus(outer.preparation());
    }

    @Override
    Estimate approximate(MemoryModel model, Work work) throws Refusal {
        Effort effort = effort(model);
        effort.check(
                this,
                "The classes can have "
                        + Words.counted(Vectors.sum(model.limits()), "job") + " in memory, in "
                        + Words.counted(model.workloads().size(), "chain"),
                "Try the simulation.");
        return model.isSeparable()
                ? iterate(model, false, work)
                : new MemoryStandIns(model)
                        .solve(title(), (separable, rough) -> iterate(separable, rough, work), work.progress());
    }

    private Estimate iterate(MemoryModel model, boolean rough, Work work) throws Refusal {
        MemoryIteration iteration = new MemoryIteration(model, work.meter());
        Means means;
        try (RoundLog log = work.progress()
                .rounds(
                        title(),
                        "mean jobs in memory",
                        w -> model.workloads().get(w).chain().name())) {
            means = iteration.solve(rough, work.progress(), log);
        }
        work.progress().offer(model.network(), sheet -> new MemorySteps(model).writeRates(iteration.rates(), sheet));
        List<String> warnings = new ArrayList<>();
        for (MemoryDomain domain : shared(model)) {
            double full = iteration.chanceFull(domain);
            if (full > OFTEN_FULL) {
                warnings.add(domain.resource().name() + " is shared and small for its load: it is full about "
                        + Numbers.percent(full, 2)
                        + " of the time. There this method's results can be wrong several times over, most of all for a class of low priority."
                        + " The decomposition is far closer.");
            }
        }
        int algorithm = MemoryIteration.queueOutside(model).isPresent()
                ? 3
                : shared(model).isEmpty() ? 1 : 2;
        String summary = "Lazowska and Zahorjan's Algorithm " + algorithm + ", "
                + Words.counted(iteration.rounds(), "round") + ".";
        return new Estimate(means, iteration.account(summary).warn(warnings));
    }

    private static List<MemoryDomain> shared(MemoryModel model) {
        return model.domains().stream().filter(MemoryDomain::isShared).toList();
    }
}
