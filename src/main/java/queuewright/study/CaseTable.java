package queuewright.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.Variable;
import queuewright.io.text.Amount;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Model;
import queuewright.model.expr.Names;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;
import queuewright.model.words.Words;

/**
 * A table with a case in each row. A column that is headed by a parameter or a path sets that quantity. Any other, such as
 * the hour, only names the row.
 *
 * @param labels by heading, the columns that set nothing, as far as they hold numbers
 * @param remarks all that was assumed or left out
 */
public record CaseTable(List<Map<String, Double>> labels, List<Map<Variable, Double>> settings, List<String> remarks) {
    public static CaseTable read(TextTable table, Model model) throws TextFault {
        Numerals numerals = table.whole().numerals();
        List<List<Cell>> rows = table.rows();
        int header = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).stream()
                        .anyMatch(cell -> variable(cell, model).isPresent()))
                .findFirst()
                .orElse(-1);
        if (header < 0 || header + 1 == rows.size()) {
            throw new TextFault("The table needs a row of headings that name parameters or paths, such as "
                    + Words.list(Variable.all(model).stream()
                            .limit(3)
                            .map(Variable::path)
                            .toList()) + ", and below it a row for each case.");
        }
        List<List<Cell>> body = rows.subList(header + 1, rows.size());
        if (body.size() > Sweep.MOST_POINTS) {
            throw new TextFault(Sweep.tooManyPoints().getMessage());
        }
        CaseTable cases = new CaseTable(
                body.stream()
                        .<Map<String, Double>>map(row -> new LinkedHashMap<>())
                        .toList(),
                body.stream()
                        .<Map<Variable, Double>>map(row -> new LinkedHashMap<>())
                        .toList(),
                new ArrayList<>(table.remarks()));
        for (int column = 0; column < rows.get(header).size(); column++) {
            Cell heading = rows.get(header).get(column).sound();
            Variable variable = variable(heading, model).orElse(null);
            if (variable != null) {
                cases.set(variable, heading, body, column, numerals, model);
            } else if (!heading.isEmpty()) {
                cases.label(heading, body, column, numerals, model);
            }
        }
        cases.remarks.addAll(numerals.remarks());
        return cases;
    }

    /** As a row is printed: its labels, then its settings by their paths. */
    public Map<String, Double> valuesAt(int row) {
        Map<String, Double> values = new LinkedHashMap<>(labels.get(row));
        settings.get(row).forEach((variable, value) -> values.put(variable.path(), value));
        return values;
    }

    private void set(Variable variable, Cell heading, List<List<Cell>> body, int column, Numerals numerals, Model model)
            throws TextFault {
        if (settings.get(0).containsKey(variable)) {
            throw new TextFault(heading, heading.quoted() + " has a column already. Remove one of them.");
        }
        Optional<Unit> unit = model.parameters().containsKey(heading.text())
                ? Optional.empty()
                : Unit.inHeading(heading.text()).unit();
        for (int row = 0; row < body.size(); row++) {
            Cell cell = Cell.at(body.get(row), column);
            if (variable.kind() == Variable.Kind.CLOCK && cell.text().contains(":")) {
                settings.get(row)
                        .put(variable, ClockTimes.read(cell.text(), model).orElseThrow(() -> Numerals.noNumber(cell)));
            } else {
                Amount amount = numerals.read(cell, unit);
                settings.get(row)
                        .put(variable, new Amount(amount.value(), amount.unit().or(() -> unit)).in(model.timeUnit()));
            }
        }
    }

    /** A heading that is nearly a quantity's was surely meant to set it. */
    private void label(Cell heading, List<List<Cell>> body, int column, Numerals numerals, Model model)
            throws TextFault {
        if (heading.text().matches("(nodes|classes|arcs|resources|timeouts|parameters|system)/.*")
                || Names.closest(heading.text(), model.parameters().keySet()).isPresent()) {
            try {
                Variable.find(model, heading.text());
            } catch (Variable.Unknown unknown) {
                throw new TextFault(heading, unknown.getMessage());
            }
        }
        boolean numbers = true;
        double[] values = new double[body.size()];
        for (int row = 0; row < values.length; row++) {
            Cell cell = Cell.at(body.get(row), column);
            values[row] = cell.text().contains(":")
                    ? ClockTimes.read(cell.text(), Model.EMPTY.withTimeUnit(TimeUnit.H))
                            .orElse(Double.NaN)
                    : numerals.guess(cell).orElse(Double.NaN);
            numbers &= Double.isFinite(values[row]);
        }
        for (int row = 0; row < values.length; row++) {
            labels.get(row).put(heading.text(), numbers ? values[row] : row + 1);
        }
        remarks.add(heading.quoted() + " is no quantity of the model, so it only names the rows"
                + (numbers ? "." : ", which are numbered in its place."));
    }

    /** A heading may end in a unit, and spell a parameter in another case. */
    private static Optional<Variable> variable(Cell heading, Model model) {
        return Stream.of(heading.text(), Unit.inHeading(heading.text()).words())
                .map(name -> model.parameters().keySet().stream()
                        .filter(each -> !model.parameters().containsKey(name) && each.equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(name))
                .flatMap(name -> Variable.ifKnown(model, name).stream())
                .findFirst();
    }
}
