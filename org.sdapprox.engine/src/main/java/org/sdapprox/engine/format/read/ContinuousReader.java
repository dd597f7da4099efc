package org.sdapprox.engine.format.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** Reads the blocks of LINTR and MVNORMAL. */
final class ContinuousReader {

    /** The covariance is dense, and factoring it takes cubic time. */
    private static final int MOST_NORMAL_MEMBERS = 1000;

    /** A datum with its value and the line that introduces it. */
    record Member(CoreDatum datum, Affine value, Card card) {}

    private final Deck deck;
    private final DatumNames names;
    private final RandomVectorBuilder builder;
    private final Timing timing;
    private final Set<String> blocks = new HashSet<>();
    private final LawReader variables;

    ContinuousReader(Deck deck, DatumNames names, RandomVectorBuilder builder, Timing timing, LawReader variables) {
        this.deck = deck;
        this.names = names;
        this.builder = builder;
        this.timing = timing;
        this.variables = variables;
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
        Map<String, Affine> copies = new HashMap<>();
        while (continues()) {
            Card introduction = deck.take();
            Affine variable = introduction.size() == 2
                    ? copies.computeIfAbsent(introduction.text(1), name -> variables.copy(introduction))
                    : variables.stated(introduction);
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

    /** Reads a block of MVNORMAL: its data with means and variances, then covariances or correlations. */
    List<Member> readNormal() {
        Card opening = open();
        List<Card> cards = new ArrayList<>();
        List<CoreDatum> data = new ArrayList<>();
        Map<CoreDatum, Integer> positions = new HashMap<>();
        while (continues("CV", "CR")) {
            Card card = deck.take();
            int field = names.valueField(card);
            card.require(card.size() == field + 2 || card.size() == field + 3, "column row mean alias variance");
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
        readPairs(positions, cards, covariance);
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

    private void readPairs(Map<CoreDatum, Integer> positions, List<Card> members, double[][] covariance) {
        Set<List<Integer>> seen = new HashSet<>();
        while (continues()) {
            Card tag = deck.take();
            tag.require(tag.size() == 1, "CV or CR, alone on the line");
            while (continues("CV", "CR")) {
                Card card = deck.take();
                int[] pair = card.size() == 3
                        ? new int[] {aliased(card, 0, members), aliased(card, 1, members)}
                        : spelt(card, positions);
                int row = pair[0];
                int column = pair[1];
                requireNew(row != column && seen.add(List.of(Math.min(row, column), Math.max(row, column))), card);
                double unit = tag.keyword(0).equals("CR")
                        ? Math.sqrt(covariance[row][row]) * Math.sqrt(covariance[column][column])
                        : 1;
                covariance[row][column] = unit * card.number(card.size() - 1);
                covariance[column][row] = covariance[row][column];
            }
        }
    }

    /** Returns the position of the one member that has an alias between its mean and its variance. */
    private int aliased(Card card, int field, List<Card> members) {
        int[] found = IntStream.range(0, members.size())
                .filter(position -> {
                    Card member = members.get(position);
                    return member.text(member.size() - 2).equals(card.text(field))
                            && member.size() == names.valueField(member) + 3;
                })
                .toArray();
        if (found.length != 1) {
            throw card.error(
                    field,
                    found.length == 0 ? "unknown-name" : "duplicate-name",
                    (found.length == 0 ? "no" : "more than one") + " member of this block has the alias "
                            + card.quoted(field) + "; give each its own, as in: column row mean alias variance");
        }
        return found[0];
    }

    /** Returns the positions of two members that a line names by their columns and rows. */
    private int[] spelt(Card card, Map<CoreDatum, Integer> positions) {
        String form = "alias alias value";
        card.require(card.size() >= 5, form);
        int split = names.valueField(card);
        Card rest = new Card(card.file(), card.line(), false, card.fields().subList(split, card.size()));
        card.require(rest.size() == names.valueField(rest) + 1, form);
        CoreDatum one = names.before(card, split);
        CoreDatum other = names.before(rest, rest.size() - 1);
        return new int[] {listed(positions.get(one), one, card), listed(positions.get(other), other, card)};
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
