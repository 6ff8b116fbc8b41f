package org.idm.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shaded jar through SparkSubmit, with real executor processes on the loopback address. */
class SparkIT {
    private static final Path HOME = Path.of("target/spark-home").toAbsolutePath();
    private static final String JAR =
            Path.of("target/idm-spark-all.jar").toAbsolutePath().toString();
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @TempDir
    Path folder;

    @Test
    void studyWithAPluginSurvivesALostExecutor() throws Exception {
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(plugins.resolve("flaky.jar")))) {
            jar.putNextEntry(new JarEntry("org/idm/spark/Flaky.class"));
            Files.copy(Path.of("target/test-classes/org/idm/spark/Flaky.class"), jar);
            jar.putNextEntry(new JarEntry("META-INF/services/org.idm.api.DependenceMeasure"));
            jar.write(Flaky.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        String log = assertSameOnSpark(
                "study",
                "../examples/design.json",
                "--trials",
                "40",
                "--bootstrap",
                "20",
                "--model",
                "weibull",
                "--measure",
                "flaky",
                "--plugins",
                plugins.toString());
        assertTrue(Files.exists(folder.resolve("died")));
        assertTrue(log.contains("ExecutorLostFailure"), log);
    }

    /** Many of these resamples have a level without a direct death. */
    @Test
    void covariatesOfSingleTransitionsTravel() throws Exception {
        assertSameOnSpark(
                "analyze ../examples/colon.csv --where arm=Lev --covariates age,node4 --covariates-02 node4 --model exponential --bootstrap 30"
                        .split(" ", -1));
    }

    @Test
    void aFrailtyAndImputedGapsTravel() throws Exception {
        assertSameOnSpark(
                "analyze ../examples/colon.csv --where arm=Lev --assessments-every 90 --model exponential/frailty --model km-imputed+exponential --horizon 1500 --bootstrap 10"
                        .split(" ", -1));
    }

    @Test
    void bootstrapIsTheSame() throws Exception {
        assertSameOnSpark(
                "analyze",
                "../examples/colon.csv",
                "--model",
                "weibull/reset",
                "--model",
                "km-weighted",
                "--horizon",
                "1825",
                "--bootstrap",
                "60",
                "--ci",
                "bca");
    }

    @Test
    void aLifeTableTravels() throws Exception {
        assertSameOnSpark(
                "analyze ../examples/colon.csv --where arm=Lev --life-table ../examples/life-table.csv --time-unit days --age age --sex sex --model cure:weibull,none,exponential --horizon 9000 --discount 0.03 --bootstrap 10"
                        .split(" ", -1));
    }

    @Test
    void powerIsTheSame() throws Exception {
        assertSameOnSpark("power", "../examples/design.json", "--trials", "200");
        assertSameOnSpark("power ../examples/interim-design.json --trials 200 --solve os-events --target-power 0.9"
                .split(" ", -1));
    }

    @Test
    void aGraphOfHypothesesIsTheSame() throws Exception {
        assertSameOnSpark("power ../examples/biomarker-design.json --trials 200".split(" ", -1));
    }

    @Test
    void pathwaysAndSubgroupsAreTheSame() throws Exception {
        assertSameOnSpark(
                "analyze ../examples/colon-adtte.csv --by TRTP --model exponential --model aalen-johansen --model kaplan-meier --subgroups sex --pathways --horizon 900 --bootstrap 10"
                        .split(" ", -1));
    }

    @Test
    void trialsSimulatedFromAnUnlinkedFitAreTheSame() throws Exception {
        assertSameOnSpark(
                "analyze ../examples/colon-adtte.csv --by TRTP --unlinked --direct-deaths 43 --model exponential --model kaplan-meier --bootstrap 10"
                        .split(" ", -1));
    }

    @Test
    void adjustmentsForSwitchingAreTheSame() throws Exception {
        assertSameOnSpark(
                "analyze ../idm-cli/src/main/reference/switching/trial.csv --by arm --switch switch --potential-follow-up potential --model cox/two-stage --model exponential/rpsft --model exponential/on-switch --pathways --horizon 12 --bootstrap 10"
                        .split(" ", -1));
    }

    @Test
    void waningAndPartitionedCurvesAreTheSame() throws Exception {
        assertSameOnSpark(
                "analyze ../examples/colon.csv --by arm --model exponential --model partitioned:auto,weibull/common --waning 365:730 --time-unit days --horizon 3000 --utilities pfs=0.8,progressed=0.6 --bootstrap 10"
                        .split(" ", -1));
    }

    @Test
    void curvesAreTheSame() throws Exception {
        assertSameOnSpark(
                "analyze ../examples/colon-adtte.csv --model exponential --measure auc --from 365 --times 730 --bootstrap 10"
                        .split(" ", -1));
    }

    @Test
    void aForecastIsTheSame() throws Exception {
        assertSameOnSpark(
                "forecast ../examples/running-trial.csv --by arm --os-events 300 --times 100 --bootstrap 20 --trials 200"
                        .split(" ", -1));
        assertSameOnSpark(
                "forecast ../examples/running-trial.csv --by arm --cut 2025-12-01 --design ../examples/interim-design.json --deaths-known at-once --bootstrap 4 --trials 100"
                        .split(" ", -1));
    }

    private String assertSameOnSpark(String... arguments) throws Exception {
        Files.writeString(HOME.resolve("RELEASE"), "");
        List<String> submit = new ArrayList<>(List.of(JAVA));
        submit.addAll(List.of(org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptionArray()));
        submit.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                HOME + "/jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]"));
        for (String setting : List.of(
                "spark.ui.enabled=false",
                "spark.master.rest.enabled=false",
                "spark.driver.host=127.0.0.1",
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                "spark.executorEnv.FLAKY_MARKER=" + folder.resolve("died"))) {
            submit.addAll(List.of("--conf", setting));
        }
        submit.add(JAR);
        String local = run(
                "local",
                List.of(JAVA, "-cp", JAR + File.pathSeparator + HOME + "/jars/*", "org.idm.cli.Main"),
                arguments);
        assertEquals(local, run("spark", submit, arguments));
        String log = Files.readString(folder.resolve("spark.log"));
        assertTrue(log.contains("Finished task"), log);
        return log;
    }

    private String run(String name, List<String> launcher, String... arguments) throws Exception {
        Path output = folder.resolve(name + ".json");
        Path log = folder.resolve(name + ".log");
        ProcessBuilder builder = new ProcessBuilder(Stream.of(
                                launcher,
                                List.of(arguments),
                                List.of("--format", "json", "--output", output.toString()))
                        .flatMap(List::stream)
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1"));
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES) && process.exitValue() == 0, Files.readString(log));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return Files.readString(output);
    }
}
