package org.sdapprox.engine.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;

/** The formats in which a model is read. */
public enum SourceFormat {
    /** The modelling language, which includes AMPL and MathProg. */
    SP("sp", "mod", "ampl", "run"),
    /** A plain program in free or fixed MPS. */
    MPS("mps"),
    /** The core file of an SMPS instance. */
    SMPS("cor", "core"),
    /** A plain program in CPLEX's LP format. */
    LP("lp");

    /** The names that users are told of. */
    public static final String NAMES = "sp, ampl, mps, smps or lp";

    /** Enough for the first words of any file. */
    private static final int OPENING = 100_000;

    private static final Pattern FIRST_WORD = Pattern.compile("(?m)^[ \\t]*+(?![*!\\\\])(\\S+)");
    private static final Pattern SENSE = Pattern.compile("(MIN|MAX)(IMI[SZ]E|IMUM)?");
    private static final Pattern STATEMENT_END = Pattern.compile("(?m)^[^\\\\\\n]*;[ \\t]*+(#|$)");
    private static final Pattern DECLARATION =
            Pattern.compile("(?m)(^|;|\\*/)[ \\t]*+(set|param|var|random|recourse|model|include|minimize|maximize)\\s");

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    private final List<String> extensions;

    SourceFormat(String... extensions) {
        this.extensions = List.of(extensions);
    }

    /** Returns the extensions of its files. */
    public List<String> extensions() {
        return extensions;
    }

    /** Returns the format of a name or an extension, in either case. */
    public static Optional<SourceFormat> named(String name) {
        String word = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(word) || format.extensions.contains(word))
                .findFirst();
    }

    /** Returns the format that a file's extension tells. */
    public static Optional<SourceFormat> byExtension(Path file) {
        String extension = FileName.of(file).extension();
        return named(extension).filter(format -> format.extensions.contains(extension));
    }

    /**
     * Returns the format that a file's extension tells, or else its content.
     *
     * @throws ModelException if neither does
     */
    public static SourceFormat of(Path file) {
        return byExtension(file).orElseGet(() -> byContent(file));
    }

    private static SourceFormat byContent(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw unknown(file, "this input can be read only once, so name its format: " + NAMES);
        }
        String text = TextFiles.read(file);
        String opening = text.substring(0, Math.min(text.length(), OPENING));
        Matcher first = FIRST_WORD.matcher(opening);
        String word = first.find() ? first.group(1).toUpperCase(Locale.ROOT) : "";
        String extension = FileName.of(file).extension();
        if (extension.equals("dat") && !List.of("NAME", "ROWS").contains(word)) {
            throw unknown(file, "this is a data file; name the model, and give this file with --data");
        } else if (Companion.TIME.extensions().contains(extension)
                || Companion.STOCH.extensions().contains(extension)
                || List.of("TIME", "STOCH").contains(word)) {
            throw unknown(file, "this is one part of an SMPS instance; name its core file (.cor)");
        } else if (List.of("NAME", "ROWS", "OBJSENSE", "OBJSENS", "OBJNAME").contains(word)) {
            return MPS;
        } else if (SENSE.matcher(word).matches()
                && !STATEMENT_END.matcher(opening).find()) {
            return LP;
        } else if (text.indexOf(';') >= 0 && DECLARATION.matcher(text).find()) {
            return SP;
        }
        throw unknown(file, "neither the name nor the content tells the format; name it with --format: " + NAMES);
    }

    private static ModelException unknown(Path file, String message) {
        return ModelException.input("unknown-format", message, Location.ofFile(file.toString()));
    }
}
