package queuewright.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.network.compile.Compilation;
import queuewright.solve.auto.Budget;
import queuewright.study.Sweep;

/** The base of the commands that work on a single model file. */
abstract class OneModelCommand implements Callable<Integer> {
    @CommandLine.Parameters(index = "0", paramLabel = "FILE", description = "The model file.")
    String file = "";

    @CommandLine.Mixin
    ModelOptions options = new ModelOptions();

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    /** {@code model} is the input's, with the options applied. */
    abstract void run(ModelInput input, Model model, Printer printer) throws WrongInput;

    Printer.Format format() {
        return Printer.Format.TABLE;
    }

    @Override
    public final Integer call() {
        CommandLine command = spec.commandLine();
        options.check(command);
        Printer printer = new Printer(command.getOut(), command.getErr(), format());
        printer.attempt(file, () -> {
            ModelInput input = ModelInput.read(file, printer);
            run(input, options.applyTo(input.model()), printer);
        });
        return printer.finish();
    }

    /** A problem that the varied values do not touch is the file's, and is told once instead of at every point. */
    final void checkOnce(ModelInput input, Sweep sweep) throws WrongInput {
        options.checkNotVaried(sweep.model(), sweep.axes());
        List<Problem> lasting = new ArrayList<>(Compilation.of(sweep.model()).faults());
        for (int index : new int[] {0, sweep.size() / 2, sweep.size() - 1}) {
            if (!lasting.isEmpty()) {
                lasting.retainAll(Compilation.of(sweep.modelAt(index)).problems());
            }
        }
        if (!lasting.isEmpty()) {
            throw new WrongInput(input.reading().messages(lasting));
        }
    }

    final void checkValid(ModelInput input, Model model) throws WrongInput {
        checkOnce(input, new Sweep(model, List.of(), Budget.QUICK));
    }
}
