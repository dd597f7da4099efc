package org.sdapprox.dsl.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

class EditorDocumentTest {
    private static final String MODEL = """
            set Crops;
            # Yield in tons
            # for each acre.
            param usual{Crops};
            param land := 500; # all of the farm
            random rain{c in Crops} ~ Uniform(0.8 * usual[c], 1.2 * usual[c]);
            var acres{Crops} >= 0;
            recourse var sold{Crops} >= 0;
            var total = sum{c in Crops} sold[c];
            maximize profit: total;
            s.t. area: sum{c in Crops} acres[c] <= land;
            s.t. harvest{c in Crops}: sold[c] <= rain[c] + sum{d in Crops} acres[d];
            """;
    private static final String DATA = "param: Crops: usual := wheat 2.5 corn 3 usual 20;\n";
    private static final String WHOLE = MODEL + "approximate using lowerdim(along = {rain[wheat]});\ndata;\n" + DATA;

    @TempDir
    Path folder;

    private EditorDocument document(String text) {
        return new EditorDocument(folder.resolve("farm.sp"), text, Map.of());
    }

    /** The caret is at the bar. */
    private List<String> labels(String typed) {
        return document(MODEL + typed.replace("|", "")).complete(MODEL.length() + typed.indexOf('|')).stream()
                .map(Completion::label)
                .toList();
    }

    private String renamed(String at, String name) {
        return TextEdit.apply(WHOLE, document(WHOLE).rename(WHOLE.indexOf(at), name));
    }

    @Test
    void completesNamesInScope() {
        assertEquals(List.of("acres"), labels("s.t. more: 2 * ac|"));
        assertEquals(List.of("acres"), labels("s.t. more: 2 * (ac|\nvar account;"));
        assertEquals(List.of("crop", "Crops"), labels("s.t. more{crop in Crops}: sold[cr|"));
        assertEquals(
                List.of("crop", "Crops"), labels("s.t. more: sum{(k, crop) in Crops cross Crops} -sold[cr|] <= 1;"));
        assertEquals(List.of("Crops"), labels("s.t. more: sum{crop in Crops} sold[crop] + sold[cr|"));
        assertEquals(List.of(), labels("param more := ac|"));
        assertEquals(List.of("usual"), labels("data;\nparam us|"));
        assertEquals(List.of("Crops"), labels("data;\nset |"));
        assertEquals(List.of(), labels("# ac|"));
        assertEquals(List.of(), labels("var ac|"));
    }

    @Test
    void completesSummariesOnlyWhereTheyMayStand() {
        assertEquals(List.of("probability()"), labels("s.t. more: prob|"));
        assertEquals(List.of("probability()"), labels("more: 0.9 <= prob|"));
        assertEquals(List.of("probability()"), labels("solve; display prob|"));
        assertEquals(List.of("quantile()"), labels("solve; display quan|"));
        assertEquals(List.of(), labels("minimize more: prob|"));
        assertEquals(List.of(), labels("display prob|; solve;"));
        assertEquals(List.of(), labels("s.t. more: quan|"));
    }

    @Test
    void explainsLevelsAndDerivedRandomValues() {
        String text = """
                random z{1..2} ~ Normal(9, 3), correlation 0.5; random need = max(0, z[1]);
                var x; minimize cost: x; recourse var y >= need - x;
                s.t. safe: probability(x >= need) >= 0.9; s.t. fill: expectation(y) <= 1;
                """;
        EditorDocument document = document(text);
        Function<String, List<String>> facts =
                at -> document.hover(text.indexOf(at)).orElseThrow().facts();
        assertTrue(facts.apply("z[1]").contains("Correlation of the normal scores: 0.5"));
        assertTrue(facts.apply("need)").contains("Distribution: derived from other random values"));
        assertEquals("Chance constraint", facts.apply("safe").get(0));
        assertEquals("Constraint on an expectation", facts.apply("fill").get(0));
        assertEquals(List.of("Function of 1 argument"), facts.apply("probability"));
        assertTrue(document.highlights().stream()
                .anyMatch(own -> own.span().offset() == text.indexOf("correlation") && own.role() == Role.KEYWORD));
    }

    @Test
    void knowsStages() {
        assertEquals(List.of("stage"), labels("var y{t in 1..3}, suffix |"));
        assertTrue(labels("random e ~ Normal(0, 1), |").contains("suffix"));
        assertTrue(labels("var y{t in 1..3}, suffix stage |").contains("t"));
        String text = "random e{t in 2..3} ~ Normal(0, 1), suffix stage t; var y{t in 2..3} suffix stage t;"
                + "minimize cost: y[3]; meet: y[3] >= e[3];";
        Function<String, String> stage = at ->
                document(text).hover(text.indexOf(at)).orElseThrow().facts().get(1);
        assertEquals("Stage: t, seen before that stage's decisions", stage.apply("e[3]"));
        assertEquals("Stage: t, decided after that stage's random values are seen", stage.apply("y[3]"));
        assertEquals("Stage: the latest of what it names", stage.apply("meet"));
    }

    @Test
    void completesAfterOtherMistakes() {
        assertEquals(
                List.of("extra1", "extra2", "extra3"),
                labels("var extra1 >= 0\nrandom extra2 ~ Normal(1,;\nvar extra3{ >= ;\ns.t. more: ext|"));
        assertEquals(List.of("acres"), labels("s.t. more: 2 3 + ac|"));
    }

    @Test
    void completesKeywordsLawsAndSchemes() {
        assertEquals(List.of("recourse", "recourse var ..."), labels("rec|"));
        assertEquals(List.of("var"), labels("recourse |"));
        assertEquals(List.of("using"), labels("approximate |"));
        assertEquals(List.of("binary", "coeff", "integer", "obj", "suffix"), labels("var more |"));
        assertFalse(labels("var more{crop in |").contains("crop"));
        assertEquals(List.of("Triangular", "TruncatedNormal"), labels("random more ~ tr|"));
        assertEquals(Catalogue.entries().stream().map(SchemeEntry::name).toList(), labels("approximate using |"));
        assertEquals(List.of("sequence"), labels("approximate using sample(n = 4, |"));
        assertTrue(labels("approximate using sample(sequence = |);").containsAll(List.of("sobol", "lhs")));
        assertEquals(List.of("rain"), labels("approximate using lowerdim(along = {|"));
        Completion law = document("random z ~ Nor").complete(14).get(0);
        assertEquals("Normal(mean, deviation)", law.text());
        assertEquals(List.of(new Completion.Blank(7, 4), new Completion.Blank(13, 9)), law.blanks());
    }

    @Test
    void knowsTheDriversAndOptionsOfTables() {
        assertEquals(List.of("CSV", "XLSX", "amplxl"), labels("table t IN |").subList(0, 3));
        assertEquals(List.of("XLSX"), labels("table t{c in Crops: c <> 'a'} OUT xl|"));
        assertEquals(List.of("NA=skip", "NA=skip-row"), labels("table t IN 'CSV' 'a.csv' NA|"));
        assertEquals(List.of(), labels("table t{c in Crops} OUT 'CSV' 'a.csv' NA|"));
        assertEquals(
                "\"XLSX\" \"FILE.xlsx\" \"SHEET\"",
                document("table t IN X").complete(12).get(0).text());
        String text = "set S; table t IN 'xlsx' 'CSV' '2D': S <- [k];";
        assertTrue(document(text)
                .hover(text.indexOf("xlsx"))
                .orElseThrow()
                .comment()
                .contains("workbook"));
        assertTrue(
                document(text).hover(text.indexOf("2D")).orElseThrow().comment().contains("wide"));
        assertTrue(document(text).hover(text.indexOf("CSV")).isEmpty());
    }

    @Test
    void explainsNames() {
        EditorDocument document = document(WHOLE);
        Function<String, Explanation> hover =
                at -> document.hover(WHOLE.indexOf(at)).orElseThrow();
        assertEquals("Yield in tons\nfor each acre.", hover.apply("usual[c]").comment());
        assertEquals("all of the farm", hover.apply("land;").comment());
        assertEquals(List.of("Parameter", "Value: 500"), hover.apply("land;").facts());
        assertEquals(List.of("Set", "Size: 3 members"), hover.apply("Crops").facts());
        assertEquals("", hover.apply("rain[c]").comment());
        assertTrue(hover.apply("rain[c]")
                .facts()
                .contains("Distribution: Uniform with low = 0.8 * usual[c]," + " high = 1.2 * usual[c]"));
        assertTrue(hover.apply("harvest").facts().toString().matches(".*Stage: second.*Size: 3 members.*"));
        assertTrue(hover.apply("area").facts().toString().contains("Stage: first"));
        assertEquals("d in Crops", hover.apply("d];").code());
        assertEquals("Uniform(low, high)", hover.apply("Uniform").code());
        assertTrue(hover.apply("lowerdim").code().startsWith("lowerdim("));
    }

    @Test
    void renamesInDataAndSchemeButNoMemberOrOtherIndex() {
        assertEquals(WHOLE.replace("usual", "mean").replace("mean 20", "usual 20"), renamed("usual", "mean"));
        assertEquals(WHOLE.replace("rain", "risk"), renamed("rain[wheat]", "risk"));
        assertEquals(WHOLE.replace("{c in Crops} acres[c]", "{d in Crops} acres[d]"), renamed("c] <= land", "d"));
    }

    @Test
    void refusesBadNames() {
        Map.of(
                        "within",
                        "reserved",
                        "sold",
                        "already",
                        "c",
                        "already",
                        "2x",
                        "not a valid name",
                        "a b",
                        "not a valid name",
                        "",
                        "not a valid name")
                .forEach((name, reason) -> assertTrue(
                        assertThrows(ModelException.class, () -> renamed("usual", name))
                                .getMessage()
                                .contains(reason),
                        name));
        assertThrows(ModelException.class, () -> renamed("d];", "c"));
        assertThrows(
                ModelException.class, () -> document("param a; param b := (a;").rename(6, "c"));
        // In data, 'param default' opens a table of several parameters.
        assertThrows(
                ModelException.class,
                () -> document("param a; data; param a := 1;").rename(6, "default"));
    }

    @Test
    void followsNamesBetweenModelAndDataFile() throws IOException {
        Path model = Files.writeString(folder.resolve("farm.mod"), MODEL.replace("\n", "\r\n"));
        EditorDocument data = new EditorDocument(folder.resolve("farm.dat"), DATA, Map.of());
        int at = DATA.indexOf("usual");
        assertEquals(
                new Span(model.toString(), Files.readString(model).indexOf("usual"), 5),
                data.definition(at).orElseThrow());
        assertEquals(3, data.references(at, false).size());
        assertEquals(
                2,
                data.rename(at, "mean").stream().map(TextEdit::file).distinct().count());
        assertEquals(
                List.of(),
                new EditorDocument(folder.resolve("lone.dat"), DATA, Map.of()).languageProblems(Progress.SILENT));
    }

    @Test
    void followsIncludedFilesAndKeepsATablesColumn() throws IOException {
        Path part = Files.writeString(folder.resolve("part.mod"), "set S; param p{S}; param q;");
        Files.writeString(folder.resolve("farm.dat"), "param q := 2;");
        Files.writeString(folder.resolve("p.csv"), "s,p\na,1\nb,2\n");
        String text = "include part.mod; data farm.dat; table t IN 'CSV' 'p.csv': S <- [s], p;\n"
                + "var x{s in S} >= p[s]; minimize cost: sum{s in S} q * x[s];";
        EditorDocument document = document(text);
        assertEquals(List.of(), document.languageProblems(Progress.SILENT));
        assertEquals(
                new Span(part.toString(), 13, 1),
                document.definition(text.indexOf("p[s]")).orElseThrow());
        assertEquals(3, document.rename(text.indexOf("q *"), "r").size());
        assertEquals(
                List.of("low ~ p", "low", "low"),
                document.rename(text.indexOf("p[s]"), "low").stream()
                        .map(TextEdit::text)
                        .toList());
        assertTrue(document.hover(text.indexOf("x[s]")).orElseThrow().facts().contains("Size: 2 members"));
        assertThrows(
                ModelException.class,
                () -> document("param a; include absent.mod;").rename(6, "b"));
    }

    @Test
    void outlinesAndColoursByStageDespiteMistakes() {
        String text = WHOLE.replace("acres{Crops} >= 0;", "acres{Crops} >= ;").replace("<= land;", "<= land");
        assertEquals(
                List.of(
                        "Sets and parameters[Crops, usual, land]",
                        "First stage[acres, area]",
                        "Random values[rain]",
                        "Second stage[sold, total, harvest]",
                        "Objective[profit]",
                        "Scheme[lowerdim(along = {rain[wheat]})]",
                        "Data[Crops, usual]"),
                document(text).outline().stream()
                        .map(group -> group.name()
                                + group.children().stream()
                                        .map(OutlineEntry::name)
                                        .toList())
                        .toList());
        Map<Integer, Role> roles = document(text).highlights().stream()
                .collect(Collectors.toMap(found -> found.span().offset(), Highlight::role));
        Map.of(
                        "acres[d]",
                        Role.FIRST_STAGE_VARIABLE,
                        "sold[c] <=",
                        Role.RECOURSE_VARIABLE,
                        "rain[c]",
                        Role.RANDOM,
                        "Crops} >= ;",
                        Role.SET,
                        "recourse",
                        Role.KEYWORD,
                        "Uniform",
                        Role.LAW,
                        "2.5",
                        Role.NUMBER)
                .forEach((at, role) -> assertEquals(role, roles.get(text.indexOf(at)), at));
    }

    @Test
    void staysWithinAnyDamagedText() {
        Random random = new Random(1);
        for (int round = 0; round < 80; round++) {
            int caret = random.nextInt(WHOLE.length());
            String text = WHOLE.substring(0, caret)
                    + WHOLE.substring(Math.min(WHOLE.length(), caret + random.nextInt(round % 4 == 0 ? 900 : 12)));
            EditorDocument document = document(text);
            int end = 0;
            for (Highlight highlight : document.highlights()) {
                assertTrue(end <= highlight.span().offset() && highlight.span().end() <= text.length(), text);
                end = highlight.span().end();
            }
            document.complete(caret)
                    .forEach(found -> assertEquals(caret, found.replaced().end(), text));
            document.hover(caret).ifPresent(found -> assertTrue(found.span().touches(caret), text));
            document.outline().forEach(group -> assertTrue(group.whole().end() <= text.length(), text));
        }
    }
}
