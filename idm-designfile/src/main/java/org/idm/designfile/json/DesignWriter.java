package org.idm.designfile.json;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.idm.io.json.Json;
import org.idm.io.json.ModelJson;
import org.idm.simulation.Arm;
import org.idm.simulation.Cut;
import org.idm.simulation.Hypothesis;
import org.idm.simulation.Look;
import org.idm.simulation.SequentialTest;
import org.idm.simulation.Stratum;
import org.idm.simulation.TrialDesign;

/**
 * Turns a design into the members of a file.
 *
 * @param source the file that it came from, which knows how the hazards and the life table were given
 * @param folder where the new file will lie
 */
public record DesignWriter(TrialDesign design, Optional<DesignReader> source, Path folder) {
    /** The keys of an arm that do not give its hazards. */
    private static final List<String> ARM_KEYS =
            List.of("name", "allocation", "dropout", "hazard_ratios", "switching", "delay");

    public Map<String, Object> members() {
        Map<String, Object> file = object("format", DesignReader.FORMAT, "patients", design.patients());
        timeUnit().ifPresent(unit -> file.put("time_unit", unit));
        source.ifPresent(read ->
                read.root.find("life_table").ifPresent(table -> file.put("life_table", copy(read, table))));
        file.put("arms", design.arms().stream().map(this::arm).toList());
        double[] durations = design.accrualDurations();
        double[] rates = design.accrualRates();
        file.put(
                "accrual",
                rates.length == 1 && rates[0] == 1 && !design.hasAccrualPerTime()
                        ? durations[0]
                        : IntStream.range(0, rates.length)
                                .mapToObj(k -> {
                                    Map<String, Object> period = object(
                                            "duration",
                                            durations[k],
                                            design.hasAccrualPerTime() ? DesignReader.PER_TIME : "rate",
                                            rates[k]);
                                    period.remove("duration", Double.POSITIVE_INFINITY);
                                    return period;
                                })
                                .toList());
        putUnless(
                List.of(),
                file,
                "strata",
                design.strata().stream().map(DesignWriter::stratum).toList());
        design.followUp().ifPresent(time -> file.put("follow_up", time));
        design.assessmentInterval().ifPresent(time -> file.put("assessments_every", time));
        design.cut().ifPresent(cut -> file.put("cut", cut(cut)));
        if (!design.hasTwoSidedTests() && !design.looks().isEmpty()) {
            file.put("looks", design.looks().stream().map(DesignWriter::look).toList());
        }
        Map<String, Object> tests = new LinkedHashMap<>();
        design.pfsTest().ifPresent(test -> tests.put("pfs", test(test, "pfs", "os")));
        design.osTest().ifPresent(test -> tests.put("os", test(test, "os", "pfs")));
        if (!tests.isEmpty()) {
            require(
                    design.hasTwoSidedTests()
                            ? tests.size() == 2
                            : !design.looks().isEmpty(),
                    "it needs looks, or a two-sided test of each endpoint");
            file.put("tests", tests);
        }
        require(tests.isEmpty() || design.hypotheses().isEmpty(), "it has both tests and hypotheses");
        putUnless(
                List.of(),
                file,
                "hypotheses",
                design.hypotheses().stream().map(DesignWriter::hypothesis).toList());
        return file;
    }

    /** Hazards that are written out have no key for their unit, so a design without one must take it. */
    private Optional<String> timeUnit() {
        return source.flatMap(read -> read.timeUnit)
                .or(() -> design.arms().stream()
                        .filter(arm ->
                                source.flatMap(read -> hazardsAsRead(read, arm)).isEmpty())
                        .flatMap(arm -> arm.hazards().timeUnit().stream())
                        .findFirst()
                        .flatMap(TimeUnit::named)
                        .map(TimeUnit::label));
    }

    private Map<String, Object> arm(Arm arm) {
        Map<String, Object> members = new LinkedHashMap<>(Map.of("name", arm.name()));
        arm.effects()
                .ifPresentOrElse(
                        effects -> {
                            require(
                                    arm.hazards().equals(design.arms().get(0).hazards()),
                                    "the effects of the arm '" + Text.shortened(arm.name())
                                            + "' are against other hazards than the first arm's");
                            Map<String, Object> given = object("pfs", effects.pfs(), "os", effects.os());
                            given.put("until", effects.until());
                            members.put("effects", given);
                        },
                        () -> members.putAll(
                                source.flatMap(read -> hazardsAsRead(read, arm)).orElseGet(() -> hazards(arm))));
        putUnless(0.0, members, "delay", arm.delay());
        Map<String, Object> ratios = new LinkedHashMap<>();
        for (Transition transition : Transition.values()) {
            arm.hazardRatio(transition).ifPresent(ratio -> ratios.put("h" + transition.code(), ratio));
        }
        putUnless(Map.of(), members, "hazard_ratios", ratios);
        putUnless(
                object("share", 0.0, "hazard_ratio", 1.0),
                members,
                "switching",
                object("share", arm.switchingShare(), "hazard_ratio", arm.switchingHazardRatio()));
        putUnless(1.0, members, "allocation", arm.allocation());
        putUnless(0.0, members, "dropout", arm.dropout());
        return members;
    }

    /** Medians and saved results say more than the hazards that follow from them. */
    private Optional<Map<String, Object>> hazardsAsRead(DesignReader read, Arm arm) {
        List<Arm> arms = read.design.arms();
        return IntStream.range(0, arms.size())
                .filter(k ->
                        arms.get(k).effects().isEmpty() && arms.get(k).hazards().equals(arm.hazards()))
                .boxed()
                .min(Comparator.comparing(k -> !arms.get(k).name().equals(arm.name())))
                .map(k -> {
                    Map<String, Object> members =
                            copy(read, read.root.get("arms").items().get(k));
                    ARM_KEYS.forEach(members::remove);
                    return members;
                });
    }

    private Map<String, Object> hazards(Arm arm) {
        ModelSpec spec = arm.hazards();
        String whose = "the hazards of the arm '" + Text.shortened(arm.name()) + "'";
        require(
                spec.background().equals(source.flatMap(read -> read.background)),
                whose + " differ from the file in their life table; save them as results, and name those in the file");
        require(
                spec.timeUnit().stream()
                        .allMatch(unit -> TimeUnit.named(unit)
                                .map(TimeUnit::label)
                                .filter(timeUnit().orElse("")::equals)
                                .isPresent()),
                whose
                        + " are in another unit than the design; convert them, or save them as results and name those in the file");
        Map<String, Object> members = new LinkedHashMap<>(ModelJson.members(spec));
        members.keySet().retainAll(List.of("h01", "h02", "h12", "clock", "entry_effect", ModelJson.FRAILTY));
        members.remove("entry_effect", 0.0);
        return members;
    }

    /** Copies an object, and points the files that it names to where they are. */
    private Map<String, Object> copy(DesignReader read, Json object) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (String key : object.keys()) {
            object.find(key)
                    .ifPresent(json -> members.put(
                            key,
                            key.equals("file")
                                    ? fromFolder(DesignReader.input(read.folder, json))
                                    : json.isObject() ? copy(read, json) : json));
        }
        return members;
    }

    /** A way up with {@code ..} would go wrong behind a symbolic link, so a file outside the folder is named in full. */
    private String fromFolder(Path file) {
        Path whole = file.toAbsolutePath();
        Path base = folder.toAbsolutePath();
        return (whole.startsWith(base) ? whole.subpath(base.getNameCount(), whole.getNameCount()) : whole).toString();
    }

    private static Map<String, Object> cut(Cut cut) {
        Map<String, Object> members = new LinkedHashMap<>();
        cut.time().ifPresent(time -> members.put("time", time));
        cut.pfsEvents().ifPresent(count -> members.put("pfs_events", count));
        cut.osEvents().ifPresent(count -> members.put("os_events", count));
        return members;
    }

    private static Map<String, Object> look(Look look) {
        Map<String, Object> members = new LinkedHashMap<>();
        look.pfsEvents().ifPresent(count -> members.put("pfs_events", count));
        look.osEvents().ifPresent(count -> members.put("os_events", count));
        putUnless(0.0, members, "not_before", look.notBefore());
        look.notAfter().ifPresent(time -> members.put("not_after", time));
        Map<String, Object> futility = new LinkedHashMap<>();
        look.pfsFutility().ifPresent(ratio -> futility.put("pfs_hr_above", ratio));
        look.osFutility().ifPresent(ratio -> futility.put("os_hr_above", ratio));
        putUnless(Map.of(), members, "futility", futility);
        putUnless(0.0, members, "after_previous", look.afterPrevious());
        putUnless(List.of(), members, "arms", look.arms());
        putUnless(List.of(), members, "strata", look.strata());
        return members;
    }

    private static Map<String, Object> ratios(Map<Transition, Double> given) {
        Map<String, Object> ratios = new LinkedHashMap<>();
        given.forEach((transition, ratio) -> ratios.put("h" + transition.code(), ratio));
        return ratios;
    }

    private static Map<String, Object> stratum(Stratum stratum) {
        Map<String, Object> members = object("name", stratum.name(), "share", stratum.share());
        putUnless(Map.of(), members, "hazard_ratios", ratios(stratum.hazardRatios()));
        Map<String, Object> arms = new LinkedHashMap<>();
        stratum.armHazardRatios().forEach((arm, ratios) -> arms.put(arm, ratios(ratios)));
        putUnless(Map.of(), members, "arms", arms);
        return members;
    }

    private static Map<String, Object> hypothesis(Hypothesis hypothesis) {
        Map<String, Object> members = object("name", hypothesis.name(), "endpoint", hypothesis.endpoint());
        members.put("arm", hypothesis.arm());
        putUnless(List.of(), members, "strata", hypothesis.strata());
        members.putAll(spending(hypothesis.sequentialTest()));
        putUnless(Map.of(), members, "passes", hypothesis.passes());
        hypothesis.test().ifPresent(test -> putUnless("logrank", members, "test", test));
        hypothesis.margin().ifPresent(margin -> members.put("margin", margin));
        return members;
    }

    private static Map<String, Object> spending(SequentialTest test) {
        Map<String, Object> members =
                object("alpha", test.alpha(), "spending", test.spending().toString());
        putUnless(List.of(), members, "looks", test.looks());
        return members;
    }

    private Map<String, Object> test(SequentialTest test, String endpoint, String other) {
        if (design.hasTwoSidedTests()) {
            Map.Entry<String, Object> when = look(design.looks()
                            .get(test.looks().get(0) - 1))
                    .entrySet()
                    .iterator()
                    .next();
            require(
                    !when.getKey().equals(other + "_events"),
                    "a two-sided test cannot wait for the other endpoint's events; use looks");
            return object(
                    when.getKey().equals(endpoint + "_events") ? "events" : "time",
                    when.getValue(),
                    "level",
                    2 * test.alpha());
        }
        Map<String, Object> members = spending(test);
        if (test.passesAlpha()) {
            members.put("passes_to", other);
        }
        return members;
    }

    private static Map<String, Object> object(String key, Object value, String nextKey, Object nextValue) {
        Map<String, Object> members = new LinkedHashMap<>(Map.of(key, value));
        members.put(nextKey, nextValue);
        return members;
    }

    private static void putUnless(Object byDefault, Map<String, Object> members, String key, Object value) {
        if (!value.equals(byDefault)) {
            members.put(key, value);
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw Refusal.UNSUPPORTED.of("the design cannot be written as " + DesignReader.FORMAT + ": " + otherwise);
        }
    }
}
