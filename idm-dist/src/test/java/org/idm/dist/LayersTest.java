package org.idm.dist;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds the code to the layers and the rules of docs/architecture.md. */
class LayersTest {
    static final List<String> MODULES = List.of(
            "api",
            "plugins",
            "core",
            "parametric",
            "nonparametric",
            "bootstrap",
            "simulation",
            "designfile",
            "forecast",
            "display",
            "io",
            "report",
            "testkit",
            "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(MODULES.stream()
                    .map(module -> Shell.ROOT.resolve("idm-" + module + "/target/classes"))
                    .toList());

    /** Returns the packages of each layer, the highest first. A module that the table lacks has its top package alone. */
    private static List<List<String>> layers(String module) throws IOException {
        String row = Files.readAllLines(Shell.ROOT.resolve("docs/architecture.md")).stream()
                .filter(line -> line.startsWith("| " + module + " | `"))
                .findFirst()
                .orElse("`.`");
        return Arrays.stream(row.split(">", -1))
                .map(layer -> Pattern.compile("`([a-z.]+)`")
                        .matcher(layer)
                        .results()
                        .map(name -> "org.idm." + module + (name.group(1).equals(".") ? "" : "." + name.group(1)))
                        .toList())
                .toList();
    }

    private static List<Path> sources(String module) throws IOException {
        try (Stream<Path> files = Files.walk(Shell.ROOT.resolve("idm-" + module + "/src/main/java"))) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }

    @ParameterizedTest
    @FieldSource("MODULES")
    void aPackageUsesOnlyLowerLayers(String module) throws IOException {
        List<List<String>> layers = layers(module);
        assertEquals(
                layers.stream().flatMap(List::stream).sorted().toList(),
                CLASSES.that(resideInAPackage("org.idm." + module + "..")).stream()
                        .map(JavaClass::getPackageName)
                        .distinct()
                        .sorted()
                        .toList());
        List<String> higher = new ArrayList<>();
        for (List<String> layer : layers) {
            higher.addAll(layer);
            for (String name : layer) {
                noClasses()
                        .that()
                        .resideInAPackage(name)
                        .should()
                        .dependOnClassesThat(resideInAnyPackage(higher.toArray(String[]::new))
                                .and(DescribedPredicate.not(resideInAPackage(name))))
                        .check(CLASSES);
            }
        }
    }

    @ParameterizedTest
    @FieldSource("MODULES")
    void aPackageHasAtMostThirtyFiles(String module) throws IOException {
        Map<Path, Long> sizes = sources(module).stream()
                .filter(file -> !file.getParent().endsWith("org/idm/api"))
                .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
        sizes.values().removeIf(size -> size <= 30);
        assertEquals(Map.of(), sizes);
    }

    /** These methods take or give the written form of what is typed. */
    @ParameterizedTest
    @CsvSource({
        "ResultRow, of|undefined|missing|failed, ResultRow|RowKey|SavedResults",
        "Note, of, Note|Notes|SavedResults",
        "Provenance, withSetting|settings, Provenance|RunFacts|Results|SavedResults|JsonResults|WorkbookWriter",
        "SavedNames, keyed, SavedNames|SavedResults|ResultsView|DataSheet"
    })
    void onlyTheWayInAndOutUsesNames(String owner, String methods, String callers) {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(?:" + callers + ")(?:\\$.*)?")
                .should()
                .accessTargetWhere(DescribedPredicate.<JavaAccess<?>>describe(
                        owner + "." + methods,
                        access -> access.getTargetOwner().getName().matches("org\\.idm\\.api\\.(?:\\w+\\.)?" + owner)
                                && access.getName().matches(methods)))
                .check(CLASSES);
    }

    @Test
    void theLibraryNamesNoOption() throws IOException {
        List<String> found = new ArrayList<>();
        for (String module : MODULES.subList(0, MODULES.indexOf("cli"))) {
            for (Path file : sources(module)) {
                Pattern.compile("(?<![-\\w])--[a-z][a-z0-9-]+")
                        .matcher(Files.readString(file))
                        .results()
                        .map(MatchResult::group)
                        .forEach(option -> found.add(file.getFileName() + " " + option));
            }
        }
        assertEquals(
                Stream.of("--h01", "--h02", "--h12", "--clock", "--entry-effect", "--frailty")
                        .map(option -> "ModelSpec.java " + option)
                        .toList(),
                found);
    }
}
