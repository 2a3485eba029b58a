package queuewright.io.text;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file's bytes as text, without a byte-order mark.
 *
 * @param remark that the encoding had to be guessed; empty if it did not
 */
public record PlainText(String text, String remark, Charset charset) {
    private static final int SAMPLE = 4096;

    /** The detector's confidence that any bytes at all are UTF-16. */
    private static final int ANY_BYTES = 10;

    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern OPENING_FENCE = Pattern.compile("\\A(\\s*+)```[\\w ]*+(?=[\r\n])");
    private static final Pattern INVISIBLE = Pattern.compile("\\e\\[[\\d;]*+m|[\\p{Cc}\\p{Cs}\\u200b\\ufeff&&[^\\s]]");
    private static final Pattern PLAIN = Pattern.compile("[!-~]*+");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]++");

    /** Unicode, and what is not is Windows-1252. Guesses at other encodings from a few names are too often wrong. */
    public static PlainText decode(byte[] bytes) throws TextFault {
        String unicode = Arrays.stream(new CharsetDetector()
                        .setText(Arrays.copyOf(bytes, Math.min(bytes.length, SAMPLE)))
                        .detectAll())
                .filter(match -> match.getName().startsWith("UTF") && match.getConfidence() > ANY_BYTES)
                .map(CharsetMatch::getName)
                .findFirst()
                .orElse("UTF-8");
        PlainText plain;
        try {
            String text = Charset.forName(unicode)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            plain = new PlainText(text.startsWith("\ufeff") ? text.substring(1) : text, "", Charset.forName(unicode));
        } catch (CharacterCodingException notUnicode) {
            plain = new PlainText(
                    new String(bytes, WESTERN),
                    "The file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.",
                    WESTERN);
        }
        if (plain.text.indexOf(0) >= 0 || plain.text.startsWith("ï»¿")) {
            throw new TextFault("The file is not text, or is damaged or cut short.");
        }
        return plain;
    }

    /** Without a byte-order mark or the code fence that a copy from a web page brings. Lines keep their numbers. */
    public static String unwrapped(String text) {
        String bare = text.startsWith("\ufeff") ? text.substring(1) : text;
        Matcher fence = OPENING_FENCE.matcher(bare);
        if (!fence.find()) {
            return bare;
        }
        String inner = fence.group(1) + bare.substring(fence.end()).stripTrailing();
        return inner.endsWith("```") ? inner.substring(0, inner.length() - 3) : inner;
    }

    /** On one line, with single plain spaces, composed accents, and no control characters or colour codes. */
    static String tidy(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        String visible = INVISIBLE.matcher(text).replaceAll("");
        return Normalizer.normalize(SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
    }
}
