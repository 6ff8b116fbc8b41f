package org.idm.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.idm.api.Patient;
import org.idm.io.TrialReader;

/** Patients written as users' programs write them, with their entry, last clear visit and covariates. */
final class TrialFiles {
    private TrialFiles() {}

    static TrialReader reader(List<String> covariates) {
        return TrialReader.withDefaults()
                .withEntry("entry")
                .withLastClear("clear")
                .withCovariates(covariates.toArray(String[]::new));
    }

    /** Returns the same table in each form, by name. */
    static Map<String, byte[]> of(List<Patient> patients, List<String> covariates) throws IOException {
        List<String> traits =
                Stream.concat(Stream.of("entry", "clear"), covariates.stream()).toList();
        List<List<String>> wide = new ArrayList<>(List.of(with(traits, "pfs", "pfs_event", "os", "os_event")));
        List<List<String>> adtte = new ArrayList<>(List.of(with(traits, "USUBJID", "PARAMCD", "AVAL", "CNSR")));
        for (Patient p : patients) {
            List<String> cells = with(
                    covariates.stream()
                            .map(name -> p.covariates()
                                    .level(name)
                                    .orElseGet(() ->
                                            "" + p.covariates().number(name).orElseThrow()))
                            .toList(),
                    "" + p.entry(),
                    p.lastClear().isPresent() ? "" + p.lastClear().getAsDouble() : "NA");
            adtte.add(with(cells, "p" + wide.size(), "OS", "" + p.os(), p.osEvent() ? "0" : "1"));
            adtte.add(with(cells, "p" + wide.size(), "PFS", "" + p.pfs(), p.pfsEvent() ? "0" : "2"));
            wide.add(with(cells, "" + p.pfs(), "" + p.pfsEvent(), "" + p.os(), "" + p.osEvent()));
        }
        ObjectMapper json = new ObjectMapper();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(json.writeValueAsBytes(Map.of(
                    "records",
                    adtte.size() - 1,
                    "columns",
                    adtte.get(0).stream().map(name -> Map.of("name", name)).toList(),
                    "rows",
                    adtte.subList(1, adtte.size()))));
        }
        return Map.of(
                "ADTTE as packed Dataset-JSON",
                packed.toByteArray(),
                "write.table",
                text(IntStream.range(0, wide.size())
                        .mapToObj(i -> (i == 0 ? "" : i + "\t") + String.join("\t", wide.get(i)))),
                "with totals",
                text(Stream.concat(wide.stream().map(row -> String.join(",", row)), Stream.of("Total,,,"))));
    }

    private static List<String> with(List<String> rest, String... first) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    private static byte[] text(Stream<String> lines) {
        return lines.collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8);
    }
}
