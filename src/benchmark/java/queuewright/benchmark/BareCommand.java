package queuewright.benchmark;

import picocli.CommandLine;

/** The start-up baseline of the commands: picocli parses one argument, which is printed. */
@CommandLine.Command(name = "bare", mixinStandardHelpOptions = true)
public final class BareCommand implements Runnable {
    @CommandLine.Parameters(paramLabel = "FILE")
    String file = "";

    public static void main(String[] words) {
        System.exit(new CommandLine(new BareCommand()).execute(words));
    }

    @Override
    public void run() {
        System.out.println(file);
    }
}
