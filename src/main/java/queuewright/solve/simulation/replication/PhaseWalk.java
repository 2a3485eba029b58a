package queuewright.solve.simulation.replication;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import queuewright.network.Phases;

/** Draws a time by walking through its phases. A Markovian time starts where the last one left off. */
final class PhaseWalk implements ContinuousSampler {
    private final Phases phases;
    private final UniformRandomProvider random;
    private final ContinuousSampler exponential;
    private int end = Phases.OVER;

    PhaseWalk(Phases phases, UniformRandomProvider random, ContinuousSampler exponential) {
        this.phases = phases;
        this.random = random;
        this.exponential = exponential;
    }

    @Override
    public double sample() {
        int phase = end == Phases.OVER ? choose(phases.start()) : Phases.restartOf(end);
        double time = 0;
        while (phase >= 0) {
            time += exponential.sample() / phases.rate()[phase];
            phase = phases.steps()[phase][choose(phases.chances()[phase])];
        }
        end = phase;
        return time;
    }

    private int choose(double[] chances) {
        return chances.length == 1 ? 0 : RandomStreams.choose(random, chances, chances.length);
    }
}
