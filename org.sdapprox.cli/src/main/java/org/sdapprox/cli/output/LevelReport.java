package org.sdapprox.cli.output;

import com.google.gson.JsonObject;
import java.util.List;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.LevelWording;
import org.sdapprox.engine.solve.Attainment;

/** How far a decision meets the service levels, as text and in JSON. A model without any adds nothing to either. */
public final class LevelReport {
    private LevelReport() {}

    /** Returns a table for each kind of level. A shortened one drops the levels that are met first. */
    public static String text(List<Attainment> attainments, boolean all) {
        StringBuilder text = new StringBuilder();
        for (List<Attainment> kind : LevelWording.byKind(attainments)) {
            List<Attainment> shown = LevelWording.notable(kind, all ? kind.size() : Table.SHORT);
            Grid grid = new Grid();
            LevelWording.table(shown).forEach(grid::add);
            text.append('\n').append(grid.text());
            if (shown.size() < kind.size()) {
                text.append("Not shown: ")
                        .append(Words.count(kind.size() - shown.size(), "more row"))
                        .append(". --all shows every row.\n");
            }
            String prices = LevelWording.prices(shown);
            text.append(prices.isEmpty() ? "" : prices + "\n");
        }
        return text.toString();
    }

    /** Adds {@code chances} and {@code expectations}. A price that is not known is left out, as a measure is. */
    public static void addTo(JsonObject json, List<Attainment> attainments) {
        for (List<Attainment> kind : LevelWording.byKind(attainments)) {
            JsonObject byName = new JsonObject();
            for (Attainment own : kind) {
                JsonObject entry =
                        Json.pair(field(own), own.value(), "error", own.error().value());
                Json.assured(entry, own.error().kind());
                entry.add("required", Json.number(own.level().required()));
                entry.addProperty("met", own.met());
                own.price().ifPresent(price -> entry.add("price", Json.number(price)));
                byName.add(own.level().name(), entry);
            }
            json.add(LevelWording.isChance(kind.get(0)) ? "chances" : "expectations", byName);
        }
    }

    /** Returns what JSON and CSV call a level's value. */
    static String field(Attainment attainment) {
        return LevelWording.isChance(attainment) ? "probability" : "mean";
    }
}
