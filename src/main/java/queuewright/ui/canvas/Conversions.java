package queuewright.ui.canvas;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.edit.convert.DemandForm;
import queuewright.edit.convert.RoutedForm;
import queuewright.model.Model;
import queuewright.network.Chain;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.canvas.board.LayoutRunner;
import queuewright.ui.session.Session;

/** Converts between routed form and demand form, and says what that may change. */
record Conversions(Session session, LayoutRunner tidier) {
    private static final String CAVEAT =
            " Visits and demands are the same; a result that depends on the order of visits may differ.";

    void toRoutedForm() {
        Model model = session.model();
        Network network = solvable();
        if (network == null) {
            return;
        }
        session.select();
        tidier.tidy(CanvasAction.TO_ROUTED_FORM.title(), RoutedForm.of(model));
        boolean thinksOften =
                network.chains().stream().anyMatch(chain -> chain.thinks() && chain.referenceVisits() != 1);
        session.say("The visits are now arcs." + CAVEAT
                + (thinksOften ? " The response time now includes the time at the delay that was the reference." : ""));
    }

    void toDemandForm() {
        Model model = session.model();
        Network network = solvable();
        if (network == null) {
            return;
        }
        Optional<String> fault = network.has(Feature.STATE_DEPENDENT_ROUTING)
                ? Optional.of("A probability depends on the jobs present, which visits cannot express.")
                : DemandForm.fault(model);
        if (fault.isPresent()) {
            session.say(fault.get());
            return;
        }
        Map<String, String> references = network.chains().stream()
                .filter(chain -> !chain.isOpen())
                .collect(Collectors.toMap(
                        Chain::name, chain -> network.node(chain.reference()).name()));
        session.select();
        tidier.tidy(CanvasAction.TO_DEMAND_FORM.title(), DemandForm.of(model, network::visits, references));
        session.say("The arcs are now visits." + CAVEAT);
    }

    private @Nullable Network solvable() {
        Compilation compilation = Compilation.of(session.model());
        compilation.faults().stream()
                .findFirst()
                .ifPresent(problem -> session.say("Only a finished model can be converted. " + problem.message()));
        return compilation.network();
    }
}
