package org.sdapprox.dsl.compiler.eval;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Range;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.syntax.Places;

/** Runs over indexing expressions, and tests subscripts against them. */
public final class Domains {
    /** Takes one member of a domain, and returns whether to go on. */
    public interface Visitor {
        boolean visit(Tuple key, Bindings bindings);
    }

    /**
     * One entry of an indexing expression. A bare set has no slots.
     *
     * @param free the positions of the slots that introduce the indices
     * @param matched the positions of the slots that hold the filters
     * @param equation from the domain's condition, for one of the indices
     */
    private record Entry(
            Expression set,
            List<Index> indices,
            List<Integer> free,
            List<Expression> filters,
            List<Integer> matched,
            Optional<Equation> equation) {
        static Entry of(Expression set, List<Expression> slots, Optional<Equation> equation) {
            Entry entry = new Entry(
                    set, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), equation);
            for (int position = 0; position < slots.size(); position++) {
                Index index = Indexing.introducedBy(slots.get(position));
                if (index == null) {
                    entry.filters.add(slots.get(position));
                    entry.matched.add(position);
                } else {
                    entry.indices.add(index);
                    entry.free.add(position);
                }
            }
            return entry;
        }

        Bindings bind(Tuple values, Bindings outer) {
            Bindings inner = outer;
            for (int position = 0; position < indices.size(); position++) {
                inner = inner.with(indices.get(position), values.get(position));
            }
            return inner;
        }
    }

    /** A domain with a condition or dependent entries is counted once this many of its members have been built. */
    private static final int COUNT_AHEAD_FROM = 200_000;

    private final Interpreter evaluator;
    private final IdentityHashMap<Braces, List<Entry>> entries = new IdentityHashMap<>();

    Domains(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    /** Visits the members in order, and returns whether it reached the end. No domain has one empty member. */
    public boolean visit(@Nullable Braces domain, Bindings bindings, Visitor visitor) {
        return domain == null
                ? visitor.visit(Tuple.EMPTY, bindings)
                : visit(
                        domain,
                        entriesOf(domain),
                        true,
                        Tuple.EMPTY,
                        bindings,
                        (key, inner) -> !admits(domain, inner) || visitor.visit(key, inner));
    }

    /** Visits what would be the members if the domain had no condition. */
    public boolean visitCandidates(Braces domain, Bindings bindings, Visitor visitor) {
        return visit(domain, entriesOf(domain), false, Tuple.EMPTY, bindings, visitor);
    }

    /** Returns whether a candidate meets the domain's condition. */
    public boolean admits(Braces domain, Bindings candidate) {
        return domain.getCondition() == null || evaluator.truth(domain.getCondition(), candidate);
    }

    /** Returns the number of candidates, if no index decides it. */
    public OptionalDouble candidates(Braces domain) {
        return entriesOf(domain).stream().allMatch(this::isPlain)
                ? OptionalDouble.of(foreseenSize(domain, Bindings.NONE))
                : OptionalDouble.empty();
    }

    private boolean isPlain(Entry entry) {
        return entry.filters.isEmpty() && entry.equation.isEmpty() && evaluator.isClosed(entry.set);
    }

    public void forEach(@Nullable Braces domain, Bindings bindings, BiConsumer<Tuple, Bindings> action) {
        if (domain != null) {
            evaluator.limits().expect(foreseenSize(domain, bindings), domain);
        }
        visit(domain, bindings, (key, inner) -> {
            action.accept(key, inner);
            return true;
        });
    }

    /** Runs over a domain each of whose members is going to be kept. */
    public void forEachKept(@Nullable Braces domain, Bindings bindings, BiConsumer<Tuple, Bindings> action) {
        if (domain == null) {
            action.accept(Tuple.EMPTY, bindings);
            return;
        }
        if (domain.getCondition() == null) {
            Limits.checkMembers(foreseenSize(domain, bindings), domain);
        }
        int[] count = {0};
        forEach(domain, bindings, (key, inner) -> {
            Limits.checkMembers(++count[0], domain);
            if (count[0] == COUNT_AHEAD_FROM && domain.getCondition() == null) {
                Limits.checkMembers(countAhead(domain, entriesOf(domain), bindings), domain);
            } else if (count[0] == COUNT_AHEAD_FROM && foreseenSize(domain, bindings) > Limits.MEMBERS) {
                Limits.checkMembers(countAdmitted(domain, bindings), domain);
            }
            action.accept(key, inner);
        });
    }

    /** Returns the bindings of a declaration's indices for one member, or null if it has no such member. */
    @Nullable
    Bindings bind(Declaration declaration, Tuple key, Bindings outer) {
        Braces domain = declaration.getDomain();
        if (domain == null) {
            return outer;
        }
        Bindings bindings = outer;
        int start = 0;
        for (Entry entry : entriesOf(domain)) {
            TupleSet set = setOf(entry, bindings);
            int end =
                    start + (entry.indices.isEmpty() ? evaluator.shapes().dimension(entry.set) : entry.indices.size());
            Tuple values = key.part(start, end);
            if (set.size() == 0 || !set.contains(withFilters(entry, values, bindings))) {
                return null;
            }
            bindings = entry.bind(values, bindings);
            start = end;
        }
        return admits(domain, bindings) ? bindings : null;
    }

    /** Returns the bindings for a member that an expression names, or blames that expression. */
    public Bindings require(Declaration declaration, Tuple key, Bindings outer, EObject source) {
        Bindings bindings = bind(declaration, key, outer);
        if (bindings == null) {
            throw new CompileError(source, "outside-domain", outside(declaration, key));
        }
        return bindings;
    }

    static String outside(Declaration declaration, Tuple key) {
        return key.nameIn(declaration) + " does not exist: " + key + " is not in "
                + Places.excerpt(declaration.getDomain()) + key.invisibleCause(declaration)
                + "; correct the subscript or the set";
    }

    private boolean visit(
            Braces domain, List<Entry> rest, boolean solving, Tuple key, Bindings bindings, Visitor visitor) {
        if (rest.isEmpty()) {
            return visitor.visit(key, bindings);
        }
        Entry entry = rest.get(0);
        List<Entry> later = rest.subList(1, rest.size());
        for (Tuple member : members(entry, solving, bindings)) {
            evaluator.limits().step(domain);
            Tuple values = entry.filters.isEmpty() ? member : member.select(entry.free);
            if (!visit(domain, later, solving, key.followedBy(values), entry.bind(values, bindings), visitor)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the members of an entry's set that pass its filters and, if that is asked for, may meet its equation. */
    private Iterable<Tuple> members(Entry entry, boolean solving, Bindings bindings) {
        TupleSet set = setOf(entry, bindings);
        List<Integer> positions = entry.matched;
        Tuple values = evaluator.tuple(entry.filters, bindings);
        if (solving
                && entry.equation.isPresent()
                && set.size() > 0
                && (set.dimension() == 1 || set.size() <= Limits.MEMBERS)) {
            int position =
                    entry.free.get(entry.indices.indexOf(entry.equation.get().index()));
            Optional<Tuple> solution = entry.equation
                    .get()
                    .solve(evaluator, bindings, () -> set.isWhole(position))
                    .map(Tuple::new);
            if (solution.isPresent() && set.dimension() == 1) {
                return solution.filter(set::contains).stream().toList();
            } else if (solution.isPresent()) {
                positions =
                        Stream.concat(positions.stream(), Stream.of(position)).toList();
                values = values.followedBy(solution.get());
            }
        }
        if (positions.isEmpty()) {
            return set;
        }
        Limits.checkMembers(set.size(), entry.set);
        return set.matching(positions, values);
    }

    /** Returns the number of steps that the leading entries take, as far as they do not depend on each other. */
    private double foreseenSize(Braces domain, Bindings bindings) {
        double size = 1;
        for (Entry entry : entriesOf(domain)) {
            if (size == 0 || !isPlain(entry)) {
                break;
            }
            size *= setOf(entry, bindings).size();
        }
        return size;
    }

    /** Returns a lower bound on the number of members, without running over the last entry. */
    private double countAhead(Braces domain, List<Entry> rest, Bindings bindings) {
        Entry entry = rest.get(0);
        if (!entry.filters.isEmpty() || !(entry.set instanceof Range || entry.set instanceof Reference)) {
            return 0;
        }
        TupleSet set = setOf(entry, bindings);
        if (rest.size() == 1) {
            return set.size();
        }
        double count = 0;
        Iterator<Tuple> members = set.iterator();
        for (int seen = 0; seen < COUNT_AHEAD_FROM && members.hasNext() && count <= Limits.MEMBERS; seen++) {
            evaluator.limits().step(domain);
            count += countAhead(domain, rest.subList(1, rest.size()), entry.bind(members.next(), bindings));
        }
        return count;
    }

    /** Counts members up to one beyond the limit, unless that would use up pseudo-random draws. */
    private double countAdmitted(Braces domain, Bindings bindings) {
        int[] count = {0};
        if (EcoreUtil2.eAllOfType(domain, Call.class).stream().noneMatch(Functions::isDraw)) {
            evaluator.limits().uncounted(() -> visit(domain, bindings, (key, inner) -> ++count[0] <= Limits.MEMBERS));
        }
        return count[0];
    }

    private TupleSet setOf(Entry entry, Bindings bindings) {
        TupleSet set = evaluator.set(entry.set, bindings);
        SetExpressions.checkDimension(
                set,
                entry.indices.isEmpty()
                        ? evaluator.shapes().dimension(entry.set)
                        : entry.free.size() + entry.matched.size(),
                entry.set);
        return set;
    }

    private Tuple withFilters(Entry entry, Tuple values, Bindings bindings) {
        if (entry.filters.isEmpty()) {
            return values;
        }
        Object[] symbols = new Object[entry.free.size() + entry.matched.size()];
        for (int index = 0; index < entry.free.size(); index++) {
            symbols[entry.free.get(index)] = values.get(index);
        }
        for (int index = 0; index < entry.matched.size(); index++) {
            symbols[entry.matched.get(index)] = evaluator.symbol(entry.filters.get(index), bindings);
        }
        return new Tuple(symbols);
    }

    private List<Entry> entriesOf(Braces domain) {
        return entries.computeIfAbsent(domain, this::read);
    }

    private List<Entry> read(Braces domain) {
        if (evaluator.shapes().isLiteral(domain)) {
            return List.of(Entry.of(domain, List.of(), Optional.empty()));
        }
        boolean draws = EcoreUtil2.eAllOfType(domain, Call.class).stream().anyMatch(Functions::isDraw);
        List<Entry> all = new ArrayList<>();
        Set<Index> unbound = new HashSet<>();
        for (Expression entry : Lists.reverse(domain.getEntries())) {
            List<Index> own = Indexing.slots(entry).stream()
                    .map(Indexing::introducedBy)
                    .filter(Objects::nonNull)
                    .toList();
            unbound.addAll(own);
            all.add(
                    0,
                    Entry.of(
                            Indexing.setOf(entry),
                            Indexing.slots(entry),
                            draws ? Optional.empty() : Equation.in(domain.getCondition(), own, unbound)));
        }
        return all;
    }
}
