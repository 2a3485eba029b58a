package queuewright.solve.exact.separable;

import java.util.List;
import java.util.Random;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.approximate.mva.Linearizer;
import queuewright.solve.approximate.mva.Schweitzer;

/** Prints the errors of Schweitzer and Linearizer against exact MVA on random networks, for the page of methods. */
public final class SeparableAccuracy {
    private SeparableAccuracy() {}

    public static void main(String[] args) throws Refusal {
        List<ErrorTally> tallies = List.of(new ErrorTally(new Schweitzer()), new ErrorTally(new Linearizer()));
        Random seeds = new Random(1);
        for (int i = 0; i < 500; i++) {
            Model model = RandomNetworks.demandForm(seeds.nextLong(), 25, false);
            Result exact = Models.solve(new MeanValueAnalysis(), model);
            tallies.forEach(tally -> tally.add(model, exact));
        }
        tallies.forEach(System.out::println);
    }
}
