package org.sdapprox.engine.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.sdapprox.engine.core.Words;

/** An option of a scheme: its name, its default and what it accepts. */
public final class Option<T> {
    private final String name;
    private final String fallback;
    private final String accepts;
    private final String help;
    private final Function<String, Optional<T>> reader;
    private final List<String> words;

    public Option(String name, String fallback, String accepts, String help, Function<String, Optional<T>> reader) {
        this(name, fallback, accepts, help, reader, List.of(fallback));
    }

    private Option(
            String name,
            String fallback,
            String accepts,
            String help,
            Function<String, Optional<T>> reader,
            List<String> words) {
        this.words = words;
        this.name = name;
        this.fallback = fallback;
        this.accepts = accepts;
        this.help = help;
        this.reader = reader;
    }

    public static Option<Integer> whole(String name, int fallback, int least, int most, String help) {
        String accepts = "an integer from " + least + " to " + most;
        return new Option<>(
                name,
                Integer.toString(fallback),
                accepts,
                help,
                text -> number(text)
                        .filter(value -> value == Math.rint(value) && value >= least && value <= most)
                        .map(Double::intValue));
    }

    public static Option<Double> real(
            String name, String fallback, String accepts, DoublePredicate valid, String help) {
        return new Option<>(name, fallback, accepts, help, text -> number(text).filter(valid::test));
    }

    public static <E extends Enum<E>> Option<E> choice(String name, E fallback, String help) {
        List<E> constants = Arrays.asList(fallback.getDeclaringClass().getEnumConstants());
        String accepts =
                "one of " + Words.list(constants.stream().map(Option::word).toList());
        return new Option<>(
                name,
                word(fallback),
                accepts,
                help,
                text -> constants.stream()
                        .filter(constant -> word(constant).equals(text))
                        .findFirst(),
                constants.stream().map(Option::word).toList());
    }

    static Optional<Double> number(String text) {
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                ? Optional.of(Double.parseDouble(text))
                : Optional.empty();
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the default, as it would be written. */
    public String fallback() {
        return fallback;
    }

    /** Returns the values that it accepts, in words. */
    public String accepts() {
        return accepts;
    }

    /** Returns what it means, in a phrase. */
    public String help() {
        return help;
    }

    /** Returns values to offer: all of them for a choice among words, and otherwise the default if it is a value. */
    public List<String> examples() {
        return words.stream().filter(word -> read(word).isPresent()).toList();
    }

    public Optional<T> read(String text) {
        return reader.apply(text);
    }
}
