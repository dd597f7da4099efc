package org.sdapprox.dsl.compiler.eval;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.sp.Index;

/** The values of the dummy indices, and the outcomes of discrete factors that are taken as known. Immutable. */
public final class Bindings {
    public static final Bindings NONE = new Bindings(null, "", null, Map.of());

    private final @Nullable Index index;
    private final Object value;
    private final @Nullable Bindings outer;
    private final Map<DiscreteFactor, Integer> outcomes;

    private Bindings(
            @Nullable Index index, Object value, @Nullable Bindings outer, Map<DiscreteFactor, Integer> outcomes) {
        this.index = index;
        this.value = value;
        this.outer = outer;
        this.outcomes = outcomes;
    }

    Bindings with(Index bound, Object symbol) {
        return new Bindings(bound, symbol, this, outcomes);
    }

    Bindings given(DiscreteFactor factor, int outcome) {
        Map<DiscreteFactor, Integer> more = new HashMap<>(outcomes);
        more.put(factor, outcome);
        return new Bindings(index, value, outer, more);
    }

    public Bindings withoutOutcomes() {
        return new Bindings(index, value, outer, Map.of());
    }

    Bindings withoutIndices() {
        return new Bindings(null, "", null, outcomes);
    }

    Map<DiscreteFactor, Integer> outcomes() {
        return outcomes;
    }

    Object valueOf(Index wanted) {
        for (Bindings link = this; link != null; link = link.outer) {
            if (link.index == wanted) {
                return link.value;
            }
        }
        throw new IllegalStateException("the index " + wanted.getName() + " has no value");
    }
}
