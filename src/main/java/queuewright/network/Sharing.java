package queuewright.network;

import java.util.Arrays;
import queuewright.model.Discipline;

/** How discriminatory and generalized processor sharing divide a queue's servers. */
public final class Sharing {
    private Sharing() {}

    /** Fills {@code into} with how many times its equal share each job of a class gets; {@code serving} counts them. */
    public static void favour(CompiledNode queue, int[] serving, double[] into) {
        divide(queue, serving, into);
        double jobs = 0;
        for (int count : serving) {
            jobs += count;
        }
        for (int r = 0; r < into.length; r++) {
            into[r] *= Math.max(1, jobs / queue.servers());
        }
    }

    /** The part of one server for each job. What a job cannot use, because it has a whole one, goes to the others. */
    private static void divide(CompiledNode queue, int[] serving, double[] shares) {
        Arrays.fill(shares, 0);
        double left = queue.servers();
        boolean capped = true;
        while (capped) {
            double claims = 0;
            for (int r = 0; r < shares.length; r++) {
                claims += serving[r] > 0 && shares[r] < 1 ? serving[r] * claim(queue, r, serving) : 0;
            }
            double level = left / claims;
            capped = false;
            for (int r = 0; r < shares.length; r++) {
                if (serving[r] > 0 && shares[r] < 1) {
                    shares[r] = Math.min(1, level * claim(queue, r, serving));
                    left -= shares[r] == 1 ? serving[r] : 0;
                    capped |= shares[r] == 1;
                }
            }
        }
    }

    private static double claim(CompiledNode queue, int jobClass, int[] serving) {
        return queue.weights()[jobClass] / (queue.discipline() == Discipline.GPS ? serving[jobClass] : 1);
    }
}
