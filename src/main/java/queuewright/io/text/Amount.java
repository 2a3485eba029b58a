package queuewright.io.text;

import java.util.Optional;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;

/** A cell's finite number, with the unit that stands beside it. A percentage is a fraction with no unit. */
public record Amount(double value, Optional<Unit> unit) {
    /** In {@code to}, or per {@code to} if the unit is a rate's. Without a unit, it is the value. */
    public double in(TimeUnit to) {
        return unit.map(own -> own.convert(value, to)).orElse(value);
    }
}
