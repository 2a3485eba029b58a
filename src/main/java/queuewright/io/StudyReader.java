package queuewright.io;

import java.util.List;
import java.util.Map;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Scenario;
import queuewright.model.Study;

/** Reads the saved studies and scenarios of a model file. */
final class StudyReader {
    private StudyReader() {}

    static Study study(Fields fields) {
        Range axis = range(fields);
        Range second = fields.object("second", StudyReader::range).orElse(null);
        List<Plot> plots =
                fields.list("plots").stream().map(item -> plot(fields, item)).toList();
        return new Study(fields.text("name", ""), axis, second, plots);
    }

    static Scenario scenario(Fields fields) {
        JsonValue set = fields.value("set");
        JsonValue snapshot = fields.value("model");
        return new Scenario(
                fields.requiredText("name"),
                set == null ? Map.of() : ModelReader.quantities(fields.inner("set", set)),
                snapshot == null ? null : ModelReader.snapshot(fields, snapshot),
                fields.flag("baseline"));
    }

    static Range range(Fields fields) {
        List<Double> values = fields.numbers("values");
        for (String key : List.of("from", "to", "points")) {
            if (!values.isEmpty() && fields.keys().contains(key)) {
                fields.fault(key, fields.lineOf(key), "`" + key + "` cannot stand beside `values`.");
            } else if (values.isEmpty() && !key.equals("points")) {
                fields.require(key);
            }
        }
        long points = fields.whole("points", 0);
        if (points < 0 || points == 1 || points > Integer.MAX_VALUE) {
            fields.fault(
                    "points", fields.lineOf("points"), "`points` must be a count of at least 2, not " + points + ".");
            points = 0;
        }
        return new Range(
                fields.requiredText("vary"),
                fields.number("from", 0),
                fields.number("to", 0),
                fields.keyword("scale", List.of(Range.Scale.values())).orElse(Range.Scale.LINEAR),
                (int) points,
                values);
    }

    private static Plot plot(Fields study, JsonValue item) {
        if (item instanceof JsonValue.Scalar path) {
            return Plot.of(path.text());
        }
        return study.object(
                "plots",
                item,
                fields -> new Plot(
                        fields.requiredText("measure"),
                        fields.text("against"),
                        fields.keyword("style", List.of(Plot.Style.values())).orElse(Plot.Style.LINES)));
    }
}
