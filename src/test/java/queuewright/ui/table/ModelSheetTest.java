package queuewright.ui.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.closed;
import static queuewright.Models.network;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.edit.FailureEditsTest;
import queuewright.edit.convert.NewChain;
import queuewright.io.SampleModels;
import queuewright.io.results.ResultGrid;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.ui.files.TabbedText;

class ModelSheetTest {
    @Test
    void aColumnShowsItsTimesInOneUnitThatSuitsAndTakesThemBack() {
        Model fast = Models.model(closed("jobs", 1), queue("CPU", 0.0005), queue("Disk", "erlang(0.2, 3)"));
        ModelSheet sheet = new ModelSheet(fast, null, null);
        assertThat(sheet.heading(2)).isEqualTo("Time");
        assertThat(List.of(sheet.shown(0, 2), sheet.shown(1, 2), sheet.shown(0, 4)))
                .containsExactly("0.5 ms", "erlang(200 ms, 3)", "0.5 ms");
        assertThat(sheet.write(fast, 1, 2, "erlang(200 ms, 3)", remark -> {})).isEqualTo(fast);
        assertThat(new ModelSheet(sheet.write(fast, 0, 2, "2 ms", remark -> {}), null, null)
                        .cell(0, 2)
                        .text())
                .isEqualTo("0.002");
    }

    private static final Model ROUTED = SampleModels.load("time-sharing");

    private static List<List<String>> cells(ModelSheet sheet) {
        return IntStream.range(0, sheet.rowCount())
                .mapToObj(row -> IntStream.range(0, sheet.columns().size())
                        .mapToObj(column -> sheet.cell(row, column).text())
                        .toList())
                .toList();
    }

    private static Model paste(Model model, String jobClass, String text, int top, int left) {
        return new Pasting(network(model), jobClass, remark -> {}).paste(model, TabbedText.parse(text), top, left);
    }

    @Test
    void showsTimesVisitsDemandsAndRouting() {
        assertThat(cells(new ModelSheet(ROUTED, network(ROUTED), null)).get(1))
                .containsExactly("CPU", "1", "0.01", "10", "0.1", "rest", "", "0.6", "0.3");
    }

    @Test
    void everySampleComesBackUnchangedFromTheClipboard() {
        for (String name : SampleModels.names()) {
            Model model = SampleModels.load(name);
            assertThat(paste(model, null, TabbedText.of(cells(new ModelSheet(model, network(model), null))), 0, 0))
                    .isEqualTo(model);
        }
    }

    @Test
    void aMarkovChainsMatrixHoldsItsRates() {
        Model chain = NewChain.model();
        List<List<String>> rows = cells(new ModelSheet(chain, network(chain), null));
        assertThat(TabbedText.of(rows)).contains("4").doesNotContain("rest");
        assertThat(paste(chain, null, "2", 0, rows.get(0).size() - 1).arcs())
                .containsExactly(
                        chain.arcs().get(0).withRate(Quantity.of(2)),
                        chain.arcs().get(1));
    }

    @Test
    void aDemandSetsTheTimeUnlessTheTimeComesWithIt() {
        assertThat(paste(ROUTED, null, "0.3", 2, 4).nodes().get(2).service()).isEqualTo(ByClass.all(0.05));
        assertThat(paste(ROUTED, null, "0.02\t6\t0.3", 2, 2).nodes().get(2).service())
                .isEqualTo(ByClass.all(0.02));
    }

    @Test
    void theMatrixAddsChangesAndRemovesArcs() {
        assertThat(paste(ROUTED, null, "rest\t10%\t0,7\t0", 1, 5).arcs())
                .filteredOn(arc -> arc.from().equals("CPU"))
                .containsExactlyInAnyOrder(
                        Arc.of("CPU", "Terminals"), Models.arc("CPU", "CPU", 0.1), Models.arc("CPU", "Disk 1", 0.7));
    }

    @Test
    void aPickedClassChangesOnlyItsOwnRoutes() {
        Model model =
                Models.model(closed("a", 1), closed("b", 1), queue("A", 1), queue("B", 1), path("A", "A", "B", "A"));
        Network changed = network(paste(model, "b", "0\trest", 0, 5));
        assertThat(changed.visits(1, 0)).isCloseTo(0.5, within(1e-12));
        assertThat(changed.visits(1, 1)).isCloseTo(1, within(1e-12));
    }

    @Test
    void aHeaderIsSkippedAndNamesStayText() {
        Model model = Models.model(closed("jobs", 1), queue("A", 1));
        Model pasted =
                paste(model, null, TabbedText.of(List.of(List.of("Name", "Servers"), List.of("=\"x\"", "3"))), 0, 0);
        assertThat(pasted.nodes()).containsExactly(queue("=\"x\"", 1).withServers(q(3)));
        assertThat(TabbedText.of(List.of(List.of("=A1")))).isEqualTo("'=A1\n");
    }

    @Test
    void arrivalRatesStandAtTheSourceAndKeepTheirDistribution() {
        Model model =
                Models.single(JobClass.of("jobs").withInterarrival(Models.q("erlang(0.5, 2)")), Models.queue("Q", 0.1));
        ModelSheet sheet = new ModelSheet(model, null, null);
        int column =
                sheet.columns().stream().map(ModelSheet.Column::title).toList().indexOf("Arrivals (/s)");
        int source = model.nodes().stream().map(Node::type).toList().indexOf(NodeType.SOURCE);
        assertThat(sheet.cell(source, column).text()).isEqualTo("2");
        assertThat(sheet.write(model, source, column, "240/min", remark -> {})
                        .classes()
                        .get(0)
                        .interarrival())
                .isEqualTo(Models.q("erlang(0.25, 2)"));
    }

    @Test
    void lossArcsAndGroupsOfServersAreLeftAlone() {
        Model model = NodeKeys.TABLE.set(FailureEditsTest.MODEL, 1, NodeKeys.REPLICAS, Models.q(3));
        ModelSheet sheet = new ModelSheet(model, null, null);
        List<String> titles =
                sheet.columns().stream().map(ModelSheet.Column::title).toList();
        assertThat(sheet.cell(2, titles.indexOf("Servers")))
                .isEqualTo(new ModelSheet.Cell("1 group", ModelSheet.Use.FIXED));
        assertThat(sheet.cell(1, titles.indexOf("Replicas")).text()).isEqualTo("3");
        assertThat(sheet.write(model, 1, titles.indexOf("→ Spare"), "0.1", remark -> {})
                        .arcs())
                .containsAll(model.arcs())
                .contains(Models.arc("App", "Spare", 0.1));
    }

    @Test
    void aMarkovChainsTablesHaveItsRatesAndProbabilities() throws Refusal {
        Model chain = SampleModels.load("two-machines");
        assertThat(new ModelSheet(chain, null, null).columns())
                .extracting(ModelSheet.Column::title)
                .containsExactly("Name", "→ Both up", "→ One up", "→ None up");
        List<ResultGrid> grids = ResultGrid.of(Models.solve(new MarkovChain(), chain), chain, null);
        assertThat(grids).extracting(ResultGrid::title).contains("State");
        assertThat(grids)
                .flatExtracting(ResultGrid::columns)
                .extracting(ResultGrid.Column::title)
                .contains("Probability")
                .doesNotContain("Jobs");
    }
}
