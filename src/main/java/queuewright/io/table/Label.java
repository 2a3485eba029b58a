package queuewright.io.table;

import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import queuewright.io.text.Cell;
import queuewright.model.expr.Names;
import queuewright.model.units.Unit;

/**
 * The heading of a row or column: {@code Browse (ms)}, {@code Servers}, {@code Visits: Browse}.
 *
 * @param name the center or class that it names; empty if none
 */
record Label(Cell cell, Role role, String name, Optional<Unit> unit) {
    private static final int LONGEST = 200;
    private static final String MEASURE = "(service[ _]?times?|service[ _]demands?|demands?|visits|times?)";
    private static final Pattern MEASURE_FIRST =
            Pattern.compile("(?i)" + MEASURE + "(?: (?:of|for|at) | ?[:_(\\[-] ?| )(.+?)[)\\]]?");
    private static final Pattern MEASURE_LAST = Pattern.compile("(?i)(.+?)(?: ?[:_(\\[-] ?| )" + MEASURE + "[)\\]]?");
    private static final Pattern SYMBOL =
            Pattern.compile("(?: \\((?:[NZDSVXm]|λ)\\w?\\)| \\((?i:avg|average|mean|count)\\)|,? [NZλ]|:)$");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    static Label of(Cell cell) {
        if (cell.text().length() > LONGEST) {
            return new Label(cell, Role.NAME, cell.text(), Optional.empty());
        }
        Unit.Heading heading = Unit.inHeading(cell.text());
        String words = heading.words();
        Role role = words.equals("#")
                ? Role.REMARK
                : Role.of(key(SYMBOL.matcher(words).replaceFirst("")));
        Optional<Unit> bareRate = Unit.named(words).filter(Unit::isRate);
        if (bareRate.isPresent() && role == Role.NAME) {
            return new Label(cell, Role.RATE, "", bareRate);
        }
        if (heading.unit().filter(Unit::isRate).isPresent()
                && (role == Role.NAME || role == Role.POPULATION || role == Role.CLASSES)) {
            role = Role.RATE;
        }
        if (role != Role.NAME) {
            return new Label(cell, role, "", heading.unit());
        }
        Matcher first = MEASURE_FIRST.matcher(words);
        Matcher last = MEASURE_LAST.matcher(words);
        if (first.matches()) {
            return new Label(cell, measureIn(first.group(1)), first.group(2), heading.unit());
        }
        return last.matches()
                ? new Label(cell, measureIn(last.group(2)), last.group(1), heading.unit())
                : new Label(cell, Role.NAME, words, heading.unit());
    }

    /** A title such as "Service demands of the shop (ms)", for the measure and the unit of what is below it. */
    static Label ofCaption(Cell cell) {
        String text = cell.text().length() > LONGEST ? "" : cell.text();
        return new Label(cell, measureIn(text), "", Unit.inTitle(text));
    }

    /** A word that is no heading where it stands, such as a class called Users. */
    Label asName() {
        return new Label(cell, Role.NAME, Unit.inHeading(cell.text()).words(), unit);
    }

    Label orUnit(Optional<Unit> other) {
        return new Label(cell, role, name, unit.or(() -> other));
    }

    /** Its {@link #key}, without its unit. */
    String word() {
        return cell.text().length() > LONGEST
                ? ""
                : key(Unit.inHeading(cell.text()).words());
    }

    /** For looking up a word, whatever its case, accents and punctuation. */
    static String key(String text) {
        String bare = ACCENTS.matcher(Normalizer.normalize(Names.folded(text), Normalizer.Form.NFD))
                .replaceAll("");
        return PUNCTUATION.matcher(bare).replaceAll(" ").strip();
    }

    /** {@code NAME} unless the text speaks of exactly one. */
    private static Role measureIn(String text) {
        String key = key(text);
        boolean demand = key.contains("demand");
        boolean service = key.matches(".*(service ?time|per visit).*|times?");
        if (demand != service) {
            return demand ? Role.DEMAND : Role.SERVICE;
        }
        return !demand && key.matches("(number of )?visit(s| count| ratio).*") && !key.contains("time")
                ? Role.VISITS
                : Role.NAME;
    }
}
