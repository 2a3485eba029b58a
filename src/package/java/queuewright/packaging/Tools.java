package queuewright.packaging;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Runs the programs of the JDK that runs this one. */
public final class Tools {
    private Tools() {}

    public static String of(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** Returns what the command printed. A collection among the words stands for its items. */
    static String run(Object... words) throws IOException, InterruptedException {
        List<String> command = Stream.of(words)
                .flatMap(word -> word instanceof Collection<?> several ? several.stream() : Stream.of(word))
                .map(String::valueOf)
                .toList();
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // At its default level, dpkg takes longer than all the rest.
        builder.environment().put("DPKG_DEB_COMPRESSOR_LEVEL", "1");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + output);
        }
        return output;
    }
}
