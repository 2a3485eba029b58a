package queuewright.model.keys;

import java.util.List;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.groups.Group;
import queuewright.model.keys.Key.Kind;
import queuewright.model.keys.Key.Trait;

/** The keys of a group of nodes. */
public final class GroupKeys {
    public static final KeyTable<Group> TABLE = new KeyTable<>(
            Element.Kind.GROUP, "groups", new Group("", List.of(), false), Model::groups, Model::withGroups);

    public static final Key<Group> NAME = TABLE.add(TABLE.key(Kind.TEXT, "name", "Name", Group::name, Group::withName)
            .with(Trait.REQUIRED, Trait.IDENTIFYING, Trait.COSMETIC)
            .withHelp("What it is called on the drawing and in results."));

    public static final Key<Group> NODES =
            TABLE.add(TABLE.key(Kind.NAMES, "nodes", "Nodes", Group::nodes, Group::withNodes)
                    .with(Trait.REQUIRED, Trait.COSMETIC)
                    .namingNodes((group, type) -> true)
                    .withHelp("Its nodes, with those of the groups inside it."));

    public static final Key<Group> FOLDED =
            TABLE.add(TABLE.key(Kind.FLAG, "folded", "Drawn", Group::folded, Group::withFolded)
                    .with(Trait.COSMETIC)
                    .withStates(List.of("Open", "Folded"))
                    .withHelp("Whether the drawing shows its nodes, or one box with their totals."));

    private GroupKeys() {}
}
