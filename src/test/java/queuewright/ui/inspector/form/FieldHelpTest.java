package queuewright.ui.inspector.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import queuewright.io.SampleModels;
import queuewright.model.Element;
import queuewright.model.Model;

class FieldHelpTest {
    @Test
    void everyFieldOfEverySampleIsExplained() {
        Set<String> unexplained = new TreeSet<>();
        for (String name : SampleModels.names()) {
            Model model = SampleModels.load(name);
            Stream.of(
                            Stream.of(Element.MODEL, Element.note(0), Element.parameter(0)),
                            IntStream.range(0, model.classes().size()).mapToObj(Element::jobClass),
                            IntStream.range(0, model.nodes().size()).mapToObj(Element::node),
                            IntStream.range(0, model.arcs().size()).mapToObj(Element::arc),
                            IntStream.range(0, model.resources().size()).mapToObj(Element::resource))
                    .flatMap(Function.identity())
                    .map(element -> Form.of(model, List.of(element), null))
                    .forEach(form -> form.fields()
                            .filter(field -> !field.help().endsWith("."))
                            .forEach(field -> unexplained.add(form.title() + ": " + field.id())));
        }
        assertThat(unexplained).isEmpty();
    }
}
