package queuewright.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.io.reading.Reading;
import queuewright.network.compile.Compilation;

class LimitsTest {
    private static List<String> messages(String text) {
        Reading reading = ModelFiles.parsePasted(text.replace('\'', '"'));
        return reading.messages(
                reading.model().map(model -> Compilation.of(model).problems()).orElse(List.of()));
    }

    /** Forks inside forks, with so many to choose from at each depth. */
    private static String forks(int depth, int choices) {
        StringBuilder nodes = new StringBuilder("{'name': 'r" + depth + "', 'service': 1}");
        StringBuilder arcs = new StringBuilder("{'from': 'r" + depth + "', 'to': 'j" + (depth - 1) + "'}");
        for (int i = 0; i < depth; i++) {
            nodes.append(", {'name': 'r" + i + "', 'service': 1}, {'name': 'j" + i + "', 'type': 'join'}");
            arcs.append(", {'from': 'j" + i + "', 'to': '" + (i == 0 ? "r0" : "j" + (i - 1)) + "'}");
            for (int choice = 0; choice < choices; choice++) {
                String fork = "'f" + i + "/" + choice + "'";
                nodes.append(", {'name': " + fork + ", 'type': 'fork'}");
                arcs.append(", {'from': 'r" + i + "', 'to': " + fork + "}, {'from': " + fork + ", 'to': 'r" + (i + 1)
                        + "'}");
            }
        }
        return "{'classes': [{'name': 'c', 'population': 1, 'reference': 'r0'}], 'nodes': [" + nodes + "], 'arcs': ["
                + arcs + "]}";
    }

    @Test
    void tooManyOfAnythingGetsOneMessage() {
        assertThat(messages("{'nodes': [" + "{},".repeat(100_001) + "]}"))
                .containsExactly("The model has 100,001 nodes, and the most is 100,000.");
        assertThat(messages("{'nodes': [" + "{},".repeat(4000) + "], 'classes': [" + "{},".repeat(4000) + "]}"))
                .singleElement()
                .asString()
                .contains("16,000,000 pairs of a node and a class");
        assertThat(messages("{'notes': [" + "{},".repeat(1_000_000) + "]}"))
                .singleElement()
                .asString()
                .contains("1,000,000 objects");
        assertThat(messages("{'a': " + "[".repeat(100)))
                .singleElement()
                .asString()
                .contains("32 deep");
        assertThat(messages(",".repeat(9999) + "a\nb".repeat(60)))
                .singleElement()
                .asString()
                .contains("500,000 cells");
    }

    @Test
    void theLongestChainOfTheDeepestExpressionsFitsTheStack() {
        String chain = IntStream.range(0, 100)
                .mapToObj(i -> "'p" + i + "': '" + "-".repeat(298) + "p" + (i + 1) + "', ")
                .collect(Collectors.joining());
        assertThat(
                        messages(
                                "{'parameters': {" + chain
                                        + "'p100': 1}, 'classes': [{'name': 'c', 'population': 1}], 'nodes': [{'name': 'a', 'service': 'p0'}]}"))
                .isEmpty();
    }

    @Test
    void forksNestOnlySoFar() {
        assertThat(messages(forks(200, 1))).isEmpty();
        assertThat(messages(forks(201, 1))).anyMatch(message -> message.contains("200 deep"));
        assertThat(messages(forks(40, 2))).anyMatch(message -> message.contains("20,000 ways"));
    }

    @Test
    void ofManyUnknownNamesAllAreReportedAndTheFirstGetSuggestions() {
        assertThat(messages(LargeFiles.MISSPELT.text(200)))
                .hasSize(400)
                .first()
                .asString()
                .endsWith("did you mean `Node 0`?");
    }
}
