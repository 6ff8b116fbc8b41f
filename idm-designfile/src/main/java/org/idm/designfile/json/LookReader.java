package org.idm.designfile.json;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.idm.io.json.Json;
import org.idm.simulation.Cut;
import org.idm.simulation.Hypothesis;
import org.idm.simulation.Look;
import org.idm.simulation.SequentialTest;
import org.idm.simulation.Spending;
import org.idm.simulation.TrialDesign;

/** Reads the looks of a design file, its cuts, and its tests or hypotheses. */
final class LookReader {
    private LookReader() {}

    static TrialDesign looks(TrialDesign design, Json json) {
        return design.withLooks(json.items().stream().map(LookReader::look).toArray(Look[]::new));
    }

    private static Look look(Json json) {
        return new Members<>(
                        Look.of(),
                        json.withOnly(
                                "pfs_events",
                                "os_events",
                                "not_before",
                                "not_after",
                                "futility",
                                "after_previous",
                                "arms",
                                "strata"))
                .number("after_previous", Look::withAfterPrevious)
                .names("arms", Look::withArms)
                .names("strata", Look::withStrata)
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
        return spending(json.withOnly("alpha", "looks", "spending", "passes_to"))
                .optional("passes_to", (test, value) -> {
                    if (!value.text().equalsIgnoreCase(other)) {
                        throw value.wrong("can only be \"" + other + "\"");
                    }
                    return test.withAlphaPassed(true);
                })
                .get();
    }

    private static Members<SequentialTest> spending(Json json) {
        Json alpha = json.get("alpha");
        return new Members<>(alpha.naming(() -> SequentialTest.of(alpha.number())), json)
                .optional(
                        "looks",
                        (test, value) -> test.withLooks(
                                value.items().stream().mapToInt(Members::count).toArray()))
                .optional("spending", (test, value) -> test.withSpending(Spending.parse(value.text())));
    }

    static TrialDesign hypotheses(TrialDesign design, Json json) {
        if (design.pfsTest().isPresent() || design.osTest().isPresent()) {
            throw json.wrong("stand in place of tests; give one or the other");
        }
        return design.withHypotheses(
                json.items().stream().map(LookReader::hypothesis).toArray(Hypothesis[]::new));
    }

    private static Hypothesis hypothesis(Json json) {
        json.withOnly("name", "endpoint", "arm", "strata", "alpha", "looks", "spending", "passes", "test", "margin");
        String name = json.get("name").text();
        String arm = json.get("arm").text();
        String endpoint = json.get("endpoint").text().toLowerCase(Locale.ROOT);
        if (!List.of("pfs", "os").contains(endpoint)) {
            throw json.get("endpoint").wrong("must be pfs or os");
        }
        if (json.find("test").isPresent() && json.find("margin").isPresent()) {
            throw json.get("margin").wrong("is tested by Cox's model, so it takes no test");
        }
        SequentialTest test = spending(json).get();
        return new Members<>(
                        json.get("name")
                                .naming(() -> endpoint.equals("os")
                                        ? Hypothesis.ofOs(name, arm, test)
                                        : Hypothesis.ofPfs(name, arm, test)),
                        json)
                .names("strata", Hypothesis::withStrata)
                .optional("test", (hypothesis, value) -> hypothesis.withTest(value.text()))
                .number("margin", Hypothesis::withMargin)
                .each(
                        "passes",
                        (hypothesis, other) -> hypothesis.withPass(
                                other, json.get("passes").get(other).number()))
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
