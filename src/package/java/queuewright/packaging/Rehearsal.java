package queuewright.packaging;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import queuewright.app.Launcher;
import queuewright.cli.Commands;
import queuewright.io.SampleModels;

/** Does what a user does first, so that the classes which that loads can be listed for class-data sharing. */
public final class Rehearsal {
    private static final int SECONDS_IN_THE_EDITOR = 10;

    private Rehearsal() {}

    /** The one argument is a folder for files. */
    public static void main(String[] words) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String name : SampleModels.names()) {
            Commands.run(new String[] {"solve", "samples/" + name + ".json", "--max-events", "1e4"}, nowhere, nowhere);
        }
        Commands.run(new String[] {"solve", "samples/web-shop.json", "--format", "json"}, nowhere, nowhere);
        Commands.run(
                new String[] {
                    "convert",
                    "samples/web-shop-demands.csv",
                    Path.of(words[0], "a.svg").toString()
                },
                nowhere,
                nowhere);
        CompletableFuture.delayedExecutor(SECONDS_IN_THE_EDITOR, TimeUnit.SECONDS)
                .execute(Platform::exit);
        Launcher.main(new String[] {"samples/time-sharing.json"});
    }
}
