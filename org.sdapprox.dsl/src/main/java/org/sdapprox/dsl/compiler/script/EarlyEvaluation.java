package org.sdapprox.dsl.compiler.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Change;
import org.sdapprox.dsl.sp.Command;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.InputTable;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.Solve;
import org.sdapprox.dsl.sp.Statement;

/**
 * Tells which expressions may be evaluated before their turn: those that the data alone decide. The solution and the
 * tables after {@code solve} are not known yet, and an early pseudo-random draw would change all later ones.
 */
public final class EarlyEvaluation {
    private final Map<Named, Boolean> decided = new HashMap<>();

    public EarlyEvaluation(List<Statement> statements) {
        statements.stream()
                .dropWhile(statement -> !(statement instanceof Solve))
                .filter(InputTable.class::isInstance)
                .map(InputTable.class::cast)
                .forEach(table -> {
                    table.getColumns().forEach(column -> exclude(column.getParameter()));
                    if (table.getSet() != null) {
                        exclude(table.getSet());
                    }
                });
        statements.stream()
                .filter(Command.class::isInstance)
                .flatMap(command -> EcoreUtil2.eAllOfType(command, Change.class).stream())
                .forEach(change -> exclude(change.getTarget().getTarget()));
    }

    /** Notes that a name, such as a loop's index, has no value yet. */
    void exclude(Named name) {
        decided.put(name, false);
    }

    /** Returns whether the data decide every expression in a part of the model. */
    public boolean covers(EObject part) {
        for (Expression expression : EcoreUtil2.eAllOfType(part, Expression.class)) {
            if ((expression instanceof Call call && Functions.isDraw(call))
                    || (expression instanceof Reference reference && !isDecided(reference.getTarget()))) {
                return false;
            }
        }
        return true;
    }

    private boolean isDecided(Named name) {
        // A recursive definition meets this entry, and so depends only on its other parts.
        Boolean known = decided.putIfAbsent(name, true);
        if (known == null) {
            known = name instanceof Index
                    || ((name instanceof SetDeclaration || name instanceof ParameterDeclaration) && covers(name));
            decided.put(name, known);
        }
        return known;
    }
}
