package org.sdapprox.dsl.fixes;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.syntax.PastedSigns;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.dsl.syntax.SpResource;
import org.sdapprox.engine.core.Location;

/**
 * A file as the user has it and as it was parsed. The parsed text has line feeds only and may have semicolons added,
 * but the two agree in lines and columns. Offsets are those of the parsed text, except in the returned edits.
 */
public final class EditableFile {
    private final String file;
    private final String given;
    private final XtextResource resource;
    private final Set<Location> certainSemicolons;
    private final String parsed;
    private int @Nullable [] parsedLines;
    private int @Nullable [] givenLines;

    /**
     * Pairs a text with its parse.
     *
     * @param certainSemicolons the places of missing semicolons with which the next statement can be read
     */
    public EditableFile(String file, String given, XtextResource resource, Set<Location> certainSemicolons) {
        this.file = file;
        this.given = given;
        this.resource = resource;
        this.certainSemicolons = Set.copyOf(certainSemicolons);
        this.parsed = resource.getParseResult().getRootNode().getText();
    }

    /** Returns the innermost element of a type that covers a place. A file with a syntax error has none. */
    public <T extends EObject> Optional<T> find(Location place, Class<T> type) {
        if (resource.getParseResult().hasSyntaxErrors() || !holds(place)) {
            return Optional.empty();
        }
        int from = offset(place);
        INode node =
                NodeModelUtils.findLeafNodeAtOffset(resource.getParseResult().getRootNode(), from);
        EObject element = node == null ? null : NodeModelUtils.findActualSemanticObjectFor(node);
        while (element != null && !(type.isInstance(element) && end(element) >= from + place.length())) {
            element = element.eContainer();
        }
        return Optional.ofNullable(type.cast(element));
    }

    boolean holds(Location place) {
        return place.file().equals(file) && place.line() > 0 && place.line() <= parsedLines().length;
    }

    boolean holds(EObject element) {
        return resource.equals(element.eResource());
    }

    boolean isCertainSemicolon(Location place) {
        return certainSemicolons.contains(place);
    }

    List<PastedSigns.Sign> pastedSigns() {
        return PastedSigns.find(parsed, resource instanceof SpResource own && own.isDataFile());
    }

    /** Returns the parsed file. */
    public Model root() {
        return (Model) resource.getContents().get(0);
    }

    int offset(Location place) {
        return parsedLines()[place.line() - 1] + Math.max(place.column() - 1, 0);
    }

    static int start(EObject element) {
        return NodeModelUtils.findActualNodeFor(element).getOffset();
    }

    static int end(EObject element) {
        return NodeModelUtils.findActualNodeFor(element).getEndOffset();
    }

    String text(Location place) {
        return parsed.substring(offset(place), offset(place) + place.length());
    }

    /** Returns an element as it is written, with its comments and line breaks. */
    String text(EObject element) {
        return parsed.substring(start(element), end(element));
    }

    /** Returns a name that stands nowhere in the file and is none of some others. */
    String freshName(String wish, Collection<String> taken) {
        String name = wish;
        for (int number = 2; taken.contains(name) || mentions(name); number++) {
            name = wish + number;
        }
        return name;
    }

    TextEdit replace(int from, int to, String text) {
        int start = givenOffset(from);
        return new TextEdit(file, start, givenOffset(to) - start, text.replace("\n", lineEnd()));
    }

    TextEdit replace(Location place, String text) {
        return replace(offset(place), offset(place) + place.length(), text);
    }

    TextEdit replace(EObject element, String text) {
        return replace(start(element), end(element), text);
    }

    TextEdit insert(int offset, String text) {
        return replace(offset, offset, text);
    }

    List<TextEdit> swap(EObject first, EObject second) {
        return List.of(replace(first, text(second)), replace(second, text(first)));
    }

    /** Puts statements before another, and before the comment lines that head it. */
    TextEdit insertBefore(EObject statement, List<String> statements) {
        int line = lineOf(start(statement));
        String indent = parsed.substring(parsedLines()[line], start(statement));
        if (!indent.isBlank()) {
            return insert(start(statement), String.join(" ", statements) + " ");
        }
        int top = line;
        while (top > 0
                && lineText(top - 1).strip().startsWith("#")
                && !lineText(top - 1).contains("*/")) {
            top--;
        }
        // Comments at the very top are about the file.
        return insert(
                parsedLines()[top == 0 ? line : top],
                statements.stream().map(text -> indent + text + "\n").collect(Collectors.joining()));
    }

    /** Removes a statement, and its lines if nothing else stands on them. Comments around it stay. */
    TextEdit remove(EObject statement) {
        int from = start(statement);
        int to = end(statement);
        while (to < parsed.length() && " \t".indexOf(parsed.charAt(to)) >= 0) {
            to++;
        }
        int lineStart = parsedLines()[lineOf(from)];
        boolean alone = parsed.substring(lineStart, from).isBlank() && parsed.startsWith("\n", to);
        return alone ? replace(lineStart, to + 1, "") : replace(from, to, "");
    }

    private boolean mentions(String name) {
        for (int at = parsed.indexOf(name); at >= 0; at = parsed.indexOf(name, at + 1)) {
            if (!isInName(at - 1) && !isInName(at + name.length())) {
                return true;
            }
        }
        return false;
    }

    private boolean isInName(int offset) {
        return offset >= 0 && offset < parsed.length() && Character.isJavaIdentifierPart(parsed.charAt(offset));
    }

    private String lineText(int line) {
        return parsed.substring(parsedLines()[line], parsedLines()[line + 1]);
    }

    private int lineOf(int offset) {
        int found = Arrays.binarySearch(parsedLines(), offset);
        return found >= 0 ? found : -found - 2;
    }

    private int givenOffset(int offset) {
        int line = lineOf(offset);
        int[] starts = givenLines();
        int last = line + 1 == starts.length
                ? given.length()
                : starts[line + 1] - (given.startsWith("\r\n", starts[line + 1] - 2) ? 2 : 1);
        int mark = line == 0 && given.startsWith("\uFEFF") ? 1 : 0;
        return Math.min(starts[line] + mark + offset - parsedLines()[line], last);
    }

    private String lineEnd() {
        int[] starts = givenLines();
        if (starts.length == 1) {
            return "\n";
        }
        return given.startsWith("\r\n", starts[1] - 2) ? "\r\n" : given.substring(starts[1] - 1, starts[1]);
    }

    private int[] parsedLines() {
        if (parsedLines == null) {
            parsedLines = Places.lineStarts(parsed);
        }
        return parsedLines;
    }

    private int[] givenLines() {
        if (givenLines == null) {
            givenLines = Places.lineStarts(given);
        }
        return givenLines;
    }
}
