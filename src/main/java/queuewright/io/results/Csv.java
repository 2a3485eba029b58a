package queuewright.io.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import queuewright.model.values.Quantity;

/** Rows as CSV text. */
public final class Csv {
    private Csv() {}

    public static String of(List<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEach(row ->
                    writer.writeRecord(row.stream().map(Csv::escapeFormula).toList()));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** A spreadsheet would run a name such as {@code =A1} as a formula; an apostrophe keeps it text. */
    public static String escapeFormula(String cell) {
        return !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0 && !new Quantity(cell).isNumber()
                ? "'" + cell
                : cell;
    }
}
