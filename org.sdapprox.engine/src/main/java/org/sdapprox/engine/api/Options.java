package org.sdapprox.engine.api;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

/**
 * What governs a run. Each {@code with} method returns a changed copy, and raises a {@link SdapproxException} for a
 * value out of range. The defaults are those of the command line.
 */
public final class Options {
    private record Handle(Consumer<String> listener, BooleanSupplier stop) implements Progress {
        @Override
        public void report(String message) {
            listener.accept(message);
        }

        @Override
        public boolean cancelled() {
            return stop.getAsBoolean();
        }
    }

    private final Optional<SchemeSpec> scheme;
    private final Settings settings;
    private final boolean certify;
    private final Handle handle;

    private Options(Optional<SchemeSpec> scheme, Settings settings, boolean certify, Handle handle) {
        this.scheme = scheme;
        this.settings = settings;
        this.certify = certify;
        this.handle = handle;
    }

    /** Returns the options with the model's own scheme or else {@code auto}, a fixed seed, all cores and no limit. */
    public static Options defaults() {
        return new Options(Optional.empty(), Settings.defaults(), true, new Handle(message -> {}, () -> false));
    }

    /** Sets the way to take expectations, as in {@code "sample(n = 4096)"}. It overrides the model's own. */
    public Options withScheme(String spec) {
        SchemeSpec parsed = SdapproxException.translating(() -> Catalogue.parse(spec, Location.NONE));
        return new Options(Optional.of(parsed), settings, certify, handle);
    }

    /** Sets the seed of all sampling. The same seed gives the same result. */
    public Options withSeed(long seed) {
        return with(settings.withSeed(seed));
    }

    /** Sets the number of threads, which changes the time taken and never the result. */
    public Options withThreads(int threads) {
        require(threads >= 1, "the number of threads must be at least 1, not " + threads);
        return with(settings.withThreads(threads));
    }

    /** Sets the relative accuracy to reach, such as 1e-6. A run that misses it has the status {@link Status#LIMIT}. */
    public Options withTolerance(double tolerance) {
        require(tolerance > 0 && tolerance < 1, "the tolerance must be above 0 and below 1, not " + tolerance);
        return with(settings.withTolerance(tolerance));
    }

    /** Sets the time after which a run stops, with its best result if it has one. */
    public Options withTimeLimit(Duration limit) {
        require(limit.compareTo(Duration.ZERO) > 0, "the time limit must be positive, not " + limit);
        double seconds = limit.getSeconds();
        return with(settings.withTimeLimit(seconds + limit.getNano() * 1e-9));
    }

    /** Sets whether a solve spends extra work on bounds for the model as written. By default it does. */
    public Options withCertification(boolean certify) {
        return new Options(scheme, settings, certify, handle);
    }

    /** Sets who is told of progress, in short lines of which each replaces the last. Any thread may call it. */
    public Options withProgress(Consumer<String> listener) {
        return new Options(scheme, settings, certify, new Handle(Objects.requireNonNull(listener), handle.stop()));
    }

    /**
     * Sets the test of whether to stop as at a time limit, such as {@code flag::get} for an {@code AtomicBoolean}. Any
     * thread may call it, and often.
     */
    public Options withCancellation(BooleanSupplier cancelled) {
        return new Options(scheme, settings, certify, new Handle(handle.listener(), Objects.requireNonNull(cancelled)));
    }

    private Options with(Settings changed) {
        return new Options(scheme, changed, certify, handle);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw SdapproxException.input("bad-option", message);
        }
    }

    Optional<SchemeSpec> scheme() {
        return scheme;
    }

    Settings settings() {
        return (certify ? settings : settings.withoutCertificate()).withProgress(handle);
    }
}
