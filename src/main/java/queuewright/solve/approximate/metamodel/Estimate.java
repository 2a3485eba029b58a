package queuewright.solve.approximate.metamodel;

import queuewright.solve.measure.Means;

/** An approximation's answer, in a form that another approximation can build on. */
public record Estimate(Means means, Account account) {}
