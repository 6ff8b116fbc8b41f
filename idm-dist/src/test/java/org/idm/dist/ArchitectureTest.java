package org.idm.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the directions of docs/architecture.md, and what each module shows to strangers. */
class ArchitectureTest {
    private static ModuleDescriptor descriptor(String module) throws IOException {
        try (InputStream in =
                Files.newInputStream(Shell.ROOT.resolve("idm-" + module + "/target/classes/module-info.class"))) {
            return ModuleDescriptor.read(in);
        }
    }

    private static List<String> exported(String module) throws IOException {
        return descriptor(module).exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .sorted()
                .toList();
    }

    private static List<Path> sources(String module, String packageName, int depth) throws IOException {
        try (Stream<Path> files = Files.walk(
                Shell.ROOT.resolve("idm-" + module + "/src/main/java/" + packageName.replace('.', '/')), depth)) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }

    /** The compiler holds the code to its descriptor, and this test holds the descriptors. */
    @ParameterizedTest
    @CsvSource({
        "api,'',api",
        "plugins,api,''",
        "core,api,core core.guice",
        "parametric,core,''",
        "nonparametric,core,''",
        "bootstrap,core,''",
        "simulation,core,simulation",
        "forecast,core simulation,forecast",
        "display,api,''",
        "io,api display,io",
        "report,api display,report",
        "testkit,api core,testkit",
        "designfile,io simulation,designfile",
        "cli,core designfile forecast io report simulation,''"
    })
    void modulesNeedAndExportOnlyWhatIsDrawn(String module, String needs, String exports) throws IOException {
        assertEquals(
                needs,
                descriptor(module).requires().stream()
                        .map(ModuleDescriptor.Requires::name)
                        .filter(name -> name.startsWith("org.idm."))
                        .sorted()
                        .collect(Collectors.joining(" "))
                        .replace("org.idm.", ""));
        assertEquals(exports, String.join(" ", exported(module)).replace("org.idm.", ""));
        assertTrue(
                descriptor(module).exports().stream()
                        .noneMatch(export -> export.targets().contains("org.idm.plugins")),
                "the built-in plugins get no access that a third party lacks");
        for (ModuleDescriptor.Provides provides : descriptor(module).provides()) {
            assertEquals(
                    provides.providers(),
                    Files.readAllLines(Shell.ROOT.resolve(
                            "idm-" + module + "/src/main/resources/META-INF/services/" + provides.service())),
                    "the class path must find the same services");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "core", "simulation", "designfile", "forecast", "io", "report", "testkit"})
    void everyExportedMemberHasJavadocAndNoTypeIsARecord(String module) throws IOException {
        javax.tools.JavaCompiler compiler = javax.tools.ToolProvider.getSystemJavaCompiler();
        List<String> faults = new ArrayList<>();
        for (String packageName : exported(module)) {
            try (javax.tools.StandardJavaFileManager files =
                    compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
                JavacTask task = (JavacTask) compiler.getTask(
                        null,
                        files,
                        null,
                        null,
                        null,
                        files.getJavaFileObjectsFromPaths(sources(module, packageName, 1)));
                for (CompilationUnitTree unit : task.parse()) {
                    unit.getTypeDecls()
                            .forEach(type ->
                                    check(Trees.instance(task), new TreePath(new TreePath(unit), type), false, faults));
                }
            }
        }
        assertEquals(List.of(), faults);
    }

    private static void check(Trees trees, TreePath path, boolean inInterface, List<String> faults) {
        Tree tree = path.getLeaf();
        String modifiers = String.valueOf(
                tree instanceof ClassTree type
                        ? type.getModifiers()
                        : tree instanceof MethodTree method
                                ? method.getModifiers()
                                : tree instanceof VariableTree field ? field.getModifiers() : "private");
        if (modifiers.contains("private")
                || modifiers.contains("@Override")
                || !(inInterface || modifiers.contains("public") || modifiers.contains("protected"))) {
            return;
        }
        if (trees.getDocComment(path) == null || tree.getKind() == Tree.Kind.RECORD) {
            faults.add(path.getCompilationUnit().getSourceFile().getName() + ": "
                    + tree.toString().strip().lines().findFirst().orElse(""));
        }
        if (tree instanceof MethodTree method
                && (method.getParameters().size() > 1
                        || method.getParameters().toString().matches("(?:double|int)\\b.*"))) {
            method.getParameters().stream()
                    .filter(parameter ->
                            !String.valueOf(trees.getDocComment(path)).contains("@param " + parameter.getName() + " "))
                    .forEach(parameter ->
                            faults.add(path.getCompilationUnit().getSourceFile().getName() + ": " + method.getName()
                                    + " lacks @param " + parameter.getName()));
        }
        if (tree instanceof ClassTree type
                && String.valueOf(trees.getDocComment(path)).contains("Immutable")) {
            type.getMembers().stream()
                    .filter(member -> member instanceof VariableTree field
                            && !field.getModifiers().toString().contains("final"))
                    .forEach(field -> faults.add(type.getSimpleName() + " promises immutability, but has " + field));
        }
        if (tree instanceof ClassTree type) {
            type.getMembers()
                    .forEach(member ->
                            check(trees, new TreePath(path, member), tree.getKind() == Tree.Kind.INTERFACE, faults));
        }
    }
}
