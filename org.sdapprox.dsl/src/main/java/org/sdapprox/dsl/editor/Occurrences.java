package org.sdapprox.dsl.editor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.OptionValue;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.SpPackage;

/** Every place where a model and its data write a declared name or an index. */
final class Occurrences {
    /** The option of a scheme whose values are the model's random values. */
    static final String ALONG = "along";

    /** A name in the text, the element that holds it, and what it stands for. */
    record Occurrence(Span span, EObject holder, Named target, boolean declares) {}

    private final List<Occurrence> all = new ArrayList<>();

    Occurrences(List<TokenizedFile> sources) {
        for (TokenizedFile source : sources) {
            int first = all.size();
            source.root().eAllContents().forEachRemaining(element -> collect(source, element));
            all.subList(first, all.size())
                    .sort(Comparator.comparingInt(found -> found.span().offset()));
        }
    }

    private void collect(TokenizedFile source, EObject element) {
        if (element instanceof Declaration declaration) {
            for (INode node : NodeModelUtils.findNodesForFeature(element, SpPackage.Literals.NAMED__NAME)) {
                all.add(new Occurrence(source.span(node), element, declaration, true));
            }
        } else if (element instanceof OptionValue value
                && value.eContainer() instanceof org.sdapprox.dsl.sp.Option option
                && ALONG.equals(option.getKey())
                && Declarations.around(value).named(value.getWord()) instanceof RandomDeclaration random) {
            Span word = new Span(
                    source.file(), source.span(value).offset(), value.getWord().length());
            all.add(new Occurrence(word, element, random, false));
        }
        for (EReference feature : element.eClass().getEAllReferences()) {
            List<INode> nodes =
                    feature.isContainment() ? List.of() : NodeModelUtils.findNodesForFeature(element, feature);
            for (int index = 0; index < nodes.size(); index++) {
                Object value = element.eGet(feature);
                if ((value instanceof List<?> many ? many.get(index) : value) instanceof Named target
                        && !target.eIsProxy()) {
                    all.add(new Occurrence(
                            source.span(nodes.get(index)), element, target, element.equals(target.eContainer())));
                }
            }
        }
    }

    /** Returns all, file by file and in the order of the text. */
    List<Occurrence> all() {
        return all;
    }

    Optional<Occurrence> at(TokenizedFile source, int offset) {
        return in(source).filter(found -> found.span().touches(offset)).findFirst();
    }

    Stream<Occurrence> in(TokenizedFile source) {
        return all.stream().filter(found -> found.span().file().equals(source.file()));
    }

    Stream<Occurrence> of(Named target) {
        return all.stream().filter(found -> found.target().equals(target));
    }
}
