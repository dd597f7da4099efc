package org.sdapprox.dsl.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.sdapprox.dsl.editor.EditorDocument;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.engine.core.Progress;

/** Publishes diagnostics after a pause in typing: the language's, then the engine's too. An edit cancels both. */
final class Checks {
    private static final int PAUSE_MILLISECONDS = 120;

    private final OpenFiles files;
    private final ScheduledExecutorService worker =
            new ScheduledThreadPoolExecutor(1, Checks::daemon, new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicLong edits = new AtomicLong();
    private final CompletableFuture<LanguageClient> client;
    private Map<String, List<Diagnostic>> published = Map.of();

    Checks(OpenFiles files, CompletableFuture<LanguageClient> client) {
        this.client = client;
        this.files = files;
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "language server");
        thread.setDaemon(true);
        return thread;
    }

    void stop() {
        edits.incrementAndGet();
        worker.shutdown();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    void schedule() {
        long edit = edits.incrementAndGet();
        Progress progress = Progress.cancelledWhen(() -> edits.get() != edit);
        worker.schedule(() -> run(progress), PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS);
    }

    private void run(Progress progress) {
        try {
            List<View> views = progress.cancelled() ? List.of() : files.views();
            publish(views, document -> document.languageProblems(progress), progress, true);
            publish(views, document -> document.allProblems(progress), progress, false);
        } catch (RuntimeException fault) {
            client.join().logMessage(new MessageParams(MessageType.Error, "the check failed: " + fault));
        }
    }

    private void publish(
            List<View> views, Function<EditorDocument, List<FixableProblem>> check, Progress progress, boolean always) {
        Map<List<Path>, List<FixableProblem>> results = new HashMap<>();
        Map<String, List<Diagnostic>> found = new HashMap<>();
        for (View view : views) {
            List<FixableProblem> problems = progress.cancelled()
                    ? List.of()
                    : results.computeIfAbsent(view.document().files(), key -> check.apply(view.document()));
            if (progress.cancelled()) {
                return;
            }
            view.remember(problems);
            found.putIfAbsent(view.address(view.file()), List.of());
            found.putAll(problems.stream()
                    .collect(Collectors.groupingBy(
                            problem -> view.address(view.span(problem).file()),
                            Collectors.mapping(view::diagnostic, Collectors.toList()))));
        }
        if (progress.cancelled()) {
            return;
        }
        Map<String, List<Diagnostic>> news = new HashMap<>(found);
        published.keySet().forEach(address -> news.putIfAbsent(address, List.of()));
        news.forEach((address, diagnostics) -> {
            if (always || !diagnostics.equals(published.get(address))) {
                client.join().publishDiagnostics(new PublishDiagnosticsParams(address, diagnostics));
            }
        });
        published = found;
    }
}
