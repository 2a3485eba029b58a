package queuewright.solve;

import java.util.List;
import queuewright.model.Element;

/** A valid model has no answer by a method. */
public final class Refusal extends Exception {
    /** A message gives this many obstacles, and counts the rest. */
    public static final int MOST_REASONS = 5;

    /** The kind of refusal. */
    public enum Ground {
        DOES_NOT_APPLY,
        TOO_LARGE,
        NO_CONVERGENCE,
        /** The time limit came before any answer. */
        OUT_OF_TIME,
        /** Jobs pile up without end. */
        UNSTABLE,
        DEADLOCK,
        /** The model reaches a state in which it makes no sense, such as a negative speed. */
        FAULT;

        /** Whether the model itself has no steady state, so that no other method would do better. */
        public boolean isFinal() {
            return this == UNSTABLE || this == DEADLOCK || this == FAULT;
        }
    }

    private final Ground ground;
    private final transient List<Obstacle> obstacles;

    /** The message is the headline, such as "The model is unstable", followed by the obstacles. */
    public Refusal(Ground ground, String headline, List<Obstacle> obstacles) {
        super(headline + ": " + reasons(obstacles));
        this.ground = ground;
        this.obstacles = List.copyOf(obstacles);
    }

    public Refusal(Ground ground, String headline, Obstacle obstacle) {
        this(ground, headline, List.of(obstacle));
    }

    public static Refusal unstable(List<Obstacle> obstacles) {
        return new Refusal(Ground.UNSTABLE, "The model is unstable", obstacles);
    }

    public static Refusal unstable(Obstacle obstacle) {
        return unstable(List.of(obstacle));
    }

    /** Only an approximation finds the model unstable, so another method may yet solve it. */
    public static Refusal seemsUnstable(List<Obstacle> obstacles) {
        return new Refusal(Ground.NO_CONVERGENCE, "By this approximation the model is unstable", obstacles);
    }

    public static Refusal cannotRun(Element element, String reason) {
        return new Refusal(Ground.FAULT, "The model cannot run", new Obstacle(element, reason));
    }

    public static Refusal doesNotConverge(String method, String reason, String advice) {
        return new Refusal(
                Ground.NO_CONVERGENCE, method + " does not converge", new Obstacle(Element.MODEL, reason, advice));
    }

    public static Refusal deadlock(List<Obstacle> obstacles) {
        return new Refusal(Ground.DEADLOCK, "The model runs into a deadlock", obstacles);
    }

    public static Refusal tooLarge(String method, String reason, String advice) {
        return new Refusal(
                Ground.TOO_LARGE, method + " would be too large", new Obstacle(Element.MODEL, reason, advice));
    }

    public static Refusal doesNotApply(Solver solver, List<Obstacle> obstacles) {
        return new Refusal(Ground.DOES_NOT_APPLY, solver.title() + " does not apply", obstacles);
    }

    public static Refusal doesNotApply(Solver solver, Obstacle obstacle) {
        return doesNotApply(solver, List.of(obstacle));
    }

    /**
     * This refusal of a simpler network, as one of the method that built it. An overload there does not prove that the
     * user's network is unstable, so it leaves the model to other methods.
     */
    public Refusal inSimplerNetwork(String method) {
        return ground != Ground.UNSTABLE
                ? this
                : new Refusal(
                        Ground.NO_CONVERGENCE,
                        method + " finds no steady state",
                        obstacles.stream()
                                .map(each -> each.advising("The simulation shows whether the model is unstable."))
                                .toList());
    }

    public Ground ground() {
        return ground;
    }

    public List<Obstacle> obstacles() {
        return obstacles;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    private static String reasons(List<Obstacle> obstacles) {
        List<String> texts = obstacles.stream().map(Obstacle::text).distinct().toList();
        String shown = String.join(" ", texts.subList(0, Math.min(MOST_REASONS, texts.size())));
        return texts.size() > MOST_REASONS ? shown + " And " + (texts.size() - MOST_REASONS) + " more." : shown;
    }
}
