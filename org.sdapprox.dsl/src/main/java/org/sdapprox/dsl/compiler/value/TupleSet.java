package org.sdapprox.dsl.compiler.value;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** An ordered set of tuples of one length. Ranges and products are never listed. */
public abstract class TupleSet implements Iterable<Tuple> {
    private final int dimension;
    private @Nullable Map<List<Integer>, Map<Tuple, List<Tuple>>> slices;

    private @Nullable ImmutableBiMap<Tuple, Integer> places;
    private final Map<Integer, Boolean> whole = new HashMap<>(0);

    private TupleSet(int dimension) {
        this.dimension = dimension;
    }

    /** Takes over a set of tuples. */
    public static TupleSet of(int dimension, Set<Tuple> members) {
        return new TupleSet(dimension) {
            @Override
            public double size() {
                return members.size();
            }

            @Override
            public boolean contains(Tuple tuple) {
                return members.contains(tuple);
            }

            @Override
            public Iterator<Tuple> iterator() {
                return members.iterator();
            }
        };
    }

    /** Returns {@code from .. to by step} for finite numbers and a step other than 0. */
    public static TupleSet range(double from, double to, double step) {
        double size = Math.max(0, Math.floor((to - from) / step) + 1);
        return new TupleSet(1) {
            @Override
            public double size() {
                return size;
            }

            @Override
            public boolean contains(Tuple tuple) {
                if (!(tuple.get(0) instanceof Double number)) {
                    return false;
                }
                double position = Math.rint((number - from) / step);
                return position >= 0 && position < size && from + position * step == number;
            }

            @Override
            public double placeOf(Tuple tuple, EObject source) {
                return contains(tuple) ? Math.rint(((Double) tuple.get(0) - from) / step) + 1 : 0;
            }

            @Override
            public Tuple at(double place, EObject source) {
                return new Tuple(from + step * (place - 1));
            }

            @Override
            public boolean isWhole(int position) {
                return from == Math.rint(from) && step == Math.rint(step);
            }

            @Override
            public Iterator<Tuple> iterator() {
                return new AbstractIterator<>() {
                    private long position;

                    @Override
                    protected @Nullable Tuple computeNext() {
                        return position < size
                                ? new Tuple(Symbols.boxed(from + step * (double) position++))
                                : endOfData();
                    }
                };
            }
        };
    }

    public static TupleSet product(TupleSet left, TupleSet right) {
        return new TupleSet(left.dimension + right.dimension) {
            @Override
            public double size() {
                return left.size() * right.size();
            }

            @Override
            public boolean contains(Tuple tuple) {
                return left.contains(tuple.part(0, left.dimension))
                        && right.contains(tuple.part(left.dimension, tuple.size()));
            }

            @Override
            public Iterator<Tuple> iterator() {
                return right.size() == 0
                        ? Collections.emptyIterator()
                        : Iterators.concat(Iterators.transform(
                                left.iterator(), head -> Iterators.transform(right.iterator(), head::followedBy)));
            }
        };
    }

    public final int dimension() {
        return dimension;
    }

    /** Returns the number of members, which for a product can pass the range of a {@code long}. */
    public abstract double size();

    /** Tests a tuple whose length is the set's dimension. */
    public abstract boolean contains(Tuple tuple);

    /** Returns the place of a member, counted from 1, or 0 for any other tuple. */
    public double placeOf(Tuple tuple, EObject source) {
        return places(source).getOrDefault(tuple, 0);
    }

    /** Returns the member at a place that the set has. */
    public Tuple at(double place, EObject source) {
        return Objects.requireNonNull(places(source).inverse().get((int) place));
    }

    private ImmutableBiMap<Tuple, Integer> places(EObject source) {
        if (places == null) {
            Limits.checkMembers(size(), source);
            ImmutableBiMap.Builder<Tuple, Integer> numbered = ImmutableBiMap.builder();
            int place = 0;
            for (Tuple member : this) {
                numbered.put(member, ++place);
            }
            places = numbered.build();
        }
        return places;
    }

    /** Returns whether all members have a whole number at a position. */
    public boolean isWhole(int position) {
        return whole.computeIfAbsent(
                position,
                own -> Iterables.all(
                        this, member -> member.get(own) instanceof Double number && number == Math.rint(number)));
    }

    /** Returns the members that have given values at given positions. One pass serves all values. */
    public final List<Tuple> matching(List<Integer> positions, Tuple values) {
        if (slices == null) {
            slices = new HashMap<>();
        }
        return slices.computeIfAbsent(positions, this::groupBy).getOrDefault(values, List.of());
    }

    private Map<Tuple, List<Tuple>> groupBy(List<Integer> positions) {
        Map<Tuple, List<Tuple>> groups = new HashMap<>();
        for (Tuple member : this) {
            groups.computeIfAbsent(member.select(positions), key -> new ArrayList<>())
                    .add(member);
        }
        return groups;
    }
}
