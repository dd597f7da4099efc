package org.sdapprox.spark;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Workers;

/**
 * Waits for Spark without hanging, and puts its failures in a line.
 *
 * @param kind of those failures
 * @param patience the seconds for which a wait goes on without hope
 * @param checkpoint ends the wait by throwing
 */
record Waiting(ModelException.Kind kind, double patience, Runnable checkpoint) {
    private static final int POLL_MILLIS = 100;

    /**
     * Returns a result, or cancels the work towards it.
     *
     * @param hopeful whether the work can go on at present
     * @param despair the message for when it has not been able to for too long
     */
    <T> T await(Future<T> future, BooleanSupplier hopeful, String despair) {
        long lastHope = System.nanoTime();
        try {
            while (true) {
                try {
                    return future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    checkpoint.run();
                }
                if (hopeful.getAsBoolean()) {
                    lastHope = System.nanoTime();
                } else if ((System.nanoTime() - lastHope) * 1e-9 > patience) {
                    throw new ModelException(kind, "cluster-unavailable", despair, Location.NONE);
                }
            }
        } catch (ExecutionException failure) {
            throw explain(failure.getCause() == null ? failure : failure.getCause());
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            checkpoint.run();
            throw new ModelException(
                    ModelException.Kind.LIMIT, Workers.STOPPED, "the run was cancelled", Location.NONE);
        } finally {
            future.cancel(true);
        }
    }

    /** Returns the failure to show for one of Spark's. Ctrl+C stops Spark too, and then that is what counts. */
    ModelException explain(Throwable failure) {
        checkpoint.run();
        if (failure instanceof ModelException own) {
            return own;
        }
        String cause = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return new ModelException(
                kind,
                "cluster-failed",
                "Spark failed: " + cause + "; set spark.sdapprox.log=info to see its log, or run without --spark",
                Location.NONE);
    }
}
