package queuewright.solve.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One stage of a method's work: some sentences, and a table that is filled line by line.
 *
 * @param headings the first stands over the lines' own headings; empty if there is no table
 * @param note what the table leaves out; empty if nothing
 */
public record Step(String title, String text, List<MathBox> headings, List<Line> lines, String note, Digits digits) {
    public Step {
        title = PlainMath.withoutLineBreaks(title);
        text = PlainMath.withoutLineBreaks(text);
        note = PlainMath.withoutLineBreaks(note);
    }

    /** A line of the table, with a cell under every heading but the first. */
    public record Line(MathBox heading, List<StepCell> cells) {}

    /** A step that has no table. */
    public static Step told(String title, String text) {
        return new Step(title, text, List.of(), List.of(), "", Digits.FULL);
    }

    /** A step that works out one quantity to a line, each under its name. */
    public static Step listing(String title, String text, Map<String, StepCell> cells) {
        List<Line> lines = new ArrayList<>();
        cells.forEach((name, cell) -> {
            if (!cell.isBlank()) {
                lines.add(new Line(Typesetter.heading(name, cell.symbol()), List.of(cell)));
            }
        });
        return new Step(
                title, text, List.of(MathBox.words("Quantity"), MathBox.words("Value")), lines, "", Digits.FULL);
    }

    public Step noting(String more) {
        return new Step(title, text, headings, lines, (note + " " + more).strip(), digits);
    }

    /** With its lines as columns, which suits a table of one line. */
    public Step turned() {
        List<MathBox> across = Stream.concat(
                        Stream.of(MathBox.words("Quantity")), lines.stream().map(Line::heading))
                .toList();
        List<Line> down = IntStream.range(1, headings.size())
                .mapToObj(i -> new Line(
                        headings.get(i),
                        lines.stream().map(line -> line.cells.get(i - 1)).toList()))
                .toList();
        return new Step(title, text, across, down, note, digits);
    }

    public Step aligned() {
        return new Step(title, text, headings, lines, note, Digits.ALIGNED);
    }

    /** The cells that have a number, in the order of the work. */
    public List<StepCell> cells() {
        return lines.stream()
                .flatMap(line -> line.cells().stream())
                .filter(cell -> !cell.isBlank())
                .toList();
    }
}
