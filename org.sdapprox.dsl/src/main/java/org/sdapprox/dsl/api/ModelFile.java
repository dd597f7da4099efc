package org.sdapprox.dsl.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.sdapprox.dsl.LargeStack;
import org.sdapprox.dsl.LoadedModel;
import org.sdapprox.dsl.ModelLoader;
import org.sdapprox.dsl.ModelVariants;
import org.sdapprox.engine.api.Options;
import org.sdapprox.engine.api.Problem;
import org.sdapprox.engine.api.SdapproxException;
import org.sdapprox.engine.api.Sweep;
import org.sdapprox.engine.bridge.Bridge;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.format.ImportedModel;

/**
 * A {@code .sp} or {@code .mod} model with its data. It is immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Problem problem = ModelFile.of(Path.of("power.sp")).withParameter("budget", 130).load();
 * }</pre>
 */
public final class ModelFile {
    private final Path file;
    private final List<Path> data;
    private final Map<String, String> overrides;

    private ModelFile(Path file, List<Path> data, Map<String, String> overrides) {
        this.file = file;
        this.data = data;
        this.overrides = overrides;
    }

    /** Names a model. Nothing is read before {@link #load}. */
    public static ModelFile of(Path file) {
        return new ModelFile(Objects.requireNonNull(file), List.of(), Map.of());
    }

    /** Adds a data file, as {@code --data} does. Its blocks replace the model's own of the same names. */
    public ModelFile withData(Path dataFile) {
        return new ModelFile(
                file, Stream.concat(data.stream(), List.of(dataFile).stream()).toList(), overrides);
    }

    /** Overrides a parameter such as {@code budget}, or one member such as {@code low[2]}, as {@code --set} does. */
    public ModelFile withParameter(String name, double value) {
        return withParameter(name, Double.toString(value));
    }

    /** Overrides a parameter with a value as {@code --set} takes it, such as that of a symbolic parameter. */
    public ModelFile withParameter(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(overrides);
        changed.put(Objects.requireNonNull(name), Objects.requireNonNull(value));
        return new ModelFile(file, data, changed);
    }

    /**
     * Reads, checks and compiles the files. The problem keeps the model's {@code risk} and {@code approximate using}
     * statements. Statements that print or write, and all those after {@code solve}, are not run; the warning
     * {@code writes-outside} tells of those that the command line would ask about.
     *
     * @throws SdapproxException with every error and warning that was found, if there is an error
     */
    public Problem load() {
        return Bridge.problem(Problem.class, () -> {
            LoadedModel model = ModelLoader.load(file, data, overrides);
            List<Diagnostic> warnings = new ArrayList<>(model.warnings());
            model.script().ifPresent(script -> warnings.addAll(LargeStack.run(file, script::forecast)));
            return reading(model, warnings);
        });
    }

    /**
     * Solves for each value of a parameter or of one member, as {@link Sweep#over} does, and parses the model once.
     * The values override as those of {@link #withParameter(String, double)} do.
     */
    public Sweep sweep(String name, List<? extends Number> values, Options options) {
        ModelVariants variants = new ModelVariants(file, data, overrides);
        return Sweep.over(
                name,
                values,
                value -> Bridge.problem(Problem.class, () -> {
                    LoadedModel model = variants.with(name, value);
                    return reading(model, model.warnings());
                }),
                options);
    }

    private static Bridge.Reading reading(LoadedModel model, List<Diagnostic> warnings) {
        return new Bridge.Reading(new ImportedModel(model.whole(), model.files(), warnings), model.scheme());
    }
}
