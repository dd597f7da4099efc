package org.sdapprox.dsl.scoping;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.sp.Directive;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.Setting;
import org.sdapprox.dsl.sp.Statement;

/** Finds the value of {@code $name} in the script's own {@code option} commands. The environment is never read. */
public final class AmplOptions {
    /** The text of a command on one option, whose quoted parts may hold commas. */
    private static final Pattern PART = Pattern.compile("(?:'[^']*+'|\"[^\"]*+\"|[^,'\"])++");

    private static final Pattern PLAIN = Pattern.compile("'[^']*'|\"[^\"]*\"|[\\w.+-]+");

    private AmplOptions() {}

    /** Returns whether only one plain word or string at a time is given to the option, and never in a block. */
    public static boolean isPlain(Setting setting) {
        return directives(Declarations.around(setting).statements())
                .allMatch(directive -> valuesIn(directive, setting)
                        .allMatch(value -> directive.eContainer() instanceof Model
                                && PLAIN.matcher(value).matches()));
    }

    /** Returns the last value that is given to a plain option before its use. */
    public static Optional<String> valueOf(Setting setting) {
        List<Statement> earlier = Declarations.around(setting).statements().stream()
                .takeWhile(statement -> !EcoreUtil.isAncestor(statement, setting))
                .toList();
        return directives(earlier)
                .flatMap(directive -> valuesIn(directive, setting))
                .reduce((first, later) -> later)
                .map(value -> value.replaceAll("^['\"]|['\"]$", ""));
    }

    /** Returns whether a command sets an option that the script reads. */
    public static boolean isRead(Directive directive) {
        return directives(List.of(directive))
                .anyMatch(option -> Declarations.around(option).statements().stream()
                        .flatMap(statement -> EcoreUtil2.eAllOfType(statement, Setting.class).stream())
                        .anyMatch(setting -> valuesIn(option, setting).findAny().isPresent()));
    }

    private static Stream<Directive> directives(List<Statement> statements) {
        return statements.stream()
                .flatMap(statement -> EcoreUtil2.eAllOfType(statement, Directive.class).stream())
                .filter(directive -> directive.getWord().equals("option") && directive.getText() != null);
    }

    private static Stream<String> valuesIn(Directive directive, Setting setting) {
        return PART.matcher(directive.getText())
                .results()
                .map(MatchResult::group)
                .map(part -> part.strip().split("\\s+", 2))
                .filter(words -> words.length == 2 && words[0].equals(setting.getOption()))
                .map(words -> words[1]);
    }
}
