package queuewright.solve.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Quantity;
import queuewright.model.words.Keyword;
import queuewright.model.words.NamePaths;

/**
 * Names one number of a result.
 *
 * @param name the chain, center, resource or timeout; empty for the total
 * @param jobClass for one class's part of a center's measure
 */
public record MeasureKey(
        Section section,
        String name,
        @Nullable String jobClass,
        Measure measure,
        @Nullable Level level) {
    /** Stands for every name, in a key that is a pattern. */
    public static final String ANY = "*";

    /** The top level of a result. */
    public enum Section implements Keyword {
        SYSTEM("Class"),
        TOTAL("All classes"),
        CENTERS("Center"),
        RESOURCES("Resource"),
        TIMEOUTS("Timeout"),
        MEASURES("Own measure");

        private final String subject;

        Section(String subject) {
            this.subject = subject;
        }

        /** What its numbers are of, for the corner of a table. */
        public String subject() {
            return subject;
        }
    }

    public static MeasureKey system(String chain, Measure measure) {
        return new MeasureKey(Section.SYSTEM, chain, null, measure, null);
    }

    public static MeasureKey total(Measure measure) {
        return new MeasureKey(Section.TOTAL, "", null, measure, null);
    }

    public static MeasureKey center(String center, Measure measure) {
        return new MeasureKey(Section.CENTERS, center, null, measure, null);
    }

    public static MeasureKey center(String center, String jobClass, Measure measure) {
        return new MeasureKey(Section.CENTERS, center, jobClass, measure, null);
    }

    public static MeasureKey resource(String resource, Measure measure) {
        return new MeasureKey(Section.RESOURCES, resource, null, measure, null);
    }

    public static MeasureKey timeout(String timeout, Measure measure) {
        return new MeasureKey(Section.TIMEOUTS, timeout, null, measure, null);
    }

    /** One of the user's own. */
    public static MeasureKey own(String name) {
        return new MeasureKey(Section.MEASURES, name, null, Measure.OWN, null);
    }

    public boolean isOwn() {
        return measure == Measure.OWN;
    }

    /** This measure at a percentile or a time, whichever it takes. */
    public MeasureKey at(double value) {
        return at(measure.levels() == Level.Kind.TIME ? new Level.Within(value) : new Level.Percentile(value));
    }

    public MeasureKey at(@Nullable Level other) {
        return new MeasureKey(section, name, jobClass, measure, other);
    }

    /** Another measure of the same subject, without a level. */
    public MeasureKey with(Measure other) {
        return new MeasureKey(section, name, jobClass, other, null);
    }

    /** Whether this key, in which {@link #ANY} stands for every name, names the other. */
    public boolean covers(MeasureKey other) {
        return section == other.section
                && measure == other.measure
                && Objects.equals(level, other.level)
                && fits(name, other.name)
                && fits(jobClass, other.jobClass);
    }

    private static boolean fits(@Nullable String wanted, @Nullable String name) {
        return Objects.equals(wanted, name) || (ANY.equals(wanted) && name != null);
    }

    /** Without whose it is: "Throughput", "Response time, 90th percentile", "Finished within 500 ms". */
    public String title(TimeUnit unit) {
        if (isOwn() && !name.equals(ANY)) {
            return name;
        }
        return level == null && measure.levels() != Level.Kind.NONE
                ? measure.title()
                : measure.title(section, level == null ? "" : level.text(unit));
    }

    /** In the model's words: the jobs of a drawn Markov chain are probabilities. */
    public String title(Model model) {
        if (!isProbabilityIn(model)) {
            return title(model.timeUnit());
        }
        return section == Section.CENTERS ? "Probability" : "Probability away from the start";
    }

    private boolean isProbabilityIn(Model model) {
        return measure == Measure.JOBS
                && model.isChain()
                && model.classes().size() == 1
                && Quantity.of(1).equals(model.classes().get(0).population());
    }

    /** With whose it is: "Utilization of CPU", "Jobs at Disk for edit". A class is named only if there are several. */
    public String titleIn(Model model) {
        boolean oneClass = model.classes().size() <= 1;
        String whose = switch (section) {
            case SYSTEM -> oneClass ? "" : (measure == Measure.JOBS ? " in class " : " of ") + name;
            case MEASURES -> "";
            case TOTAL -> oneClass ? "" : " of all classes";
            case CENTERS -> (measure == Measure.UTILIZATION || isProbabilityIn(model) ? " of " : " at ") + name;

            case TIMEOUTS -> " at " + name;
            case RESOURCES -> (measure == Measure.WAITING || measure == Measure.WAITING_TIME ? " for " : " of ") + name;
        };
        return title(model)
                + (name.equals(ANY) ? "" : whose)
                + (oneClass || jobClass == null || jobClass.equals(ANY) ? "" : " for " + jobClass);
    }

    public String meaning() {
        return measure.meaning(section);
    }

    /** A value with its unit: "92.4 ± 1.8 ms". */
    public String text(double value, double halfWidth, TimeUnit unit) {
        Readout readout = new Readout(unit);
        return switch (measure.unit()) {
            case FRACTION -> Readout.percent(value, halfWidth);
            case RATE -> readout.rate(value, halfWidth);
            case COUNT -> Readout.number(value, halfWidth);
            case TIME -> readout.time(value, halfWidth);
            case SQUARED_TIME -> readout.squaredTime(value, halfWidth);
        };
    }

    /** The keys that lead to the number in a JSON result. */
    public List<String> steps() {
        List<String> steps = new ArrayList<>(List.of(section.word()));
        if (section != Section.TOTAL) {
            steps.add(name);
        }
        if (jobClass != null) {
            steps.addAll(List.of("classes", jobClass));
        }
        if (!isOwn()) {
            steps.add(measure.key());
        }
        if (level != null) {
            steps.add(level.word());
        }
        if (level instanceof Level.Group) {
            steps.add(Measure.UTILIZATION.key());
        }
        return steps;
    }

    /** "centers/CPU/utilization", with {@code ~1} for a slash in a name. */
    public String path() {
        return NamePaths.join(steps());
    }
}
