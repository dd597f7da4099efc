package org.sdapprox.engine.multistage.policy;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An object of a policy's file. Asking for what it lacks throws a {@link JsonParseException}. Numbers keep all their
 * bits, and infinities are strings.
 */
record Fields(JsonObject object) {
    static JsonPrimitive json(double number) {
        return Double.isFinite(number) ? new JsonPrimitive(number) : new JsonPrimitive(Double.toString(number));
    }

    static JsonArray json(DoubleStream numbers) {
        return json(numbers.mapToObj(Fields::json));
    }

    static JsonArray json(int[] numbers) {
        return json(IntStream.of(numbers).mapToObj(JsonPrimitive::new));
    }

    static JsonArray json(Stream<? extends JsonElement> elements) {
        JsonArray array = new JsonArray();
        elements.forEachOrdered(array::add);
        return array;
    }

    static void require(boolean sound, String name) {
        if (!sound) {
            throw wrong(name);
        }
    }

    private static JsonParseException wrong(String name) {
        return new JsonParseException("its field '" + name + "' is missing or wrong");
    }

    boolean has(String name) {
        return object.has(name);
    }

    String text(String name) {
        return primitive(object.get(name), name).getAsString();
    }

    double number(String name) {
        return number(object.get(name), name);
    }

    /** Returns a whole number from 0 up to, but without, an end. */
    int index(String name, int end) {
        return index(number(name), end, name);
    }

    Fields fields(String name) {
        return fields(object.get(name), name);
    }

    List<Fields> list(String name) {
        return elements(name).map(element -> fields(element, name)).toList();
    }

    List<String> texts(String name) {
        return elements(name)
                .map(element -> primitive(element, name).getAsString())
                .toList();
    }

    double[] numbers(String name) {
        return elements(name).mapToDouble(element -> number(element, name)).toArray();
    }

    /** Returns exactly so many finite numbers. */
    double[] numbers(String name, int count) {
        double[] numbers = numbers(name);
        require(numbers.length == count && DoubleStream.of(numbers).allMatch(Double::isFinite), name);
        return numbers;
    }

    /** Returns ascending whole numbers from 0 up to, but without, an end. */
    int[] indices(String name, int end) {
        int[] indices = DoubleStream.of(numbers(name))
                .mapToInt(number -> index(number, end, name))
                .toArray();
        require(IntStream.range(1, indices.length).allMatch(place -> indices[place - 1] < indices[place]), name);
        return indices;
    }

    private Stream<JsonElement> elements(String name) {
        if (object.get(name) instanceof JsonArray array) {
            return array.asList().stream();
        }
        throw wrong(name);
    }

    private static int index(double number, int end, String name) {
        require(number >= 0 && number < end && number == Math.rint(number), name);
        return (int) number;
    }

    private static double number(@Nullable JsonElement element, String name) {
        try {
            return primitive(element, name).getAsDouble();
        } catch (NumberFormatException text) {
            throw wrong(name);
        }
    }

    private static Fields fields(@Nullable JsonElement element, String name) {
        if (element instanceof JsonObject object) {
            return new Fields(object);
        }
        throw wrong(name);
    }

    private static JsonPrimitive primitive(@Nullable JsonElement element, String name) {
        if (element instanceof JsonPrimitive primitive) {
            return primitive;
        }
        throw wrong(name);
    }
}
