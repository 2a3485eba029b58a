package queuewright.study.fit;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.Lists;
import queuewright.io.reading.Reading;
import queuewright.io.text.Cell;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.Progress;

/** Reads a log of requests line by line, and keeps of each only its time, its endpoint's number and its duration. */
public final class RequestLog {
    public static final int MOST_LINES = 3_000_000;
    static final String OTHER = "other";
    private static final int MOST_ENDPOINTS = 2000;
    private static final int LONGEST_NAME = 60;
    private static final double DAY = 86_400;
    private static final Pattern ID =
            Pattern.compile("(?<=/)(?:\\d++|(?=[a-f-]*+\\d)[\\da-f-]{16,}+)(?![^/ ])", Pattern.CASE_INSENSITIVE);

    private final RequestColumns columns;
    private final Progress progress;
    private final Map<String, Integer> numbers = new LinkedHashMap<>(Map.of(OTHER, 0));
    private double[] instants = new double[1024];
    private float[] durations = new float[1024];
    private short[] endpoints = new short[1024];
    private int count;

    /** Opens the text, as often as it is asked to. */
    public interface Lines {
        Reader open() throws IOException;
    }

    private interface Pass {
        void over(RequestLog log) throws IOException, TextFault, RequestColumns.DayComesFirst;
    }

    private RequestLog(RequestColumns columns, Progress progress) {
        this.columns = columns;
        this.progress = progress;
    }

    /** Whether a table, or the start of one, has columns for a time, an endpoint and a duration. */
    public static boolean isOne(TextTable head) {
        return RequestColumns.in(head).isPresent();
    }

    /** A table that is in memory whole. */
    public static Reading read(TextTable table, Progress progress) throws TextFault {
        return read(table.whole(), progress, log -> {
            for (List<Cell> row : table.rows().subList(1, table.rows().size())) {
                log.add(i -> Cell.at(row, i));
            }
        });
    }

    /** {@code head} is the start of the text. */
    public static Reading read(TextTable head, Lines lines, Progress progress) throws TextFault {
        List<Cell> header = head.rows().get(0);
        return read(head, progress, log -> {
            if (head.separator() == ' ') {
                log.addSpaced(lines, header);
                return;
            }
            try (CsvReader<CsvRecord> reader = CsvReader.builder()
                    .fieldSeparator(head.separator())
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(true)
                    .ofCsvRecord(lines.open())) {
                for (CsvRecord row : reader) {
                    int line = (int) row.getStartingLineNumber();
                    log.addBelow(
                            header,
                            i -> new Cell(
                                    i < row.getFieldCount() ? row.getField(i).strip() : "", line, i + 1));
                }
            }
        });
    }

    private static Reading read(TextTable head, Progress progress, Pass pass) throws TextFault {
        RequestColumns columns = RequestColumns.in(head).orElseThrow();
        while (true) {
            RequestLog log = new RequestLog(columns, progress);
            try {
                pass.over(log);
                columns.checkDates();
                return new LoggedLoad(log.byEndpoint(), columns.remarks).reading();
            } catch (RequestColumns.DayComesFirst again) {
                progress.checkCancelled();
            } catch (IOException | UncheckedIOException | CsvParseException fault) {
                throw new TextFault("The log cannot be read after " + Words.counted(log.count, "request")
                        + ": look for a quote that is never closed.");
            }
        }
    }

    /** Spaces also stand inside dates and quotes, so such lines go in batches through the reader of typed tables. */
    private void addSpaced(Lines lines, List<Cell> header) throws IOException, TextFault, RequestColumns.DayComesFirst {
        try (BufferedReader reader = new BufferedReader(lines.open())) {
            Iterator<String> rest = reader.lines().iterator();
            String top = "";
            for (int line = 0; rest.hasNext(); ) {
                StringBuilder batch = new StringBuilder(top);
                int before = top.isEmpty() ? 0 : line - 1;
                for (int i = 0; i < 1000 && rest.hasNext(); i++) {
                    String text = rest.next() + "\n";
                    top = ++line == header.get(0).line() ? text : top;
                    batch.append(text);
                }
                for (List<Cell> row : TextTable.parse(batch.toString()).whole().rows()) {
                    addBelow(
                            header,
                            i -> new Cell(
                                    Cell.at(row, i).text(), before + row.get(0).line(), i + 1));
                }
            }
        }
    }

    /** Passes over empty rows and headings, which recur where logs were joined. */
    private void addBelow(List<Cell> header, IntFunction<Cell> row) throws TextFault, RequestColumns.DayComesFirst {
        Cell name = row.apply(columns.endpoint);
        boolean empty = name.isEmpty()
                && IntStream.range(0, header.size()).allMatch(i -> row.apply(i).isEmpty());
        if (name.line() > header.get(0).line()
                && !empty
                && !(name.text().equals(header.get(columns.endpoint).text())
                        && row.apply(0).text().endsWith(header.get(0).text()))) {
            add(row);
        }
    }

    private void add(IntFunction<Cell> row) throws TextFault, RequestColumns.DayComesFirst {
        if (count == MOST_LINES) {
            throw new TextFault("The log has more than " + Numbers.count(MOST_LINES)
                    + " requests, the most that are read. Take a shorter stretch of it.");
        }
        if (count == instants.length) {
            progress.checkCancelled();
            int room = Math.min(MOST_LINES, count + count / 2);
            instants = Arrays.copyOf(instants, room);
            durations = Arrays.copyOf(durations, room);
            endpoints = Arrays.copyOf(endpoints, room);
        }
        double instant = columns.instant(row);
        double days = columns.wraps() && count > 0 ? Math.rint((instants[count - 1] - instant) / DAY) : 0;
        instants[count] = instant + days * DAY;
        durations[count] = (float) columns.duration(row);
        String name = nameOf(row.apply(columns.endpoint).text());
        if (numbers.size() < MOST_ENDPOINTS) {
            numbers.putIfAbsent(name, numbers.size());
        }
        endpoints[count++] = numbers.getOrDefault(name, 0).shortValue();
    }

    /** /orders/17?full=1 and /orders/18 are both /orders/{id}. */
    private static String nameOf(String endpoint) {
        String name = ID.matcher(StringUtils.substringBefore(endpoint, '?')).replaceAll("{id}");
        return name.isBlank() ? OTHER : StringUtils.abbreviate(StringUtils.normalizeSpace(name), "…", LONGEST_NAME);
    }

    /** The most frequent endpoints, the first first, and then all others as one. */
    private List<LoggedLoad.Requests> byEndpoint() {
        int[] counts = new int[numbers.size()];
        IntStream.range(0, count).forEach(i -> counts[endpoints[i]]++);
        List<Integer> kept = IntStream.range(1, counts.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> -counts[k]))
                .limit(LoggedLoad.MOST_CLASSES - 1)
                .toList();
        boolean[] isKept = new boolean[counts.length];
        kept.forEach(k -> isKept[k] = true);
        List<String> names = List.copyOf(numbers.keySet());
        return Lists.plus(kept, 0).stream()
                .map(k -> {
                    int[] own = IntStream.range(0, count)
                            .filter(i -> (isKept[endpoints[i]] ? endpoints[i] : 0) == k)
                            .toArray();
                    return LoggedLoad.Requests.of(
                            names.get(k), own.length, i -> instants[own[i]], i -> durations[own[i]]);
                })
                .filter(requests -> requests.instants().length > 0)
                .toList();
    }
}
