package org.sdapprox.dsl.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.Sizes;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.dsl.editor.Occurrences.Occurrence;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Columnwise;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Membership;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Lexeme;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.TextFiles;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

/** Writes the hover of a name, a distribution, a function, a scheme or an option. */
final class Explainer {
    private static final int LONGEST_CODE = 400;

    private Explainer() {}

    /** Sizes are given only for a valid model, since only that can be evaluated. */
    static Explanation name(Analysis analysis, Occurrence name, boolean valid) {
        TokenizedFile home = analysis.sourceOf(name.target());
        String kind = analysis.meaning().kind(name.target());
        List<String> facts = new ArrayList<>();
        facts.add(Character.toUpperCase(kind.charAt(0)) + kind.substring(1));
        if (!(name.target() instanceof Declaration declaration)) {
            if (Columnwise.isPlaceholder((Index) name.target())) {
                return new Explanation(
                        name.span(),
                        name.target().getName(),
                        "",
                        List.of("The terms that later variables or arcs give"));
            }
            Membership entry = EcoreUtil2.getContainerOfType(name.target(), Membership.class);
            return new Explanation(name.span(), Places.text(entry), "", facts);
        }
        if (analysis.meaning().isLevel(declaration)) {
            facts.add("Holds over all outcomes together, not at each");
        } else if (analysis.meaning().mayBeLater(declaration) && !(declaration instanceof ObjectiveDeclaration)) {
            facts.add("Stage: "
                    + Attributes.stageSuffix(declaration)
                            .map(stage -> Places.text(stage)
                                    + (declaration instanceof RandomDeclaration
                                            ? ", seen before that stage's decisions"
                                            : ", decided after that stage's random values are seen"))
                            .orElse("the latest of what it names"));
        } else if (declaration instanceof VariableDeclaration || declaration instanceof ConstraintDeclaration) {
            facts.add(
                    analysis.meaning().stage(declaration) == Stage.FIRST
                            ? "Stage: first, before the random values are seen"
                            : "Stage: second, for every outcome of the random values");
        } else if (declaration instanceof RandomDeclaration) {
            facts.add("Stage: observed between the first stage and the second");
        }
        if (declaration instanceof RandomDeclaration random) {
            facts.add("Distribution: "
                    + (random.getLaw() == null ? "derived from other random values" : law(random.getLaw())));
            if (random.getCorrelation() != null) {
                facts.add("Correlation of the normal scores: " + Places.text(random.getCorrelation()));
            }
        }
        if (valid) {
            Sizes.describe(declaration, analysis.model(), analysis.dataFiles()).ifPresent(facts::add);
        }
        String code = TextFiles.normalise(home.text(home.span(declaration)));
        if (code.length() > LONGEST_CODE) {
            code = code.substring(0, LONGEST_CODE) + " ...";
        }
        return new Explanation(name.span(), code, comment(home, home.span(declaration)), facts);
    }

    private static String law(Distribution law) {
        List<String> names = LawTable.parameters().getOrDefault(law.getFamily(), List.of());
        if (LawTable.listsOutcomes(law.getFamily())
                || names.size() != law.getArguments().size()) {
            return Places.text(law);
        }
        return IntStream.range(0, names.size())
                .mapToObj(index -> names.get(index) + " = "
                        + Places.text(law.getArguments().get(index)))
                .collect(Collectors.joining(", ", law.getFamily() + " with ", ""));
    }

    /**
     * Returns the comments on the lines just above a declaration and at the end of its last line. MathProg models often
     * put the comment on the next line instead; it counts if a blank line follows it.
     */
    private static String comment(TokenizedFile source, Span declaration) {
        List<Lexeme> tokens = source.lexemes();
        Lines lines = new Lines(source.text());
        int first = (int) tokens.stream()
                .filter(token -> token.offset() < declaration.offset())
                .count();
        int after = (int) tokens.stream()
                .filter(token -> token.offset() < declaration.end())
                .count();
        int top = first;
        while (top > 0
                && tokens.get(top - 1).isComment()
                && linesBefore(tokens, top, lines) <= 1
                && linesBefore(tokens, top - 1, lines) > 0) {
            top--;
        }
        int bottom = after;
        while (bottom < tokens.size() && tokens.get(bottom).isComment() && linesBefore(tokens, bottom, lines) <= 1) {
            bottom++;
        }
        if (bottom > after && linesBefore(tokens, bottom, lines) <= 1) {
            bottom = linesBefore(tokens, after, lines) == 0 ? after + 1 : after;
        }
        return Stream.concat(tokens.subList(top, first).stream(), tokens.subList(after, bottom).stream())
                .flatMap(
                        token -> token.text().replaceAll("^#+|^/\\*+|\\*/$", "").lines())
                .map(line -> line.strip().replaceFirst("^\\*\\s+", ""))
                .collect(Collectors.joining("\n"))
                .strip();
    }

    /** Counts the line ends before a token. The two ends of the text count as blank lines. */
    private static int linesBefore(List<Lexeme> tokens, int index, Lines lines) {
        return index == 0 || index == tokens.size()
                ? 2
                : lines.line(tokens.get(index).offset())
                        - lines.line(tokens.get(index - 1).end());
    }

    static Optional<Explanation> builtIn(TokenizedFile source, int offset) {
        for (Sentence sentence : source.sentences()) {
            for (int index = 0; index < sentence.tokens().size(); index++) {
                Lexeme token = sentence.tokens().get(index);
                if (token.isString() && source.span(token).touches(offset)) {
                    return TableWords.at(sentence.tokens(), index)
                            .map(word -> new Explanation(source.span(token), word.usage(), word.summary(), List.of()));
                }
                Role role = token.isWord() && source.span(token).touches(offset)
                        ? Highlighter.lexicalRole(sentence, index)
                        : null;
                if (role != null) {
                    return builtIn(role, token.text(), source.span(token), sentence);
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Explanation> builtIn(Role role, String word, Span span, Sentence sentence) {
        return switch (role) {
            case LAW ->
                Optional.ofNullable(LawTable.parameters().get(word))
                        .map(names -> new Explanation(
                                span, word + "(" + String.join(", ", names) + ")", "", List.of("Distribution")));
            case FUNCTION ->
                Optional.ofNullable(Functions.signatures().get(word))
                        .map(call -> new Explanation(span, word, "", List.of("Function of " + call.arguments())));
            case SCHEME ->
                Catalogue.entry(word)
                        .map(entry -> new Explanation(
                                span,
                                entry.usage(),
                                entry.summary(),
                                entry.options().stream()
                                        .map(option -> option.name() + ": " + option.help())
                                        .toList()));
            case OPTION ->
                Completer.optionsOf(sentence.tokens().get(2).text()).stream()
                        .filter(option -> option.name().equals(word))
                        .findFirst()
                        .map(option -> new Explanation(
                                span,
                                word,
                                option.help(),
                                List.of("Accepts: " + option.accepts(), "Default: " + option.fallback())));
            default -> Optional.empty();
        };
    }
}
