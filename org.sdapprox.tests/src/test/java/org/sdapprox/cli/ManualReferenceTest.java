package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdapprox.engine.random.distribution.Family;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import picocli.CommandLine;

/** What the manual names exists, and what exists is in the manual. */
class ManualReferenceTest {
    private static final Map<String, CommandLine> COMMANDS = new CommandLine(Main.class).getSubcommands();
    private static final Pattern MEMBER = Pattern.compile("(.*[A-Z]\\w*)\\.(\\w+)");

    @ParameterizedTest
    @MethodSource("org.sdapprox.cli.Page#all")
    void linksAndAnchorsResolve(Page page) {
        Path file = Run.ROOT.resolve(page.name());
        for (String link : links(page)) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? file : file.resolveSibling(parts[0]);
            assertTrue(Files.exists(target), link);
            assertTrue(parts.length == 1 || Page.of(target.toString()).anchors().contains(parts[1]), link);
        }
    }

    @ParameterizedTest
    @MethodSource("org.sdapprox.cli.Page#all")
    void archivesHaveThisVersion(Page page) throws IOException {
        String version = Run.of("--version").out().replaceAll("sdapprox|\\s", "");
        String text = Files.readString(Run.ROOT.resolve(page.name()));
        matches("(?<=sdapprox-|sdapprox-site-)\\d+(\\.\\d+)+", text).forEach(shown -> assertEquals(version, shown));
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        List<String> linked = links(Page.of("README.md"));
        Page.all().stream().skip(1).forEach(page -> assertTrue(linked.contains(page.name()), page.name()));
    }

    @Test
    void theCommandsAndTheirOptionsAreThoseOfTheHelp() {
        Page page = Page.of("docs/command-line.md");
        assertEquals(COMMANDS.keySet(), firstWords(page.table("Command")));
        COMMANDS.forEach((name, command) -> {
            Set<String> documented = page.table("Option").stream()
                    .filter(row -> includes(row.get(1), name))
                    .flatMap(row -> matches("--?\\w[\\w-]*", row.get(0)))
                    .collect(Collectors.toCollection(TreeSet::new));
            assertEquals(new TreeSet<>(command.getCommandSpec().optionsMap().keySet()), documented, name);
        });
    }

    @Test
    void everySchemeLawAndExampleIsListed() throws IOException {
        Set<String> schemes = firstWords(Page.of("docs/schemes.md").table("Scheme"));
        assertEquals(Catalogue.entries().stream().map(entry -> entry.name()).collect(Collectors.toSet()), schemes);
        String language = String.join("\n", Page.of("docs/random-values.md").spans());
        for (Family family : Family.ALL) {
            String call = "~ " + family.name() + "(" + String.join(", ", family.parameters()) + ");";
            assertTrue(language.contains(call), "docs/random-values.md lacks " + call);
        }
        Path examples = Run.ROOT.resolve("examples");
        try (Stream<Path> files = Files.walk(examples, 2)) {
            Set<String> models = files.map(file -> examples.relativize(file).toString())
                    .filter(name -> name.endsWith(".sp") || name.endsWith(".cor"))
                    .collect(Collectors.toSet());
            assertEquals(models, firstWords(Page.of("examples/README.md").table("Model")));
        }
    }

    @Test
    void theArchitectureAndTheEntriesNameWhatExists() throws IOException {
        List<String> names = new ArrayList<>(Page.of("docs/architecture.md").spans());
        names.removeIf(name -> name.startsWith("-"));
        assertFalse(names.isEmpty());
        RunElsewhere.ALL.forEach(entry -> names.add(entry.by()));
        List<Path> tree = new ArrayList<>();
        addTree(Run.ROOT, tree);
        for (String name : names) {
            assertTrue(!find(name, tree).isEmpty() || isMember(name, tree), name);
        }
    }

    /** Reads a cell such as "solve, evaluate", "all" or "all with a model, but check". */
    private static boolean includes(String cell, String command) {
        List<String> items = List.of(cell.split(", ", -1));
        items.forEach(item -> assertTrue(
                item.matches("all( with a model)?") || COMMANDS.containsKey(item.replace("but ", "")), cell));
        boolean hasModel = COMMANDS.get(command).getCommandSpec().positionalParameters().stream()
                .anyMatch(parameter -> parameter.paramLabel().equals("MODEL"));
        return !items.contains("but " + command)
                && (items.contains(command)
                        || items.contains("all")
                        || (hasModel && items.contains("all with a model")));
    }

    private static Set<String> firstWords(List<List<String>> table) {
        return table.stream()
                .flatMap(row -> Stream.of(row.get(0).split(", ", -1)))
                .collect(Collectors.toSet());
    }

    private static List<String> links(Page page) {
        return Stream.concat(
                        page.find(Link.class).stream().map(Link::getDestination),
                        page.find(Image.class).stream().map(Image::getDestination))
                .filter(link -> !link.startsWith("https://"))
                .toList();
    }

    private static Stream<String> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group);
    }

    private static void addTree(Path folder, List<Path> tree) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                tree.add(file);
                if (Files.isDirectory(file) && !file.endsWith("target") && !file.endsWith(".git")) {
                    addTree(file, tree);
                }
            }
        }
    }

    /** Finds files, packages and classes by the ends of their names. */
    private static List<Path> find(String name, List<Path> tree) {
        String nested = name.replace('.', '/');
        return tree.stream()
                .filter(file -> file.endsWith(name) || file.endsWith(nested) || file.endsWith(nested + ".java"))
                .toList();
    }

    private static boolean isMember(String name, List<Path> tree) throws IOException {
        Matcher member = MEMBER.matcher(name);
        for (Path type : member.matches() ? find(member.group(1), tree) : List.<Path>of()) {
            String declaration = "[\\w>] " + member.group(2) + "(\\(| =)";
            if (matches(declaration, Files.readString(type)).findAny().isPresent()) {
                return true;
            }
        }
        return false;
    }
}
