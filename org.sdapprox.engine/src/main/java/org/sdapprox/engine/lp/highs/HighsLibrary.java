package org.sdapprox.engine.lp.highs;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions of HiGHS's C interface that are used, each without the prefix {@code Highs_}. */
interface HighsLibrary extends Library {
    /** The system property that names a library to use in place of the one in the jar. */
    String PROPERTY = "sdapprox.highs";

    /** What HiGHS calls during a run. The first integer of the reply asks it to stop. */
    interface Listener extends Callback {
        void invoke(
                int type, @Nullable Pointer message, Pointer state, @Nullable Pointer reply, @Nullable Pointer user);
    }

    /**
     * Loads the library that the property names, or else a temporary copy of the one for this platform.
     *
     * @throws UnsatisfiedLinkError if there is none, or if it does not suit this system
     */
    static HighsLibrary load() {
        String named = System.getProperty(PROPERTY);
        if (named != null) {
            return load(named);
        }
        String other = Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
        String resource = "/org/sdapprox/engine/lp/highs/ortools-" + Platform.RESOURCE_PREFIX + "/"
                + (Platform.isWindows() ? "highs.dll" : other);
        ClassLoader loader = HighsLibrary.class.getClassLoader();
        if (HighsLibrary.class.getResource(resource) == null) {
            throw new UnsatisfiedLinkError("there is none for " + Platform.RESOURCE_PREFIX);
        }
        try {
            File copy = Native.extractFromResourcePath(resource, loader);
            try {
                return load(copy.getAbsolutePath());
            } finally {
                // Windows refuses while the library is loaded. This marker has JNA delete it on a later run.
                if (copy.getName().startsWith("jna") && !copy.delete()) {
                    new File(copy + ".x").createNewFile();
                }
            }
        } catch (IOException failure) {
            throw (UnsatisfiedLinkError) new UnsatisfiedLinkError(failure.getMessage()).initCause(failure);
        }
    }

    /** Loads a library by its path. */
    static HighsLibrary load(String path) {
        FunctionMapper prefixed = (library, method) -> "Highs_" + method.getName();
        HighsLibrary library = Native.load(path, HighsLibrary.class, Map.of(OPTION_FUNCTION_MAPPER, prefixed));
        if (library.versionMajor() != 1 || library.versionMinor() < 12 || library.getSizeofHighsInt(null) != 4) {
            throw new UnsatisfiedLinkError("it is not version 1.12 or later with 32-bit indices");
        }
        return library;
    }

    int versionMajor();

    int versionMinor();

    int getSizeofHighsInt(@Nullable Pointer highs);

    Pointer create();

    void destroy(Pointer highs);

    int setStringOptionValue(Pointer highs, String name, String value);

    @SuppressWarnings("checkstyle:ParameterNumber") // The C function has them.
    int passMip(
            Pointer highs,
            int columns,
            int rows,
            int entries,
            int format,
            int sense,
            double offset,
            double[] cost,
            double[] lower,
            double[] upper,
            double[] rowLower,
            double[] rowUpper,
            int[] start,
            int[] index,
            double[] value,
            int[] integrality);

    int setSolution(
            Pointer highs, double[] columns, @Nullable Pointer rows, @Nullable Pointer costs, @Nullable Pointer duals);

    int setCallback(Pointer highs, Listener listener, @Nullable Pointer user);

    int startCallback(Pointer highs, int type);

    Pointer getCallbackDataOutItem(Pointer state, String name);

    int run(Pointer highs);

    int getModelStatus(Pointer highs);

    int getSolution(
            Pointer highs, double[] columns, @Nullable Pointer costs, @Nullable Pointer rows, @Nullable Pointer duals);

    int getBasis(Pointer highs, int[] columns, int[] rows);

    int getIntInfoValue(Pointer highs, String name, int[] value);

    int getDoubleInfoValue(Pointer highs, String name, double[] value);
}
