package org.sdapprox.engine.format.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.format.StatedLaw;
import org.sdapprox.engine.format.StatedLaw.Family;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** Reads the continuous distributions of a stoch file: single ones, and the blocks of LINTR and MVNORMAL. */
final class ContinuousReader {
    /** The words by which a file declares the other order, as the header of some of sdapprox's own exports does. */
    private static final String SHAPE_FIRST = "GAMMA shape and scale";

    /** The covariance is dense, and factoring it takes cubic time. */
    private static final int MOST_NORMAL_MEMBERS = 1000;

    /** A datum with its value and the line that introduces it. */
    record Member(CoreDatum datum, Affine value, Card card) {}

    private final Deck deck;
    private final DatumNames names;
    private final RandomVectorBuilder builder;
    private final Timing timing;
    private final Set<String> blocks = new HashSet<>();
    private final boolean shapeFirst;
    private @Nullable Card firstGamma;

    ContinuousReader(Deck deck, DatumNames names, RandomVectorBuilder builder, Timing timing) {
        this.deck = deck;
        this.timing = timing;
        shapeFirst = deck.mentions(SHAPE_FIRST);
        this.names = names;
        this.builder = builder;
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

    /** Reads a block of LINTR: its data with their constant terms, then each variable with its coefficients. */
    List<Member> readLinear() {
        Card opening = open();
        Map<CoreDatum, Member> members = new LinkedHashMap<>();
        while (continues("RV")) {
            Card card = withValue(deck.take());
            names.eachValue(card, field -> {
                CoreDatum datum = names.before(card, field);
                requireNew(members.put(datum, new Member(datum, Affine.of(card.number(field)), card)) == null, card);
            });
        }
        while (continues()) {
            Affine variable = variable(deck.take());
            Set<CoreDatum> seen = new HashSet<>();
            while (continues("RV")) {
                Card card = deck.take();
                names.eachValue(card, field -> {
                    CoreDatum datum = names.before(card, field);
                    Member member = listed(members.get(datum), datum, card);
                    requireNew(seen.add(datum), card);
                    Affine sum = member.value().plus(variable.times(card.number(field)));
                    members.put(datum, new Member(datum, sum, member.card()));
                });
            }
        }
        return placed(List.copyOf(members.values()), opening);
    }

    private List<Member> placed(List<Member> members, Card opening) {
        Map<CoreDatum, Affine> data = new LinkedHashMap<>();
        members.forEach(member -> data.put(member.datum(), member.value()));
        timing.together(data, timing.stated(opening, 2, opening.size() == 3));
        return members;
    }

    /** A datum that is listed without a number has the constant term 0. */
    private static Card withValue(Card card) {
        if (card.size() != 2 && (card.size() != 3 || card.isNumber(2) || !DatumNames.isBoundType(card))) {
            return card;
        }
        List<Card.Field> fields = new ArrayList<>(card.fields());
        fields.add(new Card.Field("0", fields.get(card.size() - 1).column()));
        return new Card(card.file(), card.line(), false, fields);
    }

    private Affine variable(Card card) {
        card.require(card.size() >= 3, "RV name distribution number [period] number");
        String law = Family.keyword(card.keyword(2));
        if (law.equals("CONSTANT")) {
            card.require(card.size() <= 4, "RV name CONSTANT [value]");
            return Affine.of(card.size() == 4 ? card.number(3) : 1);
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

    /** Reads a block of MVNORMAL: its data with means and variances, then covariances or correlations. */
    List<Member> readNormal() {
        Card opening = open();
        List<Card> cards = new ArrayList<>();
        List<CoreDatum> data = new ArrayList<>();
        Map<CoreDatum, Integer> positions = new HashMap<>();
        while (continues("CV", "CR")) {
            Card card = deck.take();
            int field = names.valueField(card);
            card.require(card.size() == field + 2 || card.size() == field + 3, "column row mean [period] variance");
            CoreDatum datum = names.before(card, field);
            requireNew(positions.put(datum, data.size()) == null, card);
            data.add(datum);
            cards.add(card);
            if (data.size() > MOST_NORMAL_MEMBERS) {
                throw card.error(
                        "bad-law", "a normal block has at most " + MOST_NORMAL_MEMBERS + " members; use LINTR");
            }
        }
        double[] mean = new double[data.size()];
        double[][] covariance = new double[mean.length][mean.length];
        for (int index = 0; index < mean.length; index++) {
            Card card = cards.get(index);
            mean[index] = card.number(names.valueField(card));
            covariance[index][index] = card.number(card.size() - 1);
        }
        readPairs(positions, covariance);
        try {
            List<Affine> values = builder.multiNormal(
                    data.stream().map(CoreDatum::name).toList(), mean, covariance, opening.location(0));
            List<Member> members = new ArrayList<>();
            for (int index = 0; index < mean.length; index++) {
                members.add(new Member(data.get(index), values.get(index), cards.get(index)));
            }
            return placed(members, opening);
        } catch (IllegalArgumentException fault) {
            throw opening.error("bad-law", String.valueOf(fault.getMessage()));
        }
    }

    private void readPairs(Map<CoreDatum, Integer> positions, double[][] covariance) {
        Set<List<Integer>> seen = new HashSet<>();
        while (continues()) {
            Card tag = deck.take();
            tag.require(tag.size() == 1, "CV or CR, alone on the line");
            while (continues("CV", "CR")) {
                Card card = deck.take();
                String form = "column row column row value";
                card.require(card.size() >= 5, form);
                int split = names.valueField(card);
                Card rest =
                        new Card(card.file(), card.line(), false, card.fields().subList(split, card.size()));
                card.require(rest.size() == names.valueField(rest) + 1, form);
                CoreDatum one = names.before(card, split);
                CoreDatum other = names.before(rest, rest.size() - 1);
                int row = listed(positions.get(one), one, card);
                int column = listed(positions.get(other), other, card);
                requireNew(row != column && seen.add(List.of(Math.min(row, column), Math.max(row, column))), card);
                double unit = tag.keyword(0).equals("CR")
                        ? Math.sqrt(covariance[row][row]) * Math.sqrt(covariance[column][column])
                        : 1;
                covariance[row][column] = unit * card.number(card.size() - 1);
                covariance[column][row] = covariance[row][column];
            }
        }
    }

    private Card open() {
        Card card = deck.take();
        if (!names.isTagged(card, "BL")) {
            throw card.error("bad-line", "this line belongs to no block; put a BL line before it");
        }
        card.require(card.size() == 2 || card.size() == 3, "BL block [period]");
        if (!blocks.add(card.text(1))) {
            throw card.error(1, "duplicate-name", "there is already a block " + card.quoted(1) + "; rename one");
        }
        return card;
    }

    /** Returns whether the block has another line, and that line has none of some tags. */
    private boolean continues(String... tags) {
        return deck.hasData()
                && !names.isTagged(deck.peek(), "BL")
                && List.of(tags).stream().noneMatch(tag -> names.isTagged(deck.peek(), tag));
    }

    private static <T> T listed(@Nullable T found, CoreDatum datum, Card card) {
        if (found == null) {
            throw card.error("unknown-name", datum.name() + " is not in this block; list it after the BL line");
        }
        return found;
    }

    private static void requireNew(boolean fresh, Card card) {
        if (!fresh) {
            throw card.error("duplicate-entry", "the block already has this value; keep one");
        }
    }
}
