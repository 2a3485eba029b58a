package queuewright.cli.print;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Standard output or error. Unlike a bare {@link PrintWriter}, it remembers why it could not be written. */
public final class StandardStream extends Writer {
    /** For the program's own signs that a console's code page lacks. A question mark would hide a minus. */
    private static final Map<Character, String> STAND_INS = Map.ofEntries(
            Map.entry('−', "-"),
            Map.entry('–', "-"),
            Map.entry('─', "-"),
            Map.entry('±', "+/-"),
            Map.entry('×', "x"),
            Map.entry('·', "."),
            Map.entry('…', "..."),
            Map.entry('≥', ">="),
            Map.entry('≤', "<="),
            Map.entry('≈', "~"),
            Map.entry('→', "->"),
            Map.entry('∞', "inf"),
            Map.entry('²', "^2"),
            Map.entry('′', "'"),
            Map.entry('’', "'"),
            Map.entry('λ', "lambda"),
            Map.entry('μ', "mu"),
            Map.entry('ρ', "rho"),
            Map.entry('σ', "sigma"),
            Map.entry('Σ', "Sum"));

    private final Writer target;
    private final CharsetEncoder letters;
    private @Nullable IOException failure;

    StandardStream(OutputStream stream, Charset charset) {
        // A row of a sweep goes out in one write, so that Ctrl-C cannot cut a number short.
        target = new OutputStreamWriter(new BufferedOutputStream(stream, 1 << 18), charset);
        letters = charset.newEncoder();
    }

    public static StandardStream out() {
        return new StandardStream(new FileOutputStream(FileDescriptor.out), charset("stdout", System.getProperties()));
    }

    public static StandardStream err() {
        return new StandardStream(new FileOutputStream(FileDescriptor.err), charset("stderr", System.getProperties()));
    }

    /**
     * UTF-8 in every locale, except on a Windows console. Java 17 sets {@code sun.stdout.encoding} only for a console.
     * Java 25 always sets {@code stdout.encoding}, and for a file or pipe copies {@code native.encoding}, which never
     * spells a code page as the console's is spelt: Cp1252 and cp1252, MS932 and ms932.
     */
    static Charset charset(String stream, Properties system) {
        String name = system.getProperty("sun." + stream + ".encoding", system.getProperty(stream + ".encoding"));
        boolean console = system.getProperty("os.name", "").startsWith("Windows")
                && name != null
                && !name.equals(system.getProperty("native.encoding"));
        return console && Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
    }

    public @Nullable IOException failure() {
        return failure;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        StringBuilder shown = new StringBuilder(length);
        for (int i = offset; i < offset + length; i++) {
            if (text[i] > 127 && STAND_INS.containsKey(text[i]) && !letters.canEncode(text[i])) {
                shown.append(STAND_INS.get(text[i]));
            } else {
                shown.append(text[i]);
            }
        }
        try {
            target.append(shown);
        } catch (IOException fault) {
            failure = fault;
            throw fault;
        }
    }

    @Override
    public void flush() throws IOException {
        try {
            target.flush();
        } catch (IOException fault) {
            failure = fault;
            throw fault;
        }
    }

    @Override
    public void close() throws IOException {
        flush();
    }
}
