package queuewright.study.seek;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimplePointChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.util.MathArrays;
import queuewright.model.words.Numbers;

/**
 * Moves the continuous levers of a mix to their best values, by Nelder and Mead's simplex on an augmented Lagrangian
 * (Rockafellar, 1973). The simplex needs no derivative, and takes an unstable model as merely very bad.
 */
final class Polishing {
    private static final int ROUNDS = 8;
    private static final int STEPS_PER_LEVER = 80;
    private static final double VERY_BAD = 1e30;

    /** The search aims so far inside each goal, so that it ends at values that meet it. */
    private static final double MARGIN = 2e-6;

    private final Mixes mixes;
    private final Mix start;
    private final int[] free;
    private final double[] multipliers;
    private double stiffness = 10;
    private Mix best;

    private Polishing(Mixes mixes, Mix start) {
        this.mixes = mixes;
        this.start = start;
        this.best = start;
        free = IntStream.range(0, mixes.levers().size())
                .filter(i -> mixes.levers().get(i).continuous())
                .toArray();
        multipliers = new double[mixes.goals().size()];
    }

    /** The whole levers stay where they are, or move to a neighbour while that can be made better. */
    static Mix of(Mixes mixes, Mix start) {
        Mix best = new Polishing(mixes, start).run();
        Set<List<Double>> seen = new HashSet<>(Set.of(ends(mixes, start.values(), Lever::low)));
        for (Mix from = null; !best.equals(from); ) {
            from = best;
            for (List<Double> values : mixes.neighbours(from.values(), 1, true)) {
                List<Double> low = ends(mixes, values, Lever::low);
                if (mixes.affords()
                        && seen.add(low)
                        && best.isBeatenBy(mixes.bound(low, ends(mixes, values, Lever::high), Map.of()))) {
                    best = best.or(new Polishing(mixes, mixes.at(values)).run());
                }
            }
        }
        return best;
    }

    private static List<Double> ends(Mixes mixes, List<Double> values, ToDoubleFunction<Lever> end) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> mixes.levers().get(i).continuous()
                        ? end.applyAsDouble(mixes.levers().get(i))
                        : values.get(i))
                .toList();
    }

    private Mix run() {
        double[] point = Arrays.stream(free)
                .mapToDouble(i -> (start.values().get(i) - lever(i).low()) / (lever(i).high() - lever(i).low()))
                .toArray();
        double side = 0.05;
        for (int round = 0; round < ROUNDS && mixes.affords(); round++) {
            PointValuePair found = new SimplexOptimizer(
                            new SimplePointChecker<>(1e-7, 1e-9, STEPS_PER_LEVER * free.length))
                    .optimize(
                            MaxEval.unlimited(),
                            new ObjectiveFunction(this::lagrangian),
                            GoalType.MINIMIZE,
                            new InitialGuess(point),
                            new NelderMeadSimplex(free.length, side));
            double moved = MathArrays.distanceInf(point, found.getPoint());
            point = found.getPoint();
            Mix mix = mixAt(point);
            if (found.getValue() >= VERY_BAD || (round > 0 && moved < 1e-6 && mix.met())) {
                break;
            }
            Arrays.setAll(multipliers, g -> Math.max(0, multipliers[g] + stiffness * (mix.excess()[g] + MARGIN)));
            stiffness *= 4;
            side = Math.max(1e-4, Math.min(0.05, moved));
        }
        return best;
    }

    private double lagrangian(double[] point) {
        Mix mix = mixAt(point);
        double sum = mix.score() / (Math.abs(start.score()) > 0 ? Math.abs(start.score()) : 1);
        for (int g = 0; g < multipliers.length; g++) {
            sum += stiffness / 2 * Math.pow(Math.max(0, mix.excess()[g] + MARGIN + multipliers[g] / stiffness), 2);
        }
        for (double part : point) {
            sum += Math.pow(part - clamped(part), 2);
        }
        return Double.isFinite(sum) ? sum : VERY_BAD;
    }

    private Mix mixAt(double[] point) {
        List<Double> values = new ArrayList<>(start.values());
        for (int k = 0; k < free.length; k++) {
            Lever lever = lever(free[k]);
            values.set(free[k], Numbers.round(lever.low() + clamped(point[k]) * (lever.high() - lever.low()), 7));
        }
        Mix mix = mixes.at(List.copyOf(values));
        best = best.or(mix);
        return mix;
    }

    private Lever lever(int index) {
        return mixes.levers().get(index);
    }

    private static double clamped(double part) {
        return Math.max(0, Math.min(1, part));
    }
}
