package org.sdapprox.engine.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;

/**
 * A random inventory problem as the text of SMPS files, with its optimum by dynamic programming. Each period but the
 * last may order up to 3 units for the next. Its balance row holds all earlier orders and the demand so far, so rows
 * reach back to the first period. All demands are whole, and so are the best orders.
 */
public final class Stock {
    private static final int MOST_ORDERED = 3;

    /** An event of a period: the total demand so far, the price of an order, and what may follow. */
    private record Event(int period, double probability, int demand, double price, List<Event> next) {}

    private final int periods;
    private final Event root;

    /** Draws a tree, or one whose periods are independent. */
    public Stock(long seed, int periods, boolean independent) {
        this.periods = periods;
        root = new Event(1, 1, 0, 1, events(2, seed, independent));
    }

    private List<Event> events(int period, long seed, boolean independent) {
        Random random = new Random(Seeds.derive(seed, period));
        double[] shares = List.of(new double[] {1}, new double[] {.25, .75}, new double[] {.5, .125, .375})
                .get(period == 2 ? 1 : random.nextInt(3));
        List<Event> events = new ArrayList<>();
        for (double share : period > periods ? new double[0] : shares) {
            List<Event> next = events(period + 1, independent ? seed : random.nextLong(), independent);
            events.add(new Event(period, share, random.nextInt(2 * period), 1 + random.nextInt(2), next));
        }
        return events;
    }

    public double optimum() {
        return value(root, 0);
    }

    private double value(Event event, int ordered) {
        double now = Math.max(0.5 * (ordered - event.demand), 4 * (event.demand - ordered));
        return now
                + IntStream.rangeClosed(0, event.period < periods ? MOST_ORDERED : 0)
                        .mapToDouble(order -> order * event.price
                                + event.next.stream()
                                        .mapToDouble(next -> next.probability * value(next, ordered + order))
                                        .sum())
                        .min()
                        .orElseThrow();
    }

    /** Reads the problem with a stoch file of some sections. */
    public ImportedModel read(Texts texts, String sections) {
        StringBuilder rows = new StringBuilder("NAME stock|ROWS| N cost| L cap");
        StringBuilder columns = new StringBuilder("|COLUMNS");
        StringBuilder bounds = new StringBuilder("|RHS| RHS cap 9|BOUNDS");
        StringBuilder time = new StringBuilder("TIME stock|PERIODS| x1 cap T1");
        for (int period = 1; period <= periods; period++) {
            if (period > 1) {
                rows.append("| E d" + period);
                columns.append("| held# cost 0.5 d# -1| owed# cost 4 d# 1".replace("#", "" + period));
                time.append("| held# d# T#".replace("#", "" + period));
            }
            if (period < periods) {
                columns.append("| x" + period + " cost 1" + (period == 1 ? " cap 1" : ""));
                bounds.append("| UP B x" + period + " " + MOST_ORDERED);
            }
            for (int later = period + 1; later <= periods; later++) {
                columns.append("| x" + period + " d" + later + " 1");
            }
        }
        return texts.smps("" + rows + columns + bounds + "|ENDATA", time + "|ENDATA", "STOCH|" + sections + "|ENDATA");
    }

    private String data(Event event) {
        return "| RHS d" + event.period + " " + event.demand
                + (event.period < periods ? "| x" + event.period + " cost " + event.price : "");
    }

    /** Returns the section for independent periods. */
    public String blocks() {
        StringBuilder text = new StringBuilder("BLOCKS DISCRETE");
        for (List<Event> events = root.next; !events.isEmpty(); events = events.get(0).next) {
            events.forEach(event ->
                    text.append("| BL b# T# ".replace("#", "" + event.period) + event.probability + data(event)));
        }
        return text.toString();
    }

    /** Returns the tree by its nodes. */
    public String nodes() {
        return "NODES| CP n 'ROOT' 1 'CORFIL'" + nodes(root, "n");
    }

    private String nodes(Event parent, String name) {
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < parent.next.size(); index++) {
            Event event = parent.next.get(index);
            text.append("| CP " + name + index + " " + name + " " + event.probability + " 'CORFIL'" + data(event));
            text.append(nodes(event, name + index));
        }
        return text.toString();
    }

    /** Returns the tree by its scenarios. */
    public String scenarios() {
        return "SCENARIOS" + scenarios(root, "s", "ROOT", 1);
    }

    /** The scenario that starts at an event follows the first of all that comes after it. */
    private String scenarios(Event start, String name, String parent, double reach) {
        StringBuilder own = new StringBuilder();
        StringBuilder branches = new StringBuilder();
        double probability = reach;
        for (Event event = start; ; event = event.next.get(0)) {
            own.append(event.period > 1 ? data(event) : "");
            for (int index = 1; index < event.next.size(); index++) {
                Event other = event.next.get(index);
                branches.append(scenarios(other, name + event.period + index, name, probability * other.probability));
            }
            if (event.next.isEmpty()) {
                return "| SC " + name + " " + parent + " " + probability + " T" + start.period + own + branches;
            }
            probability *= event.next.get(0).probability;
        }
    }
}
