package queuewright.io.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * A file's bytes as text, without a byte-order mark.
 *
 * @param remark that the encoding had to be guessed; empty if it did not
 */
public record PlainText(String text, String remark) {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern OPENING_FENCE = Pattern.compile("\\A(\\s*+)```[\\w ]*+(?=[\r\n])");
    private static final Pattern INVISIBLE = Pattern.compile("\\e\\[[\\d;]*+m|[\\p{Cc}\\p{Cs}\\u200b\\ufeff&&[^\\s]]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]++");

    /**
     * Unicode, and what is not is Windows-1252. The library is asked only about the byte-order mark, since its guesses
     * from a few letters are often wrong: UTF-8 with one Chinese name passes for Thai, and Größe for Greek.
     */
    public static PlainText decode(byte[] bytes) throws TextFault {
        String marked = UniversalDetector.detectCharsetFromBOM(bytes);
        String western = new String(bytes, WESTERN);
        int zero = western.indexOf(0);
        // Without a mark, UTF-16 shows by the zero half of a digit or a separator.
        String name = marked != null ? marked : zero < 0 ? "UTF-8" : zero % 2 == 0 ? "UTF-16BE" : "UTF-16LE";
        try {
            String text = Charset.forName(name)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            if (marked != null || zero < 0 || (text.indexOf(0) < 0 && text.matches("(?s).*?[\\s\\d{].*"))) {
                return new PlainText(text.startsWith("\ufeff") ? text.substring(1) : text, "");
            }
        } catch (CharacterCodingException | IllegalArgumentException notUnicode) {
            if (marked != null) {
                throw new TextFault("The file starts as " + marked + " text, but is damaged or cut short.");
            }
        }
        if (zero >= 0) {
            throw new TextFault("The file is not text.");
        }
        return new PlainText(
                western, "The file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");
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
        String visible = INVISIBLE.matcher(text).replaceAll("");
        return Normalizer.normalize(SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
    }
}
