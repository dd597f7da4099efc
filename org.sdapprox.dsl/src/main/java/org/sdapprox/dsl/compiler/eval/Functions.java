package org.sdapprox.dsl.compiler.eval;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Horizon;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Times;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.solve.Attainment;

/** The built-in functions. */
public final class Functions {
    /** The name of the function that averages over the random values. */
    public static final String EXPECTATION = "expectation";

    public static final String PROBABILITY = "probability";
    public static final String QUANTILE = "quantile";

    /** Gives the results over all outcomes, once the problem is solved. */
    public interface Summaries {
        /** Returns the value of a call that {@link Functions#summarises}. */
        double call(Call call, Bindings bindings);

        /** Notes that a statement has read the value of a level. */
        void noteLevel(Reference place, Attainment level);
    }

    /** What a function's result depends on. */
    public enum Kind {
        /** Its arguments alone. */
        PURE,
        /** A pseudo-random sequence, which starts anew for each model. */
        DRAW,
        /** The calendar. */
        CALENDAR
    }

    /** The kind of a function and the least and greatest number of its arguments. */
    public record Signature(Kind kind, int least, int most) {
        /** Returns whether a call may have so many arguments. */
        public boolean accepts(int count) {
            return least <= count && count <= most;
        }

        /** Returns the number of arguments in words. */
        public String arguments() {
            return most == Integer.MAX_VALUE
                    ? "at least " + Words.count(least, "argument")
                    : (least == most ? "" : least + (most == least + 1 ? " or " : " to "))
                            + Words.count(most, "argument");
        }
    }

    /** The functions that take sets or texts, beside those of ordered sets. */
    private static final Set<String> NOT_NUMERIC = Set.of("card", "length", "substr", "str2time", "time2str");

    private static final Map<String, Signature> SIGNATURES = new TreeMap<>();

    static {
        declare(Kind.PURE, 1, 1, "abs", "card", "ceil", "cos", "exp", "floor", "length", "log", "log10", "sin");
        declare(Kind.PURE, 1, 1, "num", "sqrt", "tan", EXPECTATION);
        declare(Kind.PURE, 1, 1, PROBABILITY);
        declare(Kind.PURE, 2, 2, QUANTILE);
        declare(Kind.PURE, 1, 2, "atan", "round", "trunc");
        declare(Kind.PURE, 2, 3, "substr");
        declare(Kind.PURE, 1, 1, "first", "last");
        declare(Kind.PURE, 2, 2, "member");
        declare(Kind.PURE, 1, 2, "ord", "ord0");
        declare(Kind.PURE, 1, 3, "next", "prev", "nextw", "prevw");
        declare(Kind.PURE, 1, Integer.MAX_VALUE, "min", "max");
        declare(Kind.DRAW, 0, 0, "Irand224", "Uniform01", "Normal01");
        declare(Kind.DRAW, 2, 2, "Uniform", "Normal");
        declare(Kind.CALENDAR, 0, 0, "gmtime");
        declare(Kind.CALENDAR, 2, 2, "str2time", "time2str");
    }

    private final Interpreter evaluator;
    private final double started = (double) Instant.now().getEpochSecond();
    private final Random draws = new Random(1);
    private @Nullable Summaries summaries;

    Functions(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    /** Returns all functions by name. */
    public static Map<String, Signature> signatures() {
        return Collections.unmodifiableMap(SIGNATURES);
    }

    private static void declare(Kind kind, int least, int most, String... names) {
        for (String name : names) {
            SIGNATURES.put(name, new Signature(kind, least, most));
        }
    }

    /** Returns whether a call can be applied to the numbers of each outcome. */
    public static boolean isNumeric(Call call) {
        return !(NOT_NUMERIC.contains(call.getFunction())
                || OrderedSets.NAMES.contains(call.getFunction())
                || isDraw(call));
    }

    /** Returns whether a call draws a pseudo-random number. */
    public static boolean isDraw(Call call) {
        return Objects.requireNonNull(SIGNATURES.get(call.getFunction())).kind() == Kind.DRAW;
    }

    /** Returns whether a call is of a function that has no meaning before {@code solve}. */
    public static boolean needsSolution(Call call) {
        return call.getFunction().equals(PROBABILITY) || call.getFunction().equals(QUANTILE);
    }

    /** Returns the message on such a call that stands before {@code solve}. */
    public static String misplaced(Call call) {
        return "'" + call.getFunction() + "(...)' is supported only in the statements after 'solve;'"
                + (call.getFunction().equals(PROBABILITY) ? " and once in a constraint; " : "; ")
                + (Declarations.around(call).named(call.getFunction()) == null
                        ? "move it there"
                        : "for the model's own '" + call.getFunction() + "', subscripts go in square brackets");
    }

    /** Returns whether a call gives one number for all outcomes. */
    public static boolean summarises(Call call) {
        return needsSolution(call) || call.getFunction().equals(EXPECTATION);
    }

    /** Hands over the calls that need the solution. */
    public void summariseWith(Summaries solved) {
        summaries = solved;
    }

    Optional<Summaries> summaries() {
        return Optional.ofNullable(summaries);
    }

    Object call(Call call, Bindings bindings) {
        if (summaries != null && summarises(call)) {
            return summaries.call(call, bindings);
        } else if (needsSolution(call)) {
            throw new CompileError(call, "unsupported", misplaced(call));
        } else if (OrderedSets.NAMES.contains(call.getFunction())) {
            return new OrderedSets(evaluator).call(call, bindings);
        }
        List<Expression> arguments = call.getArguments();
        return switch (call.getFunction()) {
            case "card" -> evaluator.set(arguments.get(0), bindings).size();
            case "length" ->
                (double) Symbols.text(evaluator.symbol(arguments.get(0), bindings))
                        .length();
            case "num" -> evaluator.number(arguments.get(0), bindings);
            case "substr" -> substring(call, bindings);
            case "gmtime" -> started;
            case "str2time", "time2str" -> convertTime(call, bindings);
            case EXPECTATION ->
                expectation(
                        evaluator
                                .horizon()
                                .upTo(
                                        Horizon.OPEN,
                                        "",
                                        () -> evaluator.formula(arguments.get(0), bindings.withoutOutcomes()))
                                .value(),
                        call);
            default -> {
                List<Object> given = arguments.stream()
                        .map(argument -> evaluator.formula(argument, bindings))
                        .toList();
                if (Set.of("max", "min", "abs").contains(call.getFunction())
                        && evaluator.serviceLevels().hinges(call, given)) {
                    yield evaluator.serviceLevels().hinge(call, call.getFunction(), given);
                } else if (!given.stream().allMatch(Double.class::isInstance)) {
                    yield evaluator.operators().call(call.getFunction(), given, call);
                }
                double[] values = given.stream().mapToDouble(Double.class::cast).toArray();
                double result = numeric(call.getFunction(), values);
                yield values.length == 0
                        ? result
                        : Operators.checked(result, call, values[0], values[values.length - 1]);
            }
        };
    }

    private Object convertTime(Call call, Bindings bindings) {
        Expression time = call.getArguments().get(0);
        String format = Symbols.text(evaluator.symbol(call.getArguments().get(1), bindings));
        try {
            return call.getFunction().equals("time2str")
                    ? Times.format(evaluator.number(time, bindings), format)
                    : (Object) Times.parse(Symbols.text(evaluator.symbol(time, bindings)), format);
        } catch (DateTimeException fault) {
            throw new CompileError(
                    call,
                    "undefined-value",
                    Places.excerpt(call) + " fails: " + fault.getMessage() + "; check the time and the format");
        }
    }

    public double numeric(String name, double[] values) {
        double first = values.length == 0 ? 0 : values[0];
        double second = values.length < 2 ? 0 : values[1];
        return switch (name) {
            case "num" -> first;
            case "abs" -> Math.abs(first);
            case "ceil" -> Math.ceil(first);
            case "floor" -> Math.floor(first);
            case "exp" -> Math.exp(first);
            case "log" -> Math.log(first);
            case "log10" -> Math.log10(first);
            case "sqrt" -> Math.sqrt(first);
            case "sin" -> Math.sin(first);
            case "cos" -> Math.cos(first);
            case "tan" -> Math.tan(first);
            case "atan" -> values.length == 1 ? Math.atan(first) : Math.atan2(first, second);
            case "round" -> toDigits(first, second, scaled -> Math.floor(scaled + 0.5));
            case "trunc" -> toDigits(first, second, scaled -> scaled < 0 ? Math.ceil(scaled) : Math.floor(scaled));
            case "min" -> Arrays.stream(values).min().orElseThrow();
            case "max" -> Arrays.stream(values).max().orElseThrow();
            case "Irand224" -> draws.nextInt(1 << 24);
            case "Uniform01" -> draws.nextDouble();
            case "Normal01" -> draws.nextGaussian();
            case "Uniform" -> first < second ? first + (second - first) * draws.nextDouble() : Double.NaN;
            case "Normal" -> first + second * draws.nextGaussian();
            default -> throw new IllegalStateException("validation lets no call of " + name + " through");
        };
    }

    private static double toDigits(double value, double digits, DoubleUnaryOperator rounding) {
        if (digits != Math.rint(digits)) {
            return Double.NaN;
        }
        double scale = Math.pow(10, digits);
        return digits > 17 ? value : rounding.applyAsDouble(value * scale) / scale;
    }

    private String substring(Call call, Bindings bindings) {
        List<Expression> arguments = call.getArguments();
        String text = Symbols.text(evaluator.symbol(arguments.get(0), bindings));
        double start = evaluator.number(arguments.get(1), bindings) - 1;
        double end = arguments.size() == 2 ? text.length() : start + evaluator.number(arguments.get(2), bindings);
        if (!(0 <= start
                && start <= end
                && end <= text.length()
                && start == Math.rint(start)
                && end == Math.rint(end))) {
            throw new CompileError(
                    call,
                    "undefined-value",
                    Places.excerpt(call) + " asks for characters that '" + text + "' does not have; they count from 1");
        }
        return text.substring((int) start, (int) end);
    }

    private Object expectation(Object value, Call call) {
        LinearForm form = LinearForm.of(value);
        if (form.terms().stream().anyMatch(term -> evaluator.variables().isRecourse(term.variable()))) {
            return form.markAveraged();
        }
        return form.map(datum -> Affine.of(evaluator.randomness().mean(datum, call)));
    }
}
