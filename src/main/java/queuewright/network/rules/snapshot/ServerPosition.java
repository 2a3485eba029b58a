package queuewright.network.rules.snapshot;

import queuewright.network.rules.ServerRecord;

/**
 * What one server of a queue with a staff does.
 *
 * @param jobClass the class that it serves, holds or prepares for; else 0
 * @param lastClass that of its last job where there are changeovers, or the line that it polls; else {@code State.NONE}
 * @param mark as the driver has set it for the activity; {@code wear} likewise for the time to failure
 */
public record ServerPosition(
        int id,
        int node,
        int replica,
        int group,
        ServerRecord.Activity activity,
        int jobClass,
        int lastClass,
        int served,
        int mark,
        int wear) {
    static ServerPosition of(ServerRecord server) {
        return new ServerPosition(
                server.id,
                server.queue.index(),
                server.replica,
                server.group,
                server.activity,
                server.jobClass,
                server.lastClass,
                server.served,
                server.mark,
                server.wear);
    }
}
