package queuewright.ui.session;

import queuewright.network.Network;
import queuewright.solve.Result;

/**
 * The results at the time cursor.
 *
 * @param clock the time as it is written
 */
public record Moment(String clock, Network network, Result result) {}
