package queuewright.solve.approximate.forks;

/**
 * Heidelberger and Trivedi's second method for forks with joins. Each task gets a closed class with a delay for the
 * rest of its job's cycle: the cycle time less the task's own time at the centers. {@link TaskClasses} iterates those
 * delays. Agrawal's Metamodeling (section 1.2) outlines it, and the details are ours.
 */
public final class ComplementaryDelays extends ForkMethod {
    public ComplementaryDelays() {
        super("complementary-delays", "Heidelberger and Trivedi's delays");
    }
}
