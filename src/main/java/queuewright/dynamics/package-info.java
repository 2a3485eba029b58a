/**
 * How jobs move: the one copy of the rules. They change a {@link queuewright.dynamics.State} of primitive arrays, and
 * leave chance and clocks to a {@link queuewright.dynamics.Driver}. Nothing is allocated per event. Internal.
 */
@NullMarked
package queuewright.dynamics;

import org.jspecify.annotations.NullMarked;
