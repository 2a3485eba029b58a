package queuewright.study.fit;

import java.util.Arrays;
import java.util.regex.Pattern;
import queuewright.model.units.Unit;

/** The kinds of column that a heading can name, each with the words that signal it. The first that matches counts. */
enum HeadingKind {
    /** How often each value occurred. */
    COUNTS("counts?|freq|frequency|occurrences|(number|no) of \\w+|häufigkeit|anzahl|effectifs?|frecuencia|frequenza"),
    /** Readings of a clock. */
    CLOCK(
            "(?!inter |cold |time )(\\w+ )?(timestamps?|time stamp|ts|epoch|datetime|date|clock|created|submit(ted)?|start(s|ed)?"
                    + "|begins?|end(s|ed)?|finish(ed)?|completed|arriv(als?|ed)|depart(ures?|ed))( (times?|date|utc))?"
                    + "|(\\w+ )*at|time stamp|time of day|unix time|zeitstempel|uhrzeit|ankunft(szeit)?|beginn|ende"),
    /** Durations, or readings of a clock. */
    TIME("times?|t|elapsed( time)?|zeit|temps|tiempo|tempo"),
    OTHER(
            "(.* )?(status|code|bytes?|[kmg]i?b|size|length|id|index|idx|row|line|no|nr|num|number|#|seq|count|port|pid"
                    + "|threads?|users|year|month|week|percent(age)?|%|share|cumulative|rate)|(bytes|size|cumulative|%) .*|unnamed 0"),
    DURATIONS("(.* )?(durations?|elapsed|latency|latencies|times?|took|wait(s|ing)?|delays?|service|response|rtt?|gaps?"
            + "|intervals?|inter ?arrivals?|(run|life|cpu)time|\\w*dauer|\\w+zeit|latenz|durée|duración|durata)( .*)?"),
    /** A heading, though of anything. */
    VALUES("values?|samples?|data|observations?|measurements?|x|v1|wert"),
    UNKNOWN(".*");

    private final Pattern words;

    HeadingKind(String words) {
        this.words = Pattern.compile(words);
    }

    static HeadingKind of(String heading) {
        String words = CellSeries.words(heading);
        HeadingKind named = Arrays.stream(values())
                .filter(each -> each.words.matcher(words).matches())
                .findFirst()
                .orElse(UNKNOWN);
        return CellSeries.unitOf(heading)
                .map(unit -> withUnit(named, unit, Unit.named(heading).isPresent()))
                .orElse(named);
    }

    private static HeadingKind withUnit(HeadingKind named, Unit unit, boolean alone) {
        if (unit.isRate()) {
            return OTHER;
        }
        return alone ? TIME : named == CLOCK || named == TIME ? named : DURATIONS;
    }
}
