package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

class DataTest extends ModelTest {
    private static final String TABLE = """
            set I := {'a', 'b'}; set J := 1..2; param p{I, J}; var x{I, J};
            minimize cost: sum{i in I, j in J} p[i, j] * x[i, j];
            """;
    private static final String SCALARS = """
            param a; param b default 2; param twice := 2 * a; param v{1..2} >= 0, default 5; var x{1..4};
            minimize cost: twice * x[1] + b * x[2] + v[1] * x[3] + v[2] * x[4];
            data; param a := 1; param v := 1 7;
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "param p := a 1 1.5 a 2 -2 b 1 3 b 2 .4;",
                "param p a, 1, 1.5, 'a', 2, -2, \"b\", 1, +3, b, 2.0, 4e-1;",
                "param p := [a, *] 1 1.5 2 -2 [b, 1] 3 [*, 2] b .4;",
                "param p: 1 2 := a 1.5 -2 b 3 .4;",
                "param p: 1 := a 1.5 b 3 : 2 := a -2 b .4;",
                "param p (tr): a b := 1 1.5 3 2 -2 .4;",
                "param p ( tr ) a := 1 1.5 2 -2 : b := 1 3 2 .4;",
                "param p default 3 := [*, *]: 1 2 := a 1.5 -2 /* gap */ b . .4;",
                "param default 3: p := a 1 1.5, a 2 -2, b 2 .4;"
            })
    void everyParameterFormatGivesTheSameValues(String block) {
        String expected = "x[a,1]=1.5 x[a,2]=-2 x[b,1]=3 x[b,2]=0.4";
        assertEquals(expected, costs(problem(TABLE + "data;" + block + "end;")));
        assertEquals(
                expected,
                costs(ModelLoader.load(write("model.sp", TABLE), List.of(write("more.txt", block)), Map.of())
                        .whole()
                        .flat()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "set S := (a, 1) (a, 2), (b, 2);",
                "set S := a 1 a 2 b 2;",
                "set S := (a, *) 1 2 (*, 2) b;",
                "set S: 1 2 := a + + b - +;",
                "set S (tr) a b := 1 + - 2 + +;",
                "param: S: weight := a 1 1  a 2 1  b 2 .;"
            })
    void everySetFormatGivesTheSameMembers(String block) {
        String model = "set S dimen 2; param weight{S} default 1; var x{S};"
                + " minimize c: sum{(i, j) in S} weight[i, j] * x[i, j]; data;";
        assertEquals("x[a,1]=1 x[a,2]=1 x[b,2]=1", costs(problem(model + block)));
    }

    @Test
    void membersKeepTheirSpelling() {
        assertEquals(
                "x[1D]=1 x[San-Diego]=1 x['New York']=1 x['1']=1 x[1]=1 x[0.5]=1 x[Zürich]=1 x[set]=1 x[in]=1 x[end]=1",
                costs(problem("set S{1..1}; var x{S[1]}; minimize c: sum{i in S[1]} x[i]; data;"
                        + " set S[1] := 1D San-Diego 'New York' '1' 01 .50 Zürich set in end;")));
    }

    @Test
    void aRestrictionMayCompareMembers() {
        assertEquals(
                "x=4",
                costs(problem("param d{i in 1..2, j in 1..2} = d[j, i]; var x;"
                        + " minimize c: d[1, 2] * x; data; param d: 1 2 := 1 0 4 2 4 0;")));
    }

    @Test
    void aDataFileReplacesTheModelsDataByName() {
        LoadedModel model = ModelLoader.load(
                write("model.sp", SCALARS), List.of(write("more.dat", "data; param v := 2 9; end;")), Map.of());
        assertEquals("x[1]=2 x[2]=2 x[3]=5 x[4]=9", costs(model.whole().flat()));
        assertEquals(List.of("mixed-data"), codes(model.warnings()));
    }

    @Test
    void anErrorInADataFileNamesThatFile() {
        Path model = write("model.sp", SCALARS);
        Path data = write("50% more #2.dat", "param v :=\n  1 -3;");
        Diagnostic error = assertThrows(ModelException.class, () -> ModelLoader.load(model, List.of(data), Map.of()))
                .diagnostics()
                .get(1);
        assertEquals("restriction-broken", error.code());
        assertEquals(new Location(data.toString(), 2, 5, 2), error.location());
    }

    @Test
    void overridesReplaceDataDefaultsAndFormulas() {
        Path model = write("model.sp", SCALARS);
        assertEquals(
                "x[1]=20 x[2]=-1 x[3]=7 x[4]=8",
                costs(ModelLoader.load(model, List.of(), Map.of("a", "10", "b", "-1", "v[2]", "8"))
                        .whole()
                        .flat()));
        assertEquals(
                "x[1]=3 x[2]=2 x[3]=7 x[4]=5",
                costs(ModelLoader.load(model, List.of(), Map.of("twice", "3"))
                        .whole()
                        .flat()));
    }

    @ParameterizedTest
    @CsvSource({
        "twise, 1, invalid-override",
        "x, 1, invalid-override",
        "v, 1, invalid-override",
        "a, much, invalid-override",
        "a, '', invalid-override",
        "v[3], 1, outside-domain",
        "v[1], -1, restriction-broken"
    })
    void wrongOverridesAreRefused(String name, String value, String code) {
        Path model = write("model.sp", SCALARS);
        assertEquals(
                List.of(code),
                codes(assertThrows(ModelException.class, () -> ModelLoader.load(model, List.of(), Map.of(name, value)))
                        .diagnostics()));
    }
}
