package org.sdapprox;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.io.MoreFiles;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ENGINE = "org.sdapprox.engine..";
    /** The engine's packages, in the order of the architecture page. Each may use only those before it. */
    private static final String[] LAYERS = Stream.of(
                    "core",
                    "lp lp.factor lp.simplex lp.master lp.highs lp.mip",
                    "random.distribution random.points random.operation random",
                    "model",
                    "recourse.geometry recourse.block recourse.parallel recourse.integration recourse.feasibility",
                    "scheme scheme.exact scheme.sample scheme.bounding scheme.lowerdim scheme.auto",
                    "scheme.truncation scheme.probability scheme.event scheme.catalogue",
                    "solve solve.oracle solve.search solve.certificate solve.integer solve.smooth solve.service",
                    "solve.operations solve.compare solve.bases solve.rows solve.outcomes solve.measures",
                    "solve.discretize",
                    "multistage.tree multistage.stage multistage.program multistage.policy multistage.path",
                    "multistage.train sweep",
                    "format format.read format.write format.sp",
                    "report bridge api")
            .flatMap(line -> Arrays.stream(line.split(" ")))
            .map(name -> "org.sdapprox.engine." + name)
            .toArray(String[]::new);

    /** As many as a reader takes in at a glance. */
    private static final int MOST_CLASSES = 25;

    private static final String[] API = {"org.sdapprox.engine.api", "org.sdapprox.engine.bridge", "org.sdapprox.dsl.api"
    };
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.sdapprox");

    @Test
    void everyEngineClassIsInALayer() {
        classes()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .resideInAnyPackage(LAYERS)
                .check(CODE);
    }

    @Test
    void noPackagesUseEachOther() {
        // EMF generates the model's interfaces and their implementations, which refer to each other.
        slices().matching("org.sdapprox.(**)")
                .should()
                .beFreeOfCycles()
                .check(CODE.that(resideOutsideOfPackage("org.sdapprox.dsl.sp.*")));
    }

    @Test
    void everyPackageIsSmallAndSaysWhatItIsFor() throws IOException {
        Map<Path, Long> sizes = new TreeMap<>();
        for (Path module : MoreFiles.listFiles(Path.of(".."))) {
            Path sources = module.resolve("src/main/java");
            if (Files.isDirectory(sources)) {
                try (Stream<Path> files = Files.walk(sources)) {
                    files.filter(file -> file.toString().matches(".*(?<!package-info)\\.java"))
                            .forEach(file -> sizes.merge(file.getParent(), 1L, Long::sum));
                }
            }
        }
        assertTrue(sizes.size() > LAYERS.length);
        for (Map.Entry<Path, Long> folder : sizes.entrySet()) {
            assertTrue(folder.getValue() <= MOST_CLASSES, folder.toString());
            assertTrue(Files.readString(folder.getKey().resolve("package-info.java"))
                    .startsWith("/**"));
        }
    }

    /** What comes after the first stage may change without the master problem knowing. */
    @Test
    void theSearchKnowsTheSecondStageOnlyAsAValueFunction() {
        noClasses()
                .that()
                .resideInAPackage("..solve.search")
                .and()
                .doNotHaveSimpleName("WarmUp")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..solve.oracle", "..scheme.auto")
                .check(CODE);
    }

    @Test
    void engineLayersUseOnlyEarlierOnes() {
        for (int split = 1; split < LAYERS.length; split++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(Arrays.copyOfRange(LAYERS, 0, split))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(LAYERS[split])
                    .check(CODE);
        }
    }

    @Test
    void nothingInternalUsesTheApi() {
        noClasses()
                .that()
                .resideOutsideOfPackages(API)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(API)
                .check(CODE);
    }

    @Test
    void theApiLeavesTheMathematicsToTheOperations() {
        noClasses()
                .that()
                .resideInAnyPackage(API)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..engine.lp..", "..engine.recourse..", "org.ojalgo..", "org.apache..", "org.eclipse..")
                .check(CODE);
    }

    @Test
    void engineKnowsNoFrontEnd() {
        noClasses()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.eclipse..", "org.sdapprox.dsl..", "org.sdapprox.cli..")
                .check(CODE);
    }

    @Test
    void engineDoesNotPrint() {
        noClasses()
                .that()
                .resideInAPackage(ENGINE)
                .should(ACCESS_STANDARD_STREAMS)
                .check(CODE);
    }

    @Test
    void onlyTheCommandLineUsesTheCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.sdapprox.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.sdapprox.cli..")
                .check(CODE);
    }
}
