package org.sdapprox.dsl.editor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sdapprox.dsl.compiler.data.TableDriver;
import org.sdapprox.dsl.compiler.data.TableOption;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.syntax.Lexeme;

/** The drivers and options among the arguments of a {@code table} statement, for completion and hover. */
final class TableWords {
    /**
     * A word that may stand among the arguments.
     *
     * @param usage what is written for it, with the names to fill in in capitals
     */
    record Word(String name, String usage, String summary) {
        /** Returns the usage with each name to fill in between backticks. */
        String pattern() {
            return usage.replaceAll("FILE|SHEET", "`$0`");
        }
    }

    private TableWords() {}

    /** Returns what may follow the first tokens of a statement. */
    static List<Word> after(List<Lexeme> tokens) {
        int direction = tokens.size() - 1;
        while (direction > 0 && !tokens.get(direction).is("IN", "OUT", ":")) {
            direction--;
        }
        if (direction < 2 || !tokens.get(0).is("table") || tokens.get(direction).is(":")) {
            return List.of();
        }
        long arguments = tokens.stream()
                .skip(direction + 1L)
                .filter(token -> !token.is(","))
                .count();
        if (arguments == 0) {
            return Stream.of(TableDriver.values())
                    .map(driver -> new Word(driver.word(), driver.usage(), driver.summary()))
                    .toList();
        } else if (arguments == 1 || tokens.get(tokens.size() - 1).is("&")) {
            return List.of();
        }
        return TableOption.of(tokens.get(direction).is("IN")).stream()
                .map(option -> new Word(option.word(), "\"" + option.word() + "\"", option.summary()))
                .toList();
    }

    /** Returns the word that one of a statement's strings is, if it is one. */
    static Optional<Word> at(List<Lexeme> tokens, int index) {
        String text = Symbols.text(Symbols.parse(tokens.get(index).text()));
        return after(tokens.subList(0, index)).stream()
                .filter(word -> word.name.equalsIgnoreCase(text))
                .findFirst();
    }
}
