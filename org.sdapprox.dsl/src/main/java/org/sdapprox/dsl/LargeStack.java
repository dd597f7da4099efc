package org.sdapprox.dsl;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/** Runs work on a model on a thread whose stack is deep enough for it. */
public final class LargeStack {
    /** Parser and compiler recurse as deep as the model does. Only the part of the stack that is used takes memory. */
    private static final long STACK_BYTES = 256L << 20;

    private LargeStack() {}

    /** Returns the result. A stack that runs out is blamed on the model, and a heap that does is a limit. */
    public static <T> T run(Path model, Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(
                            work, task -> new Thread(null, task, "model loader", STACK_BYTES).start())
                    .join();
        } catch (CompletionException wrapper) {
            Location file = Location.ofFile(model.toString());
            for (Throwable cause = wrapper.getCause(); cause != null; cause = cause.getCause()) {
                if (cause instanceof StackOverflowError) {
                    throw ModelException.input("too-deep", "a formula is nested too deeply; split it", file);
                } else if (cause instanceof OutOfMemoryError) {
                    String message = "the model needs more memory than "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB; use smaller sets, or raise Java's -Xmx, as with SDAPPROX_OPTS=-Xmx16g";
                    throw new ModelException(ModelException.Kind.LIMIT, "out-of-memory", message, file);
                }
            }
            throw wrapper.getCause() instanceof RuntimeException cause ? cause : wrapper;
        }
    }
}
