package queuewright.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import queuewright.io.text.Cell;
import queuewright.model.Discipline;

/** What a cell under Type or Discipline says of a center. */
record Kind(boolean isDelay, Optional<Discipline> discipline) {
    private static final Pattern DELAY =
            Pattern.compile("delay( (cent(er|re)|station))?|is|inf|infinite( servers?)?|infinity|unlimited");
    private static final Pattern QUEUE =
            Pattern.compile("(queue|queue?ing)( (cent(er|re)|station))?|q|li|load independent");

    static Optional<Kind> named(String text) {
        String key = Label.key(text);
        if (text.equals("∞") || DELAY.matcher(key).matches()) {
            return Optional.of(new Kind(true, Optional.empty()));
        }
        if (QUEUE.matcher(key).matches()) {
            return Optional.of(new Kind(false, Optional.empty()));
        }
        String word = key.replace("fifo", "fcfs").replace("lifo", "lcfs");
        return Arrays.stream(Discipline.values())
                .filter(each -> word.equals(each.word().replace('-', ' ')) || word.equals(Label.key(each.title())))
                .findFirst()
                .map(discipline -> new Kind(false, Optional.of(discipline)));
    }

    /** What the first of the cells that names a kind says. */
    static Optional<Kind> in(List<Cell> cells) {
        return cells.stream()
                .filter(cell ->
                        !cell.isEmpty() && !Character.isDigit(cell.text().charAt(0)))
                .flatMap(cell -> named(cell.text()).stream())
                .findFirst();
    }
}
