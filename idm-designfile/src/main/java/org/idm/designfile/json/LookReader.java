package org.idm.designfile.json;

import java.util.List;
import java.util.stream.Stream;
import org.idm.io.json.Json;
import org.idm.simulation.Cut;
import org.idm.simulation.Look;
import org.idm.simulation.SequentialTest;
import org.idm.simulation.Spending;
import org.idm.simulation.TrialDesign;

/** Reads the looks of a design file, its cuts, and its tests. */
final class LookReader {
    private LookReader() {}

    static TrialDesign looks(TrialDesign design, Json json) {
        return design.withLooks(json.items().stream().map(LookReader::look).toArray(Look[]::new));
    }

    private static Look look(Json json) {
        return new Members<>(Look.of(), json.withOnly("pfs_events", "os_events", "not_before", "not_after", "futility"))
                .optional("pfs_events", (look, value) -> look.withPfsEvents(Members.count(value)))
                .optional("os_events", (look, value) -> look.withOsEvents(Members.count(value)))
                .number("not_before", Look::withNotBefore)
                .number("not_after", Look::withNotAfter)
                .optional("futility", LookReader::futility)
                .get();
    }

    private static Look futility(Look look, Json json) {
        Look ruled = new Members<>(look, json.withOnly("pfs_hr_above", "os_hr_above"))
                .number("pfs_hr_above", Look::withPfsFutility)
                .number("os_hr_above", Look::withOsFutility)
                .get();
        if (ruled.equals(look)) {
            throw json.wrong("needs os_hr_above or pfs_hr_above");
        }
        return ruled;
    }

    /** In a file without looks, each test is two-sided and brings its look along. */
    static TrialDesign tests(TrialDesign design, Json json) {
        Members<TrialDesign> tests = new Members<>(design, json.withOnly("pfs", "os"));
        if (!design.looks().isEmpty()) {
            return tests.optional("pfs", (trial, test) -> trial.withPfsTest(test(test, "os")))
                    .optional("os", (trial, test) -> trial.withOsTest(test(test, "pfs")))
                    .get();
        }
        for (String key : json.keys()) {
            if (json.get(key).find("alpha").isPresent()) {
                throw json.get(key)
                        .get("alpha")
                        .wrong(
                                "needs the design's looks; without them, a test has events or a time, and a two-sided level");
            }
        }
        return tests.required(
                        "pfs",
                        (trial, test) -> trial.withTwoSidedPfsTest(
                                cut(test.withOnly("time", "events", "level"), "events", ""),
                                test.get("level").number()))
                .required(
                        "os",
                        (trial, test) -> trial.withTwoSidedOsTest(
                                cut(test.withOnly("time", "events", "level"), "", "events"),
                                test.get("level").number()))
                .get();
    }

    private static SequentialTest test(Json json, String other) {
        if (json.find("level").isPresent()) {
            throw json.get("level").wrong("is for a design without looks; with them, give a one-sided alpha");
        }
        Json alpha = json.withOnly("alpha", "looks", "spending", "passes_to").get("alpha");
        return new Members<>(alpha.naming(() -> SequentialTest.of(alpha.number())), json)
                .optional(
                        "looks",
                        (test, value) -> test.withLooks(
                                value.items().stream().mapToInt(Members::count).toArray()))
                .optional("spending", (test, value) -> test.withSpending(Spending.parse(value.text())))
                .optional("passes_to", (test, value) -> {
                    if (!value.text().equalsIgnoreCase(other)) {
                        throw value.wrong("can only be \"" + other + "\"");
                    }
                    return test.withAlphaPassed(true);
                })
                .get();
    }

    static Cut cut(Json json, String pfsKey, String osKey) {
        List<String> keys =
                Stream.of("time", pfsKey, osKey).filter(key -> !key.isEmpty()).toList();
        List<String> given =
                keys.stream().filter(key -> json.find(key).isPresent()).toList();
        if (given.size() != 1) {
            throw json.wrong("needs exactly one of " + String.join(", ", keys));
        }
        Json value = json.get(given.get(0));
        return given.contains("time")
                ? Cut.atTime(value.number())
                : given.contains(pfsKey) ? Cut.atPfsEvents(Members.count(value)) : Cut.atOsEvents(Members.count(value));
    }
}
