package org.sdapprox.dsl.compiler.value;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.engine.random.Affine;

/** What the commands of a script say about variables, constraints and objectives before any of them is built. */
public final class Adjustments {
    /** A member of a declaration. */
    public record Member(Declaration declaration, Tuple key) {
        public String name() {
            return key.nameIn(declaration);
        }
    }

    /** The values of the variables that {@code fix} holds. */
    public final Map<Member, Double> fixed = new HashMap<>();

    /** The stages that {@code let} has assigned. */
    public final Map<Member, Integer> stages = new HashMap<>();

    /** The variables that AMPL's {@code random} has turned into random values. */
    public final Map<Member, Affine> random = new HashMap<>();

    /** The constraints and objectives that are left out. */
    public final Set<Member> dropped = new HashSet<>();

    private @Nullable Member objective;
    private boolean relaxed;

    /** Makes an objective the only one. */
    public void choose(Member chosen) {
        objective = chosen;
        dropped.remove(chosen);
    }

    public boolean leavesOut(Declaration declaration, Tuple key) {
        Member member = new Member(declaration, key);
        return dropped.contains(member)
                || (declaration instanceof ObjectiveDeclaration && objective != null && !objective.equals(member));
    }

    /** Says whether integer variables count as continuous. */
    public void relax(boolean on) {
        relaxed = on;
    }

    public boolean isRelaxed() {
        return relaxed;
    }
}
