package org.sdapprox.engine.format.write;

import java.io.IOException;
import java.io.Writer;
import org.sdapprox.engine.format.write.ExtensiveForm.Block;
import org.sdapprox.engine.format.write.ExtensiveForm.Column;
import org.sdapprox.engine.format.write.ExtensiveForm.Row;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Sense;

/** Streams a deterministic equivalent in CPLEX's LP format, in the model's own sense. */
final class LpWriter {
    /** Readers limit a line to some hundreds of bytes. */
    private static final int WIDTH = 100;

    private final ExtensiveForm equivalent;
    private final Writer out;
    private final ScenarioWalk walk;
    private final double[] point;
    private int width;

    LpWriter(ExtensiveForm equivalent, ScenarioWalk walk, Writer out) {
        this.equivalent = equivalent;
        this.out = out;
        this.walk = walk;
        point = walk.point;
    }

    void write(Sense sense) throws IOException {
        open(sense == Sense.MAXIMIZE ? "Maximize" : "Minimize");
        word(equivalent.objective + ":");
        // A cost is written even if zero, which declares the columns in their order.
        walk.eachColumn((column, suffix, probability) ->
                term(sense.sign() * probability * column.cost().at(point), column.name() + suffix));
        endLine();
        open("Subject To");
        for (Row row : equivalent.firstRows) {
            writeRow(row, "");
        }
        for (Block block : equivalent.blocks) {
            walk.eachScenario(block, true, (suffix, probability) -> {
                for (Row row : block.rows()) {
                    writeRow(row, suffix);
                }
            });
        }
        open("Bounds");
        walk.eachColumn((column, suffix, probability) -> writeBounds(column, suffix));
        if (equivalent.hasIntegers()) {
            open("Generals");
            walk.eachColumn((column, suffix, probability) -> {
                if (column.integer()) {
                    word(column.name() + suffix);
                }
            });
            endLine();
        }
        open("End");
    }

    private void writeRow(Row row, String suffix) throws IOException {
        word(row.name() + suffix + ":");
        for (Constraint.Term term : row.terms()) {
            term(term.coefficient().at(point), equivalent.nameOf(term.variable(), suffix));
        }
        if (row.terms().isEmpty()) {
            term(0, equivalent.constantColumn);
        }
        word((row.type() == 'E' ? "= " : row.type() == 'L' ? "<= " : ">= ")
                + ScenarioWalk.number(row.side().at(point)));
        endLine();
    }

    private void writeBounds(Column column, String suffix) throws IOException {
        String name = column.name() + suffix;
        double lower = column.lower().at(point);
        double upper = column.upper().at(point);
        String from = lower == Double.NEGATIVE_INFINITY ? "-inf" : ScenarioWalk.number(lower);
        if (lower == upper) {
            out.write(" " + name + " = " + from + "\n");
        } else if (upper != Double.POSITIVE_INFINITY) {
            out.write(" " + from + " <= " + name + " <= " + ScenarioWalk.number(upper) + "\n");
        } else if (lower != 0) {
            out.write(" " + name + (lower == Double.NEGATIVE_INFINITY ? " free" : " >= " + from) + "\n");
        }
    }

    private void term(double coefficient, String name) throws IOException {
        word((coefficient < 0 ? "- " : "+ ") + ScenarioWalk.number(Math.abs(coefficient)) + " " + name);
    }

    private void word(String text) throws IOException {
        if (width > 0 && width + text.length() >= WIDTH) {
            out.write("\n  ");
            width = 2;
        }
        out.write(" " + text);
        width += 1 + text.length();
    }

    private void endLine() throws IOException {
        out.write("\n");
        width = 0;
    }

    private void open(String section) throws IOException {
        walk.section = section;
        out.write(section + "\n");
    }
}
