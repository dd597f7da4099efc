package org.sdapprox.engine.format.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Companion;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.SourceFormat;

/** Reads MPS, SMPS and LP files. Whatever is wrong or unsupported raises a located {@link ModelException}. */
public final class Importer {
    /** The extensions of an SMPS core file. */
    public static final List<String> CORES = SourceFormat.SMPS.extensions();

    private Importer() {}

    /** Returns whether a file has the extension of an MPS file, an LP file or an SMPS core file. */
    public static boolean reads(Path file) {
        return SourceFormat.byExtension(file)
                .filter(format -> format != SourceFormat.SP)
                .isPresent();
    }

    /** Reads a file in the format that its name or its content tells. */
    public static ImportedModel read(Path file) {
        return read(file, SourceFormat.of(file));
    }

    /** Reads a file in a format; an SMPS core has its companions beside it. The modelling language is refused. */
    public static ImportedModel read(Path file, SourceFormat format) {
        return switch (format) {
            case MPS -> readMps(file);
            case SMPS -> readSmps(file, Optional.empty(), Optional.empty());
            case LP -> LpReader.read(file);
            case SP ->
                throw ModelException.input(
                        "unknown-format",
                        "this is a model in the .sp language; load it with org.sdapprox.dsl.api.ModelFile",
                        Location.ofFile(file.toString()));
        };
    }

    /** Reads an MPS file as a plain linear program. */
    private static ImportedModel readMps(Path file) {
        Core core = MpsReader.read(file);
        List<Diagnostic> warnings = new ArrayList<>(core.warnings);
        Companion.STOCH
                .beside(file)
                .ifPresent(stoch -> warnings.add(Diagnostic.warning(
                        "unused-companion",
                        "this file is read as a plain linear program; if it is an SMPS core, add --stoch " + stoch,
                        core.title)));
        return new ImportedModel(
                new Assembly(core, Periods.allInFirst(List.of(""), core), StochData.none()).problem(),
                List.of(file),
                List.copyOf(warnings));
    }

    /** Reads an SMPS instance. A time or stoch file that is not named is looked for beside the core. */
    public static ImportedModel readSmps(Path coreFile, Optional<Path> time, Optional<Path> stoch) {
        Core core = MpsReader.read(coreFile);
        if (time.or(() -> Companion.TIME.beside(coreFile)).isEmpty()
                && stoch.or(() -> Companion.STOCH.beside(coreFile)).isEmpty()) {
            throw Companion.missing(coreFile, core.title, List.of(Companion.TIME, Companion.STOCH));
        }
        Path timeFile = find(Companion.TIME, time, coreFile, core);
        Periods periods = TimeReader.read(timeFile, core);
        Path stochFile = find(Companion.STOCH, stoch, coreFile, core);
        StochData randomness = StochReader.read(stochFile, core, periods);
        List<Diagnostic> warnings = new ArrayList<>(core.warnings);
        warnings.addAll(randomness.warnings());
        return new ImportedModel(
                new Assembly(core, periods, randomness).problem(),
                List.of(coreFile, timeFile, stochFile),
                List.copyOf(warnings));
    }

    private static Path find(Companion companion, Optional<Path> named, Path file, Core core) {
        return named.or(() -> companion.beside(file))
                .orElseThrow(() -> Companion.missing(file, core.title, List.of(companion)));
    }
}
