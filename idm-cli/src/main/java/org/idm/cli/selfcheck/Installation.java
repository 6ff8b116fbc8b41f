package org.idm.cli.selfcheck;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.notice.Refusal;
import org.idm.core.Catalog;

/** What identifies the program that is running. */
final class Installation {
    private Installation() {}

    static Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("idm", Catalog.load().provenance().version());
        facts.put(
                "Java",
                System.getProperty("java.version") + ", " + System.getProperty("java.vm.name") + " " + Runtime.version()
                        + ", " + System.getProperty("java.vendor"));
        facts.put(
                "System",
                Stream.of("os.name", "os.version", "os.arch")
                        .map(System::getProperty)
                        .collect(Collectors.joining(" ")));
        facts.put(
                "Time",
                java.time.Instant.now()
                        .truncatedTo(java.time.temporal.ChronoUnit.SECONDS)
                        .toString());
        return facts;
    }

    /** Returns the SHA-256 of each jar of the program, by name. */
    static Map<String, String> checksums() {
        Map<String, String> sums = new TreeMap<>();
        Stream.of("java.class.path", "jdk.module.path")
                .flatMap(property ->
                        Arrays.stream(System.getProperty(property, "").split(File.pathSeparator, -1)))
                .filter(entry -> !entry.isEmpty())
                .map(File::new)
                .forEach(file -> sums.put(
                        file.isFile() ? file.getName() : file.getPath(),
                        file.isFile() ? checksum(file) : "none, as it is no jar"));
        return sums;
    }

    static String checksum(File file) {
        try {
            return com.google.common.io.Files.asByteSource(file)
                    .hash(com.google.common.hash.Hashing.sha256())
                    .toString();
        } catch (IOException e) {
            throw Refusal.UNREADABLE_FILE.causedBy(e, "cannot read " + file);
        }
    }
}
