package queuewright.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import queuewright.io.Csv;
import queuewright.io.ResultJson;
import queuewright.io.ResultTable;
import queuewright.solve.Progress;
import queuewright.solve.Result;

/** Prints entries in the chosen format, with their messages on standard error, and keeps the highest status. */
final class Printer {
    private final PrintWriter out;
    private final PrintWriter err;
    private final SolveOptions.Format format;
    private final TerminalProgress progress;
    private final Set<String> warned = new HashSet<>();
    private final List<Entry> points = new ArrayList<>();
    private boolean first = true;
    private int status = Commands.DONE;

    Printer(PrintWriter out, PrintWriter err, SolveOptions.Format format) {
        this.out = out;
        this.err = err;
        this.format = format;
        this.progress = new TerminalProgress(err, TerminalProgress.errorsGoToTerminal(), TerminalProgress.PAUSE_NANOS);
    }

    Progress progress() {
        return progress;
    }

    /** JSON and single files are printed at once; the table of a sweep waits for {@link #finish}. */
    void print(Entry entry) {
        progress.clear();
        status = Math.max(status, entry.status());
        Result result = entry.result();
        entry.failure().lines().forEach(line -> err.println(entry.place() + ": " + line));
        if (result != null) {
            result.warnings().stream()
                    .filter(warning -> warned.add(entry.file() + warning))
                    .forEach(warning -> warn(entry.place(), warning));
        }
        if (format == SolveOptions.Format.JSON) {
            out.println(
                    result == null
                            ? ResultJson.ofFailure(entry.file(), entry.parameters(), entry.failure())
                            : ResultJson.of(entry.file(), entry.parameters(), result));
        } else if (!entry.parameters().isEmpty()) {
            points.add(entry);
        } else if (result != null) {
            out.print(
                    format == SolveOptions.Format.CSV
                            ? csv(entry, result)
                            : (first ? "" : "\n") + TextTables.ofResult(entry, result));
            first = false;
        }
        out.flush();
        err.flush();
    }

    void warn(String place, String warning) {
        progress.clear();
        err.println(place + ": warning: " + warning);
    }

    /** Returns the exit status. */
    int finish() {
        progress.clear();
        if (!points.isEmpty()) {
            out.print(format == SolveOptions.Format.CSV ? SweepTables.csv(points) : SweepTables.text(points));
        }
        return status;
    }

    private String csv(Entry entry, Result result) {
        List<List<String>> rows = new ArrayList<>();
        if (first) {
            rows.add(Stream.concat(Stream.of("file", "method", "kind"), ResultTable.HEADER.stream())
                    .toList());
        }
        for (List<String> row : ResultTable.rows(result)) {
            rows.add(Stream.concat(
                            Stream.of(
                                    entry.file(), result.method(), result.kind().word()),
                            row.stream())
                    .toList());
        }
        return Csv.of(rows);
    }
}
