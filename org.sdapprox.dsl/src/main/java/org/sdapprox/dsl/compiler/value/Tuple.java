package org.sdapprox.dsl.compiler.value;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.syntax.Invisibles;

/** A member of a set, or the subscripts of a member of a declaration. */
public final class Tuple {
    private static final Double MINUS_ZERO = -0.0;

    public static final Tuple EMPTY = new Tuple();

    private final Object[] symbols;
    private final int hash;

    /** Takes over the array. */
    public Tuple(Object... symbols) {
        this.symbols = symbols;
        int mixed = 0;
        for (int index = 0; index < symbols.length; index++) {
            if (MINUS_ZERO.equals(symbols[index])) {
                symbols[index] = 0.0;
            }
            // A grid of whole numbers would collide under the usual hash. Under this one it spreads, and
            // neighbours stay in cache.
            mixed = mixed * 0x9E3779B1
                    + (symbols[index] instanceof Double number && number == number.intValue()
                            ? number.intValue()
                            : symbols[index].hashCode());
        }
        this.hash = mixed;
    }

    public int size() {
        return symbols.length;
    }

    public Object get(int index) {
        return symbols[index];
    }

    public Tuple part(int from, int to) {
        return from == 0 && to == size() ? this : new Tuple(Arrays.copyOfRange(symbols, from, to));
    }

    /** Returns the components at some positions. */
    public Tuple select(List<Integer> positions) {
        Object[] selected = new Object[positions.size()];
        Arrays.setAll(selected, index -> symbols[positions.get(index)]);
        return new Tuple(selected);
    }

    public Tuple followedBy(Tuple other) {
        if (size() == 0) {
            return other;
        }
        Object[] joined = Arrays.copyOf(symbols, size() + other.size());
        System.arraycopy(other.symbols, 0, joined, size(), other.size());
        return new Tuple(joined);
    }

    /** Returns the name of a declaration's member with these subscripts, as in {@code output[1,2]}. */
    public String nameIn(Named declaration) {
        return size() == 0 ? declaration.getName() : declaration.getName() + "[" + list() + "]";
    }

    /** Returns the part of a message that names an invisible character by which this may differ from a member. */
    public String invisibleCause(Named declaration) {
        return Arrays.stream(symbols)
                .flatMap(symbol -> symbol instanceof String text
                        ? Invisibles.mismatch(text, declaration).stream()
                        : Stream.empty())
                .findFirst()
                .map(cause -> ", and " + cause)
                .orElse("");
    }

    private String list() {
        StringBuilder text = new StringBuilder();
        for (Object symbol : symbols) {
            text.append(text.isEmpty() ? "" : ",").append(Symbols.written(symbol));
        }
        return text.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tuple tuple && hash == tuple.hash && Arrays.equals(symbols, tuple.symbols);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return size() == 1 ? list() : "(" + list() + ")";
    }
}
