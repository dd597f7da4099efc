package org.sdapprox.engine.lp.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.simplex.Simplex;

/**
 * Searches a linear program for points that are whole in some columns. It dives from the part with the lowest bound and
 * branches by pseudo-costs, which start from trial solves. The caller judges each point, and then either closes its
 * part or adds rows that cut it off. The order depends on nothing but the data.
 */
final class BranchAndBound implements IntegerSearch {

    /** A value this close to an integer is one; the simplex method's tolerance is far below. */
    private static final double WHOLE = 1e-7;

    /** Each open node keeps a basis, so this bounds the memory of the tree. */
    private static final int MOST_OPEN = 1_000_000;

    /** Strong branching costs two solves for each candidate, so only the best few get it. */
    private static final int MOST_TRIALS = 8;

    /** Open parts keep their bases until these hold so many variables in all. */
    private static final long MOST_STATES = 10_000_000;

    /** Unbounded columns allow endless dives, so deep parts wait for all others, and this depth ends the search. */
    private static final int DEEPEST = 20_000;

    private final boolean[] integer;
    private final int[] integers;
    private final Runnable checkpoint;
    private final PseudoCosts costs;
    private final long step;
    private final PriorityQueue<Node> open = new PriorityQueue<>(
            Comparator.<Node>comparingDouble(node -> node.bound).thenComparingLong(node -> -node.number));
    private final List<Node> deep = new ArrayList<>();
    private final BitSet conflicting = new BitSet();
    private LinearProgram program;
    private Simplex simplex;
    private double[] lower;
    private double[] upper;
    private double[] point = {};
    private @Nullable Node current;
    private double closed = Double.POSITIVE_INFINITY;
    private boolean doubtful;
    private int horizon;
    private long nodes;

    /** Prepares a search in which the marked columns are whole. A checkpoint may end it by throwing. */
    BranchAndBound(LinearProgram relaxation, boolean[] integer, Runnable checkpoint) {
        this.integer = Arrays.copyOf(integer, relaxation.columns());
        this.checkpoint = checkpoint;
        integers = IntStream.range(0, integer.length)
                .filter(column -> integer[column])
                .toArray();
        costs = new PseudoCosts(integer.length);
        step = Lattice.step(relaxation.cost(), this.integer);
        horizon = 2 * integers.length + 20;
        program = Lattice.tightened(relaxation, this.integer);
        lower = program.lower();
        upper = program.upper();
        IntStream.range(0, program.rows())
                .filter(row -> program.rowLower()[row] > program.rowUpper()[row])
                .forEach(conflicting::set);
        boolean crossed = !conflicting.isEmpty() || IntStream.of(integers).anyMatch(at -> lower[at] > upper[at]);
        simplex = new Simplex(crossed ? relaxation : program).watchedBy(checkpoint);
        current = crossed ? null : new Node(null, null, 0);
    }

    @Override
    public Status next(double cutoff) {
        while (true) {
            checkpoint.run();
            if (current == null && open.isEmpty() && !deep.isEmpty()) {
                if (horizon > DEEPEST + 2 * integers.length) {
                    return Status.TOO_LARGE;
                }
                horizon *= 2;
                open.addAll(deep);
                deep.clear();
            }
            Node node = current == null ? open.poll() : current;
            if (node == null) {
                return Status.EXHAUSTED;
            }
            current = node;
            if (open.size() + deep.size() > MOST_OPEN) {
                return Status.TOO_LARGE;
            }
            if (rounded(node.bound) >= cutoff) {
                close();
            } else if (node.depth > horizon) {
                node.basis = null;
                deep.add(node);
                current = null;
            } else {
                Simplex.Status status = solve(node);
                if (status == Simplex.Status.UNBOUNDED && node.depth == 0) {
                    return Status.UNBOUNDED;
                }
                if (status == Simplex.Status.OPTIMAL && rounded(node.bound) < cutoff && isLeaf(node, cutoff)) {
                    return Status.FOUND;
                }
            }
        }
    }

    @Override
    public double[] point() {
        return point.clone();
    }

    @Override
    public void close() {
        if (current != null) {
            closed = Math.min(closed, current.bound);
            current = null;
        }
    }

    @Override
    public void extend(LinearProgram longer) {
        Basis basis = simplex.basis();
        program = longer.withBounds(program.lower(), program.upper());
        simplex = new Simplex(program.withBounds(lower, upper)).watchedBy(checkpoint);
        simplex.load(basis.padded(program.columns() + program.rows()));
    }

    @Override
    public LinearProgram program() {
        return program;
    }

    @Override
    public double bound() {
        double least = Math.min(closed, current == null ? closed : current.bound);
        least = Math.min(least, open.isEmpty() ? least : open.element().bound);
        return rounded(deep.stream().mapToDouble(node -> node.bound).reduce(least, Math::min));
    }

    @Override
    public boolean isDoubtful() {
        return doubtful;
    }

    @Override
    public boolean conflicts(int row) {
        return conflicting.get(row);
    }

    private double rounded(double bound) {
        return step > 0 ? Math.max(bound, Lattice.above(bound, step, 1e-6 + 1e-9 * Math.abs(bound / step))) : bound;
    }

    /** Solves a part, and drops it unless it has a minimum. */
    private Simplex.Status solve(Node node) {
        double[] least = program.lower().clone();
        double[] most = program.upper().clone();
        node.narrow(least, most);
        for (int column : integers) {
            if (least[column] != lower[column] || most[column] != upper[column]) {
                simplex.setBounds(column, least[column], most[column]);
            }
        }
        lower = least;
        upper = most;
        if (node.basis != null) {
            simplex.load(node.basis.padded(program.columns() + program.rows()));
            node.basis = null;
        }
        Simplex.Status status = simplex.solve();
        if (status == Simplex.Status.OPTIMAL) {
            if (node.branch != null && node.parent != null && node.bound == node.parent.bound) {
                costs.note(node.branch, simplex.objective() - node.bound);
            }
            node.bound = Math.max(node.bound, simplex.objective());
        } else if (status == Simplex.Status.INFEASIBLE) {
            double[] ray = new double[program.rows()];
            simplex.ray(ray);
            IntStream.range(0, ray.length).filter(row -> ray[row] != 0).forEach(conflicting::set);
            current = null;
        } else {
            doubtful = true;
            close();
        }
        return status;
    }

    /** Returns whether a solved part's minimiser is whole, and splits the part if not. */
    private boolean isLeaf(Node node, double cutoff) {
        double[] values = simplex.values();
        double[] whole = new double[values.length];
        for (int column = 0; column < values.length; column++) {
            double inside = Math.max(lower[column], Math.min(upper[column], values[column]));
            whole[column] = integer[column] ? Math.rint(inside) + 0.0 : inside;
        }
        int[] free = IntStream.of(integers)
                .filter(column -> lower[column] < upper[column])
                .toArray();
        int[] fractional = IntStream.of(free)
                .filter(column -> Math.abs(values[column] - whole[column]) > WHOLE)
                .toArray();
        if (fractional.length > 0) {
            split(node, values, choose(node, values, fractional, cutoff));
            return false;
        }
        // Times a large coefficient, a value that is all but whole can still carry a row or the objective.
        int furthest = IntStream.of(free)
                .boxed()
                .filter(column -> values[column] != whole[column])
                .max(Comparator.comparingDouble(column -> Math.abs(values[column] - whole[column])))
                .orElse(-1);
        if (furthest >= 0 && !survivesRounding(values, whole)) {
            split(node, values, furthest);
            return false;
        }
        point = whole;
        return true;
    }

    private boolean survivesRounding(double[] values, double[] whole) {
        double[] change = new double[program.rows()];
        double objective = 0;
        for (int column : integers) {
            program.matrix().addColumn(column, whole[column] - values[column], change);
            objective += program.cost()[column] * (whole[column] - values[column]);
        }
        return Math.abs(objective) <= 1e-11 * Math.abs(simplex.objective())
                && IntStream.range(0, change.length)
                        .allMatch(row -> Math.abs(change[row]) <= simplex.tolerance(program.columns() + row));
    }

    private int choose(Node node, double[] values, int[] fractional, double cutoff) {
        double[] scores = new double[integer.length];
        for (int column : fractional) {
            scores[column] =
                    costs.score(costs.rise(branch(column, values, false)), costs.rise(branch(column, values, true)));
        }
        Comparator<Integer> bestFirst = Comparator.comparingDouble(column -> -scores[column]);
        List<Integer> unknown = IntStream.of(fractional)
                .filter(column -> fractional.length > 1 && !costs.knows(column))
                .boxed()
                .sorted(bestFirst)
                .limit(MOST_TRIALS)
                .toList();
        if (!unknown.isEmpty()) {
            Basis basis = simplex.basis();
            for (int column : unknown) {
                double down = trial(branch(column, values, false), node.bound, basis);
                double up = trial(branch(column, values, true), node.bound, basis);
                if (node.bound + Math.max(down, up) >= cutoff) {
                    return column;
                }
                scores[column] = costs.score(down, up);
            }
        }
        return IntStream.of(fractional).boxed().min(bestFirst).orElseThrow();
    }

    /** Returns by how much a branch raises the objective, and puts the simplex method back where it was. */
    private double trial(Node.Branch branch, double before, Basis basis) {
        int column = branch.column();
        simplex.setBounds(
                column, branch.up() ? branch.limit() : lower[column], branch.up() ? upper[column] : branch.limit());
        double rise =
                simplex.solve() == Simplex.Status.OPTIMAL ? simplex.objective() - before : Double.POSITIVE_INFINITY;
        costs.note(branch, rise);
        simplex.setBounds(column, lower[column], upper[column]);
        simplex.load(basis);
        return rise;
    }

    private Node.Branch branch(int column, double[] values, boolean up) {
        double below = Math.max(lower[column], Math.min(upper[column] - 1, Math.floor(values[column])));
        double limit = up ? below + 1 : below;
        return new Node.Branch(column, up, limit, Math.abs(limit - values[column]));
    }

    private void split(Node node, double[] values, int column) {
        // Rounding up tends to settle more of the other columns than rounding down does.
        boolean up = branch(column, values, true).distance() < 0.7;
        Node later = new Node(node, branch(column, values, !up), ++nodes);
        if ((long) open.size() * (program.columns() + program.rows()) < MOST_STATES) {
            later.basis = simplex.basis();
        }
        open.add(later);
        current = new Node(node, branch(column, values, up), ++nodes);
    }
}
