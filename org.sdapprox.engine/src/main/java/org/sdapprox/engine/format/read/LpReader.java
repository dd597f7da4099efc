package org.sdapprox.engine.format.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.format.FileName;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.read.LpTokens.Kind;
import org.sdapprox.engine.format.read.LpTokens.Token;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** Reads a plain program in CPLEX's LP format. */
final class LpReader {

    private enum Section {
        MINIMIZE("min(imi[sz]e|imum)?"),
        MAXIMIZE("max(imi[sz]e|imum)?"),
        CONSTRAINTS("subject to|such that|lazy constraints|s\\.?t\\.?"),
        BOUNDS("bounds?"),
        GENERALS("gen(erals?)?|int(egers?)?"),
        BINARIES("bin(ary|aries)?"),
        UNSUPPORTED("semis?|sos|pwl(obj)?|user cuts|general constraints"),
        END("end");

        private final Pattern words;

        Section(String words) {
            this.words = Pattern.compile("(?i)" + words);
        }

        static Optional<Section> of(String words) {
            return Arrays.stream(values())
                    .filter(section -> section.words.matcher(words).matches())
                    .findFirst();
        }
    }

    /** A sum of terms and a constant, which alone may be infinite. */
    private record Sum(List<Constraint.Term> terms, double constant) {}

    private final LpTokens tokens;
    private final LpColumns columns = new LpColumns();
    private final List<Constraint> rows = new ArrayList<>();
    private final Set<String> labels = new HashSet<>();

    private LpReader(LpTokens tokens) {
        this.tokens = tokens;
    }

    static ImportedModel read(Path file) {
        List<Diagnostic> warnings = new ArrayList<>();
        String text = TextFiles.normalise(TextFiles.readVerbatim(file, warnings::add));
        LpReader reader = new LpReader(new LpTokens(file.toString(), text));
        return new ImportedModel(
                reader.problem(FileName.of(file).stem(), warnings), List.of(file), List.copyOf(warnings));
    }

    private TwoStageProblem problem(String name, List<Diagnostic> warnings) {
        Token first = tokens.peek(0);
        Section sense = header().orElse(Section.END);
        if (sense != Section.MINIMIZE && sense != Section.MAXIMIZE) {
            throw first.card()
                    .error(
                            0,
                            "not-lp",
                            "a file in CPLEX's LP format starts with Minimize or Maximize, without a colon;"
                                    + " check that this is the right file, and not one for lp_solve");
        }
        tokens.take();
        String label = label().orElse("");
        Sum goal = sum();
        requireFinite(goal.constant(), first);
        for (Section section = open(); section != Section.END; section = open()) {
            while (header().isEmpty()) {
                readStatement(section);
            }
        }
        List<Variable> variables = columns.variables(goal.terms(), warnings);
        if (variables.isEmpty()) {
            throw first.card().error(0, "empty-model", "the file has no variables; check that it is the right file");
        }
        Objective objective = new Objective(
                label.isEmpty() ? fresh("objective") : label,
                sense == Section.MAXIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE,
                Affine.of(goal.constant()),
                first.location());
        List<Constraint> named = new ArrayList<>();
        for (Constraint row : rows) {
            String own = row.name().isEmpty() ? fresh("c" + (named.size() + 1)) : row.name();
            named.add(new Constraint(own, row.terms(), row.lower(), row.upper(), row.location()));
        }
        return new TwoStageProblem(name, objective, variables, named, new RandomVectorBuilder().build());
    }

    private String fresh(String wish) {
        String name = wish;
        while (!labels.add(name)) {
            name += "_";
        }
        return name;
    }

    /** Returns the section that starts here. Its keyword is the first word of a line, and not used as a name. */
    private Optional<Section> header() {
        Token word = tokens.peek(0);
        if (word.kind() != Kind.NAME || !word.startsLine()) {
            return Optional.empty();
        }
        Token next = tokens.peek(1);
        if (!next.startsLine() && (next.kind() == Kind.COLON || next.kind() == Kind.RELATION || next.is("free"))) {
            return Optional.empty();
        }
        boolean indented = word.location().column() > 1;
        boolean variable = columns.has(word.text())
                ? indented || !next.startsLine()
                : indented && !next.startsLine() && next.kind() == Kind.SIGN;
        return twoWords().or(() -> variable ? Optional.empty() : Section.of(word.text()));
    }

    private Optional<Section> twoWords() {
        Token next = tokens.peek(1);
        return next.startsLine() ? Optional.empty() : Section.of(tokens.peek(0).text() + " " + next.text());
    }

    /** Takes a header. */
    private Section open() {
        Token word = tokens.peek(0);
        Section section = header().orElseThrow(() -> unexpected("+, - or a section such as Subject To"));
        if (section == Section.MINIMIZE || section == Section.MAXIMIZE) {
            throw word.card().error(0, "duplicate-section", "this is a second objective; keep one");
        } else if (twoWords().isPresent()) {
            tokens.take();
        }
        tokens.take();
        if (word.is("semi") && tokens.has(Kind.SIGN) && tokens.peek(1).is("continuous")) {
            tokens.take();
            tokens.take();
        }
        if (section == Section.UNSUPPORTED && header().isEmpty() && !tokens.has(Kind.END_OF_FILE)) {
            throw word.card()
                    .error(
                            0,
                            "unsupported-section",
                            "the section " + word.card().quoted(0)
                                    + " is not supported: only linear constraints, Bounds, Generals and"
                                    + " Binaries are; remove it");
        }
        return section;
    }

    private void readStatement(Section section) {
        switch (section) {
            case CONSTRAINTS -> readConstraint();
            case BOUNDS -> readBound();
            case BINARIES -> variable().binary = true;
            default -> variable().integer = true;
        }
    }

    private Optional<String> label() {
        if (!tokens.has(Kind.NAME) || tokens.peek(1).kind() != Kind.COLON) {
            return Optional.empty();
        }
        Token name = tokens.take();
        tokens.take();
        if (!labels.add(name.text())) {
            throw name.card()
                    .error(
                            0,
                            "duplicate-name",
                            "there is already a row " + name.card().quoted(0) + "; rename one");
        }
        return Optional.of(name.text());
    }

    private void readConstraint() {
        Token start = tokens.peek(0);
        String name = label().orElse("");
        double[] sides = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        Sum sum = sum();
        if (sum.terms().isEmpty() && tokens.has(Kind.RELATION) && variableFollows()) {
            Token relation = tokens.take();
            limit(sides, relation, true, sum.constant());
            sum = sum();
            if (tokens.has(Kind.RELATION)) {
                limit(sides, secondRelation(relation), false, value());
            }
        } else {
            limit(sides, take(Kind.RELATION, "+, -, <=, >= or ="), false, value());
        }
        requireFinite(sum.constant(), start);
        if (!tokens.peek(0).startsLine() && tokens.peek(1).kind() != Kind.COLON) {
            throw unexpected("a new line, since a constraint ends with one number");
        }
        rows.add(new Constraint(
                name,
                sum.terms(),
                Affine.of(sides[0] - sum.constant()),
                Affine.of(sides[1] - sum.constant()),
                start.location()));
    }

    /** Returns whether a relation is followed by more than a number. */
    private boolean variableFollows() {
        int skipped = tokens.peek(1).kind() == Kind.SIGN ? 2 : 1;
        Token token = tokens.peek(skipped);
        Token next = tokens.peek(skipped + 1);
        return (token.kind() == Kind.NUMBER || isInfinity(token))
                ? !next.startsLine() && tokens.peek(skipped + 2).kind() != Kind.COLON
                : token.kind() == Kind.NAME;
    }

    private Token secondRelation(Token first) {
        if (direction(first) == 0 || direction(first) != direction(tokens.peek(0))) {
            throw unexpected("two inequalities of one direction");
        }
        return tokens.take();
    }

    /** Returns -1 for a relation that says less, 1 for one that says more, and 0 for an equation. */
    private static int direction(Token relation) {
        return relation.text().contains("<") ? -1 : relation.text().contains(">") ? 1 : 0;
    }

    /** Sets the lower side, the upper or both from a relation that has a value on its left or its right. */
    private static void limit(double[] sides, Token relation, boolean left, double value) {
        int direction = left ? -direction(relation) : direction(relation);
        if ((direction >= 0 && value == Double.POSITIVE_INFINITY)
                || (direction <= 0 && value == Double.NEGATIVE_INFINITY)) {
            throw relation.card().error(0, "bad-number", "no value can satisfy this infinite limit; check its sign");
        }
        sides[0] = direction >= 0 ? value : sides[0];
        sides[1] = direction <= 0 ? value : sides[1];
    }

    private void readBound() {
        double[] sides = {Double.NaN, Double.NaN};
        Optional<Token> before = Optional.empty();
        if (!tokens.has(Kind.NAME)
                || (isInfinity(tokens.peek(0)) && !columns.has(tokens.peek(0).text()))) {
            double value = value();
            before = Optional.of(take(Kind.RELATION, "<=, >= or ="));
            limit(sides, before.get(), true, value);
        }
        LpColumns.Column column = variable();
        if (before.isEmpty() && tokens.peek(0).is("free")) {
            tokens.take();
            sides = new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        } else if (before.isEmpty()) {
            limit(sides, take(Kind.RELATION, "<=, >=, = or free"), false, value());
        } else if (tokens.has(Kind.RELATION)) {
            limit(sides, secondRelation(before.get()), false, value());
        }
        column.lowerGiven |= !Double.isNaN(sides[0]);
        column.lower = Double.isNaN(sides[0]) ? column.lower : sides[0];
        column.upper = Double.isNaN(sides[1]) ? column.upper : sides[1];
    }

    /** Reads terms for as long as signs join them. There may be none. */
    private Sum sum() {
        List<Constraint.Term> terms = new ArrayList<>();
        double constant = 0;
        Token start = tokens.peek(0);
        boolean more =
                tokens.has(Kind.SIGN) || tokens.has(Kind.NUMBER) || (tokens.has(Kind.NAME) && header().isEmpty());
        for (; more; more = tokens.has(Kind.SIGN)) {
            double factor = sign();
            if (isInfinity(tokens.peek(0)) && tokens.peek(1).kind() == Kind.RELATION && terms.isEmpty()) {
                constant += factor * value();
            } else if (tokens.has(Kind.NUMBER)) {
                Card number = tokens.take().card();
                if (tokens.has(Kind.NAME) && header().isEmpty()) {
                    terms.add(new Constraint.Term(variable().index, Affine.of(factor * number.number(0))));
                } else {
                    constant += factor * number.limit(0);
                }
            } else {
                terms.add(new Constraint.Term(variable().index, Affine.of(factor)));
            }
        }
        List<Constraint.Term> joined = Constraint.Term.joined(terms);
        joined.forEach(term -> requireFinite(term.coefficient().constant(), start));
        requireFinite(Double.isNaN(constant) ? constant : 0, start);
        return new Sum(joined, constant);
    }

    private static void requireFinite(double value, Token start) {
        if (!Double.isFinite(value)) {
            throw start.card().error(0, "bad-number", "a number in this sum counts as infinite; scale it");
        }
    }

    private double sign() {
        double sign = 1;
        while (tokens.has(Kind.SIGN)) {
            sign *= tokens.take().text().equals("-") ? -1 : 1;
        }
        return sign;
    }

    private static boolean isInfinity(Token token) {
        return token.is("inf") || token.is("infinity");
    }

    /** Reads a bound or a side. */
    private double value() {
        double sign = sign();
        return sign
                * take(isInfinity(tokens.peek(0)) ? Kind.NAME : Kind.NUMBER, "a number")
                        .card()
                        .limit(0);
    }

    private LpColumns.Column variable() {
        return columns.of(take(Kind.NAME, "a variable"));
    }

    private Token take(Kind kind, String expected) {
        if (!tokens.has(kind)) {
            throw unexpected(expected);
        }
        return tokens.take();
    }

    private ModelException unexpected(String expected) {
        Card card = tokens.peek(0).card();
        if (tokens.has(Kind.END_OF_FILE)) {
            return card.error(
                    0,
                    "missing-endata",
                    "the file ends without End, so it may be cut short; if it is whole, add that line");
        } else if (List.of("[", "^", "->").contains(card.text(0))) {
            String what = card.text(0).equals("->") ? "indicator constraints" : "quadratic terms";
            return card.error(0, "unsupported-entry", what + " are not supported; write the model as a linear one");
        }
        return card.error(0, "bad-line", card.quoted(0) + " cannot stand here; write " + expected);
    }
}
