package queuewright.solve.steps;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The letters of users' names that pdfLaTeX would stop at. The steps go into a document whose preamble is not ours, so they
 * bring their own definitions, which yield to those of the preamble. XeLaTeX and LuaLaTeX ignore them.
 */
public final class LatexLetters {
    /** In the order of Unicode, from α. */
    private static final List<String> GREEK = List.of(
            ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau"
                            + " upsilon phi chi psi omega")
                    .split(" "));

    /** LaTeX has no commands for the Greek letters that look like Latin ones. */
    private static final String GREEK_AS_LATIN = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο";

    private static final String LATIN_FOR_GREEK = "ABEZHIKMNOPTXo";

    /** Each letter at its place in wncyr10, a font of the AMS that comes with every TeX. */
    private static final String CYRILLIC = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя" + " ".repeat(32)
            + " АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз   ьъ";

    /** LaTeX knows these, but its usual font encoding lacks them. */
    private static final String ONLY_IN_T1 = "«»‹›„‚ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ˛";

    private static final String DEFINITIONS = """
            % For pdfLaTeX: letters that the preamble may not have set up.
            \\providecommand{\\fallbackletter}[2]{\\ifcsname u8:\\detokenize{#1}\\endcsname\\else
              \\expandafter\\gdef\\csname u8:\\detokenize{#1}\\endcsname{\\protect\\mbox{#2}}\\fi}
            \\DeclareFontFamily{U}{wncy}{}\\DeclareFontShape{U}{wncy}{m}{n}{<->wncyr10}{}
            """;

    private LatexLetters() {}

    /** The LaTeX after the definitions that it needs; as it is, if it is all ASCII. */
    public static String defined(String latex) {
        String whole = Normalizer.normalize(latex, Normalizer.Form.NFC);
        String letters = whole.codePoints()
                .filter(letter -> letter > 127)
                .distinct()
                .sorted()
                .mapToObj(letter -> "\\fallbackletter{" + Character.toString(letter) + "}{" + fallback(letter) + "}\n")
                .collect(Collectors.joining());
        return letters.isEmpty()
                ? whole
                : DEFINITIONS + letters + "\n"
                        + whole.replaceAll("[" + ONLY_IN_T1 + "]", "{\\\\fontencoding{T1}\\\\selectfont $0}");
    }

    /** A Greek letter in mathematics mode; null for any other character. */
    static @Nullable String greek(int letter) {
        if (GREEK_AS_LATIN.indexOf(letter) >= 0) {
            return "\\mathrm{" + LATIN_FOR_GREEK.charAt(GREEK_AS_LATIN.indexOf(letter)) + "}";
        }
        if (letter >= 'α' && letter <= 'ω') {
            return "\\" + GREEK.get(letter - 'α') + " ";
        }
        if (letter >= 'Α' && letter <= 'Ω' && Character.isLetter(letter)) {
            String name = GREEK.get(letter - 'Α');
            return "\\" + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + " ";
        }
        return null;
    }

    /** The letter from a font that is always there, else without its accents, else its number in Unicode. */
    private static String fallback(int letter) {
        int plain = Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFD)
                .codePointAt(0);
        int place = CYRILLIC.indexOf(CYRILLIC.indexOf(letter) >= 0 ? letter : plain);
        if (letter >= '₀' && letter <= '₉') {
            return "$_" + (letter - '₀') + "$";
        }
        String greek = greek(plain);
        if (greek != null) {
            return "$" + greek + "$";
        }
        if (plain < 128 && Character.isLetter(plain)) {
            return Character.toString(plain);
        }
        return place >= 0 && Character.isLetter(plain)
                ? "\\usefont{U}{wncy}{m}{n}\\symbol{" + place + "}"
                : "[U+%04X]".formatted(letter);
    }
}
