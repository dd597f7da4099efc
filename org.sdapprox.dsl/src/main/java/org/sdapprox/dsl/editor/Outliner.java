package org.sdapprox.dsl.editor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sdapprox.dsl.sp.Approximation;
import org.sdapprox.dsl.sp.DataBlock;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Method;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.SetData;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.model.Stage;

/** Groups a file's statements in the order in which things become known. */
final class Outliner {
    private static final String DATA = "Sets and parameters";
    private static final String FIRST = "First stage";
    private static final String RANDOM = "Random values";
    private static final String SECOND = "Second stage";
    private static final String OBJECTIVE = "Objective";
    private static final String SCHEME = "Scheme";
    private static final String BLOCKS = "Data";

    private Outliner() {}

    static List<OutlineEntry> of(Analysis analysis, TokenizedFile source) {
        Map<String, List<OutlineEntry>> groups = new LinkedHashMap<>();
        Stream.of(DATA, FIRST, RANDOM, SECOND, OBJECTIVE, SCHEME, BLOCKS)
                .forEach(heading -> groups.put(heading, new ArrayList<>()));
        Meaning meaning = analysis.meaning();
        for (EObject element : source.root().eContents()) {
            Span whole = source.span(element);
            if (element instanceof Declaration declaration) {
                Span name = source.span(NodeModelUtils.findNodesForFeature(element, SpPackage.Literals.NAMED__NAME)
                        .get(0));
                add(
                        groups,
                        heading(meaning, declaration),
                        new OutlineEntry(
                                declaration.getName(),
                                detail(declaration),
                                meaning.role(declaration),
                                whole,
                                name,
                                List.of()));
            } else if (element instanceof Approximation approximation) {
                Method scheme = approximation.getScheme();
                add(
                        groups,
                        SCHEME,
                        new OutlineEntry(Places.text(scheme), "", Role.SCHEME, whole, source.span(scheme), List.of()));
            } else if (element instanceof DataBlock) {
                Role role = element instanceof SetData ? Role.SET : Role.PARAMETER;
                for (Span name : namesIn(source, element)) {
                    add(groups, BLOCKS, new OutlineEntry(source.text(name), "", role, whole, name, List.of()));
                }
            }
        }
        return groups.entrySet().stream()
                .filter(group -> !group.getValue().isEmpty())
                .map(group -> group(group.getKey(), group.getValue()))
                .toList();
    }

    /** Goes by the text, because a data file may have no model to link to. */
    private static List<Span> namesIn(TokenizedFile source, EObject block) {
        return block.eClass().getEAllReferences().stream()
                .filter(feature -> !feature.isContainment())
                .flatMap(feature -> NodeModelUtils.findNodesForFeature(block, feature).stream())
                .map(source::span)
                .toList();
    }

    private static void add(Map<String, List<OutlineEntry>> groups, String heading, OutlineEntry entry) {
        Objects.requireNonNull(groups.get(heading)).add(entry);
    }

    private static String heading(Meaning meaning, Declaration declaration) {
        return switch (meaning.role(declaration)) {
            case SET, PARAMETER -> DATA;
            case RANDOM -> RANDOM;
            case OBJECTIVE -> OBJECTIVE;
            default -> meaning.stage(declaration) == Stage.FIRST ? FIRST : SECOND;
        };
    }

    private static String detail(Declaration declaration) {
        String domain = declaration.getDomain() == null ? "" : Places.text(declaration.getDomain());
        if (declaration instanceof RandomDeclaration random && random.getLaw() != null) {
            return (domain + " ~ " + random.getLaw().getFamily()).strip();
        }
        return domain;
    }

    private static OutlineEntry group(String heading, List<OutlineEntry> entries) {
        Span first = entries.get(0).whole();
        int end = entries.get(entries.size() - 1).whole().end();
        Span whole = new Span(first.file(), first.offset(), end - first.offset());
        return new OutlineEntry(heading, "", Role.GROUP, whole, entries.get(0).focus(), entries);
    }
}
