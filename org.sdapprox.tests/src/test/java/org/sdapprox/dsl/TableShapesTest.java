package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Diagnostic;

/** Wide tables, unnamed columns, missing values and dates, in CSV files. A plus sign stands for a line end. */
class TableShapesTest extends ModelTest {
    /** The default must never show. */
    private String model(String table, String options, String keys) {
        write("t.csv", table.replace('+', '\n'));
        String indices = keys.contains(",") ? keys.replace("RECNO", "r") : "k";
        return """
                set S dimen %1$d; param p{S} default 0; table t IN "CSV" "t.csv" %2$s: S <- [%3$s], p;
                var x{S}; minimize cost: sum{(%4$s) in S} p[%4$s] * x[%4$s]; s.t. all: sum{(%4$s) in S} x[%4$s] = 0;
                """.formatted(keys.split(",", -1).length, options, keys, indices);
    }

    private static String places(List<Diagnostic> found) {
        return found.stream()
                .map(each -> each.code() + ":" + each.location().line() + ":"
                        + each.location().column())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            k,a,b+n,1,2+s,,4          @ "2D"  @ k,j     @ x[n,a]=1 x[n,b]=2 x[s,b]=4   @ ``
            k,a,b+n,1,2               @ "2D"  @ j,k     @ x[a,n]=1 x[b,n]=2            @ ``
            Sales++,1,2+n,3,4         @ "2d"  @ k,j     @ x[n,1]=3 x[n,2]=4            @ ``
            ,Sales,+,a,b+n,1,2        @ "2D"  @ k,j     @ x[n,a]=1 x[n,b]=2            @ ``
            ;a;b+n;1,5;1.200          @ "2D"  @ k,j     @ x[n,a]=1.5 x[n,b]=1200       @ ``
            Sum,j+k,a,b+n,1,2         @ "2D"  @ k,j     @ x[n,a]=1 x[n,b]=2            @ ``
            ,k,a,,b+0,n,1,,2          @ "2D"  @ k,j     @ x[n,a]=1 x[n,b]=2            @ ``
            i,k,a,b+n,u,1,2           @ "2D"  @ k,j,i   @ x[u,a,n]=1 x[u,b,n]=2        @ ``
            Sales+a;b+1,5;2,5+3;      @ "2D"  @ RECNO,j @ x[1,a]=1.5 x[1,b]=2.5 x[2,a]=3 @ ``
            k,a,Total+n,1,1           @ "2D"  @ k,j     @ x[n,a]=1 x[n,Total]=1        @ total-row:1:5
            k,a+n,1+Total,1           @ "2D"  @ j,k     @ x[a,n]=1 x[a,Total]=1        @ total-row:3:1
            k,a,b+n,1,                @ "2D"  @ k,j     @ x[n,a]=1                     @ empty-table:1:5
            "",p+a,1+b,2              @ ``    @ k       @ x[a]=1 x[b]=2                @ ``
            ,item,p+0,a,5             @ ``    @ k       @ x[0]=5                       @ guessed-column:2:1
            k,p+NA,1                  @ ``    @ k       @ x[NA]=1                      @ ``
            k,p+a,1+b,NA+c,+d,#n/a    @ "NA=skip" @ k   @ x[a]=1                       @ ``
            k,p+a,NaN                 @ "NA=skip" @ k   @ ``                           @ empty-table:1:1
            k,a,b+n,1,NA+s,3,4        @ "2D" "NA=skip" @ k,j @ x[n,a]=1 x[s,a]=3 x[s,b]=4 @ ``
            k,a,b+n,1,NA+s,3,4+w,,6   @ "NA=skip-row" "2D" @ k,j @ x[s,a]=3 x[s,b]=4   @ ``
            k,a,b+n,1,NA+s,,4         @ "NA=skip-row" "2D" @ k,j @ ``                  @ empty-table:1:1
            k,p+01/02/2024,1          @ ``    @ k       @ x['01/02/2024']=1            @ ``
            k,p+1/2/24,1+2024-3-4 00:00:00,2+a,3 @ "dates=dmy" @ k @ x[2024-02-01]=1 x[2024-03-04]=2 x[a]=3 @ ``
            k;p+7-Mar-25;1+May 8, 2025;2 @ "dates=ymd" @ k @ x[2025-03-07]=1 x[2025-05-08]=2 @ ``
            k,p+7 Box 25,3            @ "dates=ymd" @ k @ x['7 Box 25']=3              @ ``
            k,1/2/99 12:05 AM+a,1     @ "dates=mdy" "2D" @ k,j @ x[a,'1999-01-02 00:05']=1 @ ``
            """)
    void aTableIsRead(String table, String options, String keys, String expected, String warnings) {
        LoadedModel model = load(model(table, options, keys));
        assertEquals(expected, costs(model.whole().flat()));
        assertEquals(warnings, places(model.warnings()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            k,p+a,1+b,NA         @ ``            @ k   @ missing-value:3:3    @ "NA=skip"
            k,a,b+n,1,NA         @ "2D"          @ k,j @ missing-value:2:5    @ p[n,b] is not available
            k,a,b+n,1,2          @ ``            @ k,j @ malformed-table:1:1  @ add "2D"
            k,j,p+n,a,2          @ "2D"          @ k,j @ malformed-table:1:1  @ remove "2D"
            day,a,b+,1,2+s,3,4   @ "2D"          @ k,j @ malformed-table:1:1  @ day, a and b
            k,a,a+n,1,2          @ "2D"          @ k,j @ malformed-table:1:5  @ the same member
            k,a,,b+n,1,2,3       @ "2D"          @ k,j @ malformed-table:2:5  @ no heading
            k,a,b+n,1,x          @ "2D"          @ k,j @ malformed-data:2:5   @ p[n,b] needs a number
            k,a,b+n,NA,x         @ "2D" "NA=skip-row" @ k,j @ malformed-data:2:6 @ p[n,b] needs a number
            k,p+a,NA+a,1         @ "NA=skip"     @ k   @ duplicate-member:3:1 @ twice
            k,p+13/2/2024,1      @ "dates=mdy"   @ k   @ malformed-data:2:1   @ no date
            k,p+a,1              @ "Sheet1"      @ k   @ argument-count:1:63  @ "NA=skip-row"
            k,p+a,1              @ "dates=dmy" "dates=mdy" @ k @ invalid-table:1:75 @ remove one
            k,p+a,1              @ "2D" @ RECNO @ invalid-table:1:38 @ runs across
            """)
    void aTableIsRefused(String table, String options, String keys, String place, String words) {
        List<Diagnostic> found = refusal(model(table, options, keys)).stream()
                .filter(each -> each.severity() == Diagnostic.Severity.ERROR)
                .toList();
        assertEquals(place, places(found));
        assertTrue(found.get(0).message().contains(words), found.toString());
    }

    @Test
    void aTableMayOnlyCountItsRows() {
        write("t.csv", "Names\na,\nb,\n");
        assertEquals("x[1]=1 x[2]=2", costs(problem("""
                set S; table t IN "CSV" "t.csv": S <- [RECNO]; var x{S}; minimize cost: sum{k in S} k * x[k];
                """)));
    }

    @Test
    void aGapHasNoDefaultButCanBeFilled() {
        write("t.csv", "k,p\n1,NA\n2,\n3,7\n");
        String model = """
                set S; param p{1..3} default 4; table t IN "CSV" "t.csv" %s: S <- [k], p;
                var x{1..3}; minimize cost: sum{k in 1..3} p[k] * x[k];
                """;
        assertEquals("missing-value:2:3", places(refusal(model.formatted(""))));
        assertEquals("missing-value:2:3", places(refusal(model.formatted("\"NA=skip\""))));
        Path file = write("model.sp", model.formatted(""));
        assertEquals(
                "x[1]=9 x[2]=4 x[3]=7",
                costs(ModelLoader.load(file, List.of(), Map.of("p[1]", "9"))
                        .whole()
                        .flat()));
    }

    @Test
    void aWideTableWithGapsKeepsJustItsCompleteDays() {
        Random random = new Random(17);
        for (int round = 0; round < 20; round++) {
            String separator = List.of(",", ";", "\t").get(random.nextInt(3));
            String order = List.of("dmy", "mdy", "ymd").get(random.nextInt(3));
            DateTimeFormatter format =
                    DateTimeFormatter.ofPattern(Map.of("dmy", "d.M.yyyy", "mdy", "MM/dd/yy", "ymd", "yyyy/M/d")
                            .get(order));
            int products = 1 + random.nextInt(4);
            StringBuilder table = new StringBuilder(random.nextBoolean() ? "K" : "");
            IntStream.range(0, products).forEach(product -> table.append(separator + "p" + product));
            List<String> expected = new ArrayList<>();
            LocalDate day = LocalDate.of(1995, 1, 1);
            for (int row = 0; row < 12; row++) {
                day = day.plusDays(1 + random.nextInt(500));
                table.append('+').append(format.format(day));
                List<String> entries = new ArrayList<>();
                for (int product = 0; product < products; product++) {
                    int value = random.nextInt(9);
                    table.append(separator).append(value < 2 ? List.of("", "NA").get(value) : value);
                    if (value >= 2) {
                        entries.add("x[" + day + ",p" + product + "]=" + value);
                    }
                }
                expected.addAll(entries.size() == products ? entries : List.of());
            }
            String options = "\"2D\" \"NA=skip-row\" \"dates=" + order + "\"";
            assertEquals(
                    String.join(" ", expected),
                    costs(problem(model(table.toString(), options, "k,j"))),
                    table::toString);
        }
    }
}
