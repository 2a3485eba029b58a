package queuewright.ui.inspector.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.keys.ClassKeys;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;

/** The fields of a class. */
public record ClassForm(Model model, int index) {
    private enum Kind {
        CLOSED("Closed"),
        POISSON("Open, at a rate"),
        RENEWAL("Open, at intervals"),
        SWITCHED("Only switched into");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        static Kind of(JobClass jobClass) {
            if (jobClass.isClosed()) {
                return CLOSED;
            }
            return jobClass.arrivalRate() != null ? POISSON : jobClass.interarrival() != null ? RENEWAL : SWITCHED;
        }
    }

    Form form() {
        JobClass jobClass = model.classes().get(index);
        List<Field> main = new ArrayList<>(keys().main());
        main.add(
                1,
                Field.choice(
                                "kind",
                                "Kind",
                                List.of(Kind.values()),
                                kind -> kind.title,
                                Kind.of(jobClass),
                                (current, kind) -> ClassKeys.TABLE.update(current, index, old -> recast(old, kind)))
                        .withHelp(
                                "A closed class has a fixed number of jobs. Those of an open class arrive and leave."));
        List<Field> more = keys().folded();
        return new Form("Class", main, more.isEmpty() ? "" : "Where jobs start", more);
    }

    /** The population or the arrival rate, if the class has one. */
    public List<Field> load() {
        return keys().fields(Stream.of(ClassKeys.POPULATION, ClassKeys.ARRIVAL_RATE));
    }

    private KeyFields<JobClass> keys() {
        return new KeyFields<>(model, ClassKeys.TABLE, index, null);
    }

    /** Arrivals keep their rate when they are written the other way. */
    private JobClass recast(JobClass old, Kind kind) {
        JobClass bare = JobClass.of(old.name()).withPriority(old.priority());
        JobClass open = old.isOpen() ? bare.withBatch(old.batch()).withReference(old.reference()) : bare;
        Quantity given = old.arrivalRate() != null ? old.arrivalRate() : old.interarrival();
        Quantity inverse = Optional.ofNullable(given)
                .flatMap(Parameters.of(model)::evaluateTime)
                .filter(time -> time.mean() > 0)
                .map(time -> Quantity.rounded(1 / time.mean()))
                .orElse(Quantity.of(kind == Kind.POISSON ? 0.5 : 2));
        return kind == Kind.of(old)
                ? old
                : switch (kind) {
                    case CLOSED -> bare.withPopulation(Quantity.of(10));
                    case POISSON -> open.withArrivalRate(inverse);
                    case RENEWAL -> open.withInterarrival(inverse);
                    case SWITCHED -> bare;
                };
    }
}
