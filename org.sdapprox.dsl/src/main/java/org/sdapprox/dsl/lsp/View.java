package org.sdapprox.dsl.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.editor.EditorDocument;
import org.sdapprox.dsl.editor.Lines;
import org.sdapprox.dsl.editor.Span;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.engine.core.Progress;

/** A document, with the conversions between its offsets and the protocol's positions. */
final class View {
    private final Path file;
    private final EditorDocument document;
    private final Map<Path, String> addresses;
    private final Map<String, Lines> lines = new ConcurrentHashMap<>();
    private volatile @Nullable List<FixableProblem> problems;

    View(Path file, EditorDocument document, Map<Path, String> addresses) {
        this.file = file;
        this.document = document;
        this.addresses = addresses;
    }

    String file() {
        return file.toString();
    }

    EditorDocument document() {
        return document;
    }

    /** Keeps what was last shown for this version of the text, so that its fixes can be offered. */
    void remember(List<FixableProblem> shown) {
        problems = shown;
    }

    List<FixableProblem> problems() {
        List<FixableProblem> known = problems;
        return known == null ? document.languageProblems(Progress.SILENT) : known;
    }

    Lines lines(String name) {
        return lines.computeIfAbsent(name, key -> new Lines(document.text(key)));
    }

    static int offset(Lines lines, Position position) {
        return lines.offset(position.getLine(), position.getCharacter());
    }

    int offset(Position position) {
        return offset(lines(file()), position);
    }

    /** Returns the address of a file, spelled as the client spells it if the file is open. */
    String address(String name) {
        Path path = name.isEmpty() ? file : Path.of(name).normalize();
        return addresses.getOrDefault(path, Addresses.of(path, addresses.getOrDefault(file, "")));
    }

    Range range(Span span) {
        Lines of = lines(span.file());
        return new Range(
                new Position(of.line(span.offset()), of.column(span.offset())),
                new Position(of.line(span.end()), of.column(span.end())));
    }

    Location location(Span span) {
        return new Location(address(span.file()), range(span));
    }

    Span span(FixableProblem problem) {
        return lines(problem.diagnostic().location().file())
                .span(problem.diagnostic().location());
    }

    Diagnostic diagnostic(FixableProblem problem) {
        org.sdapprox.engine.core.Diagnostic found = problem.diagnostic();
        DiagnosticSeverity severity = found.severity() == org.sdapprox.engine.core.Diagnostic.Severity.ERROR
                ? DiagnosticSeverity.Error
                : DiagnosticSeverity.Warning;
        return new Diagnostic(range(span(problem)), found.message(), severity, "sdapprox", found.code());
    }

    TextEdit edit(org.sdapprox.dsl.fixes.TextEdit edit) {
        return new TextEdit(range(new Span(edit.file(), edit.offset(), edit.length())), edit.text());
    }

    WorkspaceEdit edits(List<org.sdapprox.dsl.fixes.TextEdit> edits) {
        return new WorkspaceEdit(edits.stream()
                .collect(Collectors.groupingBy(
                        edit -> address(edit.file()), Collectors.mapping(this::edit, Collectors.toList()))));
    }
}
