package queuewright.network;

import java.util.List;

/** The stations, and the route out of each for each class. */
record Topology(List<Station> stations, Route[][] routes) {
    Topology {
        stations = List.copyOf(stations);
    }

    Route route(int station, int jobClass) {
        return routes[station][jobClass];
    }
}
