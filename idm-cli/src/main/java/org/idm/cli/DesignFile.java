package org.idm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;
import org.idm.api.time.TimeUnit;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.io.LifeTableReader;
import org.idm.io.json.Json;
import org.idm.io.json.ModelJson;
import org.idm.simulation.Arm;
import org.idm.simulation.Calibration;
import org.idm.simulation.Cut;
import org.idm.simulation.TrialDesign;
import org.jspecify.annotations.Nullable;

/** Reads a trial design from JSON, the format {@code idm-design/1}. */
final class DesignFile {
    private static final String FORMAT = "idm-design/1";

    private final Path file;
    private final Catalog catalog;

    final TrialDesign design;
    private final Optional<BackgroundMortality> background;
    private final Optional<String> timeUnit;

    DesignFile(Path file, Catalog catalog) {
        this.file = file;
        this.catalog = catalog;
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
                        "looks",
                        "tests",
                        "time_unit",
                        "life_table");
        if (!root.find("format").map(Json::text).orElse(FORMAT).equals(FORMAT)) {
            throw root.get("format").wrong("must be " + FORMAT);
        }
        background = root.find("life_table").map(json -> json.naming(() -> background(json)));
        Optional<String> named = root.find("time_unit")
                .map(json -> TimeUnit.named(json.text())
                        .orElseThrow(() -> json.wrong("must be days, weeks, months or years"))
                        .label());
        timeUnit = background.map(BackgroundMortality::timeUnit).or(() -> named);
        if (named.isPresent() && !named.equals(timeUnit)) {
            throw root.get("time_unit").wrong("differs from that of the life_table; name one unit");
        }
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
        built = with(built, root, "looks", false, LookJson::looks);
        design =
                with(built, root, "tests", false, root.find("looks").isPresent() ? LookJson::tests : DesignFile::tests);
    }

    /** Returns the analysis in the unit that the file states, or else in the one that is asked for. */
    Analysis inItsUnit(Analysis analysis, @Nullable String asked) {
        if (asked != null
                && timeUnit.isPresent()
                && TimeUnit.ratio(asked, timeUnit.get()).orElse(0) != 1) {
            throw new InvalidInputException(
                    "--time-unit is '" + asked + "', but the times are in " + timeUnit.get() + "; leave it out");
        }
        return timeUnit.or(() -> Optional.ofNullable(asked))
                .map(analysis::withTimeUnit)
                .orElse(analysis);
    }

    /** Returns the design file, and the files to which it points. */
    static List<Path> inputs(Path file) {
        Json root = Json.read(file);
        return Stream.concat(
                        Stream.of(file),
                        Stream.concat(
                                        root.find("life_table").stream(),
                                        root.find("arms").stream()
                                                .flatMap(arms -> arms.items().stream())
                                                .flatMap(arm -> arm.find("hazards").stream()))
                                .flatMap(json -> json.find("file").stream())
                                .map(name -> input(file, name)))
                .toList();
    }

    /** Applies a member, and names it if its value is refused. */
    static <T> T with(T target, Json object, String key, boolean required, BiFunction<T, Json, T> change) {
        return !required && object.find(key).isEmpty()
                ? target
                : object.get(key).naming(() -> change.apply(target, object.get(key)));
    }

    private Arm arm(Json json, Json root) {
        boolean saved = json.find("hazards").isPresent();
        boolean medians = !saved
                && Stream.of("median_pfs", "median_os", "target")
                        .anyMatch(key -> json.find(key).isPresent());
        List<String> keys =
                new ArrayList<>(List.of("name", "allocation", "dropout", "hazard_ratios", "switching", "hazards"));
        keys.addAll(saved ? List.of() : List.of("median_pfs", "median_os", "target", "clock"));
        keys.addAll(saved ? List.of() : medians ? List.of("shapes") : List.of("h01", "h02", "h12", "entry_effect"));
        if (medians && json.find("h01").isPresent()) {
            throw json.wrong("has both hazards and medians; give one or the other");
        }
        json.withOnly(keys.toArray(new String[0]));
        Arm arm = medians
                ? calibrated(json)
                : withHazards(
                        json,
                        saved ? saved(json.get("hazards").withOnly("file", "group", "model")) : ModelJson.read(json));
        arm = with(
                arm,
                json,
                "switching",
                false,
                (own, value) -> own.withSwitching(
                        value.withOnly("share", "hazard_ratio").get("share").number(),
                        value.get("hazard_ratio").number()));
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

    private Arm withHazards(Json json, ModelSpec given) {
        ModelSpec spec = json.naming(() -> background.map(given::withBackground).orElse(given));
        return json.get("name").naming(() -> Arm.of(json.get("name").text(), spec));
    }

    private Arm calibrated(Json json) {
        if (background.isPresent()) {
            throw json.wrong("is given by medians, which hold all deaths, so the design cannot have a life_table");
        }
        double pfs = json.get("median_pfs").number();
        double os = json.get("median_os").number();
        if (!(pfs > 0 && os > pfs)) {
            throw json.get(pfs > 0 ? "median_os" : "median_pfs")
                    .wrong("must be above " + (pfs > 0 ? "median_pfs" : "0"));
        }
        Clock clock = with(Clock.FORWARD, json, "clock", false, (own, value) -> Clock.parse(value.text()));
        Calibration calibration = with(
                CalibrateCommand.shaped(Calibration.of(catalog, pfs, os), "it", new double[0], clock),
                json,
                "shapes",
                false,
                (own, value) -> CalibrateCommand.shaped(
                        own,
                        "it",
                        value.items().stream().mapToDouble(Json::number).toArray(),
                        clock));
        if (json.find("target").isEmpty()) {
            throw json.wrong("needs a target beside its medians, such as \"target\": \"pearson=0.6\"");
        }
        Json target = json.get("target");
        Map.Entry<String, Double> goal = target.naming(() -> !target.isObject()
                ? CalibrateCommand.goal("it", target.text())
                : target.keys().size() == 1
                        ? Map.entry(
                                target.keys().get(0),
                                target.get(target.keys().get(0)).number())
                        : CalibrateCommand.goal("it", String.join(",", target.keys())));
        String name = json.get("name").text();
        return json.naming(() -> Arm.of(name, calibration, goal.getKey(), goal.getValue()));
    }

    private static Path input(Path file, Json name) {
        if (name.text().indexOf(0) >= 0) {
            throw name.wrong("is no file name");
        }
        return file.resolveSibling(name.text());
    }

    private BackgroundMortality background(Json json) {
        json.withOnly("file", "year", "sheet", "time_unit", "people");
        LifeTableReader reader =
                with(LifeTableReader.withDefaults(), json, "year", false, (own, year) -> own.withYear(year.word()));
        reader = with(reader, json, "sheet", false, (own, sheet) -> own.withSheet(sheet.text()));
        return BackgroundMortality.of(
                reader.read(input(file, json.get("file"))),
                json.get("time_unit").text(),
                ModelJson.people(json.get("people")));
    }

    private ModelSpec saved(Json json) {
        Path results = input(file, json.get("file"));
        return json.naming(() -> SavedHazards.pick(
                results,
                json.find("group").map(Json::text).orElse(null),
                "\"group\"",
                json.find("model").map(Json::text).orElse(null),
                "\"model\"",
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
        for (String key : json.keys()) {
            if (json.get(key).find("alpha").isPresent()) {
                throw json.get(key)
                        .get("alpha")
                        .wrong(
                                "needs the design's looks; without them, a test has events or a time, and a two-sided level");
            }
        }
        TrialDesign first = with(
                design,
                json,
                "pfs",
                true,
                (own, test) -> own.withTwoSidedPfsTest(
                        cut(test.withOnly("time", "events", "level"), "events", ""),
                        test.get("level").number()));
        return with(
                first,
                json,
                "os",
                true,
                (own, test) -> own.withTwoSidedOsTest(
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

    static int count(Json json) {
        if (json.whole() != (int) json.whole()) {
            throw json.wrong("is too large");
        }
        return (int) json.whole();
    }
}
