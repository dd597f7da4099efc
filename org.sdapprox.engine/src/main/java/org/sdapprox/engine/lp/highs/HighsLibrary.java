package org.sdapprox.engine.lp.highs;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** The functions of HiGHS's C interface that are used, each without the prefix {@code Highs_}. */
interface HighsLibrary extends Library {
    /** The system property that names a library to use in place of the one in the jar. */
    String PROPERTY = "sdapprox.highs";

    /** What HiGHS calls during a run. The first integer of the reply asks it to stop. */
    interface Listener extends Callback {
        void invoke(int type, @Nullable Pointer message, Pointer state, @Nullable Pointer reply, @Nullable Pointer user);
    }

    /**
     * Loads the library, from a temporary copy of the one for this platform.
     *
     * @throws UnsatisfiedLinkError if there is none, or if it does not suit this system
     */
    static HighsLibrary load() {
        FunctionMapper prefixed = (library, method) -> "Highs_" + method.getName();
        HighsLibrary library = Native.load(
                System.getProperty(PROPERTY, "/org/sdapprox/engine/lp/highs/ortools-" + Platform.RESOURCE_PREFIX + "/"
                        + (Platform.isWindows() ? "highs.dll" : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1")),
                HighsLibrary.class,
                Map.of(OPTION_FUNCTION_MAPPER, prefixed, OPTION_CLASSLOADER, HighsLibrary.class.getClassLoader()));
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
