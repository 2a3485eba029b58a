package queuewright.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.numerics.Vectors;

/** An immutable snapshot of a valid model, ready for solvers. */
public final class Network {
    public static final double LARGEST_POPULATION = 1e9;

    private final Model model;
    private final Topology topology;
    private final List<CompiledNode> centers;
    private final List<CompiledClass> classes;
    private final List<Chain> chains;
    private final List<CompiledResource> resources;
    private final Visits visits;
    private final List<Feature.Use> uses;

    private final Set<Feature> features;

    public Network(
            Model model,
            Topology topology,
            List<CompiledClass> classes,
            List<Chain> chains,
            List<CompiledResource> resources,
            Visits visits) {
        this.model = model;
        this.topology = topology;
        this.centers = topology.nodes().stream().filter(CompiledNode::isCenter).toList();
        this.classes = List.copyOf(classes);
        this.chains = List.copyOf(chains);
        this.resources = List.copyOf(resources);
        this.visits = visits;
        this.features = EnumSet.noneOf(Feature.class);
        this.uses = FeatureSurvey.of(this);
        uses.forEach(use -> features.add(use.feature()));
    }

    private Network(Network sample, Model model, Topology topology, List<CompiledClass> classes, List<Chain> chains) {
        this.model = model;
        this.classes = classes;
        this.chains = chains;
        this.topology = topology;
        centers = isCopyOf(sample)
                ? sample.centers
                : topology.nodes().stream().filter(CompiledNode::isCenter).toList();
        resources = sample.resources;
        visits = sample.visits;
        uses = sample.uses;
        features = sample.features;
    }

    /**
     * What compiling {@code other} would give, for a model that differs from this one's in its populations alone. Empty
     * wherever they could change more than themselves: the features, the visits, or whether the model is valid.
     */
    public Optional<Network> withPopulations(Model other, double[] byClass) {
        if (!resources.isEmpty()) {
            return Optional.empty();
        }
        CompiledClass[] newClasses = new CompiledClass[classes.size()];
        Arrays.setAll(newClasses, classes::get);
        Chain[] newChains = new Chain[chains.size()];
        Arrays.setAll(newChains, chains::get);
        for (CompiledClass each : newClasses) {
            double jobs = byClass[each.index()];
            if (jobs == each.population()) {
                continue;
            }
            if (!isPlain(jobs)
                    || !isPlain(each.population())
                    || !each.placed().isEmpty()
                    || chains.get(each.chain()).population() != each.population()) {
                return Optional.empty();
            }
            newClasses[each.index()] = each.withPopulation(jobs);
            newChains[each.chain()] = newChains[each.chain()].withPopulation(jobs);
        }
        return Optional.of(new Network(this, other, topology, List.of(newClasses), List.of(newChains)));
    }

    /**
     * This network with other times, chances and arrivals, for trying out what its jobs can do. Its visits and features
     * stay this one's, so it is not fit to be solved. The routes out of forks must stay as they are.
     *
     * @param routes by node, then class
     */
    public Network steered(List<CompiledNode> nodes, Route[][] routes, List<CompiledClass> newClasses) {
        return new Network(this, model, new Topology(nodes, routes, topology.splits(), timeouts()), newClasses, chains);
    }

    /** Whether it was made {@linkplain #withPopulations with other populations} from the sample. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isCopyOf(Network sample) {
        return topology == sample.topology;
    }

    private static boolean isPlain(double population) {
        return population >= 1 && population <= LARGEST_POPULATION && population == Math.rint(population);
    }

    public Model model() {
        return model;
    }

    public List<CompiledNode> nodes() {
        return topology.nodes();
    }

    public CompiledNode node(int index) {
        return nodes().get(index);
    }

    /** The queues and delays. */
    public List<CompiledNode> centers() {
        return centers;
    }

    public List<CompiledNode> centers(Predicate<CompiledNode> wanted) {
        return centers.stream().filter(wanted).toList();
    }

    /** Those that jobs ever come to. */
    public List<CompiledNode> visitedCenters() {
        return centers(center -> !classesAt(center.index()).isEmpty());
    }

    public List<CompiledClass> classes() {
        return classes;
    }

    public List<Chain> chains() {
        return chains;
    }

    public Chain chain(int index) {
        return chains.get(index);
    }

    /** The index of a class's chain; -1 if no job ever has the class. */
    public int chainOf(int jobClass) {
        return classes.get(jobClass).chain();
    }

    /** The jobs of all closed chains. */
    public double population() {
        return Vectors.sum(chains, Chain::population);
    }

    /** In the order in which they are taken: the model's resources, then the centers' own capacities. */
    public List<CompiledResource> resources() {
        return resources;
    }

    /** The resources that {@linkplain #canFill can fill}. */
    public List<CompiledResource> fillableResources() {
        return resources.stream().filter(this::canFill).toList();
    }

    /** The resources that limit the jobs of a class at a center. */
    public List<CompiledResource> bounding(int center, int jobClass) {
        return resources.stream()
                .filter(resource -> resource.bounds(jobClass) && resource.covers(center))
                .toList();
    }

    /** The classes that come to a resource's centers and take some of it. */
    public List<CompiledClass> usersOf(CompiledResource resource) {
        return Arrays.stream(resource.centers())
                .boxed()
                .flatMap(center -> classesAt(center).stream())
                .filter(each -> resource.demand()[each.index()] > 0)
                .distinct()
                .toList();
    }

    /** The arrivals of all open classes, class by class. */
    public List<Inflow> inflows() {
        return classes.stream().flatMap(each -> each.inflows().stream()).toList();
    }

    /** The arrivals of a chain's classes. */
    public Stream<Inflow> inflows(Chain chain) {
        return Arrays.stream(chain.classes()).mapToObj(classes::get).flatMap(each -> each.inflows().stream());
    }

    public Split split(int fork, int jobClass) {
        return topology.split(fork, jobClass);
    }

    /** The ways out of a node for a class. */
    public Stream<RouteBranch> branches(int node, int jobClass) {
        return Arrays.stream(route(node, jobClass).branches());
    }

    public Route route(int node, int jobClass) {
        return topology.route(node, jobClass);
    }

    /**
     * Visits per cycle of the class's closed chain, or per arrival of its open one, by the traffic equations. They
     * take no account of full resources or patience, and assume equal shares where the state decides the route.
     */
    public double visits(int node, int jobClass) {
        return visits.byNode()[node][jobClass];
    }

    /** Whether jobs of the class ever come here, if only before the steady state. */
    public boolean reaches(int node, int jobClass) {
        return visits.reached()[node][jobClass];
    }

    /** Whether the jobs of the class that come here are copies: between a fork and its join, or on a side branch. */
    public boolean isForked(int node, int jobClass) {
        return visits.forked()[node][jobClass];
    }

    /** Whether tasks of the class that nobody waits for come here. Their number has no limit, even in a closed chain. */
    public boolean isOnSideBranch(int node, int jobClass) {
        return visits.side()[node][jobClass];
    }

    /** The classes that ever come to a node. */
    public List<CompiledClass> classesAt(int node) {
        List<CompiledClass> visitors = new ArrayList<>(1);
        for (int r = 0; r < classes.size(); r++) {
            if (reaches(node, r)) {
                visitors.add(classes.get(r));
            }
        }
        return visitors;
    }

    /** The service times of the classes that ever come to a node. */
    public Stream<Time> timesAt(CompiledNode node) {
        return classesAt(node.index()).stream().map(each -> node.time(each.index()));
    }

    /** Whether jobs from a source ever come to a node. */
    public boolean hasOpenJobs(int node) {
        return classesAt(node).stream().anyMatch(each -> isOpen(each.index()));
    }

    /** The chain's visits, over all its classes. */
    public double visits(int node, Chain chain) {
        return Vectors.sum(chain.classes(), r -> visits(node, r));
    }

    /** The chain's visits to all centers. */
    public double services(Chain chain) {
        return Vectors.sum(centers, center -> visits(center.index(), chain));
    }

    /** The chain's service demand at speed 1: Σ visits × mean time over its classes. */
    public double demand(int node, Chain chain) {
        double demand = 0;
        for (int r : chain.classes()) {
            demand += visits(node, r) * node(node).time(r).mean();
        }
        return demand;
    }

    /** How often the chain takes one of the model's arcs, in the unit of {@link #visits(int, int)}. */
    public double traversals(int arc, Chain chain) {
        return visits.byArc()[arc][chain.index()];
    }

    /** Whether a class's jobs come from a source. */
    public boolean isOpen(int jobClass) {
        int chain = classes.get(jobClass).chain();
        return chain >= 0 && chains.get(chain).isOpen();
    }

    public List<CompiledTimeout> timeouts() {
        return topology.timeouts();
    }

    /** The timeouts that cover a node, the outermost first. */
    public List<CompiledTimeout> timeoutsAt(int node) {
        return topology.timeoutsAt(node);
    }

    /** The classes that come to a timeout's centers. */
    public List<CompiledClass> usersOf(CompiledTimeout timeout) {
        return classes.stream()
                .filter(each -> Arrays.stream(timeout.centers()).anyMatch(k -> reaches(k, each.index())))
                .toList();
    }

    /** Whether a node is the hidden router from which the loss arcs of a center or a timeout leave. That is then its element. */
    public boolean isLossRouter(CompiledNode node) {
        return node.isLossRouter(model);
    }

    /** Whether a job of the class takes a loss router. A closed one does only if that leads every job on. */
    public boolean takesLossRouter(int router, int jobClass) {
        return isOpen(jobClass) || topology.savesAll(router, jobClass);
    }

    /** The loss arcs that a job of the class may take from a node or its timeouts, and the way to the hidden sink. */
    public Stream<RouteBranch> lossBranches(int node, int jobClass) {
        return topology.lossRouters(node).boxed().flatMap(router -> branches(router, jobClass));
    }

    /** Whether jobs of the class may leave as they come to a node. */
    public boolean balks(CompiledNode node, int jobClass) {
        return node.balkingOf(jobClass) != null && mayGiveUp(node, jobClass);
    }

    /** How long a job of the class waits in a queue's line; null for ever. */
    public @Nullable Time patience(CompiledNode node, int jobClass) {
        @Nullable Time[] times = node.patience();
        return times == null || node.discipline().shares() || !mayGiveUp(node, jobClass) ? null : times[jobClass];
    }

    /** The patience of the first class that has one at a node, which without {@link Feature#CLASS_PATIENCE} is that of all open ones. */
    public Optional<Time> patience(CompiledNode node) {
        return node.patience() == null
                ? Optional.empty()
                : classesAt(node.index()).stream()
                        .flatMap(each -> Stream.ofNullable(patience(node, each.index())))
                        .findFirst();
    }

    /** Whether a job of the class leaves a center's line in the end even if it is never served: by its patience, or by a timeout. */
    public boolean givesUp(CompiledNode node, int jobClass) {
        return patience(node, jobClass) != null
                || timeoutsAt(node.index()).stream().anyMatch(each -> each.cancels(jobClass));
    }

    /** Whether jobs of any class do. */
    public boolean givesUp(CompiledNode node) {
        return classesAt(node.index()).stream().anyMatch(each -> givesUp(node, each.index()));
    }

    /** A closed job must have somewhere to go. */
    private boolean mayGiveUp(CompiledNode node, int jobClass) {
        return isOpen(jobClass) || topology.savesAllAt(node.index(), jobClass);
    }

    /** Whether a source can come to keep a job, and send no other meanwhile. */
    public boolean stalls(int source) {
        return node(source).stalls() && has(Feature.STALLING_SOURCE);
    }

    /** Whether a resource limits the jobs inside a fork, instead of those at centers. */
    public boolean coversFork(CompiledResource resource) {
        return Arrays.stream(resource.centers()).anyMatch(k -> !node(k).isCenter());
    }

    /** False where all closed jobs fit at once. Such a resource constrains nothing and is no {@link Feature}. */
    public boolean canFill(CompiledResource resource) {
        double most = 0;
        for (Chain chain : chains) {
            int largest = 0;
            boolean forked = false;
            for (int r : chain.classes()) {
                for (int center : resource.centers()) {
                    largest = Math.max(largest, reaches(center, r) ? resource.demand()[r] : 0);
                    forked |=
                            isForked(center, r) || timeoutsAt(center).stream().anyMatch(CompiledTimeout::leavesOrphans);
                }
            }
            if (largest > 0 && (chain.isOpen() || forked)) {
                return true;
            }
            most += largest * Math.ceil(chain.population());
        }
        return most > resource.capacity() || resource.limitsClasses();
    }

    public List<Feature.Use> uses() {
        return uses;
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** Whether any of its features has this trait. */
    public boolean has(Trait trait) {
        return features.stream().anyMatch(feature -> feature.has(trait));
    }
}
