package org.idm.designfile.json;

import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;
import org.idm.api.time.TimeUnit;
import org.idm.core.Catalog;
import org.idm.io.LifeTableReader;
import org.idm.io.SavedResults;
import org.idm.io.json.Json;
import org.idm.io.json.ModelJson;
import org.idm.simulation.Arm;
import org.idm.simulation.Calibration;
import org.idm.simulation.Effects;
import org.idm.simulation.Stratum;
import org.idm.simulation.TrialDesign;
import org.idm.simulation.saved.SavedHazards;

/** Reads a trial design from JSON, the format {@code idm-design/1}. */
public final class DesignReader {
    static final String FORMAT = "idm-design/1";
    static final String PER_TIME = "patients_per_time";

    final Json root;

    /** Where the files that it names are sought. */
    final Path folder;

    private final Catalog catalog;

    public final TrialDesign design;
    public final Optional<String> timeUnit;
    final Optional<BackgroundMortality> background;

    /** Reads the document and the files that it names. An interrupt cancels, whatever the reader that it broke made of it. */
    public static DesignReader read(Supplier<Json> document, Path folder, Catalog catalog) {
        DesignReader read;
        try {
            read = new DesignReader(document.get(), folder, catalog);
        } catch (InvalidInputException e) {
            // A pipe clears the interrupt when it throws.
            if (e.getCause() instanceof InterruptedIOException && !(e.getCause() instanceof SocketTimeoutException)) {
                Thread.currentThread().interrupt();
            }
            checkInterrupt();
            throw e;
        }
        checkInterrupt();
        return read;
    }

    private static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the reading was interrupted");
        }
    }

    private DesignReader(Json document, Path folder, Catalog catalog) {
        this.folder = folder;
        this.catalog = catalog;
        root = document.withOnly(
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
                "hypotheses",
                "strata",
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
        List<Arm> read = new ArrayList<>();
        root.get("arms")
                .items()
                .forEach(json -> read.add(arm(json, read.stream().findFirst())));
        Arm[] arms = read.toArray(Arm[]::new);
        design = new Members<>(root.get("arms").naming(() -> TrialDesign.of(100_000_000, arms)), root)
                .required("patients", (trial, json) -> trial.withPatients(Members.count(json)))
                .optional("accrual", DesignReader::accrual)
                .number("follow_up", TrialDesign::withFollowUp)
                .number("assessments_every", TrialDesign::withAssessments)
                .optional(
                        "cut",
                        (trial, json) -> trial.withCut(LookReader.cut(
                                json.withOnly("time", "pfs_events", "os_events"), "pfs_events", "os_events")))
                .optional("looks", LookReader::looks)
                .optional("tests", LookReader::tests)
                .optional("strata", DesignReader::strata)
                .optional("hypotheses", LookReader::hypotheses)
                .get();
    }

    public static Path folderOf(Path file) {
        return Objects.requireNonNullElse(file.getParent(), file.getFileSystem().getPath(""));
    }

    /** Returns the design file, and the files to which it points. */
    public static List<Path> inputs(Path file) {
        Json root = Json.read(file);
        return Stream.concat(
                        Stream.of(file),
                        Stream.concat(
                                        root.find("life_table").stream(),
                                        root.find("arms").stream()
                                                .flatMap(arms -> arms.items().stream())
                                                .flatMap(arm -> arm.find("hazards").stream()))
                                .flatMap(json -> json.find("file").stream())
                                .map(name -> input(folderOf(file), name)))
                .toList();
    }

    private Arm arm(Json json, Optional<Arm> first) {
        Arm sized = new Members<>(
                        json.find("effects").isPresent() ? withEffects(json, first) : withOwnHazards(json), json)
                .optional("switching", DesignReader::switching)
                .number("allocation", Arm::withAllocation)
                .number("delay", Arm::withDelay)
                .get();
        return new Members<>(
                        new Members<>(sized, root)
                                .number("dropout", Arm::withDropout)
                                .get(),
                        json)
                .number("dropout", Arm::withDropout)
                .optional(
                        "hazard_ratios",
                        (arm, ratios) -> ratios(
                                arm, ratios, (given, ratio) -> given.withHazardRatio(ratio.getKey(), ratio.getValue())))
                .get();
    }

    private static Arm withEffects(Json json, Optional<Arm> first) {
        json.keys().stream()
                .filter(List.of("h01", "hazards", "median_pfs", "hazard_ratios")::contains)
                .findFirst()
                .ifPresent(key -> {
                    throw json.wrong("has both effects and " + key + "; give one or the other");
                });
        Json given = json.withOnly("name", "allocation", "dropout", "switching", "delay", "effects")
                .get("effects")
                .withOnly("pfs", "os", "until");
        Arm control = first.orElseThrow(
                () -> given.wrong("are against the first arm, which needs hazards or medians of its own"));
        double[] values = Stream.of("pfs", "os", "until")
                .mapToDouble(key -> given.get(key).number())
                .toArray();
        Effects effects = given.naming(() -> Effects.of(values[0], values[1], values[2]));
        return json.get("name").naming(() -> Arm.of(json.get("name").text(), control, effects));
    }

    private Arm withOwnHazards(Json json) {
        boolean saved = json.find("hazards").isPresent();
        boolean medians = !saved
                && Stream.of("median_pfs", "median_os", "target")
                        .anyMatch(key -> json.find(key).isPresent());
        List<String> keys = new ArrayList<>(
                List.of("name", "allocation", "dropout", "hazard_ratios", "switching", "hazards", "delay", "effects"));
        keys.addAll(saved ? List.of() : List.of("median_pfs", "median_os", "target", "clock"));
        keys.addAll(
                saved
                        ? List.of()
                        : medians
                                ? List.of("shapes")
                                : List.of("h01", "h02", "h12", "entry_effect", ModelJson.FRAILTY));
        if (medians && json.find("h01").isPresent()) {
            throw json.wrong("has both hazards and medians; give one or the other");
        }
        json.withOnly(keys.toArray(new String[0]));
        return medians
                ? calibrated(json)
                : withHazards(
                        json,
                        saved ? saved(json.get("hazards").withOnly("file", "group", "model")) : ModelJson.read(json));
    }

    private static Arm switching(Arm arm, Json json) {
        return arm.withSwitching(
                json.withOnly("share", "hazard_ratio").get("share").number(),
                json.get("hazard_ratio").number());
    }

    private static TrialDesign strata(TrialDesign design, Json json) {
        return design.withStrata(
                json.items().stream().map(DesignReader::stratum).toArray(Stratum[]::new));
    }

    private static Stratum stratum(Json json) {
        String name = json.withOnly("name", "share", "hazard_ratios", "arms")
                .get("name")
                .text();
        double share = json.get("share").number();
        return new Members<>(json.naming(() -> Stratum.of(name, share)), json)
                .optional(
                        "hazard_ratios",
                        (stratum, ratios) -> ratios(
                                stratum,
                                ratios,
                                (given, ratio) -> given.withHazardRatio(ratio.getKey(), ratio.getValue())))
                .each(
                        "arms",
                        (stratum, arm) -> ratios(
                                stratum,
                                json.get("arms").get(arm),
                                (given, ratio) -> given.withHazardRatio(arm, ratio.getKey(), ratio.getValue())))
                .get();
    }

    private static <T> T ratios(T given, Json json, BiFunction<T, Map.Entry<Transition, Double>, T> change) {
        Members<T> ratios = new Members<>(given, json.withOnly("h01", "h02", "h12"));
        for (Transition transition : Transition.values()) {
            ratios = ratios.number(
                    "h" + transition.code(), (before, ratio) -> change.apply(before, Map.entry(transition, ratio)));
        }
        return ratios.get();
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
        Clock clock = json.find("clock")
                .map(value -> value.naming(() -> Clock.parse(value.text())))
                .orElse(Clock.FORWARD);
        Calibration calibration = new Members<>(
                        CalibrationSyntax.shaped(Calibration.of(catalog, pfs, os), "it", new double[0], clock), json)
                .optional(
                        "shapes",
                        (medians, value) -> CalibrationSyntax.shaped(
                                medians,
                                "it",
                                value.items().stream().mapToDouble(Json::number).toArray(),
                                clock))
                .get();
        if (json.find("target").isEmpty()) {
            throw json.wrong("needs a target beside its medians, such as \"target\": \"pearson=0.6\"");
        }
        Json target = json.get("target");
        Map.Entry<String, Double> goal = target.naming(() -> !target.isObject()
                ? CalibrationSyntax.goal("it", target.text())
                : target.keys().size() == 1
                        ? Map.entry(
                                target.keys().get(0),
                                target.get(target.keys().get(0)).number())
                        : CalibrationSyntax.goal("it", String.join(",", target.keys())));
        String name = json.get("name").text();
        return json.naming(() -> Arm.of(name, calibration, goal.getKey(), goal.getValue()));
    }

    static Path input(Path folder, Json name) {
        if (name.text().indexOf(0) >= 0) {
            throw name.wrong("is no file name");
        }
        return folder.resolve(name.text());
    }

    private BackgroundMortality background(Json json) {
        json.withOnly("file", "year", "sheet", "time_unit", "people");
        LifeTableReader reader = new Members<>(LifeTableReader.withDefaults(), json)
                .optional("year", (table, year) -> table.withYear(year.word()))
                .optional("sheet", (table, sheet) -> table.withSheet(sheet.text()))
                .get();
        return BackgroundMortality.of(
                reader.read(input(folder, json.get("file"))),
                json.get("time_unit").text(),
                ModelJson.people(json.get("people")));
    }

    private ModelSpec saved(Json json) {
        Path file = input(folder, json.get("file"));
        return json.naming(() -> new SavedHazards(file, SavedResults.read(file))
                .pick(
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
                .map(period -> period.withOnly("duration", "rate", PER_TIME))
                .toList();
        if (periods.stream().anyMatch(period -> period.find(PER_TIME).isPresent())) {
            periods.stream()
                    .flatMap(period -> period.find("rate").stream())
                    .findFirst()
                    .ifPresent(rate -> {
                        throw rate.wrong(
                                "is relative, and cannot stand beside " + PER_TIME + "; give all periods the same key");
                    });
            Json last = periods.get(periods.size() - 1);
            return design.withAccrualPerTime(
                    periods.stream()
                            .mapToDouble(period ->
                                    period.equals(last) && last.find("duration").isEmpty()
                                            ? Double.POSITIVE_INFINITY
                                            : period.get("duration").number())
                            .toArray(),
                    periods.stream()
                            .mapToDouble(period -> period.get(PER_TIME).number())
                            .toArray());
        }
        return design.withAccrual(
                periods.stream()
                        .mapToDouble(period -> period.get("duration").number())
                        .toArray(),
                periods.stream()
                        .mapToDouble(period -> period.get("rate").number())
                        .toArray());
    }
}
