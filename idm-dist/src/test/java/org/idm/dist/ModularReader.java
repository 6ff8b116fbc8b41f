package org.idm.dist;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** An application that requires only the io module, and a file of each format for it to read. */
final class ModularReader {
    private static final String JARS =
            "(?:idm-(?:api|display|io)|fastcsv|fastexcel|opczip|jackson-core|aalto-xml|stax2-api|commons-(?:compress|codec|io|lang3)|parso|slf4j-api|jspecify)-\\d.*";
    private static final String MAIN = """
            package reader;

            import java.nio.file.Path;
            import org.idm.io.LifeTableReader;
            import org.idm.io.TrialReader;

            public class Main {
                public static void main(String[] files) {
                    for (String name : files) {
                        Path file = Path.of(name);
                        System.out.println("read " + name + " " + (name.startsWith("life")
                                ? LifeTableReader.withDefaults().read(file).hazard(0) + ""
                                : TrialReader.withDefaults().read(file).groups().values().iterator().next().size()));
                    }
                }
            }
            """;
    private static final String TRIAL = "pfs,pfs_event,os,os_event\n1,1,2,1\n3,0,3,0\n";
    private static final String LIFE = "age,mx\n0,0.25\n1,0.5\n";
    private static final String COLUMNS = """
            {"records":2,"columns":[{"name":"pfs"},{"name":"pfs_event"},{"name":"os"},{"name":"os_event"}]""";
    private static final String LINES = COLUMNS + "}\n[1,1,2,1]\n[3,0,3,0]\n";

    private ModularReader() {}

    /** Returns a line for each file: its name, and its number of patients or the hazard of its first year. */
    static List<String> read(Path lib, Path folder, List<String> names) throws IOException, InterruptedException {
        writeFiles(folder);
        Files.writeString(folder.resolve("module-info.java"), "module reader { requires org.idm.io; }");
        Files.writeString(folder.resolve("Main.java"), MAIN);
        String path = Arrays.stream(lib.toFile().list())
                .filter(jar -> jar.matches(JARS))
                .map(jar -> lib.resolve(jar).toString())
                .collect(Collectors.joining(File.pathSeparator));
        Shell.run(folder, Map.of(), Shell.JAVA + "c", "-p", path, "-d", "classes", "module-info.java", "Main.java");
        Stream<String> command =
                Stream.of(Shell.JAVA, "-p", path + File.pathSeparator + "classes", "-m", "reader/reader.Main");
        return Shell.run(
                        folder, Map.of(), Stream.concat(command, names.stream()).toArray(String[]::new))
                .lines()
                .filter(line -> line.startsWith("read "))
                .map(line -> line.substring("read ".length()))
                .toList();
    }

    private static void writeFiles(Path folder) throws IOException {
        for (String name : List.of("plain.sas7bdat", "compressed.sas7bdat", "haven.xpt")) {
            Files.copy(Shell.ROOT.resolve("idm-io/src/test/resources").resolve(name), folder.resolve(name));
        }
        Files.writeString(folder.resolve("trial.csv"), TRIAL);
        Files.writeString(folder.resolve("life.csv"), LIFE);
        Files.writeString(folder.resolve("trial.json"), COLUMNS + ",\"rows\":[[1,1,2,1],[3,0,3,0]]}");
        Files.writeString(folder.resolve("trial.ndjson"), LINES);
        write(new GZIPOutputStream(Files.newOutputStream(folder.resolve("trial.csv.gz"))), TRIAL);
        write(new GZIPOutputStream(Files.newOutputStream(folder.resolve("gzip.dsjc"))), LINES);
        write(new DeflaterOutputStream(Files.newOutputStream(folder.resolve("zlib.dsjc"))), LINES);
        writeWorkbook(folder.resolve("trial.xlsx"), TRIAL);
        writeWorkbook(folder.resolve("life.xlsx"), LIFE);
    }

    private static void write(OutputStream out, String text) throws IOException {
        try (out) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    private static void writeWorkbook(Path file, String csv) throws IOException {
        String link = "<Relationships><Relationship Id='a' Type='relationships/%s' Target='%s'/></Relationships>";
        String rows = csv.replaceAll("([^,\n]+),?", "<c t='str'><v>$1</v></c>").replaceAll("(.+)\n", "<row>$1</row>");
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types/>",
                "_rels/.rels",
                link.formatted("officeDocument", "xl/workbook.xml"),
                "xl/workbook.xml",
                "<workbook><sheets><sheet name='Data' id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                link.formatted("worksheet", "sheet.xml"),
                "xl/sheet.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
