package org.sdapprox.engine.format.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.format.StatedLaw;
import org.sdapprox.engine.format.StatedLaw.Family;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** Reads the distribution of one variable: in INDEP, on an RV line, or under a name in DISTRIB. */
final class LawReader {

    /** The words by which a file declares the other order, as the header of some of sdapprox's own exports does. */
    private static final String SHAPE_FIRST = "GAMMA shape and scale";

    /** A variable of DISTRIB: the keyword of its section, and its lines. */
    private record Declared(String law, List<Card> cards) {}

    private final RandomVectorBuilder builder;
    private final Timing timing;
    private final List<Diagnostic> warnings;
    private final Map<String, Declared> declared = new HashMap<>();
    private final boolean shapeFirst;
    private @Nullable Card firstGamma;

    LawReader(Deck deck, RandomVectorBuilder builder, Timing timing, List<Diagnostic> warnings) {
        shapeFirst = deck.mentions(SHAPE_FIRST);
        this.builder = builder;
        this.timing = timing;
        this.warnings = warnings;
    }

    /** Returns the value of a distribution whose numbers are in a field and at the end of the card. */
    Affine law(Family family, String name, Card card, int field) {
        double first = card.number(field);
        double second = card.number(card.size() - 1);
        if (family == Family.GAMMA && shapeFirst) {
            return new StatedLaw(family, second, first).addTo(builder, name, card);
        }
        if (family == Family.GAMMA && firstGamma == null && first != second) {
            firstGamma = card;
        }
        return new StatedLaw(family, first, second).addTo(builder, name, card);
    }

    Optional<Diagnostic> warning() {
        return Optional.ofNullable(firstGamma)
                .map(card -> Diagnostic.warning(
                        "gamma-order",
                        "the numbers of GAMMA are read as scale, then shape; if this file has the shape first, add the"
                                + " comment line '* " + SHAPE_FIRST + "'",
                        card.location(0)));
    }

    /** Returns the variable of an RV line that states its distribution. */
    Affine stated(Card card) {
        card.require(card.size() >= 3, "RV name [distribution number [period] number]");
        String law = Family.keyword(card.keyword(2));
        if (law.equals("CONSTANT")) {
            card.require(card.size() <= 5, "RV name CONSTANT [value [period]]");
            return Affine.of(card.size() >= 4 ? card.number(3) : 1);
        }
        if (!Family.keywords().contains(law)) {
            throw card.error(
                    2,
                    "unsupported-law",
                    card.quoted(2) + " is not supported here; RV takes " + String.join(" or ", Family.keywords())
                            + " or CONSTANT");
        }
        Family family = Family.valueOf(law);
        card.require(card.size() == 5 || card.size() == 6, "RV name " + law + " " + family.fields());
        Affine variable = law(family, card.text(1), card, 3);
        timing.stated(card, 4, card.size() == 6).ifPresent(period -> timing.apart(variable, period));
        return variable;
    }

    /** Takes a line of DISTRIB. Only a discrete variable has several. */
    void declare(Card card, String law) {
        int least = law.equals("CONSTANT") ? 2 : 3;
        card.require(
                card.size() == least || card.size() == least + 1,
                "name "
                        + switch (law) {
                            case "CONSTANT" -> "value [period]";
                            case "DISCRETE" -> "value [period] probability";
                            default -> Family.valueOf(law).fields();
                        });
        Declared variable = declared.computeIfAbsent(card.text(0), name -> new Declared(law, new ArrayList<>()));
        if (!variable.cards().isEmpty()
                && !(law.equals("DISCRETE") && variable.law().equals(law))) {
            throw card.error(0, "duplicate-name", "there is already a variable " + card.quoted(0) + "; rename one");
        }
        variable.cards().add(card);
    }

    /** Returns a new, independent copy of the variable of DISTRIB that an RV line names. */
    Affine copy(Card card) {
        String name = card.text(1);
        Declared variable = declared.get(name);
        if (variable == null) {
            throw card.error(
                    1,
                    "unknown-name",
                    "no DISTRIB section before this line has " + card.quoted(1)
                            + "; add one, or state the distribution here");
        }
        List<Card> lines = variable.cards();
        Card first = lines.get(0);
        if (variable.law().equals("CONSTANT")) {
            return Affine.of(first.number(1));
        } else if (!variable.law().equals("DISCRETE")) {
            return law(Family.valueOf(variable.law()), name, first, 1);
        }
        double[] weights = lines.stream()
                .mapToDouble(line -> OutcomeTable.probability(line, line.size() - 1))
                .toArray();
        OutcomeTable.checkSum(Arrays.stream(weights).sum(), card.quoted(1), first, warnings);
        return builder.finite(name, lines.stream().map(line -> line.text(1)).toList(), weights, first.location(0))
                .taking(lines.stream().mapToDouble(line -> line.number(1)).toArray());
    }
}
