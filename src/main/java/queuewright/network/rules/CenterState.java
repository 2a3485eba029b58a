package queuewright.network.rules;

import queuewright.model.Discipline;
import queuewright.network.CompiledNode;

/** A node's servers and lists in one state: what a job that enters or leaves has to look at. */
final class CenterState {
    final CompiledNode node;
    final JobList serving;

    /** If not, a job in service only names that list, which stays empty. */
    final boolean listsServing;

    /** Without priorities, the only line. It means nothing at a delay. */
    final JobList firstLine;

    /** If it starts its jobs in the order of their arrival, how many it serves at once; else 0. */
    final int inOrder;

    /** The jobs in each separate line, with the one at its server; empty if there is one line. */
    final int[] inLine;

    /** The jobs that have a server, whether in service or finished; at a source that stalls, those that it still has. */
    int occupied;

    CenterState(CompiledNode node, NetworkTables layout, Jobs jobs, boolean listsAll) {
        this.node = node;
        listsServing = listsAll
                || node.discipline().preempts()
                || node.discipline().usesWeights()
                || !node.speed().isConstant();
        inLine = new int[node.lines() > 1 ? node.lines() : 0];
        int k = node.index();
        serving = jobs.list(layout.serving(k));
        firstLine = layout.firstLine(k) < layout.firstLine(k + 1) ? jobs.list(layout.firstLine(k)) : serving;
        inOrder = !State.holdsServers(node)
                ? CompiledNode.UNLIMITED
                : node.discipline() == Discipline.FCFS ? node.servers() : 0;
    }
}
