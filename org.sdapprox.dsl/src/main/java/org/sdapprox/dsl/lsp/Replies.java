package org.sdapprox.dsl.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.sdapprox.dsl.editor.Completion;
import org.sdapprox.dsl.editor.Explanation;
import org.sdapprox.dsl.editor.OutlineEntry;
import org.sdapprox.dsl.editor.Span;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.fixes.QuickFix;

/** Turns completions, explanations and outlines into the protocol's forms. */
final class Replies {
    private Replies() {}

    static CompletionItem item(View view, Completion completion, int rank, Abilities abilities) {
        boolean anyKind = abilities.takesAnyCompletionKind();
        CompletionItem item = new CompletionItem(completion.label());
        item.setDetail(completion.detail());
        item.setSortText(String.format(Locale.ROOT, "%06d", rank));
        item.setKind(
                switch (completion.role()) {
                    case KEYWORD -> CompletionItemKind.Keyword;
                    case TEMPLATE -> CompletionItemKind.Snippet;
                    case FUNCTION, LAW, SCHEME -> CompletionItemKind.Function;
                    case SET -> CompletionItemKind.Enum;
                    case PARAMETER -> anyKind ? CompletionItemKind.Constant : CompletionItemKind.Value;
                    case OPTION -> CompletionItemKind.Property;
                    case RANDOM -> anyKind ? CompletionItemKind.Event : CompletionItemKind.Value;
                    case RECOURSE_VARIABLE -> CompletionItemKind.Field;
                    default -> CompletionItemKind.Variable;
                });
        boolean snippet = abilities.expandsSnippets() && !completion.blanks().isEmpty();
        item.setInsertTextFormat(snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
        item.setTextEdit(Either.forLeft(
                new TextEdit(view.range(completion.replaced()), snippet ? snippet(completion) : completion.text())));
        return item;
    }

    private static String snippet(Completion completion) {
        StringBuilder text = new StringBuilder(completion.text());
        for (int index = completion.blanks().size() - 1; index >= 0; index--) {
            Completion.Blank blank = completion.blanks().get(index);
            text.insert(blank.offset() + blank.length(), '}').insert(blank.offset(), "${" + (index + 1) + ":");
        }
        return text.toString();
    }

    static Hover hover(View view, Explanation explanation, boolean markdown) {
        Stream<String> prose = Stream.concat(Stream.of(explanation.comment()), explanation.facts().stream())
                .filter(line -> !line.isEmpty())
                .map(line -> markdown ? line.replaceAll("[\\\\`*_\\[\\]<>#~&!|$]", "\\\\$0") : line);
        String code =
                markdown ? "```ampl\n" + explanation.code().replace("```", "` ` `") + "\n```" : explanation.code();
        String text = Stream.concat(Stream.of(code), prose).collect(Collectors.joining("\n\n"));
        return new Hover(
                new MarkupContent(markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text),
                view.range(explanation.span()));
    }

    /** Returns the outline as a tree, or else as a list in which each entry names the one above it. */
    static List<Either<SymbolInformation, DocumentSymbol>> outline(View view, Abilities abilities) {
        Stream<DocumentSymbol> tree =
                view.document().outline().stream().map(entry -> symbol(view, entry, abilities.takesAnySymbolKind()));
        return abilities.nestsSymbols()
                ? tree.map(Either::<SymbolInformation, DocumentSymbol>forRight).toList()
                : tree.flatMap(heading -> flattened(view, heading))
                        .map(Either::<SymbolInformation, DocumentSymbol>forLeft)
                        .toList();
    }

    @SuppressWarnings("deprecation") // The protocol keeps this form for the clients that know no other.
    private static Stream<SymbolInformation> flattened(View view, DocumentSymbol container) {
        return container.getChildren().stream()
                .flatMap(child -> Stream.concat(
                        Stream.of(new SymbolInformation(
                                child.getName(),
                                child.getKind(),
                                new Location(view.address(view.file()), child.getRange()),
                                container.getName())),
                        flattened(view, child)));
    }

    private static DocumentSymbol symbol(View view, OutlineEntry entry, boolean anyKind) {
        SymbolKind kind =
                switch (entry.role()) {
                    case GROUP -> SymbolKind.Namespace;
                    case SET -> SymbolKind.Enum;
                    case PARAMETER -> SymbolKind.Constant;
                    case FIRST_STAGE_VARIABLE -> SymbolKind.Variable;
                    case RECOURSE_VARIABLE -> SymbolKind.Field;
                    case RANDOM -> anyKind ? SymbolKind.Event : SymbolKind.Number;
                    case CONSTRAINT -> anyKind ? SymbolKind.Operator : SymbolKind.Boolean;
                    default -> SymbolKind.Function;
                };
        return new DocumentSymbol(
                entry.name(),
                kind,
                view.range(entry.whole()),
                view.range(entry.focus()),
                entry.detail(),
                entry.children().stream()
                        .map(child -> symbol(view, child, anyKind))
                        .toList());
    }

    /** Returns the fixes of the problems that touch a range. */
    static List<Either<Command, CodeAction>> fixes(View view, Range range, Abilities abilities) {
        List<Either<Command, CodeAction>> actions = new ArrayList<>();
        for (FixableProblem problem : view.problems()) {
            Span span = view.span(problem);
            if (span.file().equals(view.file())
                    && span.offset() <= view.offset(range.getEnd())
                    && view.offset(range.getStart()) <= span.end()) {
                for (QuickFix fix : problem.fixes()) {
                    CodeAction action = new CodeAction(fix.title());
                    action.setKind(CodeActionKind.QuickFix);
                    action.setDiagnostics(List.of(view.diagnostic(problem)));
                    action.setIsPreferred(abilities.marksPreferredActions() ? fix.safe() : null);
                    action.setEdit(view.edits(fix.edits()));
                    actions.add(
                            abilities.takesActions()
                                    ? Either.forRight(action)
                                    : Either.forLeft(
                                            new Command(fix.title(), Workspace.APPLY_FIX, List.of(action.getEdit()))));
                }
            }
        }
        return actions;
    }
}
