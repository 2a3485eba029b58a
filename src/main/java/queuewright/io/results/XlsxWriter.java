package queuewright.io.results;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import queuewright.model.values.Quantity;

/** Writes a table as a workbook, row by row. The first row is its header. No cell becomes a formula or a date. */
public final class XlsxWriter {
    private static final int MOST_LETTERS = 32_767;

    private final Workbook workbook;
    private final Worksheet sheet;
    private final int labels;
    private int row;

    /** The first {@code labels} columns hold names, which stay text even if they look like numbers. */
    public XlsxWriter(OutputStream stream, String title, int labels) {
        workbook = new Workbook(stream, "Queuewright", null);
        sheet = workbook.newWorksheet(StringUtils.capitalize(title));
        this.labels = labels;
    }

    public static byte[] bytes(String title, int labels, List<List<String>> rows) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        XlsxWriter writer = new XlsxWriter(bytes, title, labels);
        writer.add(rows);
        writer.finish();
        return bytes.toByteArray();
    }

    /** The columns get their widths from the first rows that are added. */
    public void add(List<List<String>> rows) throws IOException {
        if (row + rows.size() > Worksheet.MAX_ROWS
                || rows.stream().anyMatch(cells -> cells.size() > Worksheet.MAX_COLS)) {
            throw new IOException("a sheet has room for 1,048,576 rows and 16,384 columns, and this table needs more");
        }
        if (row == 0 && !rows.isEmpty()) {
            layOut(rows);
        }
        for (List<String> cells : rows) {
            for (int column = 0; column < cells.size(); column++) {
                put(column, cells.get(column));
            }
            row++;
        }
        sheet.flush();
    }

    public void finish() throws IOException {
        workbook.finish();
    }

    private void layOut(List<List<String>> rows) {
        sheet.freezePane(0, 1);
        for (int column = 0; column < rows.get(0).size(); column++) {
            int letters = 10;
            for (List<String> cells : rows) {
                String cell = column < cells.size() ? cells.get(column) : "";
                letters = Math.max(letters, isNumber(column, cell) ? 0 : cell.length());
            }
            sheet.width(column, Math.min(60, 1.1 * letters + 2));
            sheet.style(0, column).bold().set();
        }
    }

    private void put(int column, String cell) {
        if (row > 0 && isNumber(column, cell)) {
            sheet.value(row, column, Double.valueOf(cell));
        } else if (!cell.isEmpty()) {
            // A spreadsheet reads _x0041_ as the letter A, unless the first underscore is itself written so.
            String text =
                    StringUtils.abbreviate(cell, "…", MOST_LETTERS).replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_");
            sheet.value(row, column, text);
        }
    }

    private boolean isNumber(int column, String cell) {
        return column >= labels && new Quantity(cell).isNumber();
    }
}
