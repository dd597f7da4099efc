package org.sdapprox.dsl.compiler.eval;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.AsymmetricCovarianceException;

/** Draws all members of a declaration together: as a normal vector, or as the scores of a Gaussian copula. */
record JointMembers(
        Interpreter evaluator,
        RandomDeclaration declaration,
        Map<Tuple, Bindings> members,
        Map<Tuple, Integer> stages) {

    /** Returns the members of a {@code MultiNormal} declaration, in their order. */
    List<Affine> normal() {
        Expression mean = declaration.getLaw().getArguments().get(0).getValue();
        Expression matrix = declaration.getLaw().getArguments().get(1).getValue();
        int arity = evaluator.shapes().arity(declaration);
        if (arity == 0) {
            throw new CompileError(
                    declaration,
                    RandomMembers.INVALID,
                    "MultiNormal gives a vector; write 'random " + declaration.getName() + "{I} ~ ...', or use Normal");
        } else if (wholeArity(matrix) != 2 * arity) {
            throw new CompileError(
                    matrix,
                    RandomMembers.INVALID,
                    "the covariance must be the bare name of a parameter with " + 2 * arity + " subscripts");
        } else if (wholeArity(mean) != 0 && wholeArity(mean) != arity) {
            throw new CompileError(
                    mean,
                    RandomMembers.INVALID,
                    "the mean must have " + Words.count(arity, "subscript") + ", as '" + declaration.getName()
                            + "' has");
        }
        Limits.checkCorrelated(members.size(), declaration);
        List<Affine> means = members.entrySet().stream()
                .map(member -> wholeArity(mean) == 0
                        ? evaluator
                                .randomMembers()
                                .drawnIn(declaration, member.getKey(), () -> evaluator.datum(mean, member.getValue()))
                        : Affine.of(entry(mean, member.getKey())))
                .toList();
        double[][] covariance = matrix(matrix);
        List<Affine> centred = checked(
                matrix,
                () -> evaluator
                        .randomness()
                        .builder()
                        .multiNormal(names(), new double[means.size()], covariance, seen(), Places.of(declaration)));
        return IntStream.range(0, means.size())
                .mapToObj(index -> centred.get(index).plus(means.get(index)))
                .toList();
    }

    /** Returns the standard normal scores of the members of a declaration that has a correlation, in their order. */
    List<Affine> scores() {
        Expression given = declaration.getCorrelation();
        int arity = evaluator.shapes().arity(declaration);
        if (wholeArity(given) != 0 && wholeArity(given) != 2 * arity) {
            throw new CompileError(
                    given,
                    RandomMembers.INVALID,
                    "the correlation must be a number, or the bare name of a parameter with " + 2 * arity
                            + " subscripts");
        }
        Limits.checkCorrelated(members.size(), declaration);
        double[][] correlation = wholeArity(given) > 0 ? matrix(given) : alike(evaluator.number(given, Bindings.NONE));
        return checked(
                given,
                () -> evaluator.randomness().builder().scores(names(), correlation, seen(), Places.of(declaration)));
    }

    private double[][] alike(double correlation) {
        double[][] matrix = new double[members.size()][members.size()];
        for (int row = 0; row < matrix.length; row++) {
            Arrays.fill(matrix[row], correlation);
            matrix[row][row] = 1;
        }
        return matrix;
    }

    private int[] seen() {
        return members.keySet().stream().mapToInt(stages::get).toArray();
    }

    private List<String> names() {
        return members.keySet().stream().map(key -> key.nameIn(declaration)).toList();
    }

    private static List<Affine> checked(Expression matrix, Supplier<List<Affine>> drawing) {
        try {
            return drawing.get();
        } catch (IllegalArgumentException refusal) {
            Detail detail = refusal instanceof AsymmetricCovarianceException ? new Detail.Asymmetry() : Detail.NONE;
            throw new CompileError(matrix, "invalid-covariance", String.valueOf(refusal.getMessage()), detail);
        }
    }

    private double[][] matrix(Expression whole) {
        return members.keySet().stream()
                .map(row -> members.keySet().stream()
                        .mapToDouble(column -> entry(whole, row.followedBy(column)))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns the number of subscripts of a parameter that is named as a whole, and 0 for any other argument. */
    private int wholeArity(Expression argument) {
        return argument instanceof Reference reference && LawTable.takesWhole(reference)
                ? evaluator.shapes().arity((Declaration) reference.getTarget())
                : 0;
    }

    private double entry(Expression whole, Tuple key) {
        Declaration parameter = (Declaration) ((Reference) whole).getTarget();
        if (evaluator.dataMembers().member(parameter, key, whole) instanceof Double number) {
            return number;
        }
        throw new CompileError(
                whole, "type-mismatch", key.nameIn(parameter) + " is a string, but a number is needed here");
    }
}
