package queuewright.ui.table;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import queuewright.edit.NodeEdits;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.network.Network;
import queuewright.ui.field.Rejection;

/** Writes a block of cells into a model. Rows past the last become new queues. */
record Pasting(@Nullable Network network, @Nullable String focusedClass, Consumer<String> remarks) {
    private static final int MOST_NEW_ROWS = 1000;

    /** Whether the block starts with a row of words that are not this table's own headings. */
    static boolean hasForeignHeader(List<List<String>> block) {
        List<String> top = block.get(0);
        return block.size() > 1
                && block.stream().anyMatch(row -> row.size() > 1)
                && !(top.size() > 1 && top.subList(0, 2).equals(List.of("Name", "Servers")))
                && top.stream().noneMatch(text -> Numerals.isNumber(new Cell(text.strip(), 1, 1)));
    }

    Model paste(Model model, List<List<String>> block, int top, int left) {
        ModelSheet before = new ModelSheet(model, network, focusedClass);
        boolean headed = !block.isEmpty()
                && block.get(0).get(0).equals(before.columns().get(left).title());
        List<List<String>> rows = headed ? block.subList(1, block.size()) : block;
        int added = top + rows.size() - model.nodes().size();
        if (added > MOST_NEW_ROWS) {
            throw new Rejection("Nothing was pasted: that would add more than " + MOST_NEW_ROWS + " queues at once.");
        }
        Model changed = model;
        for (int i = 0; i < added; i++) {
            changed = NodeEdits.add(changed, NodeType.QUEUE, null);
        }
        ModelSheet sheet = added > 0 ? new ModelSheet(changed, null, focusedClass) : before;
        for (int row = 0; row < rows.size(); row++) {
            List<String> cells = rows.get(row);
            int fitting = Math.min(cells.size(), sheet.columns().size() - left);
            if (fitting < cells.size()) {
                remarks.accept("The cells past the last column were left out.");
            }
            for (int column = 0; column < fitting; column++) {
                changed = write(sheet, changed, top + row, left, column, cells.get(column));
            }
        }
        return changed;
    }

    /** A demand that comes with its time is that time's consequence, perhaps rounded, and is not written over it. */
    private Model write(ModelSheet sheet, Model model, int row, int left, int offset, String text) {
        ModelSheet.Column column = sheet.columns().get(left + offset);
        boolean follows = column.topic() == ModelSheet.Topic.DEMAND
                && sheet.columns().subList(left, left + offset).stream()
                        .anyMatch(other -> other.topic() == ModelSheet.Topic.TIME
                                && other.jobClass().equals(column.jobClass()));
        boolean timeChanged = !Objects.equals(model.nodes().get(row), sheet.node(row));
        return follows && timeChanged ? model : sheet.write(model, row, left + offset, text, remarks);
    }
}
