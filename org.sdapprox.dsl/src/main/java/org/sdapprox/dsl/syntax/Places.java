package org.sdapprox.dsl.syntax;

import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.util.LineAndColumn;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;

/** Finds the text of model elements and its place in the user's files. */
public final class Places {
    private Places() {}

    /** Returns a URI from which {@link #file} recovers a path exactly as it was given. */
    public static URI uri(String path, int ordinal) {
        return URI.createURI("sp:/" + ordinal + "/" + URI.encodeSegment(path, false));
    }

    /** Returns the path of a file as the user gave it. */
    public static String file(Resource resource) {
        return URI.decode(resource.getURI().lastSegment());
    }

    /** Returns the place of a declaration's name. */
    public static Location of(Declaration declaration) {
        return of(declaration, SpPackage.Literals.NAMED__NAME, 0);
    }

    /** Returns the place of one value of a feature, or of the whole element where there is no such text. */
    public static Location of(EObject element, @Nullable EStructuralFeature feature, int index) {
        List<INode> nodes = feature == null ? List.of() : NodeModelUtils.findNodesForFeature(element, feature);
        INode node = index < nodes.size() ? nodes.get(index) : NodeModelUtils.findActualNodeFor(element);
        LineAndColumn start = NodeModelUtils.getLineAndColumn(node, node.getOffset());
        return new Location(file(element.eResource()), start.getLine(), start.getColumn(), node.getLength());
    }

    /** Returns the place of an offset in a text, given the place where the text starts. */
    public static Location within(Location start, String text, int offset, int length) {
        int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
        int lines =
                (int) text.chars().limit(lineStart).filter(each -> each == '\n').count();
        return new Location(
                start.file(), start.line() + lines, offset - lineStart + (lines == 0 ? start.column() : 1), length);
    }

    /** Returns the parser's error in a file as a diagnostic. */
    public static Diagnostic syntaxError(String file, AbstractDiagnostic error) {
        return Diagnostic.error(
                        error.getCode(),
                        error.getMessage(),
                        new Location(file, error.getLine(), error.getColumn(), error.getLength()))
                .with(Hint.detailOf(error.getData()));
    }

    /** Returns the offsets at which a text's lines start. A line ends with LF, CRLF or CR. */
    public static int[] lineStarts(String text) {
        return IntStream.rangeClosed(0, text.length())
                .filter(at -> at == 0
                        || text.charAt(at - 1) == '\n'
                        || (text.charAt(at - 1) == '\r' && !text.startsWith("\n", at)))
                .toArray();
    }

    /** Returns an element as it is written, with one blank for each run of comments and white space. */
    public static String text(EObject element) {
        return NodeModelUtils.getTokenText(NodeModelUtils.findActualNodeFor(element));
    }

    /** Returns the start of an element's text in quotes, for a message. */
    public static String excerpt(EObject element) {
        String text = text(element);
        return "'" + (text.length() > 50 ? text.substring(0, 47) + "..." : text) + "'";
    }
}
