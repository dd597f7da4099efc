package org.sdapprox.engine.scheme.catalogue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.CallText;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.bounding.EdmundsonMadanskyScheme;
import org.sdapprox.engine.scheme.bounding.JensenScheme;
import org.sdapprox.engine.scheme.bounding.SeparableScheme;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.lowerdim.LowerDimScheme;
import org.sdapprox.engine.scheme.probability.BonferroniScheme;
import org.sdapprox.engine.scheme.probability.GaussianScheme;
import org.sdapprox.engine.scheme.probability.MixtureScheme;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.scheme.truncation.BallScheme;
import org.sdapprox.engine.scheme.truncation.BoxScheme;
import org.sdapprox.engine.scheme.truncation.LevelSetScheme;
import org.sdapprox.engine.scheme.truncation.LimitedScheme;
import org.sdapprox.engine.scheme.truncation.ScalingScheme;

/** The list of all schemes, and the reader of the text that names one. */
public final class Catalogue {
    private static final List<SchemeEntry> ENTRIES = List.of(
            Auto.ENTRY,
            ExactScheme.ENTRY,
            SampleScheme.ENTRY,
            LowerDimScheme.ENTRY,
            BoxScheme.ENTRY,
            BallScheme.ENTRY,
            ScalingScheme.ENTRY,
            LevelSetScheme.ENTRY,
            LimitedScheme.ENTRY,
            JensenScheme.ENTRY,
            EdmundsonMadanskyScheme.ENTRY,
            SeparableScheme.ENTRY,
            BonferroniScheme.ENTRY,
            GaussianScheme.ENTRY,
            MixtureScheme.ENTRY);

    private Catalogue() {}

    /** Returns all schemes. */
    public static List<SchemeEntry> entries() {
        return ENTRIES;
    }

    /** Returns the scheme of a name, if there is one. */
    public static Optional<SchemeEntry> entry(String name) {
        return ENTRIES.stream().filter(entry -> entry.name().equals(name)).findFirst();
    }

    /** Returns the scheme of a run that names none. */
    public static SchemeSpec auto() {
        return Auto.ENTRY.with(Map.of());
    }

    /**
     * Reads a text such as {@code sample(n = 4096, sequence = lhs)}.
     *
     * @throws ModelException at the given location, for an unknown scheme or option or a value out of range
     */
    public static SchemeSpec parse(String text, Location where) {
        CallText call = CallText.read(text)
                .orElseThrow(() -> ModelException.input(
                        "bad-scheme",
                        "cannot read the scheme '" + text + "'; write a name with any options in brackets, as in "
                                + SampleScheme.ENTRY.usage(),
                        where));
        SchemeEntry entry = entry(call.name())
                .orElseThrow(() -> ModelException.input(
                        "unknown-scheme",
                        "there is no scheme '" + call.name() + "'; the schemes are "
                                + String.join(
                                        ", ",
                                        ENTRIES.stream().map(SchemeEntry::name).toList()),
                        where));
        Map<String, String> given = new HashMap<>();
        for (CallText.Argument argument : call.arguments()) {
            read(entry, argument, given, where);
        }
        return new SchemeSpec(entry, given, where);
    }

    private static void read(SchemeEntry entry, CallText.Argument argument, Map<String, String> given, Location where) {
        String name = argument.key().orElse("");
        List<String> names = entry.options().stream().map(Option::name).toList();
        if (!names.contains(name)) {
            throw ModelException.input(
                    "unknown-option",
                    names.isEmpty()
                            ? entry.name() + " takes no options; remove '" + argument.text() + "'"
                            : "'" + argument.text() + "' sets no option of " + entry.name() + ", which has "
                                    + Words.list(names) + "; write it as in " + entry.usage(),
                    where);
        }
        Option<?> option = entry.options().get(names.indexOf(name));
        String value = argument.value();
        if (option.read(value).isEmpty()) {
            throw ModelException.input(
                    "bad-option",
                    name + " of " + entry.name() + " is '" + value + "'; make it " + option.accepts(),
                    where);
        }
        if (given.put(name, value) != null) {
            throw ModelException.input("bad-option", name + " is set twice; keep one", where);
        }
        if (entry.hasAlternativeOptions() && given.size() > 1) {
            throw ModelException.input(
                    "bad-option", Words.list(names) + " of " + entry.name() + " exclude each other; keep one", where);
        }
    }
}
