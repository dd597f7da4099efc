package org.sdapprox.engine.recourse.parallel;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Serialises objects. Those that both ends know, each in a list of the same order, travel as their numbers. */
final class Packer {
    private final List<Object> known;
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

    private record Known(int number) implements Serializable {}

    private record Maybe(@Nullable Object value) implements Serializable {}

    Packer(List<Object> known) {
        this.known = known;
        for (int number = 0; number < known.size(); number++) {
            numbers.put(known.get(number), number);
        }
    }

    byte[] pack(Object object) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Out(bytes)) {
            out.writeObject(object);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    /** Returns what was packed; the caller knows its type. */
    Object unpack(byte[] bytes) {
        try (ObjectInputStream in = new In(bytes)) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new IllegalStateException("the machines run different builds of the program", failure);
        }
    }

    private final class Out extends ObjectOutputStream {
        Out(ByteArrayOutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) {
            Integer number = numbers.get(object);
            if (number != null) {
                return new Known(number);
            }
            if (object instanceof Optional<?> optional) {
                return new Maybe(optional.orElse(null));
            }
            return object instanceof List<?> list && !(list instanceof Serializable) ? new ArrayList<>(list) : object;
        }
    }

    private final class In extends ObjectInputStream {
        In(byte[] bytes) throws IOException {
            super(new ByteArrayInputStream(bytes));
            enableResolveObject(true);
        }

        @Override
        protected Object resolveObject(Object object) {
            if (object instanceof Known reference) {
                return known.get(reference.number);
            }
            return object instanceof Maybe maybe ? Optional.ofNullable(maybe.value) : object;
        }
    }
}
