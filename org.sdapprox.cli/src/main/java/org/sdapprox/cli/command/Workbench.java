package org.sdapprox.cli.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/** Starts the stand-alone Eclipse workbench from its folder of bundles, in a Java of its own. */
record Workbench(Path home, List<Path> bundles) {
    private static final String LAUNCHER = "org.eclipse.equinox.launcher.jar";
    private static final String FRAMEWORK = "org.eclipse.osgi.jar";

    /** The bundles that nothing would start on demand, with their start levels. */
    private static final Map<String, Integer> STARTED = Map.of(
            "org.eclipse.equinox.common.jar", 2,
            "org.apache.felix.scr.jar", 2,
            "org.eclipse.equinox.event.jar", 2,
            "org.eclipse.core.runtime.jar", 4);

    /** The codes with which Eclipse asks to be started again, as after a change of theme. */
    private static final Set<Integer> RESTART = Set.of(23, 24);

    /** The first Java that warns of Equinox's use of {@code sun.misc.Unsafe}. */
    private static final int UNSAFE_WARNS = 24;

    /** Returns the workbench that the launcher script names. */
    static Workbench installed() {
        return in(Path.of(System.getProperty("sdapprox.workbench", "workbench")));
    }

    static Workbench in(Path home) {
        try (Stream<Path> jars = Files.list(home.toAbsolutePath().normalize().resolve("plugins"))) {
            return new Workbench(
                    home.toAbsolutePath().normalize(), jars.sorted().toList());
        } catch (IOException absent) {
            throw ModelException.input(
                    "no-workbench",
                    "there is no workbench here; unpack the archive sdapprox-workbench of this version and run its"
                            + " bin/sdapprox ide, or run ./sdapprox ide in a checkout of the sources",
                    Location.ofFile(home.toString()));
        }
    }

    /** Runs the workbench until the user closes it. */
    void run(Path workspace, Optional<Path> file) {
        boolean linux = System.getProperty("os.name").startsWith("Linux");
        if (linux
                && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .map(System::getenv)
                        .allMatch(value -> value == null || value.isEmpty())) {
            throw ModelException.input(
                    "no-display",
                    "there is no display to open a window on; run this in a desktop, or use the other commands",
                    Location.NONE);
        }
        try {
            int code = launch(command(workspace, file));
            while (RESTART.contains(code)) {
                code = launch(command(workspace, Optional.empty()));
            }
            if (code != 0) {
                throw ModelException.input(
                        "workbench-failed",
                        "the workbench ended with code " + code + "; its log is in this folder's .metadata"
                                + (linux ? ", and it needs GTK 3" : ""),
                        Location.ofFile(workspace.toString()));
            }
        } catch (IOException fault) {
            throw ModelException.input(
                    "unwritable-file",
                    "the workspace cannot be set up here; name a folder that you can write to",
                    Location.ofFile(workspace.toString()));
        }
    }

    private static int launch(List<String> command) throws IOException {
        return new ProcessBuilder(command).inheritIO().start().onExit().join().exitValue();
    }

    /** Writes the configuration into the workspace, so that the installation may be read-only, and returns the call. */
    List<String> command(Path workspace, Optional<Path> file) throws IOException {
        Path data = workspace.toAbsolutePath().normalize();
        Path configuration = Files.createDirectories(data.resolve(".metadata").resolve(".configuration"));
        Properties settings = new Properties();
        settings.setProperty("eclipse.product", "org.sdapprox.dsl.ui.product");
        settings.setProperty("osgi.framework", "file:" + home.resolve("plugins").resolve(FRAMEWORK));
        settings.setProperty("osgi.configuration.cascaded", "false");
        // The caches in this folder must notice a new build.
        settings.setProperty("osgi.checkConfiguration", "true");
        settings.setProperty("osgi.bundles.defaultStartLevel", "4");
        settings.setProperty(
                "osgi.bundles", bundles.stream().flatMap(this::reference).collect(Collectors.joining(",")));
        try (OutputStream out = Files.newOutputStream(configuration.resolve("config.ini"))) {
            settings.store(out, "Written at every start");
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms256m",
                "-XX:MaxRAMPercentage=50",
                "-XX:+UseParallelGC",
                // SWT calls the window system, of which newer Javas warn unless it is allowed.
                "--enable-native-access=ALL-UNNAMED"));
        if (Runtime.version().feature() >= UNSAFE_WARNS) {
            command.add("--sun-misc-unsafe-memory-access=allow");
        }
        if (System.getProperty("os.name").startsWith("Mac")) {
            command.add("-XstartOnFirstThread");
        }
        // Xtext's injector starts faster this way.
        command.addAll(List.of("-Dguice_bytecode_gen_option=DISABLED", "-Dguice_include_stack_traces=OFF"));
        file.ifPresent(
                named -> command.add("-Dsdapprox.open=" + named.toAbsolutePath().normalize()));
        command.addAll(List.of("-jar", home.resolve("plugins").resolve(LAUNCHER).toString(), "-nosplash"));
        command.addAll(List.of(
                "-install", home.toString(), "-configuration", configuration.toString(), "-data", data.toString()));
        return command;
    }

    /** Paths are relative to the framework's folder, because a comma or an at sign in them would end the entry. */
    private Stream<String> reference(Path jar) {
        String name = String.valueOf(jar.getFileName());
        String level = STARTED.containsKey(name) ? "@" + STARTED.get(name) + ":start" : "";
        return name.equals(LAUNCHER) || name.equals(FRAMEWORK)
                ? Stream.empty()
                : Stream.of("reference:file:" + home.resolve("plugins").relativize(jar) + level);
    }
}
