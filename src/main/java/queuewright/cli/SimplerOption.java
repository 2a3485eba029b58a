package queuewright.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.SimplerNetwork;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Methods;
import queuewright.study.Outcome;

/** {@code --simpler ID[:N]}: a network that an approximation solves in place of a file's model. */
record SimplerOption(String file, String text) {
    private static final Pattern FORM = Pattern.compile("(.*?)(?::(\\d{1,6}))?\\z", Pattern.DOTALL);

    /** Empty if the method has no answer, which the printer is then told. */
    Optional<Model> solve(ModelInput input, double timeLimit, Printer printer) throws WrongInput {
        MatchResult parts = FORM.matcher(text).results().findFirst().orElseThrow();
        String id = parts.group(1);
        if (!Methods.ids().contains(id)) {
            throw new WrongInput("--simpler: " + Methods.unknown(id));
        }
        SolverSettings settings = input.model().solver().withMethod(id).withTimeLimit(timeLimit);
        Outcome outcome = Outcome.of(input.model(), Request.of(settings).with(printer.progress()), Budget.THOROUGH);
        printer.tell(file, Entry.of(file, Map.of(), input, outcome));
        Result result = outcome.answer().orElse(null);
        if (result == null) {
            return Optional.empty();
        }
        List<SimplerNetwork> networks = result.simplerNetworks();
        if (networks.isEmpty()) {
            throw new WrongInput(
                    "--simpler: " + Outcome.methodOf(result) + " solves no simpler network for this model.");
        }
        String list = "It solves "
                + IntStream.range(0, networks.size())
                        .mapToObj(
                                i -> id + ":" + (i + 1) + " (" + networks.get(i).title() + ")")
                        .collect(Collectors.joining(", "))
                + ".";
        int number = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
        if (number < 1 || number > networks.size()) {
            throw new WrongInput("--simpler: there is no network " + number + ". " + list);
        }
        if (parts.group(2) == null && networks.size() > 1) {
            printer.warn(file, "This is the first of the method's networks. " + list);
        }
        return Optional.of(networks.get(number - 1).model());
    }
}
