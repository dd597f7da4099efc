package org.sdapprox.engine.format.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.format.Card;

/** The nodes of a NODES section, which become the scenarios that end in its leaves. */
final class NodeTable {

    private static final class Node {
        final Card card;
        final @Nullable Node parent;
        final int depth;
        final List<Node> children = new ArrayList<>();

        /** What it has copied from another node or states itself. */
        final Map<CoreDatum, Double> values = new LinkedHashMap<>();

        /** That of its path. */
        double probability = 1;

        /** A scenario that passes through it, once there is one. */
        int scenario = OutcomeTable.CORE;

        Node(Card card, @Nullable Node parent) {
            this.card = card;
            this.parent = parent;
            depth = parent == null ? 0 : parent.depth + 1;
        }
    }

    private final Periods periods;
    private final Node root;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Set<CoreDatum> statedInLast = new HashSet<>();
    private Node last;

    NodeTable(Card header, Periods periods) {
        this.periods = periods;
        root = new Node(header, null);
        last = root;
    }

    /** Starts a node. */
    void open(Card card) {
        card.require(card.size() == 4 || card.size() == 5, "CP node parent probability reference");
        OutcomeTable.probability(card, 3);
        Node parent = named(card, 2, "ROOT");
        last = new Node(card, parent);
        statedInLast.clear();
        Node copied = card.size() == 4 ? root : named(card, 4, "CORFIL");
        if (copied.depth > 0 && copied.depth != last.depth) {
            throw card.error(
                    4,
                    "bad-period",
                    "the node " + card.quoted(4) + " is in another period; copy one of the same period, or 'CORFIL'");
        } else if (last.depth > Math.max(Timing.EARLIEST, periods.count())) {
            throw card.error(2, "bad-period", "this parent is in the last period; name an earlier node");
        } else if (nodes.putIfAbsent(card.text(1), last) != null) {
            throw card.error(1, "duplicate-name", "there is already a node " + card.quoted(1) + "; rename one");
        }
        last.values.putAll(copied.values);
        parent.children.add(last);
    }

    private Node named(Card card, int field, String wordForNone) {
        Node node = nodes.get(card.text(field));
        if (node == null && !card.keyword(field).equals(wordForNone)) {
            throw card.error(
                    field,
                    "unknown-name",
                    "no node " + card.quoted(field) + " comes before this one; name one, or '" + wordForNone + "'");
        }
        return node == null ? root : node;
    }

    /** Gives a datum its value in the node started last. */
    void state(CoreDatum datum, double value, Card card) {
        if (!statedInLast.add(datum)) {
            throw card.error("duplicate-entry", "this node already has a value for " + datum.name() + "; keep one");
        }
        last.values.put(datum, value);
    }

    /** Enters the scenarios into an empty table. The first period's node may be listed, or be ROOT itself. */
    void addTo(OutcomeTable table, Branching branching, List<Diagnostic> warnings) {
        int stages = Math.max(Timing.EARLIEST, periods.count());
        boolean listed = root.children.size() == 1 && nodes.values().stream().anyMatch(node -> node.depth == stages);
        int periodOfRoot = listed ? 0 : 1;
        share(root, warnings);
        for (Node node : nodes.values()) {
            int period = periodOfRoot + node.depth;
            if (period > stages) {
                throw node.card.error(
                        "bad-period", "this node lies beyond the last period; give only one node the parent 'ROOT'");
            } else if (period == stages) {
                addScenario(node, periodOfRoot, table, branching);
            } else if (node.children.isEmpty()) {
                throw node.card.error(
                        "bad-period", "this branch ends before the last period; give the node a successor");
            } else {
                share(node, warnings);
            }
        }
    }

    private static void share(Node node, List<Diagnostic> warnings) {
        double sum = node.children.stream()
                .mapToDouble(child -> child.card.number(3))
                .sum();
        Card first = node.children.get(0).card;
        OutcomeTable.checkSum(sum, "the nodes after " + first.quoted(2), first, warnings);
        node.children.forEach(child -> child.probability = node.probability * child.card.number(3) / sum);
    }

    private static void addScenario(Node leaf, int periodOfRoot, OutcomeTable table, Branching branching) {
        int scenario = table.size();
        Map<CoreDatum, Double> values = new LinkedHashMap<>();
        Node shared = null;
        for (Node node = leaf; node != null; node = node.parent) {
            node.values.forEach(values::putIfAbsent);
            if (node.scenario == OutcomeTable.CORE) {
                node.scenario = scenario;
            } else if (shared == null) {
                shared = node;
            }
        }
        branching.add(
                shared == null ? OutcomeTable.CORE : shared.scenario,
                shared == null ? 1 : periodOfRoot + shared.depth + 1);
        table.open(leaf.card.text(1), OutcomeTable.CORE, leaf.probability, leaf.card);
        values.forEach((datum, value) -> table.state(datum, value, leaf.card));
    }
}
