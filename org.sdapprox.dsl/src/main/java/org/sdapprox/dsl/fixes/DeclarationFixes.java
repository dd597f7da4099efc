package org.sdapprox.dsl.fixes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.sp.Attribute;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.DataBlock;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Membership;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SetOperation;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.SuffixValue;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.Stage;

/** Fixes that add, move, remove or change the kind of a declaration. */
final class DeclarationFixes {
    private DeclarationFixes() {}

    /** Declares an unknown name. A new set or parameter gets no value, because any would be invented. */
    static List<QuickFix> declare(EditableFile source, Reference reference, Location place) {
        String name = source.text(place);
        Statement statement = outermost(reference);
        List<String> sets = new ArrayList<>();
        String declared = name + domain(source, reference, name, sets);
        Map<String, String> kinds = new LinkedHashMap<>();
        if (isSet(reference)) {
            int dimension = reference.eContainer() instanceof Membership entry
                    ? Indexing.slots(entry).size()
                    : 1;
            kinds.put("set", "set " + declared + (dimension > 1 ? " dimen " + dimension : "") + ";");
        } else {
            kinds.put("parameter", "param " + declared + ";");
            if ((statement instanceof ConstraintDeclaration || statement instanceof ObjectiveDeclaration)
                    && !isSubscript(reference)
                    && EcoreUtil2.getContainerOfType(reference, Braces.class) == null) {
                kinds.put("variable", "var " + declared + " >= 0;");
                kinds.put("recourse variable", "recourse var " + declared + " >= 0;");
            }
        }
        List<QuickFix> fixes = new ArrayList<>();
        if (isSubscript(reference) && reference.getSubscripts().isEmpty()) {
            fixes.add(unsafe("Put " + name + " in quotes", List.of(source.replace(place, "'" + name + "'"))));
        }
        kinds.forEach((kind, text) -> fixes.add(unsafe(
                "Declare '" + name + "' as a " + kind,
                List.of(source.insertBefore(
                        statement, Stream.concat(sets.stream(), Stream.of(text)).toList())))));
        return fixes;
    }

    static List<QuickFix> moveUp(EditableFile source, Reference reference, Location place) {
        Declaration later = Declarations.around(reference).named(source.text(place));
        Statement user = outermost(reference);
        if (later == null
                || !source.holds(later)
                || later instanceof ObjectiveDeclaration
                || !Formulas.isKnownAt(later, user)) {
            return List.of();
        }
        return List.of(unsafe(
                "Move the declaration of '" + later.getName() + "' up",
                List.of(source.insertBefore(user, List.of(source.text(later))), source.remove(later))));
    }

    /** Removes a declaration with its data. A table that it shares with others is left to the user. */
    static List<QuickFix> remove(EditableFile source, Declaration declaration, List<EditableFile> sources) {
        List<TextEdit> edits = new ArrayList<>(List.of(source.remove(declaration)));
        for (EditableFile file : sources) {
            for (DataBlock block : file.root().getBlocks()) {
                List<EObject> targets = block.eCrossReferences();
                if (targets.equals(List.of(declaration))) {
                    edits.add(file.remove(block));
                } else if (targets.contains(declaration)) {
                    return List.of();
                }
            }
        }
        return List.of(
                unsafe("Remove '" + declaration.getName() + "'" + (edits.size() > 1 ? " and its data" : ""), edits));
    }

    static List<QuickFix> makeRecourse(EditableFile source, VariableDeclaration variable) {
        TextEdit edit = variable.getAttributes().stream()
                .filter(SuffixValue.class::isInstance)
                .findFirst()
                .map(stage -> source.replace(stage.getValue(), "2"))
                .orElseGet(() -> source.text(variable).startsWith("arc")
                        ? source.insert(EditableFile.end(variable) - 1, ", suffix stage 2")
                        : source.insert(EditableFile.start(variable), "recourse "));
        return Attributes.stage(variable) == Stage.SECOND
                ? List.of()
                : List.of(unsafe("Make '" + variable.getName() + "' a recourse variable", List.of(edit)));
    }

    /** Turns a parameter whose formula holds a random value into a transform, which has no restrictions. */
    static List<QuickFix> makeRandom(EditableFile source, ParameterDeclaration parameter) {
        String alias = parameter.getAlias() == null ? "" : " " + parameter.getAlias();
        String domain = parameter.getDomain() == null ? "" : source.text(parameter.getDomain());
        String head = "random " + parameter.getName() + alias + domain + " = ";
        return Attributes.formula(parameter)
                .filter(value -> EcoreUtil2.eAllOfType(value, Reference.class).stream()
                        .anyMatch(reference -> reference.getTarget() instanceof RandomDeclaration))
                .map(value -> unsafe(
                        "Make '" + parameter.getName() + "' random",
                        List.of(source.replace(parameter, head + source.text(value) + ";"))))
                .stream()
                .toList();
    }

    static QuickFix unsafe(String title, List<TextEdit> edits) {
        return new QuickFix(title, false, edits);
    }

    /** Returns the sets over which a reference's subscripts run, and declares one where that is not plain. */
    private static String domain(EditableFile source, Reference reference, String name, List<String> newSets) {
        List<Expression> subscripts = reference.getSubscripts();
        List<String> sets = new ArrayList<>();
        List<String> taken = new ArrayList<>();
        int position = 0;
        while (position < subscripts.size()) {
            Membership entry = entryOf(subscripts.get(position));
            List<String> slots = entry == null
                    ? List.of()
                    : Indexing.slots(entry).stream().map(Places::text).toList();
            List<String> written = subscripts.stream()
                    .skip(position)
                    .limit(slots.size())
                    .map(Places::text)
                    .toList();
            if (entry != null && written.equals(slots) && !Formulas.usesIndex(entry.getRight())) {
                sets.add(Places.text(entry.getRight()));
                position += slots.size();
            } else {
                String set = source.freshName(name + "_keys", taken);
                taken.add(set);
                newSets.add("set " + set + ";");
                sets.add(set);
                position++;
            }
        }
        return sets.isEmpty() ? "" : "{" + String.join(", ", sets) + "}";
    }

    private static @Nullable Membership entryOf(Expression subscript) {
        return subscript instanceof Reference reference && reference.getTarget() instanceof Index index
                ? EcoreUtil2.getContainerOfType(index, Membership.class)
                : null;
    }

    private static boolean isSet(Reference reference) {
        EObject parent = reference.eContainer();
        return reference.eContainingFeature().equals(SpPackage.Literals.BRACES__ENTRIES)
                || parent instanceof SetOperation
                || (parent instanceof Membership membership && reference.equals(membership.getRight()))
                || (parent instanceof Attribute attribute
                        && (Attributes.is(attribute, AttributeKind.WITHIN)
                                || attribute.eContainer() instanceof SetDeclaration))
                || (parent instanceof Call call && call.getFunction().equals("card"));
    }

    private static boolean isSubscript(Reference reference) {
        return reference.eContainingFeature().equals(SpPackage.Literals.REFERENCE__SUBSCRIPTS);
    }

    private static Statement outermost(EObject element) {
        return element.eContainer() instanceof Model ? (Statement) element : outermost(element.eContainer());
    }
}
