package org.sdapprox.engine.scheme;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.sdapprox.engine.core.Cluster;
import org.sdapprox.engine.core.Progress;

/**
 * What governs a run apart from the model and the scheme.
 *
 * @param threads changes the time taken and nothing else
 * @param tolerance the relative accuracy sought; if empty, the scheme's default
 * @param timeLimit in seconds, or infinite
 * @param certify whether a solve spends extra work on bounds for the model as written
 * @param replications the independent solves behind a statistical lower bound; if empty, a few where they are cheap
 * @param cluster takes the work that is large enough; like the threads, it changes only the time taken
 */
public record Settings(
        long seed,
        int threads,
        OptionalDouble tolerance,
        double timeLimit,
        boolean certify,
        OptionalInt replications,
        Progress progress,
        Optional<Cluster> cluster) {
    /** The seed of a run that names none. */
    public static final long DEFAULT_SEED = 1;

    /** Creates the settings of a run on this machine alone. */
    public Settings(
            long seed, int threads, OptionalDouble tolerance, double timeLimit, boolean certify, Progress progress) {
        this(seed, threads, tolerance, timeLimit, certify, OptionalInt.empty(), progress, Optional.empty());
    }

    /** Returns the default seed, all cores, no time limit and no progress reports. */
    public static Settings defaults() {
        return new Settings(
                DEFAULT_SEED,
                Runtime.getRuntime().availableProcessors(),
                OptionalDouble.empty(),
                Double.POSITIVE_INFINITY,
                true,
                Progress.SILENT);
    }

    /** Returns these settings with another seed. */
    public Settings withSeed(long other) {
        return new Settings(other, threads, tolerance, timeLimit, certify, replications, progress, cluster);
    }

    /** Returns these settings with another number of threads. */
    public Settings withThreads(int other) {
        return new Settings(seed, other, tolerance, timeLimit, certify, replications, progress, cluster);
    }

    /** Returns these settings with a tolerance. */
    public Settings withTolerance(double other) {
        return new Settings(
                seed, threads, OptionalDouble.of(other), timeLimit, certify, replications, progress, cluster);
    }

    /** Returns these settings with a time limit in seconds. */
    public Settings withTimeLimit(double other) {
        return new Settings(seed, threads, tolerance, other, certify, replications, progress, cluster);
    }

    /** Returns the settings of a side task that has so many seconds, no tolerance and no certificate. */
    public Settings aside(double seconds) {
        return new Settings(
                seed, threads, OptionalDouble.empty(), seconds, false, OptionalInt.empty(), progress, cluster);
    }

    /** Returns these settings for a solve that spends nothing on bounds. */
    public Settings withoutCertificate() {
        return new Settings(seed, threads, tolerance, timeLimit, false, replications, progress, cluster);
    }

    /** Returns these settings with so many replications, however expensive they are. */
    public Settings withReplications(OptionalInt other) {
        return new Settings(seed, threads, tolerance, timeLimit, certify, other, progress, cluster);
    }

    /** Returns these settings with another progress handle. */
    public Settings withProgress(Progress other) {
        return new Settings(seed, threads, tolerance, timeLimit, certify, replications, other, cluster);
    }

    /** Returns these settings with a cluster. */
    public Settings withCluster(Cluster other) {
        return new Settings(seed, threads, tolerance, timeLimit, certify, replications, progress, Optional.of(other));
    }
}
