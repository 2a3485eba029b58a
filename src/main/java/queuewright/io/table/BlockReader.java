package queuewright.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.io.text.Amount;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.model.units.Unit;

/** Reads each cell of a block into {@link Facts}, by the labels of its row and its column. */
final class BlockReader {
    private final Block block;
    private final Numerals numerals;
    private final Facts facts;
    private final int names;
    /** A table with a row for each pair of a center and a class has a column of class names too; else -1. */
    private final int classNames;

    private final int units;
    private final Label caption;

    BlockReader(Block block, Numerals numerals, Facts facts) {
        this.block = block;
        this.numerals = numerals;
        this.facts = facts;
        int ofCenters =
                first(k -> role(k) == Role.CENTERS && block.column(k).findAny().isPresent() && (k == 0 || isText(k)));
        int ofClasses = first(k -> role(k) == Role.CLASSES && (k == 0 || isText(k)));
        names = ofCenters >= 0
                ? ofCenters
                : ofClasses >= 0
                        ? ofClasses
                        : first(k -> isText(k) && (role(k) == Role.NAME || role(k).isMeasure()) && !isFaultyValue(k));
        classNames = ofCenters >= 0 ? ofClasses : -1;
        units = first(k -> role(k) == Role.UNIT);
        Label corner = names < 0
                ? block.caption()
                : Label.ofCaption(block.header().get(names).cell());
        caption = (corner.role().isMeasure() ? corner : block.caption())
                .orUnit(corner.unit())
                .orUnit(block.caption().unit());
    }

    void read() throws TextFault {
        List<Label> down = rowLabels();
        Map<Integer, Label> columns = columns();
        List<Label> across = List.copyOf(columns.values());
        boolean transposed = names < 0
                || (classNames < 0
                        && block.hasHeader()
                        && Orientation.isTransposed(block.header().get(names), down, across, facts));
        List<List<Cell>> byRow = block.rows().stream()
                .map(row -> columns.keySet().stream().map(k -> Cell.at(row, k)).toList())
                .toList();
        List<List<Cell>> byCenter = transposed
                ? IntStream.range(0, across.size())
                        .mapToObj(k -> byRow.stream().map(row -> row.get(k)).toList())
                        .toList()
                : byRow;
        List<Label> classes = ClassLabels.of(transposed ? down : across, classNames >= 0);
        List<Label> centers = Subtotals.marked(
                CenterLabels.of(transposed ? across : down, byCenter, classNames >= 0, facts),
                byCenter,
                classes,
                numerals,
                facts);
        for (int i = 0; i < down.size(); i++) {
            List<Cell> row = block.rows().get(i);
            Optional<Unit> unit = unitOf(row);
            String ofRow =
                    classNames < 0 ? "" : Cell.at(row, classNames).sound().text();
            for (int k = 0; k < across.size(); k++) {
                Cell cell = byRow.get(i).get(k);
                if (!Block.isBlank(cell)) {
                    Label center = transposed ? centers.get(k) : centers.get(i).orUnit(unit);
                    Label jobClass = transposed ? classes.get(i).orUnit(unit) : classes.get(k);
                    read(cell, center, jobClass, ofRow.isEmpty() ? jobClass.name() : ofRow);
                }
            }
        }
    }

    /** A count may have a word such as "users" there. */
    private Optional<Unit> unitOf(List<Cell> row) throws TextFault {
        if (units < 0 || Block.isBlank(Cell.at(row, units))) {
            return Optional.empty();
        }
        Cell cell = row.get(units);
        Optional<Unit> unit = Unit.named(cell.text());
        Role role = names < 0 ? Role.NAME : Label.of(Cell.at(row, names)).role();
        if (unit.isEmpty()
                && (role == Role.NAME
                        || role == Role.THINK
                        || role.isRate()
                        || (role.isMeasure() && role != Role.VISITS))) {
            throw new TextFault(cell, cell.quoted() + " is no unit. Write one such as ms, s, min or 1/s.");
        }
        return unit;
    }

    private void read(Cell cell, Label center, Label jobClass, String className) throws TextFault {
        if (isSkipped(jobClass, false) || isSkipped(center, Numerals.isNumber(cell))) {
            return;
        }
        if (center.role().isOfClass() || jobClass.role().isOfClass()) {
            Label own = center.role().isOfClass() ? center : jobClass;
            if (jobClass.role() != Role.KIND || Numerals.isNumber(cell)) {
                Optional<Unit> other =
                        own.role() == Role.THINK ? jobClass.unit().or(caption::unit) : Optional.empty();
                add(new Facts.Subject(own.role(), "", facts.jobClass(className)), cell, own.unit(), other);
            }
        } else if (center.name().isEmpty()) {
            throw new TextFault(
                    cell, cell.quoted() + " has no center's name. Name it, or call it Total if it is a sum.");
        } else if (jobClass.role().isOfCenter()) {
            readOfCenter(cell, facts.center(center.name()), jobClass.role());
        } else {
            Role measure = Stream.of(jobClass, center, caption)
                    .map(Label::role)
                    .filter(Role::isMeasure)
                    .findFirst()
                    .orElse(Role.NAME);
            if (measure != Role.VISITS
                    && center.unit().isPresent()
                    && jobClass.unit().isPresent()
                    && !center.unit().equals(jobClass.unit())
                    && numerals.read(cell).unit().isEmpty()) {
                throw new TextFault(
                        cell, "its row and its column give different units. Write the unit beside the number.");
            }
            add(
                    new Facts.Subject(measure, facts.center(center.name()), facts.jobClass(className)),
                    cell,
                    measure == Role.VISITS
                            ? Optional.empty()
                            : center.unit()
                                    .or(jobClass::unit)
                                    .or(() -> caption.unit().filter(unit -> !measure.isRate())),
                    Optional.empty());
            if (jobClass.role().isMeasure() && jobClass.cell().text().endsWith("(" + className + ")")) {
                facts.doubt(jobClass.cell());
            }
        }
    }

    private void readOfCenter(Cell cell, String center, Role role) throws TextFault {
        Optional<Kind> kind = Kind.named(cell.text());
        if (kind.isPresent()) {
            facts.kind(center, kind.get());
        } else if (role == Role.SERVERS) {
            add(new Facts.Subject(role, center, ""), cell, Optional.empty(), Optional.empty());
        } else {
            throw new TextFault(
                    cell,
                    cell.quoted() + " is no type of center. Write queue, delay, or a discipline such as fcfs or ps.");
        }
    }

    private void add(Facts.Subject subject, Cell cell, Optional<Unit> written, Optional<Unit> inferred)
            throws TextFault {
        Amount amount = numerals.read(cell, written.or(() -> inferred));
        Role role = subject.role();
        Optional<Unit> own = amount.unit().or(() -> written);
        boolean isCount = role == Role.VISITS || role == Role.SERVERS || role == Role.POPULATION;

        if (cell.text().endsWith("%")
                ? role != Role.VISITS
                : own.filter(unit -> isCount || unit.isRate() != role.isRate()).isPresent()) {
            throw new TextFault(
                    cell, "the unit of " + cell.quoted() + " does not fit the " + role.noun() + " that belongs here.");
        }
        if (amount.value() < 0
                || (role == Role.SERVICE_RATE && amount.value() < 1e-100)
                || (role == Role.SERVERS && (amount.value() < 1 || amount.value() % 1 != 0))) {
            throw new TextFault(cell, "the " + role.noun() + " cannot be " + cell.quoted() + ".");
        }
        facts.add(subject, new Facts.Value(cell, amount.value(), own.or(() -> inferred), own.isEmpty()));
    }

    /** A row of numbers under a remark's heading may have been meant as a center. */
    private boolean isSkipped(Label label, boolean likeCenter) {
        if (label.role() == Role.UNUSED || (label.role() == Role.REMARK && likeCenter)) {
            facts.leaveOut(label.cell(), Facts.UNUSED);
        }
        return label.role() == Role.UNUSED || label.role() == Role.REMARK || label.role() == Role.TOTAL;
    }

    /** Merged cells leave a center's name only in the first of its rows. */
    private List<Label> rowLabels() throws TextFault {
        Cell first = block.rows().get(0).get(0);
        if (names < 0) {
            if (block.rows().size() > 1 || !block.hasHeader()) {
                throw new TextFault("line " + first.line() + ": the table needs a column with the centers' names.");
            }
            return List.of(Label.of(new Cell("", first.line(), 1)));
        }
        List<Label> labels = new ArrayList<>();
        for (List<Cell> row : block.rows()) {
            Cell cell = Cell.at(row, names).sound();
            boolean merged = cell.isEmpty()
                    && classNames >= 0
                    && !labels.isEmpty()
                    && !Cell.at(row, classNames).isEmpty();
            labels.add(merged ? labels.get(labels.size() - 1) : Label.of(cell));
        }
        return labels;
    }

    /** The columns of values, with their labels. */
    private Map<Integer, Label> columns() throws TextFault {
        Map<Integer, Label> columns = new LinkedHashMap<>();
        boolean headed = block.hasHeader();
        for (int k = 0; k < block.header().size(); k++) {
            Label label = block.header().get(k);
            if (k == names
                    || k == classNames
                    || k == units
                    || label.role() == Role.REMARK
                    || isIndex(k)
                    || block.column(k).findAny().isEmpty()) {
                continue;
            }
            Optional<Cell> number = block.column(k).filter(Numerals::isNumber).findFirst();
            if (label.cell().isEmpty() && headed && number.isPresent()) {
                throw new TextFault(
                        number.get(),
                        number.get().quoted() + " has no heading. If a comma in a number has split it, "
                                + "put the number in quotes, or separate the cells by semicolons.");
            }
            if (number.isPresent()
                    || block.column(k).allMatch(Cell::isLikeValue)
                    || (names < 0 && headed)
                    || label.unit().isPresent()
                    || label.role().isMeasure()
                    || label.role().isOfCenter()) {
                columns.put(k, label);
            } else if (block.column(k).allMatch(cell -> Kind.named(cell.text()).isPresent())) {
                columns.put(k, new Label(label.cell(), Role.KIND, "", Optional.empty()));
            } else {
                facts.words(label, block.column(k).findFirst().orElseThrow());
            }
        }
        List<Integer> unnamed = columns.entrySet().stream()
                .filter(column -> column.getValue().role() == Role.NAME)
                .map(Map.Entry::getKey)
                .toList();
        if (!headed && unnamed.size() > 1) {
            facts.warn("The table has no header, so each column of numbers was read as a class.");
            for (int r = 0; r < unnamed.size(); r++) {
                columns.put(unnamed.get(r), Label.of(new Cell("Class " + (r + 1), 1, r + 1)));
            }
        }
        return columns;
    }

    /** pandas and R number the rows in a column before the names, and people do so under Row. */
    private boolean isIndex(int column) {
        Label label = block.header().get(column);
        if (column >= names || label.role() != Role.NAME || label.unit().isPresent()) {
            return false;
        }
        if (label.word().matches("|index|idx|row|line|item|x|1|level 0")) {
            return block.column(column)
                    .filter(Numerals::isNumber)
                    .allMatch(cell -> cell.text().matches("\\d++\\.?"));
        }
        List<String> texts = block.column(column).map(Cell::text).toList();
        int start = texts.contains("0") ? 0 : 1;
        return texts.size() > 2
                && IntStream.range(0, texts.size()).allMatch(i -> texts.get(i).equals(String.valueOf(start + i)));
    }

    private Role role(int column) {
        return block.header().get(column).role();
    }

    /** In a lone row of numbers under the centers' names, a word is a faulty number and no name. */
    private boolean isFaultyValue(int column) {
        Cell heading = block.header().get(column).cell();
        return block.rows().size() == 1
                && !heading.isEmpty()
                && (Orientation.isDevice(heading.text()) || block.column(column).allMatch(Cell::isLikeValue));
    }

    private boolean isText(int column) {
        return block.column(column).anyMatch(cell -> Kind.named(cell.text()).isEmpty())
                && block.column(column).noneMatch(Numerals::isNumber);
    }

    private int first(IntPredicate wanted) {
        return IntStream.range(0, block.header().size())
                .filter(wanted)
                .findFirst()
                .orElse(-1);
    }
}
