package org.sdapprox.spark;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.sdapprox.engine.core.Cluster;
import org.sdapprox.engine.core.ClusterConnector;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;

/** Measures the Spark figures of docs/performance.md: at a given master, or else at its own with two workers. */
public final class Overhead {
    private static final int WARM_UPS = 2;

    private Overhead() {}

    public static void main(String[] arguments) throws Exception {
        System.setProperty("spark.sdapprox.leastWork", "0");
        if (arguments.length > 0) {
            measure(arguments[0]);
        } else {
            Path folder = Files.createTempDirectory("sdapprox-overhead");
            try (Standalone cluster = new Standalone(folder)) {
                cluster.addTwoWorkers();
                measure(cluster.url());
            }
            System.out.println("The cluster's logs are in " + folder);
        }
        System.exit(0);
    }

    private static void measure(String master) {
        TwoStageProblem small = Models.example("power");
        TwoStageProblem large = Models.example("merit20");
        double[] decision = new double[8];
        Arrays.fill(decision, 25);
        long start = System.nanoTime();
        ServiceLoader.load(ClusterConnector.class).findFirst().orElseThrow().with(master, Progress.SILENT, cluster -> {
            System.out.printf("start-up: %.1f s%n", (System.nanoTime() - start) * 1e-9);
            compare(
                    "solve power, sample(n = 256)",
                    cluster,
                    settings -> Solver.solve(small, Models.spec("sample(n = 256)"), settings));
            for (String scheme : List.of("sample(n = 1024)", "sample(n = 16384)")) {
                compare(
                        "evaluate merit20, " + scheme,
                        cluster,
                        settings -> Evaluator.evaluate(large, Models.spec(scheme), decision, settings));
            }
            return cluster;
        });
    }

    private static void compare(String title, Cluster cluster, Consumer<Settings> run) {
        AtomicInteger rounds = new AtomicInteger();
        Cluster counting = new Cluster() {
            @Override
            public int parcels(double work) {
                return cluster.parcels(work);
            }

            @Override
            public <C extends Serializable> List<byte[]> run(
                    C common, List<? extends Parcel<C>> parcels, Runnable checkpoint) {
                rounds.incrementAndGet();
                return cluster.run(common, parcels, checkpoint);
            }
        };
        double here = warmSeconds(() -> run.accept(Settings.defaults()));
        double there = warmSeconds(() -> run.accept(Settings.defaults().withCluster(counting)));
        int each = rounds.get() / (WARM_UPS + 1);
        System.out.printf(
                "%s: threads %.2f s, cluster %.2f s, %d rounds, %.0f ms more a round%n",
                title, here, there, each, 1000 * (there - here) / each);
    }

    private static double warmSeconds(Runnable run) {
        for (int count = 0; count < WARM_UPS; count++) {
            run.run();
        }
        long start = System.nanoTime();
        run.run();
        return (System.nanoTime() - start) * 1e-9;
    }
}
