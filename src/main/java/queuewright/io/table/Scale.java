package queuewright.io.table;

import java.util.EnumSet;
import java.util.Set;
import queuewright.io.text.TextFault;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;

/** Brings a sheet's times and rates to one unit: seconds, unless its demands are all in a longer one. */
final class Scale {
    private final Facts facts;
    private final Set<TimeUnit> written = EnumSet.noneOf(TimeUnit.class);
    private final TimeUnit unit;
    private boolean told;

    Scale(Facts facts) {
        this.facts = facts;
        facts.values().forEach((subject, value) -> {
            if (!subject.role().isOfClass()) {
                value.unit().ifPresent(own -> written.add(own.time()));
            }
        });
        unit = written.stream().findFirst().filter(least -> least.seconds() > 1).orElse(TimeUnit.S);
        if (written.isEmpty()) {
            facts.doubted()
                    .ifPresent(heading ->
                            facts.warn(heading.quoted() + " has no unit that is known, so its times were read in s."));
        }
    }

    TimeUnit unit() {
        return unit;
    }

    double time(Facts.Value value) throws TextFault {
        if (value.unit().isEmpty() && written.size() > 1 && value.number() > 0) {
            throw new TextFault(
                    value.cell(),
                    value.cell().quoted() + " has no unit, and the other times have several. Give it one.");
        }
        Unit own = value.unit()
                .orElseGet(() -> new Unit(written.stream().findFirst().orElse(unit), false));
        if (value.unitInferred() && value.number() > 0 && !told && (own.time() != TimeUnit.S)) {
            told = true;
            facts.warn(value.cell().place() + ": " + value.cell().quoted() + " has no unit of its own, and was read in "
                    + own.time().symbol() + " like the other times.");
        }
        return own.convert(value.number(), unit);
    }

    /** Beside demands in ms, a bare rate is as likely per second as per ms. */
    double rate(Facts.Value value) throws TextFault {
        if (value.unit().isEmpty() && !Set.of(TimeUnit.S).containsAll(written)) {
            throw new TextFault(
                    value.cell(),
                    "the rate " + value.cell().quoted() + " needs a unit, as the times are not in seconds. "
                            + "Write `Arrival rate (1/s)`, or `/min` or `/h` after the number.");
        }
        return value.unit().map(own -> own.convert(value.number(), unit)).orElse(value.number());
    }
}
