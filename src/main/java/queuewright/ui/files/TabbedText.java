package queuewright.ui.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import queuewright.io.results.Csv;

/** Cells as spreadsheets put them on the clipboard: tabs between columns, and quotes where a cell needs them. */
public final class TabbedText {
    private TabbedText() {}

    public static String of(List<List<String>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(TabbedText::cell).collect(Collectors.joining("\t", "", "\n")))
                .collect(Collectors.joining());
    }

    /** Empty if the text is no table. */
    public static List<List<String>> parse(String text) {
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator('\t')
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(text.replaceFirst("[\r\n]+$", ""))) {
            return reader.stream()
                    .map(row -> row.getFields().stream()
                            .map(cell -> cell.replaceFirst("^'(?=[-=+@])", ""))
                            .toList())
                    .toList();
        } catch (IOException | CsvParseException malformed) {
            return List.of();
        }
    }

    private static String cell(String text) {
        String escapeFormula = Csv.escapeFormula(text);
        return escapeFormula.matches("(?s).*[\t\r\n\"].*")
                ? '"' + escapeFormula.replace("\"", "\"\"") + '"'
                : escapeFormula;
    }
}
