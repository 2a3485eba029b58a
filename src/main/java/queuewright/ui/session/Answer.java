package queuewright.ui.session;

import queuewright.network.Network;
import queuewright.solve.Result;

/** A result, and the network that it is the result of. */
public record Answer(Network network, Result result) {}
