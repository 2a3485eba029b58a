package queuewright.io.results;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Formats rows as plain text in aligned columns. */
public final class Columns {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    private Columns() {}

    /** The first column is flush left, the others flush right. */
    public static String aligned(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> width(row.get(column)))
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(row.get(0) + " ".repeat(widths[0] - width(row.get(0))));
            for (int column = 1; column < widths.length; column++) {
                line.append(" ".repeat(widths[column] + 2 - width(row.get(column))))
                        .append(row.get(column));
            }
            text.append(CONTROL.matcher(line).replaceAll(" ").stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** In a terminal, an accent takes no place, and an East Asian letter or an emoji two. */
    private static int width(String text) {
        return text.codePoints()
                .map(letter -> {
                    boolean wide = Character.isIdeographic(letter)
                            || (letter >= 0x3000 && letter <= 0x33FF)
                            || (letter >= 0xAC00 && letter <= 0xD7A3)
                            || (letter >= 0xFF01 && letter <= 0xFF60)
                            || (letter >= 0x1F300 && letter <= 0x1FAFF);
                    int type = Character.getType(letter);
                    return type == Character.NON_SPACING_MARK || type == Character.FORMAT ? 0 : wide ? 2 : 1;
                })
                .sum();
    }
}
