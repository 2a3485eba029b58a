/**
 * How jobs move: the one copy of the rules. They change a {@link queuewright.network.rules.State} of primitive arrays, and
 * leave chance and clocks to a {@link queuewright.network.rules.Driver}. Nothing is allocated per event. Internal.
 */
@NullMarked
package queuewright.network.rules;

import org.jspecify.annotations.NullMarked;
