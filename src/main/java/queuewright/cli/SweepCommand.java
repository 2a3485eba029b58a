package queuewright.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import queuewright.chart.SweepCurves;
import queuewright.export.SweepPlot;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.network.Compilation;
import queuewright.solve.Request;
import queuewright.study.Budget;
import queuewright.study.Sweep;

/** {@code sweep FILE --vary ...}. */
@CommandLine.Command(name = "sweep", description = "Solves a model over a range of values, and can plot the curves.")
final class SweepCommand implements Callable<Integer> {
    @CommandLine.Parameters(paramLabel = "FILE", description = "The model file.")
    String file = "";

    @CommandLine.Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=FROM:TO[:STEP]",
            description =
                    "A parameter or a quantity's path. Without a step, whole ends give steps of 1, and others 21 points. Repeat it for every combination; the first is the plot's axis.")
    List<String> ranges = new ArrayList<>();

    @CommandLine.Option(
            names = "--plot",
            paramLabel = "OUT.svg|png|pdf",
            description = "Draws throughput and response time.")
    @Nullable
    String plot;

    @CommandLine.Mixin
    SolveOptions options = new SolveOptions();

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    @Override
    public Integer call() {
        CommandLine command = spec.commandLine();
        options.check(command);
        Printer printer = new Printer(command.getOut(), command.getErr(), options.format);
        try {
            run(printer);
        } catch (WrongInput fault) {
            printer.print(Entry.of(file, fault));
        }
        return printer.finish();
    }

    private void run(Printer printer) throws WrongInput {
        Output picture = plot == null ? null : Output.ofPicture(plot, ".svg, .png or .pdf");
        ModelInput input = ModelInput.read(file);
        Model model = options.applyTo(input.model());
        Sweep sweep = new Sweep(model, Ranges.axes(model, ranges), Budget.THOROUGH);
        checkOnce(input, sweep);
        SweepCurves curves = picture == null ? null : new SweepCurves(sweep);
        Map<Integer, Sweep.Point> early = new HashMap<>();
        AtomicInteger next = new AtomicInteger();
        sweep.run(new Request(model.solver(), options.threads, printer.progress()), Sweep.Order.AS_LISTED, point -> {
            if (curves != null) {
                curves.add(point);
            }
            early.put(point.index(), point);
            for (Sweep.Point due = early.remove(next.get()); due != null; due = early.remove(next.incrementAndGet())) {
                printer.print(Entry.of(file, due.values(), input, due.outcome()));
            }
        });
        if (picture != null && curves != null) {
            picture.write(path -> SweepPlot.write(curves, path));
        }
    }

    /** A problem that the varied values do not touch is the file's, and is told once instead of at every point. */
    private static void checkOnce(ModelInput input, Sweep sweep) throws WrongInput {
        List<Problem> lasting = new ArrayList<>(Compilation.of(sweep.model()).problems());
        lasting.removeIf(problem -> !problem.preventsSolving());
        for (int index : new int[] {0, sweep.size() / 2, sweep.size() - 1}) {
            if (!lasting.isEmpty()) {
                lasting.retainAll(Compilation.of(sweep.modelAt(index)).problems());
            }
        }
        if (!lasting.isEmpty()) {
            throw new WrongInput(input.reading().messages(lasting));
        }
    }
}
