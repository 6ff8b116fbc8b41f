package org.idm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;
import org.idm.io.LifeTableReader;
import org.idm.io.json.Json;
import org.idm.io.json.ModelJson;
import org.idm.simulation.Arm;
import org.idm.simulation.Cut;
import org.idm.simulation.TrialDesign;

/** Reads a trial design from JSON, the format {@code idm-design/1}. */
final class DesignFile {
    private static final String FORMAT = "idm-design/1";

    private final Path file;
    /** The design file, and the saved results to which it points. */
    final List<Path> inputs = new ArrayList<>();

    final TrialDesign design;
    private final Optional<BackgroundMortality> background;

    DesignFile(Path file) {
        this.file = file;
        inputs.add(file);
        Json root = Json.read(file)
                .withOnly(
                        "format",
                        "patients",
                        "arms",
                        "accrual",
                        "dropout",
                        "follow_up",
                        "assessments_every",
                        "cut",
                        "tests",
                        "life_table");
        if (!root.find("format").map(Json::text).orElse(FORMAT).equals(FORMAT)) {
            throw root.get("format").wrong("must be " + FORMAT);
        }
        background = root.find("life_table").map(json -> json.naming(() -> background(json)));
        Arm[] arms =
                root.get("arms").items().stream().map(arm -> arm(arm, root)).toArray(Arm[]::new);
        TrialDesign built = root.get("arms").naming(() -> TrialDesign.of(100_000_000, arms));
        built = with(built, root, "patients", true, (own, json) -> own.withPatients(count(json)));
        built = with(built, root, "accrual", false, DesignFile::accrual);
        built = with(built, root, "follow_up", false, (own, json) -> own.withFollowUp(json.number()));
        built = with(built, root, "assessments_every", false, (own, json) -> own.withAssessments(json.number()));
        built = with(
                built,
                root,
                "cut",
                false,
                (own, json) ->
                        own.withCut(cut(json.withOnly("time", "pfs_events", "os_events"), "pfs_events", "os_events")));
        design = with(built, root, "tests", false, DesignFile::tests);
    }

    /** Applies a member, and names it if its value is refused. */
    private static <T> T with(T target, Json object, String key, boolean required, BiFunction<T, Json, T> change) {
        return !required && object.find(key).isEmpty()
                ? target
                : object.get(key).naming(() -> change.apply(target, object.get(key)));
    }

    private Arm arm(Json json, Json root) {
        boolean saved = json.find("hazards").isPresent();
        List<String> keys = new ArrayList<>(List.of("name", "allocation", "dropout", "hazard_ratios", "hazards"));
        keys.addAll(saved ? List.of() : List.of("h01", "h02", "h12", "clock", "entry_effect"));
        json.withOnly(keys.toArray(new String[0]));
        ModelSpec given = saved ? saved(json.get("hazards").withOnly("file", "group", "model")) : ModelJson.read(json);
        ModelSpec spec = background.map(given::withBackground).orElse(given);
        Arm arm = json.get("name").naming(() -> Arm.of(json.get("name").text(), spec));
        arm = with(arm, json, "allocation", false, (own, value) -> own.withAllocation(value.number()));
        for (Json scope : List.of(root, json)) {
            arm = with(arm, scope, "dropout", false, (own, value) -> own.withDropout(value.number()));
        }
        for (Transition transition :
                json.find("hazard_ratios").isPresent() ? List.of(Transition.values()) : List.<Transition>of()) {
            arm = with(
                    arm,
                    json.get("hazard_ratios").withOnly("h01", "h02", "h12"),
                    "h" + transition.code(),
                    false,
                    (own, value) -> own.withHazardRatio(transition, value.number()));
        }
        return arm;
    }

    private Path input(Json name) {
        if (name.text().indexOf(0) >= 0) {
            throw name.wrong("is no file name");
        }
        Path other = file.resolveSibling(name.text());
        inputs.add(other);
        return other;
    }

    private BackgroundMortality background(Json json) {
        json.withOnly("file", "year", "sheet", "time_unit", "people");
        LifeTableReader reader =
                with(LifeTableReader.withDefaults(), json, "year", false, (own, year) -> own.withYear(year.word()));
        reader = with(reader, json, "sheet", false, (own, sheet) -> own.withSheet(sheet.text()));
        return BackgroundMortality.of(
                reader.read(input(json.get("file"))),
                json.get("time_unit").text(),
                ModelJson.people(json.get("people")));
    }

    private ModelSpec saved(Json json) {
        Path results = input(json.get("file"));
        return json.naming(() -> SavedHazards.pick(
                results,
                json.find("group").map(Json::text).orElse(null),
                "\"group\"",
                json.find("model").map(Json::text).orElse(null),
                "\"model\"",
                background.map(BackgroundMortality::timeUnit).orElse(null),
                background.isPresent()));
    }

    private static TrialDesign accrual(TrialDesign design, Json json) {
        if (!json.isList()) {
            return design.withAccrual(json.number());
        }
        List<Json> periods = json.items().stream()
                .map(period -> period.withOnly("duration", "rate"))
                .toList();
        return design.withAccrual(
                periods.stream()
                        .mapToDouble(period -> period.get("duration").number())
                        .toArray(),
                periods.stream()
                        .mapToDouble(period -> period.get("rate").number())
                        .toArray());
    }

    private static TrialDesign tests(TrialDesign design, Json json) {
        json.withOnly("pfs", "os");
        TrialDesign first = with(
                design,
                json,
                "pfs",
                true,
                (own, test) -> own.withPfsTest(
                        cut(test.withOnly("time", "events", "level"), "events", ""),
                        test.get("level").number()));
        return with(
                first,
                json,
                "os",
                true,
                (own, test) -> own.withOsTest(
                        cut(test.withOnly("time", "events", "level"), "", "events"),
                        test.get("level").number()));
    }

    private static Cut cut(Json json, String pfsKey, String osKey) {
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
                : given.contains(pfsKey) ? Cut.atPfsEvents(count(value)) : Cut.atOsEvents(count(value));
    }

    private static int count(Json json) {
        if (json.whole() != (int) json.whole()) {
            throw json.wrong("is too large");
        }
        return (int) json.whole();
    }
}
