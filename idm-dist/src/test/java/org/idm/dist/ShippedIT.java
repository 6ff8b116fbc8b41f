package org.idm.dist;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The unpacked archive, and the examples as the invoker plugin built them against the packaged artifacts. */
class ShippedIT {
    private static final Path EXAMPLES = Path.of("target/examples").toAbsolutePath();

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpackAndAddThePlugin() throws Exception {
        home = Shell.unpack(folder);
        Files.copy(
                EXAMPLES.resolve("plugin/target/example-plugin-1.jar"),
                Files.createDirectory(folder.resolve("mine")).resolve("example.jar"));
        Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("bin/idm")));
        Files.copy(home.resolve("examples/colon.csv"), folder.resolve("colon.csv"));
    }

    private static String idm(String arguments) throws Exception {
        return Shell.run(folder, Map.of(), ("./link " + arguments).split(" ", -1));
    }

    /** R: coxph(Surv(os, os_event) ~ sex) on colon. */
    @Test
    void coxNeedsNoBootstrapAndNoPlugin() throws Exception {
        String jars = Arrays.stream(home.resolve("lib").toFile().listFiles())
                .filter(jar -> !jar.getName().matches("idm-(bootstrap|plugins|parametric).*"))
                .map(File::getPath)
                .collect(Collectors.joining(File.pathSeparator));
        String output = Shell.run(
                folder,
                Map.of(),
                Shell.JAVA,
                "-cp",
                jars,
                "org.idm.cli.Main",
                "analyze",
                "colon.csv",
                "--by",
                "sex",
                "--model",
                "cox",
                "--format",
                "csv");
        assertTrue(output.contains("1 - 0,cox,hr_os,,,1.0134115"), output);
    }

    @Test
    void theArchiveHasItsPartsAndNoSpark() throws IOException {
        Stream.of("bin/idm.cmd", "plugins", "completion/idm.bash", "docs/plugins.md")
                .forEach(part -> assertTrue(Files.exists(home.resolve(part)), part));
        assertTrue(Files.readString(home.resolve("completion/idm.bash")).contains("--after-pfs-censoring"));
        assertTrue(Arrays.stream(home.resolve("lib").toFile().list())
                .noneMatch(jar -> jar.matches(".*(spark|junit|jmh).*")));
    }

    @Test
    void pluginsLoadOnlyWhenAsked() throws Exception {
        assertFalse(Shell.run(folder.resolve("mine"), Map.of("IDM_PLUGINS", ":"), "../link", "plugins")
                .contains("blomqvist"));
        assertTrue(Shell.run(folder, Map.of("IDM_PLUGINS", "mine"), "./link", "plugins")
                .contains("expweibull(scale > 0, shape > 0, power > 0), from example.jar"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"percentile", "basic", "bca", "delta"})
    void theExamplePluginWorksWithEveryIntervalMethod(String method) throws Exception {
        JsonNode json = new ObjectMapper()
                .readTree(idm(
                        "analyze colon.csv --where arm=Obs --plugins mine --model weibull,weibull,expweibull/reset --measure blomqvist --bootstrap 50 --format json --ci "
                                + method));
        JsonNode row = json.get("results")
                .valueStream()
                .filter(candidate -> candidate.get("quantity").asText().equals("blomqvist"))
                .findFirst()
                .orElseThrow();
        assertTrue(
                row.get("lower").asDouble(9) < row.get("estimate").asDouble()
                        && row.get("estimate").asDouble() < row.get("upper").asDouble(-9),
                row.toString());
        assertTrue(json.get("provenance").findValuesAsText("origin").contains("example.jar"));
    }

    /** With power 1 the family is the Weibull, and the correlation that of the closed form, 2/√5. */
    @Test
    void theExamplePluginWorksOnGivenAndNonparametricLaws() throws Exception {
        assertTrue(
                idm("model --plugins mine --h01 expweibull(scale=1,shape=1,power=1) --h02 none --h12 exponential(rate=2)")
                        .contains("0.8944272"));
        String text = idm(
                "analyze colon.csv --where arm=Obs --plugins mine --measure blomqvist --bootstrap 0 --model aalen-johansen --model km-weighted --model aalen-johansen+weibull");
        assertEquals(
                3,
                text.lines()
                        .filter(line -> line.matches(" +(aalen|km)\\S+ +0\\.\\d{3}(?: \\[1])?"))
                        .count(),
                text);
    }

    @Test
    void aReaderThatLeavesEarlyIsNoError() throws Exception {
        assertEquals(
                "id,arm,pfs,pfs_event,os,os_event\n",
                Shell.run(
                        folder,
                        Map.of(),
                        "bash",
                        "-c",
                        "set -o pipefail; ./link simulate --h01 none --h02 'exponential(rate=1)' --h12 none --patients 100000 | head -n 1"));
    }

    private static String onModulePath(String example) throws Exception {
        Path target = EXAMPLES.resolve(example + "/target");
        return Shell.run(
                folder,
                Map.of(),
                Shell.JAVA,
                "-p",
                target.resolve("classes") + File.pathSeparator + target.resolve("dependency"),
                "-m",
                "com.example." + example + "/com.example." + example + ".Main");
    }

    /** The rates are 3/25, 1/25 and 2/11, and the chances those of the closed form for constant hazards. */
    @Test
    void anApplicationPicksItsModulesAndPredicts() throws Exception {
        String output = onModulePath("app");
        double late = Math.exp(-5 * 2.0 / 11);
        double free = Math.exp(-5 * 4.0 / 25);
        assertArrayEquals(
                new double[] {free + 3.0 / 25 * (free - late) / (2.0 / 11 - 4.0 / 25), late},
                output.lines()
                        .filter(line -> line.startsWith("Alive"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll(".*: ", "")))
                        .toArray(),
                1e-9,
                output);
        assertTrue(output.contains("add the artifact org.idm:idm-nonparametric"), output);
        assertEquals(
                List.of("idm-api", "idm-core", "idm-parametric", "idm-plugins"),
                Arrays.stream(EXAMPLES.resolve("app/target/dependency").toFile().list())
                        .filter(jar -> jar.startsWith("idm"))
                        .map(jar -> jar.replaceAll("-\\d.*", ""))
                        .sorted()
                        .toList());
        assertEquals(
                output,
                Shell.run(
                        folder,
                        Map.of(),
                        Shell.JAVA,
                        "-jar",
                        EXAMPLES.resolve("app/target/example-app-1-shaded.jar").toString()));
    }

    @Test
    void noJarIsSignedAndTheJavadocLinksAcrossModules() throws IOException {
        for (File file : home.resolve("lib").toFile().listFiles()) {
            try (java.util.jar.JarFile jar = new java.util.jar.JarFile(file)) {
                assertTrue(jar.stream().noneMatch(entry -> entry.getName().endsWith(".SF")), file.getName());
            }
        }
        assertTrue(Files.readString(Path.of("target/api/apidocs/org/idm/core/Analysis.html"))
                .contains("href=\"../api/Trial.html\""));
        assertFalse(Files.exists(Path.of("target/api/apidocs/org/idm/core/law")));
    }

    /** One exit in four is a death. */
    @Test
    void anApplicationBindsItsOwnMeasure() throws Exception {
        assertEquals(0.25, Double.parseDouble(onModulePath("guice").replaceAll(".*= ", "")), 1e-8);
    }

    @Test
    void theLibraryAlsoRunsOnTheModulePath() throws Exception {
        Path modules = Files.createDirectory(folder.resolve("modules"));
        for (File jar : home.resolve("lib").toFile().listFiles()) {
            // These hold no class, or only annotations that share a package.
            if (!jar.getName()
                    .matches(
                            "(lets-plot-common|listenablefuture|kotlin-stdlib-(common|jdk)|kotlin-logging-\\d|jsr305).*")) {
                Files.copy(jar.toPath(), modules.resolve(jar.getName()));
            }
        }
        assertTrue(Shell.run(
                        folder,
                        Map.of(),
                        Shell.JAVA,
                        "-p",
                        modules.toString(),
                        "--add-modules",
                        "ALL-MODULE-PATH",
                        "-m",
                        "org.idm.cli/org.idm.cli.Main",
                        "analyze",
                        "colon.csv",
                        "--bootstrap",
                        "20",
                        "--report",
                        "modular.html")
                .contains("929 patients"));
    }

    @ParameterizedTest
    @CsvSource({
        "LC_ALL,xx_XX.UTF-8",
        "LC_ALL,C",
        "IDM_OPTS,-XX:+UseParallelGC",
        "IDM_OPTS,-XX:TieredStopAtLevel=4",
        "_JAVA_OPTIONS,-XX:TieredStopAtLevel=4",
        "JAVA_TOOL_OPTIONS,-XX:+UseG1GC"
    })
    void theLauncherKeepsUmlautsUnderAnyLocaleAndCollector(String variable, String value) throws Exception {
        Files.writeString(folder.resolve("arms.csv"), "arm,pfs,pfs_event,os,os_event\nHöhe,1,1,2,1\nTal,1,1,3,1\n");
        // A script, as this JVM's own locale may not be able to pass the word as an argument.
        Files.writeString(
                folder.resolve("run.sh"),
                "./link analyze arms.csv --by arm --where arm=Höhe --model exponential --bootstrap 0");
        assertTrue(Shell.run(folder, Map.of(variable, value), "sh", "run.sh").contains("Höhe: 1 patient"));
    }

    /** The Apache licence and the public domain need no text of the library's own. */
    @Test
    void everyLibraryIsListedWithItsNotices() throws IOException {
        Path licenses = home.resolve("licenses");
        List<String> listed = Files.readAllLines(licenses.resolve("THIRD-PARTY.txt"));
        assertTrue(Files.readString(licenses.resolve("Apache-2.0.txt")).contains("Version 2.0, January 2004"));
        for (String jar : home.resolve("lib").toFile().list((parent, name) -> !name.startsWith("idm-"))) {
            String artifact = jar.replaceFirst("-\\d.*", "");
            String line = listed.stream()
                    .filter(entry -> entry.contains(":" + artifact + ":"))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError(jar));
            try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile(
                            home.resolve("lib").resolve(jar).toFile());
                    Stream<Path> files = Files.walk(licenses)) {
                List<String> entries = zip.stream()
                        .map(java.util.zip.ZipEntry::getName)
                        .filter(name -> name.matches("META-INF/[^/]*(?:LICENSE|NOTICE)[^/]*"))
                        .toList();
                List<String> shipped = files.map(
                                file -> licenses.relativize(file).toString())
                        .filter(name -> name.startsWith(jar.replace(".jar", "-jar/"))
                                || name.equals(artifact.replaceFirst("-.*", "") + ".txt"))
                        .toList();
                assertTrue(
                        entries.stream().allMatch(name -> shipped.stream().anyMatch(file -> file.endsWith(name))), jar);
                assertTrue(
                        !shipped.isEmpty() || line.contains("(Apache-2.0)") || line.contains("(Public Domain)"), jar);
            }
        }
    }

    /** Java's own archive lacks that class. Under a path with spaces, as here, Java 17 takes none of idm's own from an archive. */
    @Test
    void theClassArchiveIsMadeOnceAndChangesNothing() throws Exception {
        Path cache = folder.resolve("cache");
        Map<String, String> environment = Map.of("IDM_CACHE", cache.toString());
        assertEquals(idm("plugins"), Shell.run(folder, environment, "./link", "plugins"));
        assertEquals(1, cache.toFile().list().length);
        assertTrue(Shell.run(
                        folder,
                        Map.of("IDM_CACHE", cache.toString(), "IDM_OPTS", "-Xlog:class+load"),
                        "./link",
                        "--version")
                .contains("java.util.concurrent.CompletableFuture source: shared objects file"));
    }

    /** Without --add-modules, a library that no descriptor requires is absent, and only the format that needs it fails. */
    @Test
    void anApplicationThatRequiresOnlyIoReadsEveryFormat() throws Exception {
        List<String> expected = List.of(
                "trial.csv 2",
                "trial.csv.gz 2",
                "trial.xlsx 2",
                "plain.sas7bdat 5",
                "compressed.sas7bdat 5",
                "haven.xpt 4",
                "trial.json 2",
                "trial.ndjson 2",
                "zlib.dsjc 2",
                "gzip.dsjc 2",
                "life.csv 0.25",
                "life.xlsx 0.25");
        assertEquals(
                expected,
                ModularReader.read(
                        home.resolve("lib"),
                        Files.createDirectory(folder.resolve("formats")),
                        expected.stream()
                                .map(line -> line.replaceFirst(" .*", ""))
                                .toList()));
    }

    @Test
    void theExampleWrapperAndCurveWorkThroughEveryCommand() throws Exception {
        String model = " --plugins mine --model nmcure(base=lognormal),exponential,weibull/reset --bootstrap 0";
        String curve = " --measure risk-difference --from 365 --times 730";
        idm("analyze colon.csv --where arm=Obs" + model + curve + " --format json --output fit.json --report fit.html");
        assertTrue(Files.readString(folder.resolve("fit.html")).contains("Risk difference, s = 365"));
        JsonNode fitted = new ObjectMapper().readTree(folder.resolve("fit.json").toFile());
        JsonNode again =
                new ObjectMapper().readTree(idm("model --plugins mine --hazards fit.json --format json" + curve));
        assertEquals(estimate(fitted, "risk-difference"), estimate(again, "risk-difference"), 1e-9);
        Files.writeString(folder.resolve("design.json"), """
{"patients": 200, "arms": [{"name": "A", "hazards": {"file": "fit.json"}}, {"name": "B", "hazards": {"file": "fit.json"}, "hazard_ratios": {"h01": 0.2}}],
 "looks": [{"pfs_events": 70}], "tests": {"pfs": {"alpha": 0.025}}}
""");
        assertTrue(estimate(
                        new ObjectMapper().readTree(idm("power design.json --plugins mine --trials 100 --format json")),
                        "power_pfs")
                > 0.9);
        Files.copy(home.resolve("examples/running-trial.csv"), folder.resolve("interim.csv"));
        assertTrue(idm("forecast interim.csv --os-events 250" + model).contains("Death 250 is expected on 2027-0"));
    }

    private static double estimate(JsonNode json, String quantity) {
        return json.get("results")
                .valueStream()
                .filter(row -> row.get("quantity").asText().equals(quantity))
                .findFirst()
                .orElseThrow()
                .get("estimate")
                .asDouble(Double.NaN);
    }

    /** Maven is stood in for, as the invoker plugin has built the project from which this one is copied. */
    @Test
    void aNewPluginGetsItsOwnPackageAndIsBuilt() throws Exception {
        Path bin = Files.createDirectory(folder.resolve("bin"));
        assertTrue(Files.writeString(bin.resolve("mvn"), "#!/bin/sh\necho mvn \"$@\"\n")
                .toFile()
                .setExecutable(true));
        String said = Shell.run(
                folder,
                Map.of("PATH", bin + File.pathSeparator + System.getenv("PATH")),
                Shell.ROOT.resolve("examples/new-plugin").toString(),
                "made",
                "net.lab.tails");
        assertTrue(said.contains("made/pom.xml package"), said);
        assertTrue(Files.readString(folder.resolve("made/src/test/java/net/lab/tails/BlomqvistTest.java"))
                .startsWith("package net.lab.tails;"));
        assertTrue(Files.readString(folder.resolve("made/src/main/java/module-info.java"))
                .contains("net.lab.tails.NonMixtureCure"));
    }
}
