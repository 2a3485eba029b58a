package queuewright.solve.exact.markov.geometric;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/**
 * The worked steps of the matrix-geometric method.
 *
 * @param phases describes one in a few words
 */
public record GeometricSteps(UnlimitedLine line, QuasiBirthDeath chain, IntFunction<String> phases) {
    private static final int MOST_ROWS = 12;

    /** {@code lengths} are the chances of 0, 1, 2, … jobs in the network. */
    public void writeTo(Worksheet sheet, double[] lengths) throws Refusal {
        QuasiBirthDeath.Levels levels = chain.levels();
        Map<String, StepCell> sizes = new LinkedHashMap<>();
        sizes.put(
                "Listed states",
                Symbol.of("L").is(levels.listed().size()).given("Generated from the rules by which jobs move."));
        if (line.isCut()) {
            sizes.put(
                    "Longest line",
                    Symbol.of("K")
                            .is(line.cut())
                            .given("Reached with a chance below 1e-19, even if nobody were served."));
            sheet.add(Step.listing(
                    "Cutting the line",
                    "The more jobs wait, the more give up, so " + line.title()
                            + " cannot grow far. The states up to a length"
                            + " that is all but never reached are solved as a finite chain.",
                    sizes));
        } else {
            sizes.put(
                    "Phases",
                    Symbol.of("m")
                            .is(levels.repeating().size())
                            .given("What else the state holds, beside the length of a long line."));
            sizes.put(
                    "Lengths to a level",
                    Symbol.of("b").is(levels.span()).given("The most jobs that join the line or leave it at once."));
            sizes.put(
                    "Load of a long line",
                    Symbol.of("ρ")
                            .is(Arrays.stream(QuasiBirthDeath.loads(levels, Progress.NONE))
                                    .max()
                                    .orElse(0))
                            .given("The jobs that join it over those that leave it. The model is stable below 1.")
                            .about(line.element()));
            sheet.add(Step.listing(
                    "Levels and phases",
                    "Once " + line.title()
                            + " is long, one more job in it changes no rate. So the states fall into levels,"
                            + " by its length, and every level has the same phases and the same moves.",
                    sizes));
            writeMatrices(sheet);
        }
        Symbol chance = Symbol.of("p");
        sheet.add(
                sheet.table("n", 0, lengths.length - 1)
                        .column(
                                "Chance",
                                chance.at("n"),
                                n -> chance.at(n).is(lengths[n]).given("The sum over the states with so many jobs."))
                        .step(
                                "Jobs in the network",
                                line.isCut()
                                        ? "The flow into each state equals the flow out of it."
                                        : "The balance equations give the listed states, with each trip to a higher level replaced by"
                                                + " its return. Each further level is the one before it times R, so the means have closed sums."));
    }

    private void writeMatrices(Worksheet sheet) {
        RateMatrices matrices = chain.matrices();
        writeMatrix(
                sheet,
                Symbol.of("A", "0"),
                matrices.up(),
                "Rates to the next level",
                "The moves that lengthen the line, from the phase of a row to that of a column.");
        writeMatrix(
                sheet,
                Symbol.of("A", "1"),
                matrices.local(),
                "Rates within a level",
                "The moves that change only the phase. The diagonal, which makes the rows of all three add up to 0, is left out.");
        writeMatrix(
                sheet,
                Symbol.of("A", "2"),
                matrices.down(),
                "Rates to the level before",
                "The moves that shorten the line.");
        sheet.add(sheet.table("Round", 0, matrices.shortfalls().size() - 1)
                .column(
                        MathBox.words("Still missing"),
                        round -> Symbol.of("Missing")
                                .is(matrices.shortfalls().get(round))
                                .given("The chance of a trip that goes higher than this round looks."))
                .step(
                        "Coming back down",
                        "G holds the chances of the phase in which the line first gets a level shorter. Logarithmic reduction"
                                + " adds up the trips that end so, and looks twice as high in each round."));
        writeMatrix(
                sheet,
                Symbol.of("R"),
                matrices.powers().get(0),
                "The rate matrix",
                "R follows from G. It turns the chances of a level's phases into those of the next level's.");
    }

    private void writeMatrix(Worksheet sheet, Symbol name, double[][] matrix, String title, String text) {
        int shown = Math.min(MOST_ROWS, matrix.length);
        int count = chain.levels().repeating().size();
        Table<Integer> table = sheet.table(
                "Phase",
                IntStream.range(0, shown).boxed().toList(),
                i -> (i + 1) + ": " + phases.apply(i % count) + (i < count ? "" : "; " + i / count + " more in line"));
        for (int column = 0; column < shown; column++) {
            int j = column;
            table.column(
                    MathBox.words(String.valueOf(j + 1)),
                    i -> name.at((i + 1) + "," + (j + 1)).is(matrix[i][j]).given(title + "."));
        }
        sheet.add(table.step(title, text).noting(Table.leftOut(matrix.length - shown, "phase")));
    }
}
