package queuewright.solve.approximate.forks;

import java.util.List;
import java.util.stream.Stream;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.Account;

/** The tasks of its own job that a task meets at a center, where the branches of a fork share it. */
final class Siblings {
    private final Strands strands;
    private final double[] met;

    /** Of two exponential branches, one is still under way for a part b / (a + b) of the other's time. */
    Siblings(Strands strands) {
        this.strands = strands;
        met = new double[strands.visits().size()];
        double[] stays = strands.contentionFreeStays();
        Durations durations = new Durations(strands, true);
        strands.all.stream().flatMap(strand -> strand.forks.stream()).forEach(fork -> {
            List<Strand> branches = fork.awaited();
            double[] totals = Vectors.of(branches, branch -> durations.total(branch, stays));
            List<List<Strand.Visit>> visits = branches.stream()
                    .map(branch -> branch.family()
                            .flatMap(each -> each.visits.stream())
                            .toList())
                    .toList();
            for (int a = 0; a < totals.length; a++) {
                for (int b = 0; b < totals.length; b++) {
                    if (a != b && totals[b] > 0) {
                        meet(visits.get(a), visits.get(b), stays, totals[a] + totals[b]);
                    }
                }
            }
        });
    }

    double metOn(Strand.Visit visit) {
        return met[visit.index()];
    }

    /** The factor on an open task's stay: it comes in a batch with its siblings. */
    double batching(Strand.Visit visit) {
        return Math.max(1, (1 + metOn(visit)) / strands.center(visit).serverCount());
    }

    List<String> warnings() {
        Stream<String> shared = strands.visits().stream()
                .filter(visit -> metOn(visit) > 0 && !strands.center(visit).isDelay())
                .map(visit -> strands.center(visit).name());
        return Account.naming(
                "Branches of one fork meet at ",
                shared,
                ", so their times depend on each other. The response time can then be off by 10% and more.");
    }

    private void meet(List<Strand.Visit> own, List<Strand.Visit> others, double[] stays, double together) {
        for (Strand.Visit visit : own) {
            for (Strand.Visit other : others) {
                if (visit.center() == other.center()) {
                    met[visit.index()] += other.load().visits() * stays[other.index()] / together;
                }
            }
        }
    }
}
