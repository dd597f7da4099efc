package org.sdapprox.engine.format.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.format.StatedLaw.Family;

/** Deals the lines of an MPS or SMPS file as cards, in the free or the fixed layout, up to ENDATA. */
final class Deck {
    /** Headers that come before any data, and are there recognised however the line looks. */
    private static final Set<String> TITLES = Set.of("NAME", "TIME", "STOCH", "OBJSENSE", "OBJSENS", "OBJNAME");
    /** Headers with which the data begin, in a core, a time and a stoch file. */
    private static final Set<String> OPENERS =
            Set.of("ROWS", "PERIODS", "INDEP", "BLOCKS", "SCENARIOS", "NODES", "DISTRIB", "CHANCE", "ICC");
    /** Headers that are recognised even when indented, if they stand alone. */
    private static final Set<String> BARE_HEADERS = Set.of(
            "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA", "SOS", "QUADOBJ", "QMATRIX", "CHANCE", "ICC");
    /** The words that may follow a stoch file's header, besides the continuous distributions. */
    private static final Set<String> STOCH_OPTIONS =
            Set.of("DISCRETE", "CONSTANT", "MVNORMAL", "LINTR", "REPLACE", "ADD", "MULTIPLY");
    /**
     * The offsets between which the fixed fields lie; each must hold a blank. The two number fields take in the gaps
     * around them, because numbers often spill, and a number that is longer still is read to its end.
     */
    private static final int[] FIXED_GAPS = {0, 3, 13, 22, 38, 47, 72};

    /** The ways to cut a line, in the order in which they are tried. */
    private enum Layout {
        FREE,
        FIXED,
        /** Free, where a word that only starts with a comment's mark is no name. */
        COMMENTED
    }

    private final String file;
    private final String text;
    private final Layout layout;

    /** Names of several words, each as its words. */
    private List<List<String>> phrases = List.of();

    /** Whether a word was taken for a name that might start a comment. */
    private boolean marked;
    /** The header with which the data began, which tells the kind of file; empty before it. */
    private String opener = "";

    /** Where the comment of the line that was cut last starts, or else its end. */
    private int commentStart;

    private int position;
    private int line;
    private @Nullable Card next;

    private Deck(String file, String text, Layout layout) {
        this.file = file;
        this.text = text;
        this.layout = layout;
    }

    /**
     * Reads a file as free or, if that fails, as fixed. Readers check every name and field count, so a file that needs
     * the fixed layout cannot pass as free. If all attempts fail, the one that got furthest explains why.
     */
    static <T> T read(Path file, Consumer<Diagnostic> warnings, Function<Deck, T> reader) {
        String text = TextFiles.normalise(TextFiles.readVerbatim(file, warnings));
        ModelException best = null;
        int furthest = -1;
        boolean marked = false;
        for (Layout layout : Layout.values()) {
            Deck deck = new Deck(file.toString(), text, layout);
            try {
                if (layout != Layout.COMMENTED || marked) {
                    return reader.apply(deck);
                }
            } catch (ModelException failure) {
                failure.rethrowUnless(ModelException.Kind.INPUT);
                marked |= deck.marked;
                if (deck.line > furthest) {
                    furthest = deck.line;
                    best = failure;
                }
            }
        }
        throw Objects.requireNonNull(best);
    }

    /** Lets those of some names that hold blanks be one field in the free layout. */
    void keepTogether(List<String> names) {
        phrases = names.stream()
                .filter(name -> name.contains(" "))
                .map(name -> List.of(name.split(" ", -1)))
                .sorted(Comparator.comparingInt(words -> -words.size()))
                .toList();
    }

    private Card withPhrases(Card card) {
        for (List<String> phrase : phrases) {
            int start = Collections.indexOfSubList(
                    card.fields().stream().map(Card.Field::text).toList(), phrase);
            if (start >= 0) {
                return card.joined(start, start + phrase.size());
            }
        }
        return card;
    }

    String file() {
        return file;
    }

    boolean mentions(String words) {
        return text.contains(words);
    }

    boolean isFixed() {
        return layout == Layout.FIXED;
    }

    /** Returns whether a section comes before ENDATA. */
    boolean hasSection() {
        Card card = peek();
        if (!card.header()) {
            throw card.error("bad-line", "this line is in no section that takes data; check the header above it");
        }
        return !card.keyword(0).equals("ENDATA");
    }

    /** Returns whether the current section has another line. */
    boolean hasData() {
        return !peek().header();
    }

    Card take() {
        Card card = peek();
        next = null;
        if (opener.isEmpty() && card.header() && OPENERS.contains(card.keyword(0))) {
            opener = card.keyword(0);
        }
        return card;
    }

    Card peek() {
        while (next == null) {
            if (position >= text.length()) {
                throw text.isBlank()
                        ? ModelException.input(
                                "empty-file", "the file is empty; check that it was saved", new Location(file, 1, 1, 0))
                        : ModelException.input(
                                "missing-endata",
                                "the file ends without ENDATA, so it may be cut short; if it is whole, add that line",
                                new Location(file, line, 1, 0));
            }
            int end = text.indexOf('\n', position);
            String content = text.substring(position, end < 0 ? text.length() : end);
            position += content.length() + 1;
            line++;
            next = cut(content);
        }
        return next;
    }

    private @Nullable Card cut(String content) {
        List<Card.Field> words = words(content);
        if (words.isEmpty() || content.charAt(0) == '*' || content.charAt(0) == '!') {
            return null;
        }
        Card card = new Card(file, line, false, words);
        if (!isBlank(content.charAt(0)) || isIndentedHeader(card)) {
            return new Card(file, line, true, words);
        }
        if (!isFixed()) {
            return withPhrases(card);
        }
        List<Card.Field> fields = fixedFields(content.substring(0, commentStart), card);
        return fields.isEmpty() ? null : new Card(file, line, false, fields);
    }

    /** A keyword may also be a name, so a line is a header only where it could not be data. */
    private boolean isIndentedHeader(Card card) {
        if (opener.equals("ROWS") && card.size() > 2) {
            return false;
        }
        String word = card.keyword(0);
        if (card.size() == 1 && BARE_HEADERS.contains(word)) {
            return true;
        }
        return switch (opener) {
            case "" -> TITLES.contains(word) || OPENERS.contains(word);
            case "ROWS" -> TITLES.contains(word) && (card.size() == 1 || !card.isNumber(1));
            case "PERIODS" -> false;
            default ->
                OPENERS.contains(word)
                        && IntStream.range(1, card.size())
                                .mapToObj(field -> Family.keyword(card.keyword(field)))
                                .allMatch(option -> STOCH_OPTIONS.contains(option)
                                        || Family.keywords().contains(option));
        };
    }

    /** Returns whether a word starts with the mark of a comment. */
    static boolean isMarked(String word) {
        char first = word.charAt(0);
        return first == '$' || first == '*' || first == '!';
    }

    /** A mark that stands alone starts a comment, unless it may be inside a name of the fixed layout. */
    private List<Card.Field> words(String content) {
        commentStart = content.length();
        List<Card.Field> words = new ArrayList<>(6);
        int start = 0;
        for (int end = 0; end <= content.length(); end++) {
            if (end == content.length() || isBlank(content.charAt(end))) {
                if (end > start) {
                    String word = content.substring(start, end);
                    if (isMarked(word) && startsComment(word, start, words.size())) {
                        commentStart = start;
                        break;
                    }
                    marked |= isMarked(word);
                    words.add(new Card.Field(word, start + 1));
                }
                start = end + 1;
            }
        }
        return words;
    }

    private boolean startsComment(String word, int offset, int wordsBefore) {
        return switch (layout) {
            case FREE -> word.length() == 1;
            case FIXED -> word.length() == 1 && (wordsBefore == 0 || offset >= FIXED_GAPS[3]);
            case COMMENTED -> word.length() == 1 || wordsBefore > 1 || word.charAt(0) == '!';
        };
    }

    /** A dollar sign at the start of the third or fifth field starts a comment. */
    private static List<Card.Field> fixedFields(String content, Card words) {
        List<Card.Field> fields = new ArrayList<>(6);
        for (int field = 0; field + 1 < FIXED_GAPS.length && FIXED_GAPS[field] < content.length(); field++) {
            int start = FIXED_GAPS[field];
            int end = Math.min(FIXED_GAPS[field + 1], content.length());
            boolean spills = (field == 3 || field == 5) && !isBlank(content.charAt(end - 1));
            while (spills && end < content.length() && !isBlank(content.charAt(end))) {
                end++;
            }
            String slice = content.substring(start, end);
            String value = slice.strip();
            if (slice.charAt(0) != ' ' || slice.indexOf('\t') >= 0) {
                throw words.error(
                        "bad-line",
                        "the file needs the fixed layout, which this line breaks; start its fields in"
                                + " columns 2, 5, 15, 25, 40 and 50, without tabs");
            }
            if ((field == 2 || field == 4) && value.startsWith("$")) {
                break;
            }
            if (!value.isEmpty()) {
                fields.add(new Card.Field(value, start + slice.indexOf(value) + 1));
            }
            if (end > FIXED_GAPS[field + 1]) {
                if (field == 3) {
                    addPushed(content, end, words, fields);
                }
                break;
            }
        }
        return fields;
    }

    /** Adds the name and number that a long number has pushed out of place. The last word is the number. */
    private static void addPushed(String content, int offset, Card words, List<Card.Field> fields) {
        List<Card.Field> rest =
                words.fields().stream().filter(word -> word.column() > offset).toList();
        if (rest.isEmpty() || rest.get(0).text().startsWith("$")) {
            return;
        }
        int start = rest.get(0).column();
        Card.Field last = rest.get(rest.size() - 1);
        if (rest.size() > 1) {
            fields.add(new Card.Field(
                    content.substring(start - 1, last.column() - 1).strip(), start));
        }
        fields.add(last);
    }

    static boolean isBlank(char character) {
        return character <= ' ' || (character > '~' && Character.isSpaceChar(character));
    }
}
