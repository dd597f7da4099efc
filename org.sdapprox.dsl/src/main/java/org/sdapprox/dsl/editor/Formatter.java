package org.sdapprox.dsl.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.dsl.sp.Arithmetic;
import org.sdapprox.dsl.sp.DataBlock;
import org.sdapprox.dsl.sp.Sum;
import org.sdapprox.dsl.syntax.Lexeme;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/**
 * Rewrites the white space between tokens, and nothing else. Each statement starts a line. Within a statement the
 * author's line breaks stay, and a data block of several lines stays as it is aligned.
 */
final class Formatter {
    /** A token, or one value of a long data section, where the scanner joins many into a token. */
    private record Piece(String text, int offset, ILeafNode node) {}

    private static final Pattern DATUM = Pattern.compile("[^\\s,]+|,");
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");
    private static final int CONTINUATION = 2;
    private static final int TAB = 4;

    private final TokenizedFile source;
    private final String lineEnd;
    /** The offsets at which statements and data blocks start, each with whether it is a table. */
    private final Map<Integer, Boolean> starts = new HashMap<>();

    private boolean inTable;
    private int margin;

    private Formatter(TokenizedFile source) {
        this.source = source;
        lineEnd = LINE_END.matcher(source.text())
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse("\n");
        for (EObject element : source.root().eContents()) {
            Span span = source.span(element);
            starts.put(
                    span.offset(),
                    element instanceof DataBlock
                            && LINE_END.matcher(source.text(span)).find());
        }
    }

    /** Returns the edits in the order of the text. */
    static List<TextEdit> edits(TokenizedFile source) {
        source.requireSyntax("the file is not formatted");
        List<TextEdit> edits = new Formatter(source).run();
        if (!words(TextEdit.apply(source.text(), edits), source).equals(words(source.text(), source))) {
            throw ModelException.input(
                    "not-formatted",
                    "the usual spacing would change what this text means, so the file is not formatted",
                    Location.ofFile(source.file()));
        }
        return edits;
    }

    private static List<String> words(String text, TokenizedFile source) {
        return Lexeme.scan(text, source.isDataFile()).stream()
                .flatMap(token -> token.type().equals("RULE_SYMBOL")
                        ? DATUM.matcher(token.text()).results().map(MatchResult::group)
                        : Stream.of(token.text().stripTrailing()))
                .toList();
    }

    private List<TextEdit> run() {
        List<TextEdit> edits = new ArrayList<>();
        Piece previous = null;
        int end = 0;
        for (ILeafNode leaf : source.rootNode().getLeafNodes()) {
            for (Piece piece : pieces(leaf)) {
                if (rule(piece).equals("End") && !isComment(piece) && !is(piece, "end", ";")) {
                    // What follows 'end;' is free text.
                    return edits;
                }
                String gap = source.text().substring(end, piece.offset());
                replace(edits, end, gap, between(previous, gap, piece));
                previous = piece;
                end = piece.offset() + piece.text().stripTrailing().length();
            }
        }
        String rest = source.text().substring(end);
        replace(edits, end, rest, previous == null ? "" : breaks(rest, 1));
        return edits;
    }

    private static List<Piece> pieces(ILeafNode leaf) {
        Piece whole = new Piece(leaf.getText(), leaf.getTotalOffset(), leaf);
        if (leaf.isHidden() || whole.text().isEmpty()) {
            return isComment(whole) ? List.of(whole) : List.of();
        } else if (!rule(whole).equals("Values") || "'\"".indexOf(whole.text().charAt(0)) >= 0) {
            return List.of(whole);
        }
        return DATUM.matcher(whole.text())
                .results()
                .map(datum -> new Piece(datum.group(), whole.offset() + datum.start(), leaf))
                .toList();
    }

    private void replace(List<TextEdit> edits, int offset, String old, String wanted) {
        if (!old.equals(wanted)) {
            edits.add(new TextEdit(source.file(), offset, old.length(), wanted));
        }
    }

    private String between(@Nullable Piece previous, String gap, Piece next) {
        String indent = gap.substring(Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1);
        boolean broken = previous == null || indent.length() < gap.length();
        String lines = previous == null ? "" : breaks(gap, 2);
        if (isComment(next)) {
            return broken ? lines + indent : gap.isEmpty() ? " " : gap;
        }
        boolean section =
                is(next, "data", "end") && Set.of("DataSection", "End").contains(rule(next));
        if (section || starts.containsKey(next.offset())) {
            inTable = starts.getOrDefault(next.offset(), false);
            margin = broken ? width(indent) : 0;
            if (inTable) {
                // Moving a table's first line would move its head away from its columns.
                return broken ? lines + indent : gap;
            }
            return previous != null && !broken && isComment(previous) ? " " : lines;
        }
        if (inTable) {
            return broken ? lines + indent : gap;
        }
        if (previous == null || broken) {
            int least = is(next, "}", ")", "]") || isBlockBrace(next) ? 0 : CONTINUATION;
            return lines + " ".repeat(Math.max(least, width(indent) - margin));
        }
        if (isBlockBrace(previous) && !gap.isEmpty()) {
            // The lines below may be aligned with this one.
            return gap;
        }
        return isComment(previous) || !isTight(previous, next) ? " " : "";
    }

    /** Returns a gap's own line ends up to a number, or one new line end. */
    private String breaks(String gap, int most) {
        String kept = LINE_END.matcher(gap)
                .results()
                .limit(most)
                .map(MatchResult::group)
                .collect(Collectors.joining());
        return kept.isEmpty() ? lineEnd : kept;
    }

    private static int width(String indent) {
        return indent.chars().reduce(0, (column, blank) -> blank == '\t' ? column + TAB - column % TAB : column + 1);
    }

    private static boolean isTight(Piece left, Piece right) {
        if (isBlockBrace(left) || isBlockBrace(right)) {
            return false;
        } else if (is(left, "(", "[", "{", "<<")
                || (is(right, ">>") && rule(right).equals("Piecewise"))
                || is(right, ",", ";", ":", ")", "]", "}")) {
            return true;
        } else if (is(left, "..") || is(right, "..")) {
            return isPlainRange(is(left, "..") ? left : right)
                    && !(left.text().endsWith(".") && right.text().startsWith("."));
        } else if (is(left, "printf") && is(right, "(")) {
            return true;
        }
        boolean prefix =
                switch (rule(left)) {
                    case "Signed", "Word" -> is(left, "+", "-");
                    case "Negation" -> is(left, "!");
                    case "Setting" -> is(left, "$");
                    case "Reference" -> is(left, ".");
                    case "InputTable" -> is(left, "<");
                    default -> false;
                };
        return prefix
                || switch (rule(right)) {
                    case "Reference", "OptionValue", "SetData" -> is(right, "[", ".");
                    case "Call", "ConstraintDeclaration", "Distribution", "Method", "Measure" -> is(right, "(");
                    case "Braces" -> is(right, "{") && isDomainAfterWord(left, right);
                    default -> false;
                };
    }

    /** Written tight, {@code 1..n - 1} would suggest the wrong grouping. */
    private static boolean isPlainRange(Piece dots) {
        return NodeModelUtils.findActualSemanticObjectFor(dots.node()).eContents().stream()
                .noneMatch(end -> end instanceof Sum || end instanceof Arithmetic);
    }

    private static boolean isDomainAfterWord(Piece left, Piece brace) {
        EObject braces = NodeModelUtils.findActualSemanticObjectFor(brace.node());
        return braces.eContainingFeature().getName().equals("domain")
                && !is(left, "for", "let", "fix", "unfix", "drop", "restore", "obj", "coeff", "from", "to")
                && Character.isJavaIdentifierPart(left.text().charAt(left.text().length() - 1));
    }

    private static boolean isBlockBrace(Piece piece) {
        return is(piece, "{", "}") && Set.of("For", "Repeat", "If").contains(rule(piece));
    }

    private static boolean is(Piece piece, String... texts) {
        return Arrays.asList(texts).contains(piece.text());
    }

    private static boolean isComment(Piece piece) {
        return piece.node().isHidden()
                && (piece.text().startsWith("#") || piece.text().startsWith("/*"));
    }

    private static String rule(Piece piece) {
        AbstractRule rule = GrammarUtil.containingRule(piece.node().getGrammarElement());
        return rule == null ? "" : rule.getName();
    }
}
