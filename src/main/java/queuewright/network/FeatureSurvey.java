package queuewright.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.WhenFull;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;

/** Finds the features of a network, and words each as a reason that a user can act on. */
final class FeatureSurvey {
    private static final String BY_CLASS = "goes by the jobs of one class at a center";

    private final Network network;
    private final List<Feature.Use> uses = new ArrayList<>();

    private FeatureSurvey(Network network) {
        this.network = network;
    }

    static List<Feature.Use> of(Network network) {
        FeatureSurvey survey = new FeatureSurvey(network);
        survey.note(
                network.model().isTimed(),
                Feature.OVER_TIME,
                new Place(Element.MODEL, "The model"),
                "is asked about a time, not the long run");
        network.fillableResources().forEach(survey::resource);
        network.chains().forEach(survey::chain);
        network.classes().forEach(survey::jobClass);
        network.nodes().forEach(survey::node);
        network.timeouts().forEach(survey::timeout);

        return List.copyOf(survey.uses);
    }

    private void resource(CompiledResource resource) {
        List<String> covered = Arrays.stream(resource.centers())
                .mapToObj(k -> network.node(k).name())
                .toList();
        boolean forks = network.coversFork(resource);
        String sentence = resource.isOwnCapacity() && resource.capacity() == CompiledResource.UNLIMITED
                ? resource.name() + " has limited room."
                : resource.isOwnCapacity()
                        ? resource.name() + " has room for only " + Words.counted(resource.capacity(), "job") + "."
                        : resource.name() + " limits the jobs " + (forks ? "inside " : "at ") + Words.list(covered)
                                + ".";
        List<CompiledClass> users = network.usersOf(resource);
        Place place = new Place(resource.element(), resource.name());
        if (forks) {
            uses.add(new Feature.Use(Feature.FORK_LIMIT, resource.element(), sentence));
        }
        note(resource.limitsClasses(), Feature.CLASS_CAPACITY, place, "has a limit for a single class");
        // By default a center drops open jobs and holds closed ones, which every method allows for.
        Map<Boolean, Set<WhenFull>> rules = users.stream()
                .collect(Collectors.groupingBy(
                        each -> resource.isOwnCapacity() && network.isOpen(each.index()),
                        Collectors.mapping(each -> resource.whenFull()[each.index()], Collectors.toSet())));
        note(
                rules.values().stream().anyMatch(each -> each.size() > 1),
                Feature.CLASS_CAPACITY,
                place,
                "treats the classes differently when it is full");
        users.stream()
                .map(each -> switch (resource.whenFull()[each.index()]) {
                    case WAIT -> Feature.WAITING_FOR_RESOURCE;
                    case HOLD -> Feature.BLOCKING_AFTER_SERVICE;
                    case REPEAT -> Feature.REPEATED_SERVICE;
                    case SKIP -> Feature.SKIPPING;
                    case DROP -> Feature.DROPPING;
                })
                .distinct()
                .forEach(feature -> uses.add(new Feature.Use(feature, resource.element(), sentence)));
    }

    private void chain(Chain chain) {
        Place place = new Place(chain.element(), "Class " + chain.name());
        note(chain.isOpen(), Feature.OPEN_CLASS, place, "is open");
        note(!chain.isOpen(), Feature.CLOSED_CLASS, place, "is closed");
        note(
                chain.index() == 1,
                Feature.SEVERAL_CHAINS,
                place,
                "is a second class beside " + network.chain(0).name());
        note(chain.classes().length > 1, Feature.CLASS_SWITCHING, place, "is linked to another by class switching");
    }

    private void jobClass(CompiledClass jobClass) {
        Place place = new Place(jobClass.element(), "Class " + jobClass.name());
        double population = jobClass.population();
        note(
                population != Math.rint(population),
                Feature.FRACTIONAL_POPULATION,
                place,
                "has a fractional population, " + Numbers.brief(population));
        note(!jobClass.further().isEmpty(), Feature.SEVERAL_SOURCES, place, "comes from several sources");
        for (Inflow inflow : jobClass.inflows()) {
            Arrivals arrivals = inflow.arrivals();
            note(
                    !arrivals.gap().isMemoryless(),
                    Feature.NON_POISSON_ARRIVALS,
                    place,
                    "has arrivals that are not Poisson");
            note(arrivals.rate().countsClass(), Feature.CLASS_COUNT, place, BY_CLASS);
            note(arrivals.batch().most() > 1, Feature.BATCH_ARRIVALS, place, "arrives in batches");
            note(!arrivals.batch().isFixed(), Feature.RANDOM_BATCH, place, "arrives in batches of random size");
            note(
                    arrivals.rate().readsState(),
                    Feature.STATE_DEPENDENT_ARRIVALS,
                    place,
                    "has an arrival rate that depends on the jobs present");
            note(
                    arrivals.gap().phases().isEmpty(),
                    Feature.TIME_WITHOUT_PHASES,
                    place,
                    "has an interarrival time that is not made of exponential phases");
            note(
                    arrivals.gap().isCorrelated(),
                    Feature.CORRELATED_TIME,
                    place,
                    "has interarrival times that depend on each other");
            note(
                    !arrivals.gap().hasMoment(2),
                    Feature.INFINITE_VARIANCE,
                    place,
                    "has an interarrival time with infinite variance");
        }
    }

    private void node(CompiledNode node) {
        List<CompiledClass> visitors = network.classesAt(node.index());
        if (visitors.isEmpty()) {
            return;
        }
        Place place = new Place(node.element(), node.name());
        List<Route> routes = visitors.stream()
                .map(each -> network.route(node.index(), each.index()))
                .toList();
        Set<Routing> rules = routes.stream()
                .filter(route -> route.branches().length > 1)
                .map(Route::routing)
                .collect(Collectors.toSet());
        if (node.type() == NodeType.FORK) {
            fork(
                    place,
                    visitors.stream()
                            .map(each -> network.split(node.index(), each.index()))
                            .toList());
        }
        note(node.quorum() > 0 || node.guard() != null, Feature.QUORUM, place, "waits for a quorum of the copies");
        note(node.guard() != null, Feature.GUARD, place, "counts the copies by class");
        note(
                node.stalls() && uses.stream().anyMatch(use -> use.feature() == Feature.BLOCKING_AFTER_SERVICE),
                Feature.STALLING_SOURCE,
                place,
                "stalls while one of its jobs is held");
        note(
                rules.stream().anyMatch(Routing::usesLastTimes),
                Feature.ROUTING_BY_TIMES,
                place,
                "routes by the times of earlier jobs");
        note(
                Stream.of(
                                Stream.of(node.speed()),
                                visitors.stream().map(each -> node.balkingOf(each.index())),
                                routes.stream()
                                        .flatMap(route -> Arrays.stream(route.branches()))
                                        .map(RouteBranch::rule))
                        .flatMap(functions -> functions)
                        .anyMatch(function -> function != null && function.countsClass()),
                Feature.CLASS_COUNT,
                place,
                BY_CLASS);
        note(rules.contains(Routing.SHORTEST_LINE), Feature.SHORTEST_LINE, place, "routes to the shortest line");
        note(rules.contains(Routing.LEAST_WORK), Feature.ROUTING_BY_WORK, place, "routes to the least work");
        note(rules.contains(Routing.ROUND_ROBIN), Feature.ROUND_ROBIN, place, "routes by round robin");
        note(rules.contains(Routing.SHORTEST_QUEUE), Feature.SHORTEST_QUEUE, place, "routes to the shortest queue");
        note(
                routes.stream()
                        .flatMap(route -> Arrays.stream(route.branches()))
                        .anyMatch(
                                branch -> branch.rule() != null && branch.rule().readsState()),
                Feature.STATE_DEPENDENT_ROUTING,
                place,
                "has routing probabilities that depend on the jobs present");
        if (node.isCenter()) {
            center(node, place, visitors);
        }
    }

    private void fork(Place place, List<Split> splits) {
        note(true, Feature.FORK_JOIN, place, "splits jobs into copies");
        note(
                !splits.stream().allMatch(Split::isPlain),
                Feature.VARIABLE_FORK,
                place,
                "does not send exactly one copy down each arc");
        note(
                splits.stream()
                        .anyMatch(split -> Arrays.asList(split.roles()).contains(Split.Role.SIDE)
                                || network.node(split.join()).type() == NodeType.SINK),
                Feature.UNJOINED_BRANCH,
                place,
                "sends copies to a sink without a join");
    }

    private void center(CompiledNode center, Place place, List<CompiledClass> visitors) {
        List<Time> times =
                visitors.stream().map(each -> center.time(each.index())).toList();
        Staff staff = center.staff();
        if (staff != null) {
            staff(center, staff, place);
        }
        if (center.replicas() > 1) {
            replicas(center, place);
        }
        note(center.onLoss() >= 0, Feature.LOSS_ARC, place, "sends the jobs that fail there along loss arcs");
        note(
                center.discipline() == Discipline.LAS,
                Feature.LEAST_ATTAINED_SERVICE,
                place,
                "serves by the service that jobs have had");
        String order = StringUtils.uncapitalize(center.discipline().title());
        boolean ranked = visitors.stream()
                        .mapToDouble(CompiledClass::priority)
                        .distinct()
                        .count()
                > 1;
        double first = times.get(0).mean();
        boolean unequal = times.stream().anyMatch(time -> Math.abs(time.mean() - first) > 1e-12 * first);
        note(
                !center.isDelay() && center.servers() > 1,
                Feature.MULTI_SERVER,
                place,
                "has " + center.servers() + " servers");
        note(center.speedAtStart(), Feature.SPEED_AT_START, place, "fixes each job's speed when its service starts");
        note(center.speed().isJoint(), Feature.JOINT_SPEED, place, "has a speed that depends on other centers");
        note(
                center.speed().usesOwn() || center.replicas() > 1,
                Feature.LOAD_DEPENDENT_SPEED,
                place,
                "has a speed that depends on its jobs");
        note(center.discipline().usesPriorities() && ranked, Feature.PRIORITY, place, "serves by priority");
        note(center.discipline().usesSizes(), Feature.SIZE_BASED_DISCIPLINE, place, "serves by the size of jobs");
        note(center.discipline().usesWeights(), Feature.WEIGHTED_SHARING, place, "shares its service by weight");
        note(
                visitors.stream().anyMatch(each -> network.balks(center, each.index())),
                Feature.BALKING,
                place,
                "loses jobs that balk at its queue");
        note(
                !center.isSymmetric() && !times.stream().allMatch(Time::isMemoryless),
                Feature.GENERAL_SERVICE,
                place,
                "has a service time that is not exponential, and its discipline is " + order);
        note(
                !center.isSymmetric() && unequal,
                Feature.UNEQUAL_CLASS_TIMES,
                place,
                "has mean times that differ by class, and its discipline is " + order);
        note(
                times.stream().anyMatch(time -> time.phases().isEmpty()),
                Feature.TIME_WITHOUT_PHASES,
                place,
                "has a service time that is not made of exponential phases");
        note(
                times.stream().anyMatch(Time::isCorrelated),
                Feature.CORRELATED_TIME,
                place,
                "has service times that depend on each other");
        note(
                !center.isSymmetric() && times.stream().anyMatch(time -> !time.hasMoment(2)),
                Feature.INFINITE_VARIANCE,
                place,
                "has a service time with infinite variance");
        List<Optional<Time>> patiences = visitors.stream()
                .filter(each -> network.isOpen(each.index()) || network.patience(center, each.index()) != null)
                .map(each -> Optional.ofNullable(network.patience(center, each.index())))
                .distinct()
                .toList();
        note(
                patiences.stream().anyMatch(Optional::isPresent),
                Feature.PATIENCE,
                place,
                "loses jobs that run out of patience");
        note(patiences.size() > 1, Feature.CLASS_PATIENCE, place, "has a patience that differs by class");
        patiences.stream().flatMap(Optional::stream).forEach(patience -> {
            note(
                    patience.phases().isEmpty(),
                    Feature.TIME_WITHOUT_PHASES,
                    place,
                    "has a patience that is not made of exponential phases");
            note(
                    patience.isCorrelated(),
                    Feature.CORRELATED_TIME,
                    place,
                    "has patience times that depend on each other");
        });
    }

    private void staff(CompiledNode queue, Staff staff, Place place) {
        boolean polls = queue.discipline() == Discipline.POLLING;
        note(staff.breakdown() != null, Feature.BREAKDOWN, place, "has servers that break down");
        note(staff.setup() != null, Feature.SETUP, place, "needs a setup after being idle");
        note(staff.hasChangeovers() && !polls, Feature.CHANGEOVER, place, "needs a changeover between classes");
        note(staff.vacation() != null, Feature.VACATION, place, "has servers that take vacations");
        note(polls, Feature.POLLING, place, "polls the classes' lines");
        note(staff.most() > 1, Feature.BULK_SERVICE, place, "serves jobs in bulk");
        note(staff.hasGroups(), Feature.SERVER_GROUPS, place, "has groups of servers");
        times(staff.times(), place, "a time of its servers");
    }

    private void replicas(CompiledNode queue, Place place) {
        Routing rule = queue.balancing().rule();
        boolean plain = queue.servers() == 1
                && queue.staff() == null
                && queue.patience() == null
                && (queue.discipline() == Discipline.FCFS || queue.discipline() == Discipline.PS);
        note(!plain, Feature.GENERAL_REPLICAS, place, "has " + queue.replicas() + " replicas");
        note(rule != Routing.RANDOM, Feature.BALANCING, place, "balances the load of its replicas");
        note(queue.balancing().limitsEach(), Feature.BALANCING, place, "has a capacity at each replica");
        note(
                queue.balancing().ownSpeed(),
                Feature.BALANCING,
                place,
                "has a speed that depends on the jobs at each replica");
        note(rule.usesLastTimes(), Feature.ROUTING_BY_TIMES, place, "balances by the times of earlier jobs");
        note(rule == Routing.LEAST_WORK, Feature.ROUTING_BY_WORK, place, "balances by the work that is left");
    }

    private void timeout(CompiledTimeout timeout) {
        Place place = new Place(timeout.element(), timeout.name());
        note(true, Feature.TIMEOUT, place, "gives up attempts that take too long or fail");
        note(timeout.hasRetries(), Feature.RETRY, place, "tries again");
        note(timeout.leavesOrphans(), Feature.ORPHANS, place, "leaves work behind that goes on");
        note(timeout.onLoss() >= 0, Feature.LOSS_ARC, place, "sends the jobs that fail along loss arcs");
        times(
                network.usersOf(timeout).stream().flatMap(each -> timeout.times(each.index())),
                place,
                "a limit or a backoff");
    }

    /** The chain keeps no phase from one of these times to the next. */
    private void times(Stream<Time> times, Place place, String what) {
        times.distinct().forEach(time -> {
            note(
                    time.phases().isEmpty() || time.isCorrelated(),
                    Feature.TIME_WITHOUT_PHASES,
                    place,
                    "has " + what + " that is not made of independent exponential phases");
            note(!time.hasMoment(2), Feature.INFINITE_VARIANCE, place, "has " + what + " with infinite variance");
        });
    }

    private void note(boolean present, Feature feature, Place place, String predicate) {
        if (present) {
            uses.add(new Feature.Use(feature, place.element(), place.subject() + " " + predicate + "."));
        }
    }

    private record Place(Element element, String subject) {}
}
