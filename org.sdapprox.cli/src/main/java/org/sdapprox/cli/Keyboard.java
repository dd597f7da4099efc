package org.sdapprox.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Puts a question to the user at the terminal. Only a yes agrees; a run that nobody attends goes ahead unasked. */
final class Keyboard implements Predicate<String> {
    private static final int POLL_MILLISECONDS = 100;

    /** In /proc/self/stat, counted from the field after the program's name. */
    private static final int OWN_GROUP = 2;

    private static final int FOREGROUND_GROUP = 5;

    private final PrintWriter err;
    private final BooleanSupplier interrupted;

    Keyboard(PrintWriter err, BooleanSupplier interrupted) {
        this.err = err;
        this.interrupted = interrupted;
    }

    @Override
    public boolean test(String question) {
        Optional<PrintWriter> screen = screen();
        if (screen.isEmpty() || isInBackground()) {
            return true;
        } else if (interrupted.getAsBoolean()) {
            return false;
        }
        screen.get().append(question).append(" [y/N] ").flush();
        Optional<String> answer = answer();
        if (answer.isEmpty()) {
            screen.get().append('\n').flush();
        }
        return answer.filter(line -> line.strip().toLowerCase(Locale.ROOT).matches("y|yes"))
                .isPresent();
    }

    /** Java knows a terminal on standard input and output. The launcher tells of one on standard input and error. */
    private Optional<PrintWriter> screen() {
        return Boolean.getBoolean("sdapprox.keyboard")
                ? Optional.of(err)
                : Optional.ofNullable(System.console()).map(Console::writer);
    }

    /** A job in the background would be stopped if it read from the terminal. */
    private static boolean isInBackground() {
        try {
            String status = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
            String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
            return !fields[FOREGROUND_GROUP].equals("-1") && !fields[FOREGROUND_GROUP].equals(fields[OWN_GROUP]);
        } catch (IOException notLinux) {
            return false;
        }
    }

    /** Returns nothing at the end of the input or on Ctrl+C. A read cannot be interrupted, so it has its own thread. */
    private Optional<String> answer() {
        CompletableFuture<Optional<String>> line = CompletableFuture.supplyAsync(Keyboard::readLine, task -> {
            Thread reader = new Thread(task, "keyboard");
            reader.setDaemon(true);
            reader.start();
        });
        while (!line.isDone() && !interrupted.getAsBoolean()) {
            line.copy()
                    .completeOnTimeout(Optional.empty(), POLL_MILLISECONDS, TimeUnit.MILLISECONDS)
                    .join();
        }
        return line.getNow(Optional.empty());
    }

    private static Optional<String> readLine() {
        try {
            return Optional.ofNullable(new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine());
        } catch (IOException hungUp) {
            return Optional.empty();
        }
    }
}
