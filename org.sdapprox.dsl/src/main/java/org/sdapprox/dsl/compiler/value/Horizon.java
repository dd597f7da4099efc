package org.sdapprox.dsl.compiler.value;

import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.engine.core.Detail;

/** How far ahead the expression that is being evaluated may look, and how far it has looked. */
public final class Horizon {
    public static final String CODE = "not-known-yet";

    /** The stage of what may use any random value. */
    public static final int OPEN = Integer.MAX_VALUE;

    /** Far more than can be solved; a larger number is a slip, and every stage takes memory even if it is empty. */
    private static final int MOST_STAGES = 100_000;

    /** A value with the latest stage of the random values that went into it. */
    public record Dated<T>(T value, int stage) {}

    private int limit = OPEN;
    private String user = "";
    private int latest = 1;

    /**
     * Returns the stage that a suffix gives to a member, or refuses the number.
     *
     * @param later whether the member cannot be in the first stage
     */
    public static int checked(double stage, boolean later, String member, Expression source) {
        String fault;
        if (!(stage >= 1) || stage != Math.rint(stage)) {
            fault = "stages are whole numbers from 1";
        } else if (stage > MOST_STAGES) {
            fault = "a model has at most 100,000 stages, so number them from 1 without gaps";
        } else if (later && stage == 1) {
            fault = EcoreUtil2.getContainerOfType(source, RandomDeclaration.class) != null
                    ? "the first decision comes before anything random, so start at stage 2"
                    : "a recourse variable comes later, so remove 'recourse' or start at stage 2";
        } else {
            return (int) stage;
        }
        throw new CompileError(
                source, "invalid-stage", "the stage of " + member + " is " + Symbols.text(stage) + "; " + fault);
    }

    /**
     * Evaluates something that may use the random values up to a stage.
     *
     * @param use says in a clause what needs them, such as "x is decided"
     */
    public <T> Dated<T> upTo(int stage, String use, Supplier<T> evaluation) {
        int outerLimit = limit;
        String outerUser = user;
        int outerLatest = latest;
        limit = stage;
        user = use;
        latest = 1;
        try {
            T value = evaluation.get();
            return new Dated<>(value, latest);
        } finally {
            limit = outerLimit;
            user = outerUser;
            latest = outerLatest;
        }
    }

    /** Returns the latest stage whose random values may be used now. */
    public int limit() {
        return limit;
    }

    /** Notes the use of a random value that is seen in a stage, or refuses it if that is too late. */
    public void use(int stage, Supplier<String> name, EObject source) {
        if (stage > limit) {
            throw new CompileError(
                    source,
                    CODE,
                    name.get() + " is seen only in stage " + stage + ", but " + user + " in stage " + limit
                            + "; use an earlier value, or give this declaration a later stage",
                    new Detail.TooEarly(stage - limit));
        }
        latest = Math.max(latest, stage);
    }
}
