package org.sdapprox.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The archives that the build made. Each is unpacked under a path with blanks, and its top folder is returned. */
public enum Archive {
    COMMAND_LINE("org.sdapprox.cli/target/sdapprox-"),
    WORKBENCH("org.sdapprox.dsl.ui/workbench/target/sdapprox-workbench-");

    private final String version = Run.of("--version").out().strip().replace("sdapprox ", "");
    private final String prefix;

    Archive(String prefix) {
        this.prefix = prefix;
    }

    public Path untar(Path folder) throws IOException, InterruptedException {
        Path place = Files.createDirectories(folder.resolve("my tar (1)"));
        Run.finish(new ProcessBuilder("tar", "-xzf", file(".tar.gz").toString())
                        .directory(place.toFile())
                        .start())
                .exits(0);
        return place.resolve("sdapprox-" + version);
    }

    public Path unzip(Path folder) throws IOException {
        Path place = folder.resolve("my zip (1)");
        try (ZipFile zip = new ZipFile(file(".zip").toFile())) {
            for (ZipEntry entry : zip.stream().filter(any -> !any.isDirectory()).toList()) {
                Path target = place.resolve(entry.getName());
                Files.createDirectories(target.getParent());
                try (InputStream content = zip.getInputStream(entry)) {
                    Files.copy(content, target);
                }
            }
        }
        return place.resolve("sdapprox-" + version);
    }

    private Path file(String extension) {
        return Run.ROOT.resolve(prefix + version + extension);
    }
}
