package org.idm.dist;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the documents and the help show, from the unpacked archive. */
class DocumentsIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        home = Shell.unpack(folder);
        Files.createSymbolicLink(home.resolve("idm"), Path.of("bin/idm"));
        Files.copy(
                Path.of("target/examples/plugin/target/example-plugin-1.jar"),
                Files.createDirectories(home.resolve("examples/plugin/target")).resolve("example-plugin-1.jar"));
        bash("mkdir r-library; R CMD INSTALL --library=r-library r");
    }

    private static List<Path> documents() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.filter(file -> file.toString().endsWith(".md") && !file.startsWith(home.resolve("licenses")))
                    .sorted()
                    .toList();
        }
    }

    private static String bash(String commands) throws Exception {
        return Shell.run(
                home,
                Map.of(
                        "IDM_CACHE",
                        folder.resolve("cache").toString(),
                        "PATH",
                        home.resolve("bin") + File.pathSeparator + System.getenv("PATH")),
                "bash",
                "-eo",
                "pipefail",
                "-c",
                commands);
    }

    /** A block of text must be part of what the commands before it print. Builds and clusters have tests of their own. */
    @TestFactory
    Stream<DynamicTest> commandsAndSnippetsRun() throws IOException {
        return documents().stream()
                .map(document -> dynamicTest(home.relativize(document).toString(), () -> {
                    String printed = "";
                    for (MatchResult block :
                            BLOCK.matcher(Files.readString(document)).results().toList()) {
                        switch (block.group(1)) {
                            case "sh" ->
                                printed = bash(block.group(2)
                                        .replaceAll(
                                                "(?m)^(mvn|R CMD|spark-submit|idm-benchmarks/|\\.ci/|tar ).*", ":"));
                            case "java" -> printed = java(block.group(2));
                            case "r" -> printed = script("R_LIBS=\"$PWD/r-library\" Rscript", block.group(2));
                            case "python" ->
                                printed = script(System.getProperty("idm.python", "python3"), block.group(2));
                            case "text" ->
                                assertTrue(
                                        printed.contains(block.group(2)),
                                        document + " shows\n" + block.group(2) + "but the output is\n" + printed);
                            default -> {}
                        }
                    }
                }));
    }

    private static String script(String interpreter, String text) throws Exception {
        return bash(interpreter + " '" + Files.writeString(folder.resolve("snippet"), text) + "'");
    }

    /** A class is compiled, and statements are run. */
    private static String java(String snippet) throws Exception {
        boolean isClass = snippet.contains("class ");
        Path source = Files.writeString(
                folder.resolve("Snippet.java"),
                Stream.of(
                                        "java.util",
                                        "java.nio.file",
                                        "org.idm.api",
                                        "org.idm.core",
                                        "org.idm.io",
                                        "org.idm.report",
                                        "org.idm.simulation",
                                        "org.idm.designfile",
                                        "org.idm.forecast",
                                        "org.idm.testkit",
                                        "com.example.plugin")
                                .map(name -> "import " + name + ".*;")
                                .collect(Collectors.joining())
                        + "class Snippet { public static void main(String[] arguments) throws Exception {\n"
                        + (isClass ? "}\n" + snippet : snippet + "}") + "}");
        return Shell.run(
                home,
                Map.of(),
                Shell.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "analyze",
                "model",
                "simulate",
                "study",
                "calibrate",
                "power",
                "forecast",
                "reconstruct",
                "validate",
                "plugins",
                "completion"
            })
    void everyHelpHasAnExampleThatRunsAndEveryOptionIsDocumented(String command) throws Exception {
        String help = bash("idm " + command + " --help");
        assertTrue(help.contains("Example:"), help);
        assertTrue(bash("idm " + command + " --version").startsWith("idm " + System.getProperty("idm.version")));
        bash(help.substring(help.indexOf("Example:") + "Example:".length()));
        String manual = Files.readString(home.resolve("docs/command-line.md"));
        Pattern.compile("(?m)^ +(--[a-z0-9-]+)")
                .matcher(help)
                .results()
                .forEach(option -> assertTrue(manual.contains("`" + option.group(1)), option.group(1)));
    }

    @Test
    void linksLeadSomewhere() throws IOException {
        for (Path document : documents()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(document)).results().toList()) {
                Path target = link.group(1).isEmpty() ? document : document.resolveSibling(link.group(1));
                assertTrue(
                        Files.exists(target)
                                && (link.group(2) == null || anchors(target).contains(link.group(2))),
                        document + ": " + link.group());
            }
        }
    }

    /** Returns the anchors of a page's headings, as GitHub makes them. */
    private static List<String> anchors(Path page) throws IOException {
        return BLOCK.matcher(Files.readString(page))
                .replaceAll("")
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
