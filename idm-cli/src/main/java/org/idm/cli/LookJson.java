package org.idm.cli;

import org.idm.io.json.Json;
import org.idm.simulation.Look;
import org.idm.simulation.SequentialTest;
import org.idm.simulation.Spending;
import org.idm.simulation.TrialDesign;

/** The looks of a design file, and the tests at them. */
final class LookJson {
    private LookJson() {}

    static TrialDesign looks(TrialDesign design, Json json) {
        Look[] looks = json.items().stream().map(LookJson::look).toArray(Look[]::new);
        return design.withLooks(looks);
    }

    private static Look look(Json json) {
        json.withOnly("pfs_events", "os_events", "not_before", "not_after", "futility");
        Look look = DesignFile.with(
                Look.of(), json, "pfs_events", false, (own, value) -> own.withPfsEvents(DesignFile.count(value)));
        look = DesignFile.with(
                look, json, "os_events", false, (own, value) -> own.withOsEvents(DesignFile.count(value)));
        look = DesignFile.with(look, json, "not_before", false, (own, value) -> own.withNotBefore(value.number()));
        look = DesignFile.with(look, json, "not_after", false, (own, value) -> own.withNotAfter(value.number()));
        return DesignFile.with(look, json, "futility", false, LookJson::futility);
    }

    private static Look futility(Look look, Json json) {
        json.withOnly("pfs_hr_above", "os_hr_above");
        Look ruled =
                DesignFile.with(look, json, "pfs_hr_above", false, (own, value) -> own.withPfsFutility(value.number()));
        ruled = DesignFile.with(ruled, json, "os_hr_above", false, (own, value) -> own.withOsFutility(value.number()));
        if (ruled.equals(look)) {
            throw json.wrong("needs os_hr_above or pfs_hr_above");
        }
        return ruled;
    }

    static TrialDesign tests(TrialDesign design, Json json) {
        json.withOnly("pfs", "os");
        TrialDesign first =
                DesignFile.with(design, json, "pfs", false, (own, test) -> own.withPfsTest(test(test, "os")));
        return DesignFile.with(first, json, "os", false, (own, test) -> own.withOsTest(test(test, "pfs")));
    }

    private static SequentialTest test(Json json, String other) {
        if (json.find("level").isPresent()) {
            throw json.get("level").wrong("is for a design without looks; with them, give a one-sided alpha");
        }
        Json alpha = json.withOnly("alpha", "looks", "spending", "passes_to").get("alpha");
        SequentialTest test = alpha.naming(() -> SequentialTest.of(alpha.number()));
        test = DesignFile.with(
                test,
                json,
                "looks",
                false,
                (own, value) -> own.withLooks(
                        value.items().stream().mapToInt(DesignFile::count).toArray()));
        test = DesignFile.with(
                test, json, "spending", false, (own, value) -> own.withSpending(Spending.parse(value.text())));
        return DesignFile.with(test, json, "passes_to", false, (own, value) -> {
            if (!value.text().equalsIgnoreCase(other)) {
                throw value.wrong("can only be \"" + other + "\"");
            }
            return own.withAlphaPassed(true);
        });
    }
}
