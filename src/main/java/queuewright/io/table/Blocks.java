package queuewright.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.model.expr.Names;
import queuewright.model.units.Unit;

/** Finds a sheet's title, its headers with their rows of groups and of units, and the rows under each. */
final class Blocks {
    private final List<List<Cell>> rows;
    private final Facts facts;
    private final List<Block> found = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private List<Label> header = List.of();
    private List<List<Cell>> body = new ArrayList<>();
    private Label caption = Label.ofCaption(new Cell("", 1, 1));

    private Blocks(List<List<Cell>> rows, Facts facts) {
        this.rows = rows;
        this.facts = facts;
    }

    static List<Block> of(List<List<Cell>> rows, Facts facts) throws TextFault {
        return new Blocks(rows, facts).split();
    }

    private List<Block> split() throws TextFault {
        int first = aboveFaultyRows(firstHeader());
        for (int i = 0; i < rows.size(); i++) {
            List<Cell> row = rows.get(i);
            List<Cell> filled = filled(row);
            if (i == first || (first >= 0 && i > first && isLaterHeader(i))) {
                close();
                header = header(i);
                filled.forEach(cell -> seen.add(Names.folded(Label.of(cell).name())));
                i += isUnits(i + 1) ? 1 : 0;
            } else if (i + 1 == first && isGroups(i)) {
                caption(
                        filled.get(0).sound(),
                        filled.size() == 1 && Label.of(filled.get(0)).role() != Role.VISITS);
            } else if (commonUnit(filled).isPresent()) {
                caption = new Label(caption.cell(), caption.role(), "", commonUnit(filled));
            } else if (filled.size() == 1 && !hasNumber(row)) {
                loneCell(filled.get(0).sound(), i < first || (header.isEmpty() && body.isEmpty()));
            } else if (i < first) {
                aboveHeader(row, filled);
            } else {
                body.add(row);
                seen.add(Names.folded(Label.of(filled.get(0)).name()));
            }
        }
        boolean footnote = body.isEmpty();
        close();
        // "All times are in ms" may stand below them.
        return found.stream()
                .map(block -> footnote
                        ? new Block(
                                block.header(), block.rows(), block.caption().orUnit(caption.unit()))
                        : block)
                .toList();
    }

    private void loneCell(Cell cell, boolean onTop) {
        if (onTop) {
            facts.title(cell.text());
        }
        if (!caption(cell, true) && !onTop) {
            facts.leaveOut(cell, "no numbers");
        }
    }

    /** Whether the cell tells the measure or the unit of the rows that follow. */
    private boolean caption(Cell cell, boolean applies) {
        Label label = Label.ofCaption(cell);
        if (!applies || (label.role() == Role.NAME && label.unit().isEmpty())) {
            return false;
        }
        close();
        caption = new Label(cell, label.role() == Role.NAME ? caption.role() : label.role(), "", label.unit())
                .orUnit(caption.unit());
        return true;
    }

    /** A row such as "Unit, ms". */
    private static Optional<Unit> commonUnit(List<Cell> filled) {
        List<Optional<Unit>> units = filled.stream()
                .skip(1)
                .map(cell -> Numerals.isNumber(cell) ? Optional.<Unit>empty() : Unit.named(cell.text()))
                .distinct()
                .toList();
        return units.size() == 1
                ? units.get(0).filter(unit -> Label.of(filled.get(0)).role() == Role.UNIT)
                : Optional.empty();
    }

    /** "Users, 50" counts; "Exported by, Ann" does not. */
    private void aboveHeader(List<Cell> row, List<Cell> filled) throws TextFault {
        Role role = Label.of(filled.get(0).sound()).role();
        if (role == Role.UNIT) {
            throw new TextFault(filled.get(1), filled.get(1).quoted() + " is no unit. Write one such as ms, s or min.");
        } else if (role.isOfClass() && hasNumber(row)) {
            body.add(row);
        } else if (role.isOfClass() && filled.size() == 2) {
            throw Numerals.noNumber(filled.get(1));
        } else if (hasNumber(row) || row.stream().anyMatch(Cell::isFaulty)) {
            facts.leaveOut(filled.get(0), "a place above the header");
        }
    }

    private void close() {
        if (!body.isEmpty()) {
            int width = body.stream().mapToInt(List::size).max().orElse(0);
            List<Label> labels = new ArrayList<>(header);
            while (labels.size() < width) {
                labels.add(Label.of(new Cell("", body.get(0).get(0).line(), labels.size() + 1)));
            }
            found.add(new Block(labels, body, caption));
            body = new ArrayList<>();
        }
    }

    /** Two cells of text may be a detail of the export, so a row that is more like a header goes before them. */
    private int firstHeader() {
        int weak = -1;
        for (int i = 0; i < rows.size(); i++) {
            List<Cell> row = rows.get(i);
            List<Cell> filled = filled(row);
            boolean bareCorner = row.get(0).isEmpty()
                    && i + 1 < rows.size()
                    && !rows.get(i + 1).get(0).isEmpty();
            if (isNumberedHeader(i)
                    || (leadsNumbers(i)
                            && (bareCorner || filled.size() > 2 || (filled.size() == 2 && hasHeading(filled))))) {
                return i;
            }
            if (weak < 0 && filled.size() == 2 && leadsNumbers(i)) {
                weak = i;
                List<Cell> above = rows.get(aboveFaultyRows(i));
                if (above.get(0).isEmpty() || headings(above) > 1) {
                    return i;
                }
            }
        }
        return weak;
    }

    /** A center whose numbers are all faulty looks like a header, so one above it that is at least as good goes first. */
    private int aboveFaultyRows(int found) {
        int best = found;
        for (int i = found - 1;
                i >= 0 && !hasNumber(rows.get(i)) && !rows.get(best).get(0).isEmpty();
                i--) {
            List<Cell> upper = rows.get(i);
            List<Cell> lower = rows.get(best);
            List<Cell> filled = filled(upper);
            boolean covers = filled.stream().map(Cell::text).distinct().count() == filled.size()
                    && filled(lower).stream()
                            .skip(1)
                            .allMatch(
                                    cell -> !Cell.at(upper, lower.indexOf(cell)).isEmpty());

            if (covers && !isUnits(i) && (headings(upper) > headings(lower) || (headings(lower) == 0 && adjoins(i)))) {
                best = i;
            }
        }
        return best;
    }

    /** A header needs a word that shows it to be one, or it may be a center with faulty numbers. */
    private void checkHeader(int i) throws TextFault {
        List<Cell> row = rows.get(i);
        if (row.get(0).isEmpty() || headings(row) > 0) {
            return;
        }
        List<Cell> rest = filled(row.subList(1, row.size()));
        boolean likeCenter =
                Orientation.isDevice(row.get(0).text()) || (i > 0 && hasNumber(rows.get(i - 1)) && adjoins(i - 1));
        for (Cell cell : rest) {
            if (cell.isLikeValue() || (rest.size() == 1 && likeCenter)) {
                throw new TextFault(
                        cell,
                        cell.quoted() + " is not a number. If its row is the header, head the names with Center.");
            }
        }
        if (rest.size() == 1) {
            facts.warn(rest.get(0).place() + ": " + rest.get(0).quoted() + " was read as a heading, and so "
                    + row.get(0).quoted() + " as no center.");
        }
    }

    /** Whether no empty row follows it. */
    private boolean adjoins(int i) {
        return rows.get(i).get(0).line() + 1 == rows.get(i + 1).get(0).line();
    }

    private static long headings(List<Cell> row) {
        return row.stream()
                .map(Label::of)
                .filter(label -> label.role() != Role.NAME || label.unit().isPresent())
                .count();
    }

    /** "Center, 1, 2" names its classes by number. */
    private boolean isNumberedHeader(int i) {
        List<Cell> row = rows.get(i);
        if (row.size() <= 2
                || !row.stream().skip(1).allMatch(cell -> cell.text().matches("\\d{1,4}"))) {
            return false;
        }
        return row.get(0).isEmpty()
                ? IntStream.range(1, row.size()).allMatch(k -> row.get(k).text().equals(String.valueOf(k)))
                : Label.of(row.get(0)).role() == Role.CENTERS
                        && !Set.of("server", "host", "node", "queue")
                                .contains(Label.key(row.get(0).text()));
    }

    /** It has only headings and names that have come before, which a row of faulty cells has not. */
    private boolean isLaterHeader(int i) {
        List<Cell> row = rows.get(i);
        List<Cell> rest = filled(row.subList(1, row.size())).stream()
                .filter(cell -> !cell.isFaulty())
                .toList();
        return !rest.isEmpty()
                && leadsNumbers(i)
                && rest.stream().allMatch(cell -> {
                    Label label = Label.of(cell);
                    return Kind.named(cell.text()).isEmpty()
                            && (label.role() != Role.NAME || seen.contains(Names.folded(label.name())));
                });
    }

    /** A row of text with numbers below it. Rows of units and of types may come between. */
    private boolean leadsNumbers(int i) {
        int next = i + 1;
        while (next < Math.min(rows.size(), i + 4) && !hasNumber(rows.get(next)) && (isUnits(next) || isInside(next))) {
            next++;
        }
        return !hasNumber(rows.get(i)) && next < rows.size() && hasNumber(rows.get(next));
    }

    private boolean isInside(int i) {
        List<Cell> filled = filled(rows.get(i));
        return (filled.size() == 1 && !rows.get(i).get(0).isEmpty())
                || (!hasHeading(filled.subList(0, Math.min(1, filled.size())), Role::headsNames)
                        && filled.stream()
                                .skip(1)
                                .anyMatch(cell -> Kind.named(cell.text()).isPresent()));
    }

    private List<Label> header(int i) throws TextFault {
        boolean grouped = i > 0 && isGroups(i - 1);
        boolean withUnits = isUnits(i + 1);
        for (List<Cell> row : rows.subList(grouped ? i - 1 : i, withUnits ? i + 2 : i + 1)) {
            for (Cell cell : row) {
                cell.sound();
            }
        }
        checkHeader(i);
        List<Label> own = rows.get(i).stream().map(Label::of).toList();
        List<String> texts = filled(rows.get(i)).stream().map(Cell::text).toList();
        boolean repeats = Set.copyOf(texts).size() < texts.size();
        List<Label> labels = new ArrayList<>();
        Label group = null;
        for (int k = 0; k < own.size(); k++) {
            Label label = own.get(k);
            if (withUnits) {
                label = label.orUnit(Unit.named(Cell.at(rows.get(i + 1), k).text()));
            }
            if (grouped && !Cell.at(rows.get(i - 1), k).isEmpty()) {
                group = Label.of(Cell.at(rows.get(i - 1), k));
                label = label.cell().isEmpty() ? group : label;
            }
            labels.add(group == null || label.cell().isEmpty() ? label : under(group, label, repeats));
        }
        return labels;
    }

    /** Visits above Browse and Order, or Browse above Visits and Time. A merged cell reaches to the next filled one. */
    private static Label under(Label group, Label label, boolean repeats) {
        if (label.role() == Role.NAME && group.role().isMeasure()) {
            return new Label(label.cell(), group.role(), label.name(), label.unit()).orUnit(group.unit());
        }
        if (repeats
                && label.role().isMeasure()
                && label.name().isEmpty()
                && !group.role().headsNames()) {
            return new Label(label.cell(), label.role(), group.asName().name(), label.unit()).orUnit(group.unit());
        }
        return label;
    }

    private boolean isGroups(int i) {
        List<Cell> row = rows.get(i);
        return !hasNumber(row)
                && !filled(row.subList(1, row.size())).isEmpty()
                && (row.get(0).isEmpty() || Label.of(row.get(0)).role().headsNames());
    }

    private boolean isUnits(int i) {
        return i < rows.size()
                && !hasNumber(rows.get(i))
                && rows.get(i).stream().anyMatch(cell -> Unit.named(cell.text()).isPresent())
                && !hasHeading(rows.get(i), role -> role.headsNames() || role.isMeasure());
    }

    private static boolean hasHeading(List<Cell> cells) {
        return hasHeading(cells, role -> role.headsNames() || role.isMeasure());
    }

    private static boolean hasHeading(List<Cell> cells, Predicate<Role> wanted) {
        return cells.stream().map(cell -> Label.of(cell).role()).anyMatch(wanted);
    }

    private static boolean hasNumber(List<Cell> row) {
        return row.stream().anyMatch(Numerals::isNumber);
    }

    private static List<Cell> filled(List<Cell> row) {
        return row.stream().filter(cell -> !cell.isEmpty()).toList();
    }
}
