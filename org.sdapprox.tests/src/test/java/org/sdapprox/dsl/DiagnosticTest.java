package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

class DiagnosticTest extends ModelTest {
    private static final String HEAD = "set I := 1..3; param c{I} default 1; random d ~ Uniform(0, 1);"
            + " random k ~ Discrete(1: 0.5, 2: 0.5); var x{I} >= 0; recourse var y >= 0; minimize cost: y;\n";

    /** Each case gives the code, a statement with the text to blame between « and », and part of the message. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            missing-semicolon   @ var z >= «0» var w;                             @ missing ';'
            missing-semicolon   @ r: y >= «1»\\nq: y >= 2;                        @ missing ';'
            missing-semicolon   @ param «p»                                       @ missing ';'
            missing-semicolon   @ set S; set T; data; set S := «a»\\nset T := b;  @ missing ';'
            syntax              @ r: 2 «y» >= 1;                                  @ '*'
            syntax              @ r: (y + 1 >= 1«;»                               @ missing ')'
            syntax              @ r: (y + «1»                                     @ missing ')'
            syntax              @ r: y + «>=» 1;                                  @ missing a name or a value
            syntax              @ s.t. y «>=» 1;                                  @ a name and a colon
            syntax              @ «parm» p;                                       @ did you mean 'param'
            syntax              @ «recourse» z;                                   @ missing 'var'
            syntax              @ var z, «w»;                                     @ a statement of its own
            syntax              @ random e «Normal»(0, 1);                        @ ~ Distribution
            syntax              @ r: y «≥» 1;                                     @ character
            syntax              @ param s symbolic := «"open;»                    @ closing quote
            syntax              @ «/*» open                                       @ missing '*/'
            syntax              @ data; «approximate» using exact;                @ before any 'data;'
            reserved-word       @ param «mod»;                                    @ reserved
            unknown-name        @ r: y >= «cots»;                                 @ did you mean 'cost'
            unknown-name        @ r: sum{i in I} x[i] + x[«i»] >= 1;              @ {i in S}
            unknown-name        @ data; param «C» := 1 1;                         @ did you mean 'c'
            used-too-early      @ r: y >= «p»; param p := 1;                      @ line 2
            duplicate-name      @ var «d»;                                        @ line 1
            duplicate-name      @ r{i in I}: sum{«i» in I} y >= 1;                @ already in use
            no-index            @ r{i in I, «(i, 1) in I cross I»}: y >= 1;       @ condition
            unknown-function    @ r: y >= «c»(1);                                 @ square brackets
            unknown-law         @ random e ~ «normal»(0, 1);                      @ did you mean 'Normal'
            argument-count      @ random e ~ «Normal»(0);                         @ Normal(mean, deviation)
            argument-count      @ r: y >= «abs»(1, 2);                            @ 1 argument
            subscript-count     @ r: «x[1, 2]» >= 1;                              @ 1 subscript
            outside-domain      @ r{i in I}: «x[i + 1]» >= 1;                     @ x[4]
            outside-domain      @ r: y >= «c[k + 2]»;                             @ c[4]
            outside-domain      @ data; param c := 4 «1»;                         @ c[4]
            set-dimension       @ r{«(i, j) in I»}: y >= 1;                       @ 1 component
            set-dimension       @ r{I union «I cross I»}: y >= 1;                 @ 2 components
            duplicate-member    @ set S; data; set S := a b «a»;                  @ twice
            type-mismatch       @ r: y >= «I»;                                    @ a set
            type-mismatch       @ r{i in «3»}: y >= i;                            @ a set is needed
            type-mismatch       @ random s ~ Discrete('a': .5, 1: .5); r: y >= «s»; @ subscript
            type-mismatch       @ r: «cost» <= 1;                                 @ objective
            invalid-attribute   @ var z «> 0»;                                    @ variable
            invalid-attribute   @ param p := 1 «default 2»;                       @ conflicts
            invalid-constraint  @ r: y «<» 1;                                     @ use <=
            invalid-constraint  @ r: 0 <= y «>=» 1;                               @ range
            invalid-constraint  @ r: «x[1]» <= y <= 1;                            @ two constraints
            after-solve         @ solve; var «z»;                                 @ move it up
            several-objectives  @ maximize «gain»: y;                             @ cost comes first
            nonlinear-term      @ r: «x[1] * y» >= d;                             @ not linear
            nonlinear-term      @ r: «1 / y» >= 1;                                @ not linear
            nonlinear-term      @ r: «abs(y)» <= 1;                               @ not linear
            nonlinear-term      @ r: y >= if «x[1] > 0» then 1;                   @ not linear
            nonlinear-random    @ r: y >= «c[1 + round(d)]»;                      @ no list of outcomes
            undefined-value     @ r: y >= «1 / (d - 0.5)»;                        @ can be zero
            undefined-value     @ r: y >= «sqrt(d - k)»;                          @ can be negative
            undefined-value     @ r: y >= «log(d - 0.5)»;                         @ need not be positive
            undefined-value     @ r: y >= «tan(d)»;                               @ not supported
            infinite-mean       @ r: y >= «1 / d»;                                @ is infinite
            nonlinear-term      @ r: «max(d, y)» >= 1;                            @ value of a variable
            unsupported         @ random e ~ Uniform(0, 1); r: y >= «expectation(max(d, e))»; @ estimated
            invalid-law         @ random e ~ «Poisson(d - 0.5)»;                  @ the arguments can be
            invalid-law         @ random e ~ «Binomial(d, 0.5)»;                  @ whole number
            invalid-law         @ random e ~ Gamma(2, 1), correlation «0.5»;      @ members of one declaration
            invalid-law         @ random e{I} ~ Gamma(2, 1), correlation «c»;     @ 2 subscripts
            invalid-law         @ random e{i in I} ~ Gamma(2, 1), correlation «c[i]»; @ pairs of members
            invalid-law         @ random e{I} ~ «Discrete('a': .5, 'b': .5)», correlation 0.5; @ an order
            invalid-covariance  @ random e{I} ~ Gamma(2, 1), correlation «60»;    @ from -1 to 1
            invalid-covariance  @ random e{I} ~ Gamma(2, 1), correlation «-0.9»;  @ semidefinite
            circular-definition @ random e{i in I} ~ Normal(«e[3]», 1);           @ not drawn yet
            misplaced-random    @ var z <= «d»;                                   @ recourse var
            misplaced-random    @ param p := 2 * «d»;                             @ random p =
            misplaced-random    @ random e{I} ~ Normal(0, 1), correlation «d»;    @ correlation
            misplaced-random    @ r{1..«k»}: y >= 1;                              @ which members
            misplaced-variable  @ recourse var z <= «x[1]»;                       @ constraint
            invalid-law         @ random e{i in I} ~ «Uniform(i, 2)»;             @ e[3]
            invalid-law         @ random e ~ «Normal(0, -1)»;                     @ deviation
            invalid-law         @ random e ~ Discrete(1: 1.5, 2: «-0.5»);         @ negative
            invalid-law         @ random e{I} ~ MultiNormal(c, «c»);              @ 2 subscripts
            invalid-covariance  @ param v{i in I, I} := i; random e{I} ~ MultiNormal(c, «v»); @ symmetric
            probability-sum     @ random e ~ «Discrete({i in I} i: 0.333)»;       @ 0.999
            missing-data        @ param p{I}; r: y >= «p[2]»; q: y >= p[2];       @ p[2] has no value
            missing-data        @ set S; var z{«S»}; r: z[1] >= 0;                @ S has no value
            duplicate-data      @ data; param c := 1 1 1 «2»;                     @ c[1]
            malformed-data      @ data; param c := 1 1 «2»;                       @ 1 of its 2
            malformed-data      @ data; param c := 1 «one»;                       @ needs a number
            misplaced-data      @ data; param «d» := 1;                           @ is random
            misplaced-data      @ data; set «I» := 1;                             @ computed
            restriction-broken  @ param p integer; data; param p := «1.5»;        @ integer
            restriction-broken  @ set S within I; data; set «S» := 1 5;           @ member 5
            check-failed        @ for{j in 1..2} check{i in I}: «i * j < 6»;      @ for 3
            undefined-value     @ r: «y / (c[1] - 1)» >= 1;                       @ zero
            undefined-value     @ r: y >= «log(0)»;                               @ no finite value
            undefined-value     @ «r»: Infinity * y >= 1;                         @ not finite
            undefined-value     @ «r»: y >= Infinity;                             @ no number can meet
            circular-definition @ param p := «p» + 1; r: y >= p;                  @ itself
            unknown-scheme      @ approximate using «guess»;                      @ sample
            unknown-option      @ approximate using exact(«along» = {d, x[1]});   @ along
            bad-option          @ approximate using sample(«n = -1»);             @ -1
            several-schemes     @ approximate using auto; «approximate using exact;» @ keep one
            bad-risk            @ risk cvar(«level = 95», weight = 0.5);          @ below 1
            bad-risk            @ risk cvar(0.95, «-0.5»);                        @ weight
            unknown-risk        @ risk «variance(1)»;                             @ cvar
            missing-file        @ «include ../other.mod;»                         @ other.mod
            missing-file        @ «data more-2.dat;»                              @ more-2.dat
            missing-file        @ «table t IN "CSV" "c.csv": [i], c ~ C;»         @ c.csv
            circular-include    @ «include ./model.sp;»                           @ itself
            unsupported         @ table t IN «"ODBC"» "a" "b": [i], c ~ C;        @ 'ODBC'
            unsupported         @ r: y >= 0 «complements» y <= 4;                 @ 'complements'
            invalid-stage       @ var z suffix stage «2.5»;                       @ whole numbers
            unsupported         @ r: y <= «x[1].val»;                             @ .val
            undefined-value     @ r: y >= «str2time("2-30", "%m-%d")»;            @ FEBRUARY
            invalid-constraint  @ «r»: expectation(y) <= d;                       @ move it inside
            too-large           @ var z«{1..1e9}»;                                @ 5,000,000
            too-large           @ r: y >= sum«{1..1e6, 1..1e6}» 1;                @ 100,000,000
            too-deep            @ param f{i in 1..1e9} := «f[i + 1]»; r: y >= f[1]; @ recurses
            """)
    void blamesTheExactText(String code, String marked, String words) {
        String text = marked.replace("\\n", "\n");
        List<Diagnostic> found = refusal(HEAD + text.replaceAll("[«»]", ""));
        assertEquals(List.of(code), codes(found), found.toString());
        int start = text.indexOf('«');
        assertEquals(
                new Location(folder.resolve("model.sp").toString(), 2, start + 1, text.indexOf('»') - start - 1),
                found.get(0).location());
        assertTrue(found.get(0).message().contains(words), found.get(0).message());
    }

    @Test
    void aModelNeedsAnObjective() {
        assertEquals(List.of("no-objective"), codes(refusal("")));
        assertEquals(List.of("no-objective"), codes(refusal("var x; row: x >= 1;")));
    }

    @Test
    void independentErrorsComeTogetherInOrder() {
        List<Diagnostic> found =
                refusal("var x;\nr: x * x >= 1;\nparam p >= 0;\nminimize c: x / 0;\ndata; param p := -1;");
        assertEquals(List.of("nonlinear-term", "undefined-value", "restriction-broken"), codes(found));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "2 * ", "if 1 then ", "abs(", "{("})
    void deepNestingIsRefused(String opening) {
        assertEquals(List.of("too-deep"), codes(refusal("minimize cost: " + opening.repeat(3000) + "1;")));
    }

    @Test
    void aDamagedModelCompilesOrGetsALocatedError() {
        String model = """
                set S ; set T dimen 2 ; param p { S } >= 0 default 1 ; param q { ( i , j ) in T } := p [ i ] * j ;
                param v { i in S , j in S } := if i = j then 1 ; random n { S } ~ MultiNormal ( p , v ) ;
                random k ~ Discrete ( { s in S } s : 1 / card ( S ) ) ; random d = p [ k ] + n [ 'a' ] ;
                var x { T } >= 0 , <= 4 ; recourse var y <= d ; var t = y + 1 ;
                minimize c : t + sum { ( i , j ) in T : j > 0 and i in S } q [ i , j ] * x [ i , j ] ;
                s.t. r { i in S diff { 'b' } } : 0 <= expectation ( d ) + y <= max { 1 .. 2 } 3 ; check 1 < 2 ;
                approximate using sample ( n = 8 ) ;
                data ; param : S : p := a 1 b . ; set T := ( a , * ) 1 2 ( b , 3 ) ; end ;
                """;
        assertEquals(1, problem(model).constraints().size());
        List<String> tokens = List.of(model.strip().split("\\s+"));
        Random random = new Random(3);
        for (int trial = 0; trial < Integer.getInteger("sdapprox.mutations", 300); trial++) {
            List<String> damaged = new ArrayList<>(tokens);
            int position = random.nextInt(tokens.size());
            switch (trial % 4) {
                case 0 -> damaged.remove(position);
                case 1 -> damaged.subList(position, tokens.size()).clear();
                default -> damaged.set(position, tokens.get(random.nextInt(tokens.size())));
            }
            String text = String.join(" ", damaged);
            try {
                load(text);
            } catch (ModelException refusal) {
                assertTrue(
                        refusal.diagnostics().stream()
                                .allMatch(found -> found.location().line() == 1 && found.code() != null),
                        text);
            } catch (RuntimeException crash) {
                throw new AssertionError(text, crash);
            }
        }
    }
}
