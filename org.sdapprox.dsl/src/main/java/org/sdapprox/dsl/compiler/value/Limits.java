package org.sdapprox.dsl.compiler.value;

import java.util.Locale;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;

/** The sizes beyond which a model is refused, so that a slip in a set ends in a message and not in a hang. */
public final class Limits {
    public static final String CODE = "too-large";

    /** Of a set that is listed, of a declaration, and of all variables or all constraints. */
    public static final int MEMBERS = 5_000_000;

    /** Of all loops together. */
    public static final long STEPS = 100_000_000;

    /** Of members whose definitions wait for one another. */
    static final int RECURSION = 20_000;

    public static final int STRING_LENGTH = 10_000;

    /** Of one normal vector, whose covariance is dense. */
    private static final int CORRELATED = 2_000;

    private long steps;
    private int recursion;

    public static void checkMembers(double count, EObject source) {
        if (count > MEMBERS) {
            throw exceeded(source, MEMBERS, "members");
        }
    }

    public static void checkCorrelated(double count, EObject source) {
        if (count > CORRELATED) {
            throw exceeded(source, CORRELATED, "correlated members");
        }
    }

    public static CompileError exceeded(EObject source, long limit, String unit) {
        return new CompileError(
                source,
                CODE,
                String.format(
                        Locale.ROOT,
                        "this needs more than %,d %s, which is the limit; check the sizes of the sets",
                        limit,
                        unit));
    }

    /** Refuses a loop that is known to pass the limit. */
    public void expect(double count, EObject source) {
        if (steps + count > STEPS) {
            throw exceeded(source, STEPS, "steps");
        }
    }

    public void step(EObject source) {
        steps++;
        expect(0, source);
    }

    public long steps() {
        return steps;
    }

    /** Runs a look ahead. Its loops are going to run again, so their steps count only then. */
    public <T> T uncounted(Supplier<T> look) {
        long before = steps;
        try {
            return look.get();
        } finally {
            steps = before;
        }
    }

    /** Evaluates a definition that another one waits for. */
    public <T> T nested(EObject source, Supplier<T> definition) {
        try {
            if (++recursion > RECURSION) {
                throw new CompileError(
                        source,
                        "too-deep",
                        "this definition recurses more than " + RECURSION + " levels deep; check that it has an end");
            }
            return definition.get();
        } finally {
            recursion--;
        }
    }
}
