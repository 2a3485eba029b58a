package queuewright.cli.print;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import queuewright.edit.Lists;
import queuewright.io.results.Csv;
import queuewright.io.results.ResultJson;
import queuewright.io.results.ResultTable;
import queuewright.solve.Progress;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.seek.GoalCheck;

/** Prints entries in the chosen format, with their messages on standard error, and keeps the highest status. */
public final class Printer {
    /** The columns of words in the rows of a file's results: its name, the method and the kind come first. */
    public static final int LABELS = 3 + ResultTable.LABELS;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Format format;
    private final TerminalProgress progress;
    private final Set<String> warned = new HashSet<>();
    private final Map<String, List<String>> importWarnings = new HashMap<>();
    private final List<Entry> points = new ArrayList<>();
    private boolean first = true;
    private int status = ExitStatus.DONE;
    private List<MeasureKey> shownToo = List.of();
    private boolean distributions;
    private SweepRows sweepRows = new SweepRows(List.of());
    private Consumer<List<List<String>>> rowSink = rows -> text(Csv.of(rows));

    /** How results are printed. */
    public enum Format {
        TABLE,
        JSON,
        CSV
    }

    /** Prints a command's results. */
    public interface Work {
        void run() throws WrongInput;
    }

    public Printer(PrintWriter out, PrintWriter err, Format format) {
        this.out = out;
        this.err = err;
        this.format = format;
        this.progress = new TerminalProgress(err, TerminalProgress.errorsGoToTerminal(), TerminalProgress.PAUSE_NANOS);
    }

    /** A wrong input ends the work, and is printed as the file's failure. */
    public void attempt(String file, Work work) {
        try {
            work.run();
        } catch (WrongInput fault) {
            print(Entry.of(file, fault));
        }
    }

    public Progress progress() {
        return progress;
    }

    /** More measures for a sweep's table. */
    public void showToo(List<MeasureKey> patterns) {
        shownToo = patterns;
    }

    /** Results that have the columns which a sweep's rows will need. */
    public void declareColumns(List<Result> results) {
        sweepRows = new SweepRows(results);
    }

    /** In place of printing them as CSV. */
    public void sendRowsTo(Consumer<List<List<String>>> sink) {
        rowSink = sink;
    }

    public void showDistributions(boolean shown) {
        distributions = shown;
    }

    /** Prints what an import changed, and keeps it for the {@code warnings} of the file's results. */
    void imported(String file, List<String> warnings) {
        importWarnings.put(file, warnings);
        warnings.forEach(warning -> warn(file, warning));
    }

    /** Only the aligned table of a sweep waits for {@link #finish}. */
    public void print(Entry entry) {
        tell(entry.place(), entry);
        Result result = entry.result();
        if (format == Format.JSON) {
            text(json(entry) + System.lineSeparator());
        } else if (!entry.parameters().isEmpty()) {
            if (format == Format.CSV) {
                rows(sweepRows.add(entry));
            } else {
                points.add(entry);
            }
        } else if (result != null) {
            if (format == Format.CSV) {
                rows(numbers(entry, result));
            } else {
                text((first ? "" : "\n") + TextTables.ofResult(entry, result, distributions));
            }
            first = false;
        }
    }

    /** With how the entry stands to its goals, which decides the status if {@code binding}. */
    public void print(Entry entry, List<GoalCheck> goals, boolean binding) {
        if (goals.isEmpty()) {
            print(entry);
            return;
        }
        GoalCheck.State worst = GoalCheck.worst(goals);
        if (binding && worst != GoalCheck.State.MET) {
            status = Math.max(status, worst == GoalCheck.State.MISSED ? ExitStatus.GOAL_MISSED : ExitStatus.NO_ANSWER);
        }
        if (format == Format.JSON) {
            tell(entry.place(), entry);
            JsonArray list = new JsonArray();
            for (GoalCheck goal : goals) {
                JsonObject each = new JsonObject();
                each.addProperty("goal", goal.title());
                each.addProperty("state", goal.state().word());
                each.addProperty("finding", goal.sentence());
                list.add(each);
            }
            JsonObject more = new JsonObject();
            more.add("goals", list);
            json(entry, more);
        } else {
            print(entry);
        }
        if (format == Format.TABLE) {
            text(goals.stream()
                    .map(goal -> "Goal: " + goal.sentence() + "\n")
                    .collect(Collectors.joining("", "\n", "")));
        } else {
            goals.stream()
                    .filter(goal -> goal.state() != GoalCheck.State.MET)
                    .forEach(goal -> err.println(entry.place() + ": Goal: " + goal.sentence()));
        }
    }

    /** One point with all its measures. The headline goes above a table, and otherwise to standard error. */
    public void printInFull(String headline, Entry entry, JsonObject more) {
        tell(entry.place(), entry);
        if (format == Format.TABLE) {
            text(headline + "\n\n" + TextTables.ofResult(entry, Objects.requireNonNull(entry.result()), false));
            return;
        }
        err.println(headline);
        if (format == Format.JSON) {
            json(entry, more);
        } else {
            rows(sweepRows.add(entry));
        }
    }

    /** Takes the entry's status, and prints its failure or its warnings, but no result. */
    public void tell(String place, Entry entry) {
        progress.clear();
        status = Math.max(status, entry.status());
        Result result = entry.result();
        entry.failure().lines().forEach(line -> err.println(place + ": " + line));
        if (result != null) {
            result.warnings().stream()
                    .filter(warning -> warned.add(entry.file() + warning))
                    .forEach(warning -> warn(place, warning));
        }
        err.flush();
    }

    /** The entry's line, with more keys at its end. */
    public void json(Entry entry, JsonObject more) {
        JsonObject line = JsonParser.parseString(json(entry)).getAsJsonObject();
        more.asMap().forEach(line::add);
        text(line + System.lineSeparator());
    }

    private String json(Entry entry) {
        Result result = entry.result();
        if (result == null) {
            return ResultJson.ofFailure(entry.file(), entry.parameters(), entry.failure());
        }
        List<String> warnings = new ArrayList<>(importWarnings.getOrDefault(entry.file(), List.of()));
        warnings.addAll(result.warnings());
        return ResultJson.of(entry.file(), entry.parameters(), result.withWarnings(warnings));
    }

    /** Stops the command once its output goes nowhere. */
    public void text(String text) {
        progress.clear();
        out.print(text);
        if (out.checkError()) {
            throw new CancellationException();
        }
    }

    /** The points of a sweep that had no answer at all are still waiting for their header. */
    public void endSweep() {
        rows(sweepRows.rest());
    }

    private void rows(List<List<String>> rows) {
        if (!rows.isEmpty()) {
            rowSink.accept(rows);
        }
    }

    public void warn(String place, String warning) {
        progress.clear();
        err.println(place + ": warning: " + warning);
    }

    /** Returns the exit status. */
    public int finish() {
        progress.clear();
        if (!points.isEmpty()) {
            out.print(SweepTables.text(points, shownToo));
        }
        return status;
    }

    private List<List<String>> numbers(Entry entry, Result result) {
        List<List<String>> rows = new ArrayList<>();
        if (first) {
            rows.add(Lists.joined(List.of("file", "method", "kind"), ResultTable.HEADER));
        }
        List<List<String>> numbers = new ArrayList<>(ResultTable.rows(result));
        numbers.addAll(distributions ? DistributionTables.rows(result) : List.of());
        for (List<String> row : numbers) {
            rows.add(Lists.joined(
                    List.of(entry.file(), result.method(), result.kind().word()), row));
        }
        return rows;
    }
}
