package org.sdapprox.cli;

import java.util.List;

/**
 * A command or block of the manual that {@link ManualExamplesTest} does not run.
 *
 * @param start how the command or the block starts
 * @param by the test, as a class and a method, or else the file that stands in for it
 * @param reason why it is not run with the rest, and what of it is not run at all
 */
record RunElsewhere(String page, String start, String by, String reason) {
    private static final String BUILD = "is the build that runs these tests";
    private static final String MEASURES = "measures times on an idle machine; it is only compiled";
    private static final String TOUR = "WorkbenchTest.aModelIsWrittenFixedSolvedInspectedAndExported";
    private static final String TAR = "PackageTest.theTarRunsThroughALinkAndSharesItsClasses";
    private static final String SITE = "UpdateSiteTest.theDirectorInstallsTheFeatureFromTheZip";
    private static final String CODE = "OutsideProjectTest.theManualShowsTheExamplesCode";
    private static final String PROJECT = "OutsideProjectTest.theExampleRunsWithTheLanguageAndWithoutIt";
    private static final String CLUSTER =
            "SparkTest.aStandaloneClusterNeedsWorkersAndGivesTheLocalAnswerEvenIfOneIsKilled";

    static final List<RunElsewhere> ALL = List.of(
            new RunElsewhere("README.md", "mvn verify", ".ci/run", BUILD),
            new RunElsewhere("README.md", "./sdapprox ide", TOUR, "needs a display"),
            new RunElsewhere("docs/architecture.md", "mvn verify", ".ci/run", BUILD),
            new RunElsewhere("docs/architecture.md", ".ci/run", ".ci/run", BUILD),
            new RunElsewhere("docs/architecture.md", "mvn spotless:apply", ".ci/run", "writes; only its check runs"),
            new RunElsewhere("docs/ide.md", "./sdapprox ide", TOUR, "needs a display"),
            new RunElsewhere("docs/ide.md", "mvn -pl org.sdapprox.dsl.ui/site", SITE, "is a part of this build"),
            new RunElsewhere("docs/ide.md", "eclipse ", SITE, "needs Eclipse; the test starts its director with java"),
            new RunElsewhere("docs/install.md", "tar -xzf sdapprox-", TAR, "needs the archive"),
            new RunElsewhere("docs/install.md", "cd sdapprox-", TAR, "needs the archive"),
            new RunElsewhere("docs/install.md", "bin/sdapprox solve examples/power.sp", TAR, "needs the archive"),
            new RunElsewhere("docs/install.md", "ln -s ", TAR, "writes to the home folder; the test links elsewhere"),
            new RunElsewhere("docs/java-api.md", "<dependency>", CODE, "is a part of examples/java"),
            new RunElsewhere("docs/java-api.md", "Model model", CODE, "is a part of examples/java"),
            new RunElsewhere("docs/java-api.md", "ModelFile file", CODE, "is a part of examples/java"),
            new RunElsewhere("docs/java-api.md", "COMPLETE: objective 480;", PROJECT, "is printed under Maven"),
            new RunElsewhere("docs/java-api.md", "COMPLETE: objective 445.", PROJECT, "is printed under Maven"),
            new RunElsewhere(
                    "docs/formats.md", "BLOCKS LINTR", "ManualExamplesTest.theTwoBlocksStateOneLaw", "is two files"),
            new RunElsewhere("docs/clusters.md", "./sdapprox evaluate", CLUSTER, "needs a cluster"),
            new RunElsewhere("docs/clusters.md", "mvn -Pspark ", ".ci/run", "is a part of its build"),
            new RunElsewhere("docs/clusters.md", "spark-submit ", CLUSTER, "needs Spark; the test starts its class"),
            new RunElsewhere("docs/performance.md", "mvn -Pspark ", ".ci/run", "is a part of its build"),
            new RunElsewhere("docs/performance.md", "cd org.sdapprox.tests ", "spark.Overhead", MEASURES),
            new RunElsewhere("docs/performance.md", "java @$S/java.options ", "spark.Overhead", MEASURES),
            new RunElsewhere(
                    "docs/performance.md",
                    "benchmark/run ",
                    "benchmark/test_harness.py",
                    "needs an idle machine and instances that cannot ship; only its parts are tested"));

    boolean covers(Page shownOn, String text) {
        return page.equals(shownOn.name()) && text.startsWith(start);
    }
}
