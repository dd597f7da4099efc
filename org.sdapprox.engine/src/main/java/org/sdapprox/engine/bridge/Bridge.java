package org.sdapprox.engine.bridge;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.scheme.SchemeSpec;

/**
 * Lets another module make the API's problem, whose constructor takes internal types and so cannot be public. The API
 * uses this class, and so this class knows it only as a type that its caller names.
 */
public final class Bridge {
    /** A model from files, with the scheme that they ask for. */
    public record Reading(ImportedModel model, SchemeSpec scheme) {}

    private static volatile @Nullable Function<Supplier<Reading>, ?> maker;

    private Bridge() {}

    /** Takes the constructor, which the problem's class hands over when it is initialised. */
    public static void open(Function<Supplier<Reading>, ?> constructor) {
        maker = constructor;
    }

    /** Returns the problem that a reader gives. The reader's failures become those of the API. */
    public static <P> P problem(Class<P> type, Supplier<Reading> reader) {
        try {
            MethodHandles.lookup().ensureInitialized(type);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(type + " is not public", impossible);
        }
        return type.cast(Objects.requireNonNull(maker).apply(reader));
    }
}
