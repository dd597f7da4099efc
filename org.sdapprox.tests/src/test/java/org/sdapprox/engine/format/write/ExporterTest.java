package org.sdapprox.engine.format.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.Export;
import org.sdapprox.engine.format.ExportSize;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.OtherSolver;
import org.sdapprox.engine.format.Texts;
import org.sdapprox.engine.format.read.Importer;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.solve.discretize.Discretization;
import org.sdapprox.engine.solve.discretize.ExportError;

class ExporterTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final SchemeChoice SCHEME = new SchemeChoice("exact", "exact", "A long\nreason. ".repeat(30));

    /**
     * Maximise 2 - 3.5 x + E(q y) with y <= t x and y <= d, where (q, t, d) is (10, 1, 4) or (6, 0.5, 3). Up to x = 4
     * the slope is 3 and beyond it -2, so the optimum is 14, and 12 if x >= 5 is induced.
     */
    private static final String CORE = "OBJSENSE MAX|ROWS| N z| L stock|COLUMNS| x z 0 stock -1| y z 0 stock 1|ENDATA";

    private static final String TIME = "TIME|PERIODS| x z one| y stock two|ENDATA";
    private static final String STOCH = "STOCH|BLOCKS DISCRETE| BL k 0.5| y z 10| UP b y 4| x z -3| RHS z -1|"
            + " BL k 0.5| y z 6| x stock -0.5| UP b y 3| x z -4| RHS z -3|ENDATA";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void maximumConstantAndRandomDataSurvive(OtherSolver solver) throws IOException {
        Export export = export(vendor(List.of(), 2));
        assertEquals(new ExportSize(2, 4, 4, 2, 1), export.size());
        assertEquals("negated-objective", export.warnings().get(0).code());
        assertEquals(-14, solver.solve(file()), 1e-9);
        export(vendor(List.of(row("induced[1]", 0, 5, INFINITY)), 2));
        assertEquals(-12, solver.solve(file()), 1e-9);
        assertTrue(Files.readString(file()).contains(" y@2 stock@2 1\n"));
    }

    @ParameterizedTest
    @EnumSource
    void awkwardNamesStayApart(OtherSolver solver) throws IOException {
        List<String> names = List.of(
                "a b",
                "a_b",
                "a_b~2",
                "$x",
                "*x",
                "-",
                "",
                "x['MARKER']",
                "'MARKER'",
                "y@1",
                "größe",
                "цена".repeat(70),
                "n".repeat(300),
                "n".repeat(301),
                "RHS",
                "constant",
                "C0000010",
                "R0000011",
                "12345678",
                "ENDATA",
                "z");
        List<Variable> variables = new ArrayList<>();
        List<Constraint> rows = new ArrayList<>();
        for (String name : names) {
            rows.add(row(name, variables.size(), variables.size(), INFINITY));
            variables.add(column(name, 0, INFINITY, 1, false));
        }
        export(plain(variables, rows, 100));
        assertEquals(100 + IntStream.range(0, names.size()).sum(), solver.solve(file()), 1e-9);
        assertTrue(Files.readString(file()).contains(" größe größe 1\n"));
        exportFixed(plain(variables, rows, 100));
        assertEquals(100 + IntStream.range(0, names.size()).sum(), solver.solve(file()), 1e-9);
    }

    @Test
    void integersAreNotTakenForBinaries() throws IOException {
        export(plain(
                List.of(column("n", 0, INFINITY, -1, true), column("m", -INFINITY, -2, -1, true)),
                List.of(row("top", 0, -INFINITY, 7.5)),
                0));
        assertEquals(-5, OtherSolver.GLPSOL.solve(file()), 1e-9);
        assertEquals(-5.5, OtherSolver.CLP.solve(file()), 1e-9);
    }

    @ParameterizedTest
    @EnumSource
    void theFixedLayoutKeepsMaximumConstantAndScenarios(OtherSolver solver) throws IOException {
        TwoStageProblem problem = new Texts(folder)
                .smps(
                        CORE.replace("stock", "in_stock"),
                        TIME.replace("stock", "in_stock"),
                        STOCH.replace("stock", "in_stock"))
                .whole()
                .flat();
        Export export = exportFixed(vendor(problem, List.of(row("induced[1]", 0, 5, 9)), 2));
        assertEquals(-12, solver.solve(file()), 1e-9);
        assertEquals(
                List.of("negated-objective"),
                export.warnings().stream().map(Diagnostic::code).toList());
        assertEquals(
                List.of("row R0000001 induced[1]", "row R0000002 in_stock@1", "row R0000003 in_stock@2"),
                Files.readAllLines(export.files().get(1)).stream().skip(1).toList());
    }

    @ParameterizedTest
    @EnumSource
    void theFixedLayoutKeepsIntegersAndSaysWhatIsRounded(OtherSolver solver) throws IOException {
        Export export = exportFixed(plain(
                List.of(column("n", 0, INFINITY, -1, true), column("x", 0, 3e5, -1e-4 / 3, false)),
                List.of(row("top", 0, -1e9 / 3, 7.5)),
                0));
        assertEquals(solver == OtherSolver.GLPSOL ? -17 : -17.5, solver.solve(file()), 1e-5);
        String message = export.warnings().get(0).message();
        assertTrue(message.contains("rounded 2 of them, by a relative 1.0e-07"), message);
    }

    @Test
    void aMapOfNamesThatCannotBeWrittenLeavesTheEarlierFile() throws IOException {
        Files.writeString(file(), "earlier");
        Files.createDirectory(folder.resolve("out.names"));
        assertThrows(ModelException.class, () -> exportFixed(vendor(List.of(), 2)));
        assertEquals("earlier", Files.readString(file()));
    }

    @ParameterizedTest
    @CsvSource({
        "0.1,0.1",
        "0.6666666666666666,.66666666667",
        "-10.666666666666666,-10.66666667",
        "0.99999999999999,1",
        "123456789012.4,123456789012",
        "1.2345678912e-7,12345679E-14",
        "-1.2345678912e-200,-123457E-205",
        "1.2345678912e15,1234567891E6"
    })
    void twelveColumnsHoldAllTheDigitsTheyCan(double value, String text) {
        assertEquals(text, FixedLayout.nearest(value));
    }

    @Test
    void sidesThatCrossStayInfeasible() throws IOException {
        export(plain(List.of(column("x", 0, INFINITY, 1, false)), List.of(row("r", 0, 5, 3)), 0));
        String output = OtherSolver.GLPSOL.run(file());
        assertTrue(output.contains("NO PRIMAL FEASIBLE"), output);
    }

    @Test
    void seededProblemsReadBackAsWritten() {
        Random random = new Random(11);
        for (int trial = 0; trial < 40; trial++) {
            List<Variable> variables = new ArrayList<>();
            List<Constraint> rows = new ArrayList<>();
            for (int index = 0; index < 8; index++) {
                double low = (random.nextInt(9) - 6) / 4.0;
                double high = low + random.nextInt(4);
                double lower = random.nextBoolean() ? low : -INFINITY;
                double upper = random.nextBoolean() ? high : INFINITY;
                double cost = random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15);
                variables.add(column("x[" + index + "]", lower, upper, cost, random.nextBoolean()));
                rows.add(row("r[" + index + "]", random.nextInt(8), lower, lower < low ? high : upper));
            }
            Discretization written = plain(variables, rows, 0);
            export(written);
            ImportedModel read = Importer.read(file());
            assertEquals(describe(written.problem()), describe(read.whole().flat()));
            assertEquals(List.of(), read.warnings());
            exportFixed(written);
            TwoStageProblem fixed = Importer.read(file()).whole().flat();
            String costs = "cost=.*?integer";
            assertEquals(
                    describe(written.problem()).replaceAll(costs, ""),
                    describe(fixed).replaceAll(costs, ""));
            for (int index = 0; index < variables.size(); index++) {
                double cost = variables.get(index).cost().constant();
                assertEquals(cost, fixed.variables().get(index).cost().constant(), 5e-7 * Math.abs(cost));
            }
        }
    }

    @Test
    void anAbsurdSizeIsRefusedBeforeAnythingIsWritten() {
        ModelException refusal = assertThrows(ModelException.class, () -> export(vendor(List.of(), Long.MAX_VALUE)));
        assertEquals("export-too-large", refusal.diagnostics().get(0).code());
        assertTrue(refusal.getMessage().contains("sample(n = 1024)"), refusal.getMessage());
        assertFalse(Files.exists(file()));
    }

    @Test
    void neitherAnInputNorACancelledTargetIsChanged() throws IOException {
        Files.writeString(file(), "earlier");
        Discretization vendor = vendor(List.of(), 2);
        assertThrows(
                ModelException.class,
                () -> Exporter.of(vendor, Dialect.MPS, "").write(file(), List.of(file()), Progress.SILENT));
        Progress cancelled = new Progress() {
            @Override
            public void report(String message) {}

            @Override
            public boolean cancelled() {
                return true;
            }
        };
        assertThrows(
                ModelException.class, () -> Exporter.of(vendor, Dialect.MPS, "").write(file(), List.of(), cancelled));
        assertEquals("earlier", Files.readString(file()));
    }

    private Path file() {
        return folder.resolve("out.mps");
    }

    private Export export(Discretization discretization) {
        return Exporter.of(discretization, Dialect.MPS, "").write(file(), List.of(), Progress.SILENT);
    }

    private Export exportFixed(Discretization discretization) {
        return Exporter.of(discretization, Dialect.FIXED_MPS, "").write(file(), List.of(), Progress.SILENT);
    }

    private Discretization vendor(List<Constraint> induced, long count) {
        return vendor(new Texts(folder).smps(CORE, TIME, STOCH).whole().flat(), induced, count);
    }

    private static Discretization vendor(TwoStageProblem problem, List<Constraint> induced, long count) {
        FiniteFactor factor = (FiniteFactor) problem.random().factors().get(0);
        Scenarios scenarios = new Scenarios() {
            @Override
            public long count() {
                return count;
            }

            @Override
            public double place(long index, double[] point) {
                factor.place((int) index, point);
                return factor.probability((int) index);
            }
        };
        Discretization.Part part = new Discretization.Part(List.of(1), List.of(0), scenarios);
        return new Discretization(problem, List.of(part), induced, ExportError.EXACT, false, SCHEME, List.of());
    }

    private static Discretization plain(List<Variable> variables, List<Constraint> rows, double constant) {
        Objective objective = new Objective("z", Sense.MINIMIZE, Affine.of(constant), Location.NONE);
        TwoStageProblem problem =
                new TwoStageProblem("a name", objective, variables, rows, new RandomVectorBuilder().build());
        return new Discretization(problem, List.of(), List.of(), ExportError.EXACT, false, SCHEME, List.of());
    }

    private static Variable column(String name, double lower, double upper, double cost, boolean integer) {
        return new Variable(
                name, Stage.FIRST, Affine.of(lower), Affine.of(upper), Affine.of(cost), integer, Location.NONE);
    }

    private static Constraint row(String name, int variable, double lower, double upper) {
        return new Constraint(
                name,
                List.of(new Constraint.Term(variable, Affine.ONE)),
                Affine.of(lower),
                Affine.of(upper),
                Location.NONE);
    }

    private static String describe(TwoStageProblem problem) {
        return (problem.variables() + " " + problem.constraints()).replaceAll("Location\\[[^]]*]", "");
    }
}
