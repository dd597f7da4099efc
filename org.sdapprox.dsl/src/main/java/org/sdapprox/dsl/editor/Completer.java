package org.sdapprox.dsl.editor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.ide.editor.contentassist.IPrefixMatcher;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.syntax.Lexeme;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.model.RiskText;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

/** Proposes what may stand at the caret. Only the statement up to the caret has to make sense. */
final class Completer {
    private record Template(String label, String detail, String pattern) {}

    private static final IPrefixMatcher MATCHER = new IPrefixMatcher.IgnoreCase();
    private static final String CVAR = "cvar(level = `0.95`, weight = `0.5`)";
    /** The words that open the other statements with formulas. A constraint may open with its bare name. */
    private static final String[] NO_CONSTRAINTS = {
        "set",
        "param",
        "var",
        "recourse",
        "random",
        "minimize",
        "maximize",
        "check",
        "display",
        "printf",
        "for",
        "table"
    };

    private static final List<Template> TEMPLATES = List.of(
            new Template("var ...", "first-stage variable", "var `name` >= `0`;"),
            new Template("recourse var ...", "recourse variable", "recourse var `name` >= `0`;"),
            new Template(
                    "var ... suffix stage",
                    "variable of many stages",
                    "var `name`{t in `1..T`} >= `0`, suffix stage t;"),
            new Template("random ...", "random value", "random `name` ~ `Normal`(`mean`, `deviation`);"),
            new Template("param ...", "indexed parameter", "param `name`{`Set`};"),
            new Template("minimize ...", "objective", "minimize `cost`: `formula`;"),
            new Template("s.t. ...", "indexed constraint", "s.t. `name`{`i` in `Set`}: `formula` <= `bound`;"),
            new Template(
                    "s.t. probability ...",
                    "chance constraint",
                    "s.t. `name`: probability(`formula` >= `bound`) >= `0.95`;"),
            new Template("approximate using ...", "scheme", "approximate using `auto`;"),
            new Template("risk ...", "risk measure", "risk " + CVAR + ";"));

    private final Analysis analysis;
    private final TokenizedFile source;
    private final Span typed;
    private final Map<String, Completion> proposals = new LinkedHashMap<>();

    private Completer(Analysis analysis, TokenizedFile source, Span typed) {
        this.analysis = analysis;
        this.source = source;
        this.typed = typed;
    }

    /** Returns the proposals, the most specific first. */
    static List<Completion> at(Analysis analysis, TokenizedFile source, int caret) {
        int start = caret;
        for (Lexeme token : source.lexemes()) {
            if (token.offset() < caret && caret <= token.end()) {
                boolean closed = caret == token.end() && token.type().equals("RULE_ML_COMMENT");
                if (token.isWord()) {
                    start = token.offset();
                } else if (!token.isKeyword() && !closed) {
                    return List.of();
                }
            }
        }
        Completer completer = new Completer(analysis, source, new Span(source.file(), start, caret - start));
        completer.propose();
        return List.copyOf(completer.proposals.values());
    }

    private void propose() {
        List<Lexeme> before = List.of();
        boolean inData = source.isDataFile();
        for (Sentence sentence : source.sentences()) {
            if (sentence.offset() <= typed.offset()) {
                boolean finished = sentence.isClosed() && sentence.end() <= typed.offset();
                inData = sentence.inData() || (finished && sentence.opensData());
                before = sentence.tokens().stream()
                        .filter(token -> !finished && token.end() <= typed.offset())
                        .toList();
            }
        }
        String head = before.stream().map(token -> token.text() + " ").collect(Collectors.joining());
        Expectations expected = Expectations.after((inData ? "data; " : "") + head);
        TableWords.after(before).forEach(word -> add(word.name(), word.summary(), Role.OPTION, word.pattern()));
        if (inData) {
            names(role -> role == Role.SET
                    ? expected.has("SetData.target", "TabbingData.set")
                    : role == Role.PARAMETER && expected.has("ParameterData.target", "TabbingData.parameters"));
        } else if (before.size() > 1 && before.get(0).is("approximate")) {
            scheme(expected, before);
        } else if (expected.has("Risk.measure", "MeasureOption.key")) {
            risk(before);
        } else if (!before.isEmpty()
                && before.get(before.size() - 1).is("suffix")
                && expected.has("Suffix.suffix", "SuffixDeclaration.suffix")) {
            add("stage", "the stage of each member, from 1", Role.OPTION, "stage ");
        } else if (expected.has("Distribution.family")) {
            LawTable.parameters().forEach(this::law);
        } else if (expected.has("Reference.target") || wantsOperand(before)) {
            expression(before);
        }
        Set<String> misfits = before.isEmpty() ? Set.of() : misfits(before.get(0), expected);
        expected.keywords().stream()
                .filter(word -> !misfits.contains(word) && !word.equals("card"))
                .forEach(word -> add(word, "", Role.KEYWORD, word));
        if (before.isEmpty() && !inData) {
            TEMPLATES.forEach(template -> add(template.label(), template.detail(), Role.TEMPLATE, template.pattern()));
        }
    }

    /** The grammar takes any attribute on any declaration, and leaves the refusal to the validators. */
    private static Set<String> misfits(Lexeme first, Expectations expected) {
        if (!expected.has("Attribute.kind")) {
            return Set.of();
        }
        return switch (first.text()) {
            case "set" -> Set.of("integer", "binary", "logical", "symbolic", "suffix", "obj", "coeff", "from", "to");
            case "param" -> Set.of("dimen", "within", "suffix", "ordered", "circular", "obj", "coeff", "from", "to");
            case "arc" -> Set.of("dimen", "within", "in", "logical", "symbolic", "ordered", "circular");
            default ->
                Set.of("dimen", "within", "in", "default", "logical", "symbolic", "ordered", "circular", "from", "to");
        };
    }

    /**
     * The parser loses its way after a mistake earlier in the statement, and where a command may have a domain. An
     * operator or such a command still wants an operand.
     */
    private static boolean wantsOperand(List<Lexeme> tokens) {
        return !tokens.isEmpty()
                && tokens.get(tokens.size() - 1).is("+", "-", "*", "/", "<=", ">=", "display", "printf", "check");
    }

    private void expression(List<Lexeme> before) {
        OpenIndices.after(before).forEach(name -> add(name, "index", Role.INDEX, name));
        Lexeme first = before.get(0);
        boolean dataOnly = first.is("set", "param");
        names(role -> switch (role) {
            case SET, PARAMETER -> true;
            case RANDOM -> !dataOnly;
            case OBJECTIVE, CONSTRAINT ->
                first.is("display", "printf", "print", "drop", "restore", "objective")
                        || before.get(before.size() - 1).is("obj", "coeff", "from", "to");
            default -> !dataOnly && !first.is("random");
        });
        boolean solved = source.sentences().stream()
                .filter(sentence -> sentence.end() <= first.offset())
                .anyMatch(sentence -> sentence.tokens().size() == 2
                        && sentence.tokens().get(0).is("solve"));
        Functions.signatures().forEach((name, signature) -> {
            boolean fits = name.equals(Functions.PROBABILITY)
                    ? solved || !first.is(NO_CONSTRAINTS)
                    : solved || !name.equals(Functions.QUANTILE);
            if (fits) {
                add(name + "()", signature.arguments(), Role.FUNCTION, name + "(``)");
            }
        });
    }

    private void names(Predicate<Role> wanted) {
        for (Declaration declaration : analysis.declarations()) {
            Role role = analysis.meaning().role(declaration);
            TokenizedFile home = analysis.sourceOf(declaration);
            if (wanted.test(role)
                    && (!home.equals(source) || home.span(declaration).end() <= typed.offset())) {
                String domain = declaration.getDomain() == null ? "" : " " + Places.text(declaration.getDomain());
                add(declaration.getName(), analysis.meaning().kind(declaration) + domain, role, declaration.getName());
            }
        }
    }

    private void law(String name, List<String> parameters) {
        String blanks = name.equals(LawTable.DISCRETE) ? "value`: `probability" : String.join("`, `", parameters);
        add(name, "(" + String.join(", ", parameters) + ")", Role.LAW, name + "(`" + blanks + "`)");
    }

    private void scheme(Expectations expected, List<Lexeme> before) {
        if (before.size() == 2) {
            Catalogue.entries().forEach(entry -> add(entry.name(), entry.summary(), Role.SCHEME, entry.name()));
            return;
        }
        List<String> keys = IntStream.range(1, before.size())
                .filter(index -> before.get(index).is("="))
                .mapToObj(index -> before.get(index - 1).text())
                .toList();
        for (Option<?> option : optionsOf(before.get(2).text())) {
            if (expected.has("Option.key") && !keys.contains(option.name())) {
                add(option.name(), option.help(), Role.OPTION, option.name() + " = ");
            } else if (expected.has("Option.values") && keys.lastIndexOf(option.name()) == keys.size() - 1) {
                values(option);
            }
        }
    }

    private void risk(List<Lexeme> before) {
        if (before.size() == 1) {
            add("cvar", "a weighted sum of the expectation and the conditional value at risk", Role.SCHEME, CVAR);
            add("none", "the expectation alone", Role.SCHEME, "none");
        } else if (before.get(1).text().equals("cvar")) {
            RiskText.OPTIONS.stream()
                    .filter(key -> before.stream().map(Lexeme::text).noneMatch(key::equals))
                    .forEach(key -> add(key, "from 0 to 1", Role.OPTION, key + " = "));
        }
    }

    static List<Option<?>> optionsOf(String scheme) {
        return Catalogue.entry(scheme).map(SchemeEntry::options).orElse(List.of());
    }

    private void values(Option<?> option) {
        if (option.name().equals(Occurrences.ALONG)) {
            // The statement may stand before the declarations that it names.
            for (RandomDeclaration random : EcoreUtil2.typeSelect(analysis.declarations(), RandomDeclaration.class)) {
                if (random.getLaw() != null) {
                    add(random.getName(), Places.text(random.getLaw()), Role.RANDOM, random.getName());
                }
            }
        } else {
            option.examples().forEach(value -> add(value, option.accepts(), Role.OPTION, value));
        }
    }

    private void add(String label, String detail, Role role, String pattern) {
        if (MATCHER.isCandidateMatchingPrefix(label, source.text(typed))) {
            proposals.putIfAbsent(label, Completion.of(label, detail, role, typed, pattern));
        }
    }
}
