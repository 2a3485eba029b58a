package queuewright.solve.simulation.replication;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.network.rules.Rules;
import queuewright.network.rules.ServerRecord;
import queuewright.network.rules.State;
import queuewright.numerics.Timers;

/** When each server's activity ends and when it breaks down, and how its time is spent. */
final class ServerClocks {
    /** The owners of its timers are −1 − this × the server's id, and 1 less for a breakdown. The third is an attempt's. */
    static final int OWNERS = 3;

    private final State state;
    private final ServiceClocks services;
    private final Timers timers;
    private final RandomStreams chance;
    private final Counters counters;
    private final StatisticsCollector tally;

    /** By node, for each of its servers' times. Equal times that were written apart are drawn apart. */
    private final List<Map<Time, Sampler>> samplers = new ArrayList<>();

    /** By server: the timers of its activity and of its breakdown, and its time to failure while that does not pass. */
    private final int[] activityTimers;

    private final int[] failureTimers;
    private final double[] upLeft;

    ServerClocks(
            State state, ServiceClocks services, RandomStreams chance, Counters counters, StatisticsCollector tally) {
        this.state = state;
        this.services = services;
        this.timers = services.centerTimers;
        this.chance = chance;
        this.counters = counters;
        this.tally = tally;
        Network network = state.layout().network();
        for (CompiledNode node : network.nodes()) {
            Staff staff = node.staff();
            Map<Time, Sampler> own = staff == null ? Map.of() : new IdentityHashMap<>();
            if (staff != null) {
                Stream.concat(staff.times(), node.servesInBulk() ? network.timesAt(node) : Stream.empty())
                        .forEach(time -> own.computeIfAbsent(time, chance::another));
            }
            samplers.add(own);
        }
        activityTimers = new int[state.servers.length];
        Arrays.fill(activityTimers, Timers.NONE);
        failureTimers = activityTimers.clone();
        upLeft = new double[activityTimers.length];
    }

    void renew(ServerRecord server) {
        Time up = Objects.requireNonNull(server.staff.breakdown()).up();
        // Servers that wear out like clockwork would else fail together for ever.
        double part = services.isStarting() && !up.isMemoryless() ? chance.fraction() : 1;
        upLeft[server.id] = draw(server, up) * part * ServiceClocks.TIE_BREAK;
    }

    void change(ServerRecord server, int change, double now) {
        count(server, change, now);
        services.activityChanged(server);
        int id = server.id;
        if (change < 0) {
            stop(activityTimers, id);
            return;
        }
        Time time = server.time();
        if (time != null) {
            boolean serves = server.activity == ServerRecord.Activity.SERVING;
            double speed = serves ? server.speed() * server.queue.speedOfServer(1, Formula.NO_JOBS) : 1;
            activityTimers[id] = timers.add(-1 - OWNERS * id, now + draw(server, time) / speed);
        }
        if (server.wears() && failureTimers[id] == Timers.NONE) {
            failureTimers[id] = timers.add(-2 - OWNERS * id, now + upLeft[id]);
        } else if (!server.wears() && failureTimers[id] != Timers.NONE) {
            upLeft[id] = Math.max(0, timers.timeOf(failureTimers[id]) - now);
            stop(failureTimers, id);
        }
    }

    /** Lets the event of one of its timers happen. True if it completes a service. */
    boolean fire(int owner, Rules rules) {
        ServerRecord server = state.servers[(-1 - owner) / OWNERS];
        if ((-1 - owner) % OWNERS > 0) {
            rules.breakDown(server);
            return false;
        }
        boolean completes = server.activity == ServerRecord.Activity.SERVING;
        rules.endActivity(server);
        return completes;
    }

    private void stop(int[] all, int id) {
        if (all[id] != Timers.NONE) {
            timers.remove(all[id]);
            all[id] = Timers.NONE;
        }
    }

    private double draw(ServerRecord server, Time time) {
        return Objects.requireNonNull(samplers.get(server.queue.index()).get(time))
                .draw();
    }

    private void count(ServerRecord server, int change, double now) {
        int k = server.queue.index();
        int place = counters.staff(k);
        switch (server.activity) {
            case IDLE -> {}
            case SERVING -> {
                tally.change(place + Counters.GROUPS + server.group, change, now);
                if (server.queue.servesInBulk()) {
                    tally.change(
                            counters.cell(k, server.jobClass) + Counters.BUSY,
                            change / (double) server.queue.serverCount(),
                            now);
                }
            }
            case HOLDING -> tally.change(counters.cell(k, server.jobClass) + Counters.HELD, change, now);
            case SETTING_UP, CHANGING_OVER -> tally.change(place + Counters.SETTING_UP, change, now);
            case AWAY -> tally.change(place + Counters.AWAY, change, now);
            case DOWN -> {
                tally.change(place + Counters.DOWN, change, now);
                tally.count(place + Counters.REPAIRS, change < 0 ? 1 : 0);
            }
        }
    }
}
