package org.sdapprox.engine.core;

import java.io.Serializable;

/**
 * A finding about the user's input.
 *
 * @param code a stable, hyphenated identifier such as {@code unknown-name}
 * @param message the cause and the next step, in plain words
 * @param detail the facts that a fix needs
 */
public record Diagnostic(Severity severity, String code, String message, Location location, Detail detail)
        implements Serializable {

    /** Whether a finding stops the work. */
    public enum Severity {
        ERROR,
        WARNING
    }

    /** Returns a finding that stops the work. */
    public static Diagnostic error(String code, String message, Location location) {
        return new Diagnostic(Severity.ERROR, code, message, location, Detail.NONE);
    }

    /** Returns a finding that lets the work go on. */
    public static Diagnostic warning(String code, String message, Location location) {
        return new Diagnostic(Severity.WARNING, code, message, location, Detail.NONE);
    }

    /** Returns this finding with a detail. */
    public Diagnostic with(Detail other) {
        return new Diagnostic(severity, code, message, location, other);
    }

    /** Returns this finding at another place. */
    public Diagnostic at(Location place) {
        return new Diagnostic(severity, code, message, place, detail);
    }
}
