package queuewright;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.edit.Lists;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.groups.Group;

/** An open model of 60 nodes in tiers, each a group, two of them inside a third. */
public final class Shop {
    private final List<Node> nodes = new ArrayList<>(List.of(Node.of("Requests", NodeType.SOURCE)));
    private final List<Arc> arcs = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();

    private Shop() {}

    /** Without positions, and with all groups folded. */
    public static Model model() {
        Shop shop = new Shop();
        List<String> web = shop.tier("Web", 10, 0.06, List.of("Requests"), 1);
        List<String> catalog = shop.tier("Catalog", 9, 0.1, web, 0.5);
        List<String> search = shop.tier("Search", 11, 0.3, web, 0.3);
        List<String> orders = shop.tier("Orders", 7, 0.2, web, 0.2);
        List<String> cache = shop.tier("Cache", 6, 0.02, Lists.joined(Lists.joined(catalog, search), orders), 1);
        List<String> disks = shop.tier("Disk", 9, 0.04, cache, 1);
        shop.groups.add(new Group(
                "Storage",
                Lists.joined(shop.groups.get(4).nodes(), shop.groups.get(5).nodes()),
                true));
        shop.nodes.add(Node.of("Answered", NodeType.SINK));
        disks.forEach(disk -> shop.arcs.add(Arc.of(disk, "Answered")));
        return Models.model(Models.open("requests", 100), shop.nodes, shop.arcs).withGroups(shop.groups);
    }

    /** A router that spreads jobs over some queues, whose names it returns. */
    private List<String> tier(String name, int count, double time, List<String> from, double share) {
        String router = "To " + name;
        List<String> queues =
                IntStream.rangeClosed(1, count).mapToObj(i -> name + " " + i).toList();
        nodes.add(Node.of(router, NodeType.ROUTER));
        from.forEach(node -> arcs.add(share < 1 ? Models.arc(node, router, share) : Arc.of(node, router)));
        for (String queue : queues) {
            nodes.add(Models.queue(queue, time));
            arcs.add(Arc.of(router, queue));
        }
        groups.add(new Group(name, Lists.plus(queues, router), true));
        return queues;
    }
}
