package queuewright.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;

class VariableTest {
    private static final Model MODEL = model(
                    closed("a", "N"),
                    JobClass.of("b").withInterarrival(q("erlang(2, 3)")),
                    queue("I/O", "uniform(1, 3)"),
                    queue("CPU", 1)
                            .withService(new ByClass.Each(new TreeMap<>(Map.of("a", q(1), "b", q("gamma(2, 3)"))))),
                    Resource.of("Memory", q(4), List.of("CPU")))
            .withParameters(Map.of("N", q(7)));

    @ParameterizedTest
    @CsvSource({
        "N, 7",
        "classes/a/population, 7",
        "classes/b/arrivalRate, 0.5",
        "nodes/I~1O/rate, 0.5",
        "nodes/I~1O/service/a, 2",
        "nodes/CPU/service/b, 2",
        "nodes/CPU/servers, 1",
        "resources/Memory/capacity, 4"
    })
    void readsAndSetsAQuantity(String path, double value) throws Variable.Unknown {
        Variable variable = Variable.find(MODEL, path);
        assertThat(variable.valueIn(MODEL)).hasValue(value);
        assertThat(variable.valueIn(variable.set(MODEL, 8))).hasValue(8);
    }

    @Test
    void keepsTheShapeOfATimeAndTheOtherClasses() throws Variable.Unknown {
        ByClass service = Variable.find(MODEL, "nodes/CPU/rate/b")
                .set(MODEL, 4)
                .nodes()
                .get(1)
                .service();
        assertThat(service).isEqualTo(new ByClass.Each(Map.of("a", q(1), "b", q("gamma(0.25, 3)"))));
    }

    @ParameterizedTest
    @CsvSource({
        "nodes/CPUU/rate, did you mean `CPU`?",
        "nodes/CPU/rate, differs by class",
        "classes/b/population, not closed",
        "M, no parameter",
        "a/b, no path"
    })
    void saysWhyANameIsNoVariable(String path, String words) {
        assertThatThrownBy(() -> Variable.find(MODEL, path)).hasMessageContaining(words);
    }
}
