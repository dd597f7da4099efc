package org.sdapprox.dsl.syntax;

import com.google.common.base.CharMatcher;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.XtextResource;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;

/** The characters that look like an ordinary blank or like nothing, and so must be named where they do harm. */
public final class Invisibles {
    private static final String NON_BREAKING = "\u00a0\u2007\u202f";
    private static final String BLANKS = NON_BREAKING + "\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u205f";
    private static final String MARKS = "\u00ad\u061c\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2061"
            + "\u2066\u2067\u2068\u2069\ufeff";

    /** The characters without width, but for the two joiners, which belong to the spelling of some languages. */
    public static final CharMatcher ZERO_WIDTH = CharMatcher.anyOf(MARKS).precomputed();

    private static final CharMatcher BLANK = CharMatcher.anyOf(BLANKS).precomputed();
    private static final CharMatcher ANY = BLANK.or(ZERO_WIDTH).precomputed();
    private static final Pattern SPLIT_NUMBER =
            Pattern.compile("(?<![\\w.])[1-9]\\d{0,2}([" + BLANKS + "])\\d{3}(?!\\d)");

    private Invisibles() {}

    /** Returns a text as it looks: with ordinary blanks, and without what has no width. */
    public static String asSeen(String text) {
        return BLANK.replaceFrom(ZERO_WIDTH.removeFrom(text), ' ');
    }

    /** Names a text's first such character, as in "a non-breaking space (U+00A0)". */
    public static Optional<String> in(String text) {
        int index = ANY.indexIn(text);
        return index < 0 ? Optional.empty() : Optional.of(name(text.charAt(index)));
    }

    static String name(char character) {
        String kind = NON_BREAKING.indexOf(character) >= 0
                ? "a non-breaking space"
                : BLANK.matches(character) ? "a typographic space" : "an invisible character";
        return String.format(Locale.ROOT, "%s (U+%04X)", kind, (int) character);
    }

    /** Says why a symbol may differ from one that looks the same, given any element of its model. */
    public static Optional<String> mismatch(String symbol, EObject element) {
        Optional<String> own = in(symbol).map(name -> "'" + symbol + "' holds " + name);
        if (own.isPresent()) {
            return own;
        }
        for (Resource resource : element.eResource().getResourceSet().getResources()) {
            String text =
                    ((XtextResource) resource).getParseResult().getRootNode().getText();
            for (int at = ANY.indexIn(text); at >= 0; ) {
                int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
                for (String piece :
                        text.substring(text.lastIndexOf('\n', at) + 1, end).split("['\"]", -1)) {
                    if (!piece.equals(symbol) && asSeen(piece).equals(symbol)) {
                        Location place = Places.within(new Location(Places.file(resource), 1, 1, 0), text, at, 1);
                        return in(piece)
                                .map(name -> "the '" + piece + "' at " + place.file() + ":" + place.line() + " holds "
                                        + name);
                    }
                }
                at = ANY.indexIn(text, end);
            }
        }
        return Optional.empty();
    }

    /** Warns of the first number in a model or data file that looks grouped in thousands, and is read as two. */
    public static Optional<Diagnostic> splitNumber(String file, String text, boolean dataFile) {
        if (BLANK.matchesNoneOf(text)) {
            return Optional.empty();
        }
        Set<Integer> tokenEnds =
                Lexeme.scan(text, dataFile).stream().map(Lexeme::end).collect(Collectors.toSet());
        return SPLIT_NUMBER
                .matcher(text)
                .results()
                .filter(number -> tokenEnds.contains(number.start(1)))
                .findFirst()
                .map(number -> splitWarning(file, text, number));
    }

    private static Diagnostic splitWarning(String file, String text, MatchResult number) {
        return Diagnostic.warning(
                "invisible-character",
                name(number.group(1).charAt(0)) + " splits '" + number.group()
                        + "' into two numbers; remove it if they are one, or else write an ordinary blank",
                Places.within(new Location(file, 1, 1, 0), text, number.start(), number.end() - number.start()));
    }
}
