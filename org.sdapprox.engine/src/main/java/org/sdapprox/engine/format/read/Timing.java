package org.sdapprox.engine.format.read;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.random.Affine;

/**
 * Finds the stage in which each coordinate of the random vector is seen. With two periods that is always the second,
 * and published files often omit or misname the period fields, so these are then not read.
 */
final class Timing {

    /** The first stage in which anything can be seen. */
    static final int EARLIEST = 2;

    /** A period, and the field that names it. */
    record Stated(int period, Location location) {}

    private final Periods periods;
    private final Map<Integer, Stated> statedOfCoordinate = new HashMap<>();
    private final Map<Integer, Integer> stageOfCoordinate = new HashMap<>();

    Timing(Periods periods) {
        this.periods = periods;
    }

    /** Returns the period in a field of a card, if that field is there and matters. */
    Optional<Stated> stated(Card card, int field, boolean present) {
        return present && periods.areMany()
                ? Optional.of(new Stated(periods.named(card, field), card.location(field)))
                : Optional.empty();
    }

    /** Gives a variable of a block a period that differs from the block's. */
    void apart(Affine variable, Stated stated) {
        variable.coordinates().forEach(coordinate -> statedOfCoordinate.put(coordinate, stated));
    }

    /** Places data that are seen together: in the stated period, or else in the first that one of them belongs to. */
    void together(Map<CoreDatum, Affine> data, Optional<Stated> stated) {
        if (!periods.areMany()) {
            return;
        }
        int earliest = data.keySet().stream()
                .filter(datum -> Objects.requireNonNull(data.get(datum)).isRandom())
                .mapToInt(periods::of)
                .min()
                .orElse(EARLIEST);
        data.forEach((datum, value) -> value.coordinates().forEach(coordinate -> {
            Optional<Stated> own =
                    Optional.ofNullable(statedOfCoordinate.get(coordinate)).or(() -> stated);
            own.ifPresent(period -> check(datum, period));
            stageOfCoordinate.put(
                    coordinate, Math.max(EARLIEST, own.map(Stated::period).orElse(earliest)));
        }));
    }

    private void check(CoreDatum datum, Stated stated) {
        int own = periods.of(datum);
        if (stated.period() == 1 && own > 1) {
            throw ModelException.input(
                    "random-first-stage",
                    datum.name() + " cannot be random and yet be known in the first period; name a later one, such as "
                            + periods.quoted(own),
                    stated.location());
        } else if (stated.period() > own && own > 1 && datum.restricts()) {
            throw ModelException.input(
                    "bad-period",
                    datum.name() + " is needed in the period " + periods.quoted(own) + ", but becomes known only in "
                            + periods.quoted(stated.period()) + "; name a period that is not later",
                    stated.location());
        }
    }

    /** Places a value whose stage has been found otherwise. */
    void place(Affine value, int stage) {
        value.coordinates().forEach(coordinate -> stageOfCoordinate.put(coordinate, stage));
    }

    /** Returns the stage of each coordinate. */
    int[] stages(int dimension) {
        return IntStream.range(0, dimension)
                .map(coordinate -> stageOfCoordinate.getOrDefault(coordinate, EARLIEST))
                .toArray();
    }
}
