package queuewright.teach.states;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import queuewright.model.words.Numbers;

/** A chain's generator Q, with πQ = 0, in the forms that other programs read. States are numbered from 1. */
public record GeneratorMatrix(StateChain chain) {
    /** A square table of more would be mostly zeros, and too wide for some spreadsheets. */
    public static final int MOST_SQUARE = 1000;

    /** With the states' names along the top and down the side. */
    public List<List<String>> square() {
        List<ChainState> states = chain.states();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("from \\ to"), states.stream().map(GeneratorMatrix::name))
                .toList());
        for (int from = 0; from < states.size(); from++) {
            List<String> cells = new ArrayList<>(Collections.nCopies(states.size() + 1, "0"));
            cells.set(0, name(states.get(from)));
            row(from).forEach((to, rate) -> cells.set(to + 1, rate));
            rows.add(cells);
        }
        return rows;
    }

    /** The coordinate format, with the states' names in its comments. */
    public String matrixMarket() {
        List<ChainState> states = chain.states();
        StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real general\n");
        text.append("% Rates per ")
                .append(chain.network().model().timeUnit().symbol())
                .append(", from row to column.");
        text.append(chain.isEndless() ? " The chain has no end, and is cut off after these states.\n" : "\n");
        List<String> entries = new ArrayList<>();
        for (int from = 0; from < states.size(); from++) {
            int number = from + 1;
            text.append("% ")
                    .append(number)
                    .append(' ')
                    .append(name(states.get(from)))
                    .append('\n');
            row(from).forEach((to, rate) -> entries.add(number + " " + (to + 1) + " " + rate + "\n"));
        }
        return text + (states.size() + " " + states.size() + " " + entries.size() + "\n") + String.join("", entries);
    }

    /** A header, then each state with its probability, in the matrix's order. */
    public List<List<String>> states() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("number", "state", "probability")));
        for (int i = 0; i < chain.states().size(); i++) {
            rows.add(List.of(
                    Integer.toString(i + 1),
                    name(chain.states().get(i)),
                    chain.isSolved() ? number(chain.probabilities()[i]) : ""));
        }
        return rows;
    }

    private SortedMap<Integer, String> row(int from) {
        ChainState state = chain.states().get(from);
        SortedMap<Integer, String> row =
                new TreeMap<>(Map.of(from, number(-state.rateOut().value())));
        state.rates().forEach((to, rate) -> row.put(to, number(rate.value())));
        return row;
    }

    /** In brackets, or a spreadsheet would take "2,1" for a number. */
    private static String name(ChainState state) {
        return "(" + state.name() + ")";
    }

    private static String number(double value) {
        return Numbers.rounded(value, 15);
    }
}
