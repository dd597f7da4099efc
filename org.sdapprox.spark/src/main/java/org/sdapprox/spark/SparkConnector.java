package org.sdapprox.spark;

import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.sdapprox.engine.core.Cluster;
import org.sdapprox.engine.core.ClusterConnector;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;

/** Starts and stops a Spark application. */
public final class SparkConnector implements ClusterConnector {
    /** The result is not kept waiting for longer by a cluster that does not say goodbye. */
    private static final int STOP_SECONDS = 5;

    /** Spark's own start is part of the wait for a master, and is slow on a busy machine. */
    private static final int LEAST_START_SECONDS = 30;

    @Override
    public <T> T with(String address, Progress progress, Function<Cluster, T> work) {
        ClusterAddress master = ClusterAddress.of(address);
        Tuning tuning = Tuning.read();
        progress.report("connecting to " + master.url());
        Workers clock = new Workers(1, Double.POSITIVE_INFINITY, progress);
        double seconds = Math.max(LEAST_START_SECONDS, tuning.patience());
        String despair = master.url() + " did not accept the run within " + Words.number(seconds)
                + " seconds; check that it is the address of a Spark master of version 4.3, not of its web page,"
                + " or raise spark.sdapprox.patience";
        JavaSparkContext context = new Waiting(ModelException.Kind.INPUT, seconds, clock::checkpoint)
                .await(CompletableFuture.supplyAsync(() -> start(master)), () -> false, despair);
        try {
            SparkCluster cluster = new SparkCluster(context, tuning);
            cluster.greet(clock::checkpoint);
            return work.apply(cluster);
        } finally {
            CompletableFuture.runAsync(context::stop)
                    .exceptionally(ignored -> null)
                    .completeOnTimeout(null, STOP_SECONDS, TimeUnit.SECONDS)
                    .join();
        }
    }

    private static JavaSparkContext start(ClusterAddress master) {
        Optional<InetAddress> loopback = master.reach();
        // A thread of a pool does not know the jar that spark-submit has loaded.
        Thread.currentThread().setContextClassLoader(SparkConnector.class.getClassLoader());
        String jar = SparkConnector.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
        silence();
        SparkConf conf = new SparkConf();
        // Under spark-submit, Spark puts its own log settings back at its next message, which must be before ours.
        conf.initializeLogIfNecessary(false, true);
        silence();
        conf.setMaster(master.url())
                // Parcels and problems rely on Java's serialisation.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .setIfMissing("spark.app.name", "sdapprox")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // The engine bounds the state that travels with a round, but above Spark's defaults.
                .setIfMissing("spark.rpc.message.maxSize", "1024")
                .setIfMissing("spark.driver.maxResultSize", "0");
        if (!master.isLocal()) {
            conf.setIfMissing("spark.jars", jar);
        }
        loopback.ifPresent(own -> conf.setIfMissing("spark.driver.host", own.getHostAddress()));
        return new JavaSparkContext(conf);
    }

    private static void silence() {
        URL settings = Objects.requireNonNull(SparkConnector.class.getResource("log4j2.properties"));
        LoggerContext.getContext(SparkConf.class.getClassLoader(), false, null)
                .setConfigLocation(URI.create(settings.toString()));
    }
}
