package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.DependenceMeasure;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Parameter;
import org.idm.api.Patient;
import org.idm.api.PluginException;
import org.idm.api.Range;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Replicate;
import org.idm.core.replicate.LocalThreads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogTest {
    private static final String SERVICE = "org.idm.api.DependenceMeasure";
    private static final ModelSpec CONSTANT =
            ModelSpec.of("exponential(rate=1)", "none", "exponential(rate=1)", Clock.FORWARD);

    @TempDir
    Path folder;

    /** Compiles a measure into a jar that declares it in its module descriptor or in a service file. */
    private Path jar(String name, String member, boolean modular) throws IOException {
        Path work = Files.createDirectories(folder.resolve(name + "-work"));
        Path source = Files.writeString(
                work.resolve("Half.java"),
                "package third; public class Half implements " + SERVICE + " {" + member
                        + " public String name() { return \"half\"; } public double value(org.idm.api.JointDistribution law) { return 0.5; } }");
        List<String> javac =
                new ArrayList<>(List.of("-proc:none", "-d", work.resolve("out").toString(), source.toString()));
        if (modular) {
            String path = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .filter(entry -> entry.contains("idm-api") || entry.contains("jspecify"))
                    .collect(Collectors.joining(File.pathSeparator));
            javac.addAll(List.of(
                    "-p",
                    path,
                    Files.writeString(
                                    work.resolve("module-info.java"),
                                    "module third { requires org.idm.api; provides " + SERVICE + " with third.Half; }")
                            .toString()));
        } else {
            Files.writeString(
                    Files.createDirectories(work.resolve("out/META-INF/services"))
                            .resolve(SERVICE),
                    "# a comment\nthird.Half\n");
        }
        assertEquals(
                0,
                java.util.spi.ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, javac.toArray(new String[0])));
        Path plugins = Files.createDirectories(folder.resolve("plugins"));
        assertEquals(
                0,
                java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cf",
                                plugins.resolve(name).toString(),
                                "-C",
                                work.resolve("out").toString(),
                                "."));
        return plugins;
    }

    private static void assertBlames(Runnable action, String... words) {
        String message = assertThrows(PluginException.class, action::run).getMessage();
        assertTrue(Arrays.stream(words).allMatch(message::contains), message);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void loadsModularAndPlainJars(boolean modular) throws IOException {
        Results results = Analysis.of(Catalog.load().withPlugins(jar("third.jar", "", modular)))
                .withMeasures("half")
                .evaluate(CONSTANT);
        assertEquals(0.5, results.rows().get(0).estimate().orElseThrow());
        assertTrue(results.provenance().plugins().stream()
                .anyMatch(plugin ->
                        plugin.name().equals("half") && plugin.origin().equals("third.jar")));
    }

    @Test
    void aDuplicateNamesBothJars() throws IOException {
        jar("one.jar", "", true);
        Path plugins = jar("two.jar", "", false);
        assertBlames(() -> Catalog.load().withPlugins(plugins), "one.jar", "two.jar", "half");
    }

    @Test
    void aJarThatCannotLoadIsNamedWithItsCause() throws IOException {
        Path plugins = jar("sour.jar", "public Half() { throw new IllegalStateException(\"no licence\"); }", false);
        assertBlames(() -> Catalog.load().withPlugins(plugins), "sour.jar", "no licence");
        Files.writeString(plugins.resolve("sour.jar"), "text");
        assertBlames(() -> Catalog.load().withPlugins(plugins), "sour.jar", "zip");
    }

    @Test
    void aMeasureThatThrowsOrGivesNaNIsNamed() {
        DependenceMeasure measure = mock(DependenceMeasure.class);
        when(measure.name()).thenReturn("odd");
        when(measure.range()).thenReturn(Range.CORRELATION);
        when(measure.value(org.mockito.ArgumentMatchers.any()))
                .thenReturn(Double.NaN)
                .thenThrow(new ArithmeticException("by zero"));
        Analysis analysis = Analysis.of(Catalog.load().with(measure)).withMeasures("odd");
        assertBlames(() -> analysis.evaluate(CONSTANT), "'odd'", "NaN");
        assertBlames(() -> analysis.evaluate(CONSTANT), "'odd'", "by zero");
    }

    @Test
    void aNegativeHazardIsNamed() {
        HazardFamily family = mock(HazardFamily.class);
        when(family.name()).thenReturn("odd");
        when(family.parameters()).thenReturn(List.of(Parameter.real("a")));
        when(family.hazard(1.0)).thenReturn(Hazard.of(t -> -1, t -> t));
        assertBlames(
                () -> Analysis.of(Catalog.load().with(family))
                        .evaluate(ModelSpec.of("odd(a=1)", "none", "odd(a=1)", Clock.RESET)),
                "'odd'",
                "-1.0");
    }

    @Test
    void aMissingModuleIsNamed() {
        Trial trial = Trial.of(Cohort.of(List.of(Patient.of(1, true, 2, true))));
        Analysis analysis = Analysis.of(Catalog.load());
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> analysis.withIntervals("bca").run(trial))
                .getMessage()
                .contains("org.idm:idm-bootstrap"));
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> analysis.withResamples(0).run(trial))
                .getMessage()
                .contains("org.idm:idm-parametric"));
    }

    @Test
    void anyHazardTakesARatio() {
        assertEquals(
                0.5 * 3 * 4,
                Catalog.load().hazard("weibull(rate=3,shape=2,hr=0.5)").cumulativeHazard(2),
                1e-12);
    }

    @Test
    void threadsRunEachReplicateOnceAndRethrowTheFirstFailure() {
        Replicate replicate = mock(Replicate.class);
        when(replicate.compute(org.mockito.ArgumentMatchers.anyInt()))
                .thenAnswer(call -> new double[] {call.<Integer>getArgument(0)});
        assertArrayEquals(
                IntStream.range(0, 50).asDoubleStream().toArray(),
                Arrays.stream(new LocalThreads(4).run(replicate, 50, done -> {}))
                        .mapToDouble(row -> row[0])
                        .toArray());
        verify(replicate, org.mockito.Mockito.times(50)).compute(org.mockito.ArgumentMatchers.anyInt());
        assertEquals(
                "0",
                assertThrows(
                                UndefinedException.class,
                                () -> new LocalThreads(4)
                                        .run(
                                                index -> {
                                                    throw new UndefinedException("" + index);
                                                },
                                                50,
                                                done -> {}))
                        .getMessage());
    }
}
