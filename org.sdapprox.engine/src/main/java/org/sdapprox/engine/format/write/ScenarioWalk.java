package org.sdapprox.engine.format.write;

import java.io.IOException;
import java.util.Locale;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.write.ExtensiveForm.Block;
import org.sdapprox.engine.format.write.ExtensiveForm.Column;
import org.sdapprox.engine.recourse.block.Scenarios;

/** Takes a writer through the scenarios of a deterministic equivalent, as often as it likes, so that none is stored. */
public final class ScenarioWalk {
    private static final int SCENARIOS_PER_REPORT = 256;

    /** Writes something of one scenario, whose values are in {@link #point}. */
    interface ScenarioWriter {
        void write(String suffix, double probability) throws IOException;
    }

    /** Writes something of a column in one scenario. */
    interface ColumnWriter {
        void write(Column column, String suffix, double probability) throws IOException;
    }

    /** Starts at the means, which stand for the coordinates that a part's scenarios do not concern. */
    final double[] point;

    /** The part of the file that is being written, for the progress line. */
    String section = "";

    private final ExtensiveForm equivalent;
    private final Progress progress;

    ScenarioWalk(ExtensiveForm equivalent, double[] mean, Progress progress) {
        this.equivalent = equivalent;
        this.progress = progress;
        point = mean.clone();
    }

    void eachColumn(ColumnWriter writer) throws IOException {
        for (Column column : equivalent.firstColumns) {
            writer.write(column, "", 1);
        }
        eachRecourseColumn(writer);
    }

    void eachRecourseColumn(ColumnWriter writer) throws IOException {
        for (Block block : equivalent.blocks) {
            eachScenario(block, true, (suffix, probability) -> {
                for (Column column : block.columns()) {
                    writer.write(column, suffix, probability);
                }
            });
        }
    }

    /** An SMPS core holds each part once, at the means and without a suffix. */
    void eachScenario(Block block, boolean needsValues, ScenarioWriter writer) throws IOException {
        if (equivalent.isCore()) {
            checkCancelled();
            writer.write("", 1);
        } else {
            eachOutcome(block.scenarios(), needsValues, writer);
        }
    }

    /** Unless the values are needed, the scenarios are only counted, and the probability is not given. */
    void eachOutcome(Scenarios scenarios, boolean needsValues, ScenarioWriter writer) throws IOException {
        long count = scenarios.count();
        for (long index = 0; index < count; index++) {
            reach(index, count);
            double probability = needsValues ? scenarios.place(index, point) : Double.NaN;
            writer.write(SafeNames.SCENARIO_MARK + Long.toString(index + 1), probability);
        }
    }

    /** Tells of the progress as a writer comes to a scenario, and stops it if that is asked. */
    void reach(long index, long count) {
        checkCancelled();
        if (index % SCENARIOS_PER_REPORT == SCENARIOS_PER_REPORT - 1) {
            progress.report(String.format(Locale.ROOT, "writing %s, scenario %d of %d", section, index + 1, count));
        }
    }

    private void checkCancelled() {
        if (progress.cancelled()) {
            throw new ModelException(
                    ModelException.Kind.LIMIT,
                    ModelException.WRITING_CANCELLED,
                    "the export was stopped, and no file was changed",
                    Location.NONE);
        }
    }

    /** Returns text that reads back as the same double. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            throw ModelException.input(
                    "bad-number", "a number of the export is not finite; scale the model's data", Location.NONE);
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
