package org.sdapprox.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.Optional;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/** The address of a cluster, as the user gave it. */
record ClusterAddress(String url) {
    /** Stands for the master that spark-submit was given. */
    private static final String SUBMITTED = "submit";

    private static final String STANDALONE = "spark://";
    private static final String HOST_AND_PORT = "([A-Za-z0-9][A-Za-z0-9.-]*|\\[[0-9A-Fa-f:]+]):\\d{1,5}";
    private static final String LOCAL = "local(\\[([1-9]\\d{0,3}|\\*)])?";
    private static final int CONNECT_MILLIS = 5000;

    /** Returns the master that a text names. Only spark-submit sets up masters other than standalone and local ones. */
    static ClusterAddress of(String text) {
        if (text.equals(SUBMITTED)) {
            String submitted = System.getProperty("spark.master");
            if (submitted == null) {
                throw bad("'--spark submit' takes the master from spark-submit, which did not start this run");
            }
            return new ClusterAddress(submitted);
        }
        if (!text.matches(LOCAL + "|" + STANDALONE + HOST_AND_PORT + "(," + HOST_AND_PORT + ")*")) {
            throw bad("'" + text + "' is no address of a Spark master");
        }
        return new ClusterAddress(text);
    }

    private static ModelException bad(String cause) {
        return ModelException.input(
                "bad-master",
                cause + "; write spark://HOST:PORT or local[THREADS], or for YARN and Kubernetes start the run with"
                        + " spark-submit and write '--spark submit'",
                Location.NONE);
    }

    /** Returns whether tasks run in this very process. */
    boolean isLocal() {
        return url.matches(LOCAL);
    }

    /**
     * Returns the loopback address if the cluster is on no other, so that nothing need listen beyond this machine.
     *
     * @throws ModelException if no standalone master answers, which Spark would take a minute to find out
     */
    Optional<InetAddress> reach() {
        if (!url.startsWith(STANDALONE)) {
            return isLocal() ? Optional.of(InetAddress.getLoopbackAddress()) : Optional.empty();
        }
        InetAddress reached = Arrays.stream(url.substring(STANDALONE.length()).split(",", -1))
                .flatMap(address -> knock(address).stream())
                .findFirst()
                .orElseThrow(() -> ModelException.input(
                        "cluster-unreachable",
                        "nothing answers at " + url + "; check that the master runs, and copy its address from its log",
                        Location.NONE));
        return Optional.of(reached).filter(InetAddress::isLoopbackAddress);
    }

    private static Optional<InetAddress> knock(String address) {
        try (Socket socket = new Socket()) {
            URI parts = URI.create(STANDALONE + address);
            socket.connect(new InetSocketAddress(parts.getHost(), parts.getPort()), CONNECT_MILLIS);
            return Optional.of(socket.getInetAddress());
        } catch (IOException | IllegalArgumentException silent) {
            return Optional.empty();
        }
    }
}
