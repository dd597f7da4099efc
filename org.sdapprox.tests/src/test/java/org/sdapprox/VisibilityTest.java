package org.sdapprox;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.io.MoreFiles;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Outside the API, {@code public} is only for what the main code of another package uses. */
class VisibilityTest {
    private static final Pattern NAME = Pattern.compile("org\\.sdapprox\\.[\\w.$]*\\w");

    /** The hand-written main classes, by the names of their files. */
    private final Set<String> written = new HashSet<>();

    /** The classes that are named in full: by imports, which also show inlined constants, or in plugin.xml. */
    private final Set<String> named = new HashSet<>();

    private final Set<String> extensions = new HashSet<>();

    /** The words of optional modules and the benchmark, whose classes may be unbuilt or stale. */
    private final Set<String> optionalWords = new HashSet<>();

    private final Map<JavaCodeUnit, Boolean> usedElsewhere = new HashMap<>();
    private final Set<JavaClass> needed = new HashSet<>();

    @Test
    void whatIsPublicIsUsedByAnotherPackage() throws IOException {
        List<JavaClass> all = List.copyOf(new ClassFileImporter().importPaths(readModules()));
        all.forEach(this::noteUses);
        List<JavaClass> own = all.stream()
                .filter(type -> written.contains(type.getName().replaceFirst("\\$.*", "")))
                .filter(type -> !type.getPackageName().endsWith(".api"))
                .toList();
        assertTrue(own.size() > 100, "the modules' classes were not found");
        own.stream().filter(this::isUsedElsewhere).forEach(this::need);
        Set<String> excess = new TreeSet<>();
        for (JavaClass type : own) {
            boolean forced =
                    type.getEnclosingClass().filter(JavaClass::isInterface).isPresent();
            if (type.getModifiers().contains(JavaModifier.PUBLIC) && !needed.contains(type) && !forced) {
                excess.add("class " + type.getName());
            }
            type.getCodeUnits().stream()
                    .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC) && !mayBePublic(unit))
                    .forEach(unit ->
                            excess.add(unit.getFullName() + (usedElsewhere.containsKey(unit) ? "" : " UNUSED")));
        }
        assertTrue(
                excess.isEmpty(),
                "No other package's main code uses these. Remove 'public'; where it says UNUSED, no main code does, so"
                        + " delete it or move it to the tests:\n" + String.join("\n", excess) + "\n");
    }

    /** Reads the sources, and returns the folders of the classes that every build makes. */
    private List<Path> readModules() throws IOException {
        String modules = Files.readString(Path.of("../pom.xml")).split("</modules>", -1)[0];
        List<Path> folders = new ArrayList<>();
        for (Path module : MoreFiles.listFiles(Path.of(".."))) {
            Path main = module.resolve("src/main");
            boolean optional = !modules.contains(">" + module.getFileName() + "<");
            if (Files.isDirectory(main)) {
                readAll(main, optional);
                if (!optional) {
                    folders.add(module.resolve("target/classes"));
                }
            }
        }
        readAll(Path.of("src/benchmark"), true);
        return folders;
    }

    private void readAll(Path folder, boolean optional) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                read(file, folder.resolve("java"), optional);
            }
        }
    }

    private void read(Path file, Path sources, boolean optional) throws IOException {
        String extension = MoreFiles.getFileExtension(file);
        if (extension.equals("xml")) {
            NAME.matcher(Files.readString(file)).results().forEach(name -> extensions.add(name.group()));
        } else if (extension.equals("java")) {
            String text = Files.readString(file);
            NAME.matcher(text).results().forEach(name -> named.add(name.group()));
            written.add(sources.relativize(file).toString().replace(".java", "").replaceAll("[/\\\\]", "."));
            if (optional) {
                optionalWords.addAll(List.of(text.split("\\W+")));
            }
        }
    }

    private void noteUses(JavaClass user) {
        user.getCodeUnitAccessesFromSelf()
                .forEach(access -> access.getTarget()
                        .resolveMember()
                        .ifPresent(target -> usedElsewhere.merge(
                                target,
                                !target.getOwner().getPackageName().equals(user.getPackageName()),
                                Boolean::logicalOr)));
    }

    private boolean isUsedElsewhere(JavaClass type) {
        return named.contains(type.getName())
                || isMadeByName(type)
                || (!type.isTopLevelClass() && isInOptionalModule(type, type.getSimpleName()))
                || type.getDirectDependenciesToSelf().stream()
                        .anyMatch(use -> !use.getOriginClass().getPackageName().equals(type.getPackageName()));
    }

    /** Eclipse makes its extensions, Guice binds what the runtime module names, and Java starts a main class. */
    private boolean isMadeByName(JavaClass type) {
        return extensions.contains(type.getName())
                || type.getSimpleName().endsWith("RuntimeModule")
                || type.getDirectDependenciesToSelf().stream()
                        .anyMatch(use -> use.getOriginClass().getSimpleName().endsWith("RuntimeModule"))
                || type.tryGetMethod("main", String[].class).isPresent();
    }

    private boolean isInOptionalModule(JavaClass type, String word) {
        return optionalWords.contains(word)
                && optionalWords.contains(type.getName().replaceAll(".*\\.|\\$.*", ""));
    }

    /** A public class takes with it the classes around it, its interfaces, and the classes in its public signatures. */
    private void need(JavaClass type) {
        if (type.getPackageName().startsWith("org.sdapprox") && needed.add(type)) {
            type.getEnclosingClass().ifPresent(this::need);
            type.getRawInterfaces().forEach(this::need);
            type.getMembers().stream()
                    .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                    .filter(member -> !(member instanceof JavaCodeUnit unit) || mayBePublic(unit))
                    .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                    .forEach(this::need);
        }
    }

    private boolean mayBePublic(JavaCodeUnit unit) {
        JavaClass owner = unit.getOwner();
        return usedElsewhere.getOrDefault(unit, false)
                || isInOptionalModule(owner, unit.isConstructor() ? owner.getSimpleName() : unit.getName())
                // The way in for an optional module that brings a cluster.
                || unit.getFullName().contains(".Settings.withCluster(")
                || isPublicByTheLanguage(unit)
                || (isMadeByName(owner) && unit.getName().matches("<init>|main|(bind|configure).*"))
                // Injected constructors and Xtext's checks are found by reflection.
                || unit.getAnnotations().stream()
                        .anyMatch(note -> note.getRawType().getSimpleName().matches("Inject|Check"))
                || (unit instanceof JavaMethod method && overrides(method));
    }

    private static boolean isPublicByTheLanguage(JavaCodeUnit unit) {
        JavaClass owner = unit.getOwner();
        return owner.isInterface()
                || unit.getModifiers().contains(JavaModifier.SYNTHETIC)
                || (owner.isEnum() && unit.getName().matches("values|valueOf"))
                || (owner.isRecord() && isCanonical(unit));
    }

    /** Returns whether this is a record's canonical constructor, or the accessor of a component. */
    private static boolean isCanonical(JavaCodeUnit unit) {
        List<String> components = unit.getOwner().getFields().stream()
                .filter(field -> !field.getModifiers().contains(JavaModifier.STATIC))
                .map(field -> field.getName())
                .toList();
        return unit.isConstructor()
                ? unit.getParameters().size() == components.size()
                : unit.getParameters().isEmpty() && components.contains(unit.getName());
    }

    /** The workbench's libraries are not on the class path, so what extends one of its types counts as overriding. */
    private static boolean overrides(JavaMethod method) {
        JavaClass owner = method.getOwner();
        return !method.getModifiers().contains(JavaModifier.STATIC)
                && Stream.concat(owner.getAllRawSuperclasses().stream(), owner.getAllRawInterfaces().stream())
                        .anyMatch(parent -> !parent.isFullyImported()
                                || parent.getMethods().stream()
                                        .anyMatch(other -> other.getName().equals(method.getName())
                                                && other.getParameters().size()
                                                        == method.getParameters()
                                                                .size()));
    }
}
