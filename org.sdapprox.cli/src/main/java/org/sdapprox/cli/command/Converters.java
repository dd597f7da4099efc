package org.sdapprox.cli.command;

import java.util.function.Supplier;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Cvar;
import org.sdapprox.engine.model.RiskText;
import org.sdapprox.engine.report.DecisionText;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.sweep.Axis;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. A bad one is a fault of usage. */
final class Converters {
    private static final int MOST_THREADS = 1024;
    private static final int MOST_REPLICATIONS = 10_000;

    private Converters() {}

    /** Accepts a tolerance. */
    static final class ToFraction implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return between(text, 1, "a number above 0 and below 1");
        }
    }

    /** Accepts a time limit. */
    static final class ToSeconds implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return between(text, Double.POSITIVE_INFINITY, "a positive number of seconds");
        }
    }

    /** Accepts a sensible number of threads. */
    static final class ToThreads implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, MOST_THREADS);
        }
    }

    /** Accepts a number of outcomes. */
    static final class ToOutcomes implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 999_999_999);
        }
    }

    /** Accepts enough replications for a variance. */
    static final class ToReplications implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 2, MOST_REPLICATIONS);
        }
    }

    /** Accepts a risk measure. */
    static final class ToRisk implements ITypeConverter<Cvar> {
        @Override
        public Cvar convert(String text) {
            return asUsage(() -> RiskText.parse(text));
        }
    }

    /** Accepts the values of a sweep. */
    static final class ToAxis implements ITypeConverter<Axis> {
        @Override
        public Axis convert(String text) {
            return asUsage(() -> Axis.parse(text));
        }
    }

    /** Accepts a scheme. */
    static final class ToScheme implements ITypeConverter<SchemeSpec> {
        @Override
        public SchemeSpec convert(String text) {
            return asUsage(() -> Catalogue.parse(text, Location.NONE));
        }
    }

    private static int whole(String text, int least, int most) {
        int count = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (count < least || count > most) {
            throw new TypeConversionException("'" + text + "' is not an integer from " + least + " to " + most);
        }
        return count;
    }

    private static double between(String text, double limit, String wanted) {
        double value = DecisionText.number(text);
        if (!(value > 0 && value < limit)) {
            throw new TypeConversionException("'" + text + "' is not " + wanted);
        }
        return value;
    }

    private static <T> T asUsage(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (ModelException fault) {
            fault.rethrowUnless(ModelException.Kind.INPUT);
            throw new TypeConversionException(fault.getMessage());
        }
    }
}
