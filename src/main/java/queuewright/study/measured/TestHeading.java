package queuewright.study.measured;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.io.table.Role;
import queuewright.io.text.Cell;
import queuewright.model.expr.Names;
import queuewright.model.units.Unit;

/**
 * The heading of a column of a load test, in the words of people and of their tools.
 *
 * @param subject the class or the center that it names; may be empty
 * @param level of a percentile
 */
record TestHeading(Cell cell, Kind kind, String subject, Optional<Unit> unit, boolean percent, double level) {
    private static final int LONGEST = 200;
    private static final Pattern APART = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})|[^\\p{L}\\p{N}.]++|\\.(?!\\d)");
    private static final Pattern FILLER =
            words("avg|average|mean|measured|observed|total|overall|of|at|for|percent|pct");
    private static final Pattern UNUSED = words(
            "min|max|minimum|maximum|std|dev|stddev|errors?|fail\\w*|mem|memory|ram|heap|hits?|idle|free|space|iowait|[kmg]i?b|bytes|test|run|ramp");
    private static final Pattern LEVEL =
            words("(?:p|percentile )?(\\d\\d(?:\\.\\d+)?)(?:th)?(?: percentile| line)?|median");
    private static final Pattern RESPONSE = words("(?:response|resp|latency|rt|r|elapsed|antwortzeit)(?: times?)?");
    private static final Pattern BUSY = words("utili[sz]ation|util|busy|usage|auslastung|u");

    /** What a column holds. */
    enum Kind {
        USERS,
        RATE,
        THROUGHPUT,
        THINK,
        RESPONSE,
        PERCENTILE,
        UTILIZATION,
        /** What only a table of demands has. */
        DEMANDS,
        OTHER
    }

    private static Pattern words(String choices) {
        return Pattern.compile("(?iu)(?<![^ ])(?:" + choices + ")(?![^ ])");
    }

    private static String without(Pattern words, String text) {
        return words.matcher(text).replaceAll("").replaceAll(" +", " ").strip();
    }

    static TestHeading of(Cell cell) {
        Unit.Heading heading = Unit.inHeading(cell.text().length() > LONGEST ? "" : cell.text());
        Optional<Unit> unit =
                heading.unit().or(() -> Unit.named(heading.words()).filter(Unit::isRate));
        String all = APART.matcher(heading.words()).replaceAll(" ").strip();
        String text = without(FILLER, all);
        boolean percent = cell.text().contains("%") || all.matches("(?i).*\\b(percent|pct)\\b.*");
        boolean isTime = unit.filter(each -> !each.isRate()).isPresent();
        BiFunction<Kind, String, TestHeading> as =
                (kind, subject) -> new TestHeading(cell, kind, subject, unit, percent, 0);
        Role role = Role.ofWords(text);
        if (UNUSED.matcher(text).find()) {
            return as.apply(Kind.OTHER, "");
        }
        if (EnumSet.of(Role.CENTERS, Role.CLASSES, Role.DEMAND, Role.VISITS, Role.SERVICE_RATE)
                        .contains(role)
                || text.matches("(?i).*\\b(demands?|service times?|visits)\\b.*")) {
            return as.apply(Kind.DEMANDS, "");
        }
        Matcher level = LEVEL.matcher(text);
        if (level.find()
                && (isTime || RESPONSE.matcher(text).find() || level.group().equals(text))) {
            double percentile = level.group(1) == null ? 50 : Double.parseDouble(level.group(1));
            return new TestHeading(
                    cell,
                    percentile > 0 ? Kind.PERCENTILE : Kind.OTHER,
                    without(RESPONSE, without(LEVEL, text)),
                    unit,
                    false,
                    percentile);
        }
        if (RESPONSE.matcher(text).find() || all.matches("(?i)avg|average|mean|(avg|average|mean) (time|duration)")) {
            return as.apply(Kind.RESPONSE, RESPONSE.matcher(text).find() ? without(RESPONSE, text) : "");
        }
        if (role == Role.THINK) {
            return as.apply(Kind.THINK, "");
        }
        if (unit.isEmpty() && (percent || BUSY.matcher(text).find() || text.matches("(?i)(.* )?cpu"))) {
            return as.apply(Kind.UTILIZATION, without(BUSY, text));
        }
        List<String> parts = List.of(text.split(" ", -1));
        // The class's name may stand before the word, or after it.
        for (int length = parts.size(); length > 0; length--) {
            for (int start : new int[] {0, parts.size() - length}) {
                Kind kind = load(String.join(" ", parts.subList(start, start + length)), unit);
                if (kind != Kind.OTHER && !isTime) {
                    return as.apply(
                            kind,
                            String.join(
                                    " ", start == 0 ? parts.subList(length, parts.size()) : parts.subList(0, start)));
                }
            }
        }
        boolean isRate = unit.filter(Unit::isRate).isPresent();
        boolean bare = text.matches("(?i)|(req|requests?|transactions?|txn?|ops|pages|jobs|[trq]p[sm])( .*)?");
        return as.apply(isRate ? Kind.THROUGHPUT : Kind.OTHER, bare ? "" : text);
    }

    private static Kind load(String words, Optional<Unit> unit) {
        Role role = Role.ofWords(words);
        if (role == Role.THROUGHPUT || words.matches("(?i)x|goodput|achieved( rate| [trq]ps)?")) {
            return Kind.THROUGHPUT;
        }
        if (role == Role.RATE || words.matches("(?i)(offered|target)( load| rate| [trq]ps)?")) {
            return Kind.RATE;
        }
        if (role == Role.POPULATION || words.matches("(?i)threads|vus?|load|sessions|connections")) {
            return unit.isEmpty() ? Kind.USERS : words.equalsIgnoreCase("load") ? Kind.RATE : Kind.OTHER;
        }
        return Kind.OTHER;
    }

    boolean isLoad() {
        return kind == Kind.USERS || kind == Kind.RATE || kind == Kind.THROUGHPUT;
    }

    boolean isEffect() {
        return kind == Kind.THROUGHPUT || kind == Kind.RESPONSE || kind == Kind.PERCENTILE || kind == Kind.UTILIZATION;
    }

    /** The name that its subject means: the same words, or else the only one with fewer or with more. */
    Optional<String> among(List<String> names) {
        Set<String> own = tokens(subject);
        List<String> same =
                names.stream().filter(name -> tokens(name).equals(own)).toList();
        List<String> alike = names.stream()
                .filter(name -> own.containsAll(tokens(name)) || tokens(name).containsAll(own))
                .toList();
        return Stream.of(same, alike)
                .filter(found -> found.size() == 1)
                .map(found -> found.get(0))
                .findFirst();
    }

    private static Set<String> tokens(String text) {
        return APART.splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(Names::folded)
                .collect(Collectors.toSet());
    }
}
