package queuewright.solve.measure;

import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Keyword;
import queuewright.model.words.Numbers;

/** What tells apart the numbers of one measure: which percentile, within what time, by which kind of bound, or of which group. */
public sealed interface Level {
    /** Its step in a path. */
    String word();

    /** As it stands in a title. */
    String text(TimeUnit unit);

    /** The kinds of level. */
    enum Kind {
        NONE,
        PERCENTILE,
        TIME,
        BOUND,
        GROUP
    }

    /** One of a queue's groups of servers. */
    record Group(String word) implements Level {
        @Override
        public String text(TimeUnit unit) {
            return word;
        }
    }

    /** Between 0 and 100. */
    record Percentile(double percent) implements Level {
        @Override
        public String word() {
            return Numbers.exact(percent);
        }

        @Override
        public String text(TimeUnit unit) {
            int last = percent == Math.rint(percent) && (int) percent / 10 != 1 ? (int) percent % 10 : 0;
            return word() + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
        }
    }

    /** In the model's time unit. */
    record Within(double time) implements Level {
        @Override
        public String word() {
            return Numbers.exact(time);
        }

        @Override
        public String text(TimeUnit unit) {
            return new Readout(unit).time(time, 0, shownIn(unit));
        }

        /** The largest unit that makes it a whole number, as it was most likely typed. */
        public TimeUnit shownIn(TimeUnit unit) {
            TimeUnit[] units = TimeUnit.values();
            for (int i = units.length - 1; i >= 0; i--) {
                double count = time * unit.seconds() / units[i].seconds();
                if (count > 0.5 && count < 1000 && Math.abs(count - Math.rint(count)) < 1e-9) {
                    return units[i];
                }
            }
            return new Readout(unit).unitFor(time);
        }
    }

    /** How a bound was found. */
    enum Bound implements Level, Keyword {
        ASYMPTOTIC,
        BALANCED,
        HIERARCHY;

        @Override
        public String word() {
            return Keyword.super.word();
        }

        @Override
        public String text(TimeUnit unit) {
            return word();
        }
    }
}
