package queuewright.io.jmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.network;
import static queuewright.Models.queueOf;
import static queuewright.Models.solve;
import static queuewright.Models.written;
import static queuewright.io.jmt.Jsim.archive;
import static queuewright.io.jmt.Jsim.byClass;
import static queuewright.io.jmt.Jsim.ends;
import static queuewright.io.jmt.Jsim.exact;
import static queuewright.io.jmt.Jsim.imported;
import static queuewright.io.jmt.Jsim.node;
import static queuewright.io.jmt.Jsim.object;
import static queuewright.io.jmt.Jsim.open;
import static queuewright.io.jmt.Jsim.parameter;
import static queuewright.io.jmt.Jsim.paths;
import static queuewright.io.jmt.Jsim.rate;
import static queuewright.io.jmt.Jsim.refusal;
import static queuewright.io.jmt.Jsim.section;
import static queuewright.io.jmt.Jsim.sim;
import static queuewright.io.jmt.Jsim.single;
import static queuewright.io.jmt.Jsim.time;
import static queuewright.io.jmt.Jsim.times;
import static queuewright.io.jmt.Jsim.value;
import static queuewright.io.jmt.Jsim.values;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;
import queuewright.io.jmt.export.JmtExport;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ServerGroup;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;

/** JMT's polling, setups, switchovers, retrials, types of server and patience by class, in and out. */
class JsimServersTest {
    private static final String TWO = "{name:a,arrivalRate:0.3},{name:b,arrivalRate:0.2,priority:1}";
    private static final String ZERO = object("ZeroServiceTimeStrategy");

    private static String two(String... sections) {
        return sim(
                open("a"), open("b"), ends("a", rate(0.25), "b", rate(0.25)), node("Q", sections), paths("In Q Out"));
    }

    private static String list(String name, String... entries) {
        return "<parameter array='true' classPath='Object' name='" + name + "'>" + String.join("", entries)
                + "</parameter>";
    }

    private static String setup(String delayOff) {
        return single(section(
                "Server",
                times("a", rate(2)),
                byClass("Object", "delayOffTime", "a", object("ServiceStrategy", delayOff)),
                byClass("Object", "setUpTime", "a", rate(1))));
    }

    private static String types(String policy, String fastForB) {
        return two(section(
                "Server",
                parameter("maxJobs", 3),
                list("ServiceStrategy", rate(1), rate(2), rate(3), fastForB).replace("'Object'", "'ServiceStrategy'"),
                list("serverNames", value("Q - Slow"), value("Q - Fast")),
                list("serversPerServerType", value(2), value(1)),
                list("serverCompatibilities", values("Boolean", true, true), values("Boolean", true, true)),
                parameter("schedulingPolicy", policy)));
    }

    @Test
    void opensWhatHasACounterpart() {
        String ring = two(
                section(
                        "Queue",
                        "<parameter classPath='QueueGetStrategies.LimitedPollingGetStrategy' name='FCFSstrategy'>"
                                + value(1) + "</parameter>"),
                section(
                        "LimitedPollingServer",
                        times("a", rate(1), "b", rate(1)),
                        byClass(
                                "ServiceStrategy",
                                "SwitchoverStrategy",
                                "a",
                                time("Deterministic", 0.5),
                                "b",
                                time("Deterministic", 0.5))));
        // Takagi; an M/M/1 queue and one exponential setup; Falin and Templeton.
        assertThat(exact(imported(ring), "total/responseTime")).isCloseTo(1 + (1 + 0.5 * 2.5) / 0.5, within(1e-9));
        assertThat(exact(imported(setup(ZERO)), "total/responseTime")).isCloseTo(2, within(1e-9));
        String retrials = single(
                section(
                        "Queue",
                        parameter("size", 1),
                        byClass("String", "dropStrategies", "a", value("retrial")),
                        byClass("ServiceStrategy", "retrialDistributions", "a", rate(4))),
                section("Server", times("a", rate(2))));
        String drawn = archive(
                retrials,
                "<station name='Q'><position x='200' y='50'/></station><station name='In'><position x='9' y='50'/></station>");
        assertThat(exact(imported(drawn), "centers/Q orbit/jobs")).isCloseTo(0.5 + 0.25, within(1e-9));

        assertThat(imported(types("FSF (Fastest Servers First)", rate(6))).nodes())
                .flatMap(Node::serverGroups)
                .map(ServerGroup::toString)
                .containsExactly("1 Fast at speed 3", "2 Slow");
    }

    @Test
    void refusesWhatWouldGiveOtherResults() {
        assertThat(refusal(setup(rate(1)))).contains("Q:", "delayOffTime");
        assertThat(refusal(types("ALIS (Assign Longest Idle Server)", rate(6)))).contains("Q:", "ALIS");
        assertThat(refusal(types("Order", rate(5)))).contains("Q:", "more than one speed");
    }

    @Test
    void anExportOpensWithTheSameResults() throws Refusal {
        List<Model> models = new ArrayList<>();
        for (String keys : List.of(
                "discipline:polling,changeover:{a:1}",
                "discipline:polling,polling:gated,changeover:0.5",
                "discipline:polling,polling:2,changeover:{a:0.2,b:1}",
                "setup:'erlang(2,2)'",
                "discipline:priority,changeover:{a:0.5,b:1.5}",
                "discipline:priority,speed:2,servers:[{name:Junior,classes:[a]},{name:Senior,count:2,speed:1.5}]",
                "patience:{b:2}",
                "patience:{a:1,b:2}")) {
            models.add(queueOf(TWO, "service:{a:1,b:2},capacity:4," + keys));
        }
        models.add(
                written(
                        "{classes:[{name:a,population:3,reference:Think},{name:b,arrivalRate:0.3}],"
                                + "nodes:[{name:In,type:source},{name:Think,type:delay,service:2},{name:Q,service:1,capacity:1},"
                                + "{name:Later,type:delay,service:3},{name:Out,type:sink}],arcs:[{from:In,to:Q},{from:Think,to:Q},"
                                + "{from:Q,to:Think,class:a},{from:Q,to:Out,class:b},{from:Q,to:Later,on:loss,class:a},{from:Later,to:Q}]}"));
        for (Model model : models) {
            JmtExport export = JmtExport.of(model, JmtExport.Format.JSIMG);
            assertThat(export.refusals()).isEmpty();
            Model back = imported(new String(export.content(), StandardCharsets.UTF_8));
            Result before = solve(new MarkovChain(), model);
            Result after = solve(new MarkovChain(), back);
            before.measures().values().forEach((key, value) -> {
                if (!key.name().equals("Later")) {
                    assertThat(after.value(key)).as(key.path()).isCloseTo(value, within(1e-8));
                }
            });
        }
    }

    @Test
    void anExportLosesNothingInSilence() {
        List<Model> models = new ArrayList<>(List.of(
                SampleModels.load("retry-storm"),
                SampleModels.load("skills-and-call-backs"),
                queueOf("{name:a,arrivalRate:0.3,batch:'discrete(0,0.5,1,0.5)'}", "service:1"),
                queueOf(TWO, "service:'triangular(0,1,2)'")));
        for (String keys : List.of(
                "breakdown:{up:9,repair:1}",
                "vacation:1",
                "bulk:{least:1,most:2}",
                "discipline:las",
                "replicas:2",
                "replicas:2,servers:2",
                "replicas:2,balance:'round-robin'",
                "servers:2,separateLines:true",
                "setup:1,servers:2",
                "setup:1,changeover:1",
                "setup:1,discipline:ps",
                "changeover:1,patience:1",
                "setup:1,servers:[{name:Few},{name:Many}]")) {
            models.add(queueOf(TWO, "service:1," + keys));
        }
        for (Model model : models) {
            network(model);
            assertThat(JmtExport.of(model, JmtExport.Format.JSIMG).refusals())
                    .as(ModelFiles.toText(model))
                    .isNotEmpty();
        }
    }
}
