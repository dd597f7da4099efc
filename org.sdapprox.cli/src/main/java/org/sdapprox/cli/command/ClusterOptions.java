package org.sdapprox.cli.command;

import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sdapprox.cli.output.Report;
import org.sdapprox.engine.core.ClusterConnector;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.scheme.Settings;
import picocli.CommandLine.Option;

/** The option of the commands whose work a cluster can share. */
final class ClusterOptions {
    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Send large work to Apache Spark, as at spark://HOST:7077. The result stays the same.")
    private @Nullable String master;

    /** Runs a command on a problem under some settings, to which the cluster is added if there is one. */
    Report run(StochasticProblem problem, Settings settings, Function<Settings, Report> command) {
        if (master == null) {
            return command.apply(settings);
        }
        problem.twoStage("--spark");
        return ServiceLoader.load(ClusterConnector.class)
                .findFirst()
                .orElseThrow(() -> ModelException.input(
                        "spark-missing",
                        "this installation has no Spark module; run ./sdapprox in a checkout of the sources, which"
                                + " builds it (see docs/clusters.md there), or leave --spark out",
                        Location.NONE))
                .with(master, settings.progress(), cluster -> command.apply(settings.withCluster(cluster)));
    }
}
