package org.sdapprox.dsl.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sdapprox.dsl.ModelChecker;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.dsl.syntax.Lexeme;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.TwoStageProblem;

class FormatterTest {
    private static String format(String name, String text) {
        return TextEdit.apply(text, new EditorDocument(Path.of(name), text, Map.of()).format());
    }

    private static void becomes(String before, String after) {
        assertEquals(after, format("model.sp", before));
        assertEquals(after, format("model.sp", after));
    }

    @Test
    void spacesTokens() {
        becomes(
                "  set I:=1 .. 3;param p {i in I}>=-1 ,default - i*2 ;",
                "set I := 1..3;\nparam p{i in I} >= -1, default -i * 2;\n");
        becomes(
                "s.t.c {(i,j)in A:not(i=j)}:sum {k in{1,2}}x [i,k]-abs (-2)<=1;",
                "s.t. c{(i, j) in A: not (i = j)}: sum{k in {1, 2}} x[i, k] - abs(-2) <= 1;\n");
        becomes("random k~Discrete ( {s in S}s:p[s] );", "random k ~ Discrete({s in S} s: p[s]);\n");
        becomes("for{i in I}{display x . val;}", "for {i in I} { display x.val; }\n");
        becomes(
                "random e{t in T}~Normal(0,1),suffix  stage t+1;",
                "random e{t in T} ~ Normal(0, 1), suffix stage t + 1;\n");
        becomes("minimize c:<< {p in P}b[p] ;-1,3 >>x;", "minimize c: <<{p in P} b[p]; -1, 3>> x;\n");
        becomes(
                "arc a{i in I}>=0,from n [i],obj c 2;r:random (d,1,2);",
                "arc a{i in I} >= 0, from n[i], obj c 2;\nr: random(d, 1, 2);\n");
        becomes(
                "option solver  highs ;data;param p:=1;let{i in I}q[i]:=2;",
                "option solver  highs;\ndata;\nparam p := 1;\nlet {i in I} q[i] := 2;\n");
        becomes("if p>1 then{fix x;}else drop r;", "if p > 1 then { fix x; } else drop r;\n");
        becomes("set I:=1..n-1;", "set I := 1 .. n - 1;\n");
        becomes("set I := 1. .. .5;", "set I := 1. .. .5;\n");
        becomes("random d{I}~Normal(9,3),correlation-0.5;", "random d{I} ~ Normal(9, 3), correlation -0.5;\n");
        becomes(
                "r:probability (forall {i in I}(x>=d[i])and x>=0)>=0.9;",
                "r: probability(forall{i in I} (x >= d[i]) and x >= 0) >= 0.9;\n");
        becomes(" \n", "");
    }

    @Test
    void keepsCommentsLineBreaksAndTables() {
        becomes(
                "\n# one  \n\n\n\nvar x;   # two\nminimize c:/* three */x\n+1\n      +2;\n\n",
                "# one\n\nvar x;   # two\nminimize c: /* three */ x\n  + 1\n      + 2;\n");
        becomes(
                "data;set  S:=a ,b ;\n param p :  a   b :=  \n\tx    1   22\n\ty  333    4 ;end; free  text ",
                "data;\nset S := a, b;\n param p :  a   b :=\n\tx    1   22\n\ty  333    4 ;\nend; free  text ");
        becomes("var x;var y;\r\n", "var x;\r\nvar y;\r\n");
        assertEquals("param p := [a, *] 1 -2;\n", format("only.dat", "param p:=[a,*]1   -2;"));
    }

    @Test
    void formatsLongDataLikeShort() {
        String comment = "#" + "-".repeat(199_980) + "\n";
        becomes(comment + "data;\nset S:=  a   b ,c  d   e  f ,  g;", comment + "data;\nset S := a b, c d e f, g;\n");
    }

    @Test
    void refusesASyntaxError() {
        ModelException refusal = assertThrows(ModelException.class, () -> format("model.sp", "var x\nvar y;"));
        assertEquals("missing-semicolon", refusal.diagnostics().get(0).code());
    }

    @Test
    void neverChangesTheProblemOfAnExample() throws IOException {
        Random random = new Random(1);
        List<String> gaps = List.of(" ", "   ", "\t", "\n", " \n\n\n  ", " /* note */ ", " # note\n");
        List<Path> examples;
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            examples = files.filter(file -> file.toString().endsWith(".sp"))
                    .sorted()
                    .toList();
        }
        assertFalse(examples.isEmpty());
        for (Path example : examples) {
            String text = Files.readString(example);
            String scattered = Lexeme.scan(text, false).stream()
                    .filter(token -> !token.isComment())
                    .map(token -> token.text() + gaps.get(random.nextInt(gaps.size())))
                    .collect(Collectors.joining());
            for (String variant : List.of(text, scattered)) {
                String formatted = format("model.sp", variant);
                assertEquals(formatted, format("model.sp", formatted));
                assertEquals(variant.replaceAll("\\s", ""), formatted.replaceAll("\\s", ""));
                assertEquals(compiled(example, text), compiled(example, formatted));
            }
        }
    }

    private static String compiled(Path file, String text) {
        TwoStageProblem problem = ModelChecker.checkLanguage(
                        file, List.of(), Map.of(), Map.of(file, text), Progress.SILENT)
                .model()
                .orElseThrow()
                .whole()
                .flat();
        return List.of(
                        problem.variables(),
                        problem.constraints(),
                        problem.random().values(),
                        Arrays.toString(problem.random().deviations()))
                .toString()
                .replaceAll("Location\\[[^]]*]", "");
    }
}
