package org.idm.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Covariance;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.PluginInfo;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.SavedNames;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.file.InputFiles;
import org.idm.io.file.Interruption;
import org.idm.io.json.CovarianceJson;
import org.idm.io.json.Json;
import org.idm.io.json.ModelJson;
import org.idm.io.write.JsonResults;
import org.jspecify.annotations.Nullable;

/**
 * Reads results that were saved as JSON, by this or any earlier release.
 *
 * <p>To cancel the reading, interrupt the thread that called it. It then ends with a {@link java.util.concurrent.CancellationException}, and the thread stays
 * interrupted.
 */
public final class SavedResults {

    private SavedResults() {}

    /**
     * Returns all that the file holds.
     *
     * @throws InvalidInputException if it cannot be read or is not of the format {@code idm-results/1}
     */
    public static Results read(Path file) {
        return InputFiles.read(file, in -> read(in, file.toString()));
    }

    /**
     * Reads a stream to its end, as {@link #read(Path)} does a file, and leaves it open.
     *
     * @param in the bytes of a file
     * @param name what messages call it
     */
    public static Results read(InputStream in, String name) {
        return Interruption.during(() -> results(Json.read(in, name)));
    }

    private static Results results(Json root) {
        if (!root.find("format").map(Json::text).orElse("").equals(JsonResults.FORMAT)) {
            throw root.refusal(
                    Refusal.UNREADABLE_FILE,
                    "is not of the format " + JsonResults.FORMAT,
                    Advice.of("; write it with ", Setting.FORMAT.is("json")));
        }
        Results.Builder results = Results.builder();
        for (Json note : root.get("notes").items()) {
            Note read = Note.of(
                            note.get("code").text(),
                            SavedNote.read(note.get("message").text()))
                    .about(text(note, "group"), text(note, "model"));
            results.add(
                    note.find("calls_for_action").filter(Json::isTrue).isPresent() ? read.withCallForAction() : read);
        }
        Provenance provenance = provenance(root.get("provenance"));
        // A row's key depends on the other rows, so all are read first.
        Results.Builder named = Results.builder();
        for (Json json : root.get("results").items()) {
            json.naming(() -> named.add(row(json)));
        }
        List<ResultRow> rows = SavedNames.keyed(named.build(provenance)).rows();
        rows.forEach(results::add);
        for (Json mix : root.find(JsonResults.MIXES).map(Json::items).orElse(List.of())) {
            addCovariances(mix, results);
        }
        for (Json model : root.find("models").map(Json::items).orElse(List.of())) {
            String name = model.get("model").text();
            if (addCovariances(model, results).stream()
                    .anyMatch(covariance -> covariance.curve().isPresent())) {
                continue;
            }
            ModelSpec spec = ModelJson.read(model);
            results.add(
                    model.get("group").text(),
                    name,
                    spec.background().isEmpty()
                                    || model.find(ModelJson.ADJUSTED_FOR).isPresent()
                            ? spec
                            : spec.withAdjustedFor(traits(name, rows, provenance.arguments())));
        }
        return results.build(provenance);
    }

    private static List<Covariance> addCovariances(Json fit, Results.Builder results) {
        List<Covariance> found = CovarianceJson.read(fit);
        found.forEach(covariance ->
                results.addCovariance(fit.get("group").text(), fit.get("model").text(), covariance));
        return found;
    }

    /** Release 1.1.0 did not save whether the age and the sex were covariates. The coefficients' names and the command tell. */
    private static Set<String> traits(String model, List<ResultRow> rows, List<String> arguments) {
        List<String> covariates = rows.stream()
                .filter(row -> row.model().equals(Optional.of(model)))
                .map(row -> RowKey.of(row).estimand())
                .filter(estimand -> estimand.is(Kind.COEFFICIENT))
                // That of a level is called covariate=level.
                .map(estimand -> estimand.label().split("=", 2)[0])
                .toList();
        return Stream.of("age", "sex")
                .filter(trait -> {
                    String option = "--" + trait;
                    List<String> columns = IntStream.range(0, arguments.size())
                            .filter(i -> arguments.get(i).startsWith(option + "=")
                                    || (i > 0 && arguments.get(i - 1).equals(option)))
                            .mapToObj(i -> Text.key(arguments.get(i).replace(option + "=", "")))
                            .toList();
                    return covariates.stream()
                            .map(Text::key)
                            .anyMatch(name -> Text.isNamedAfter(trait, name) || columns.contains(name));
                })
                .collect(Collectors.toSet());
    }

    private static ResultRow row(Json json) {
        String name = json.get("quantity").text();
        Quantity quantity = json.find("s").isPresent()
                ? Quantity.of(name, json.get("s").number(), json.get("t").number())
                : json.find("t").map(t -> Quantity.of(name, t.number())).orElse(Quantity.of(name));
        String group = json.get("group").text();
        String model = text(json, "model");
        boolean defined = json.find("estimate").isPresent();
        ResultRow row = defined
                ? ResultRow.of(group, model, quantity, json.get("estimate").number())
                : Arrays.stream(UndefinedException.Reason.values())
                        .filter(reason -> JsonResults.word(reason).equals(text(json, "reason")))
                        .findFirst()
                        .map(reason -> ResultRow.failed(
                                group,
                                model,
                                quantity,
                                reason == UndefinedException.Reason.NOT_COMPUTED
                                        ? UndefinedException.notComputed(note(json))
                                        : UndefinedException.doesNotExist(note(json))))
                        .orElseGet(() -> ResultRow.missing(group, model, quantity, note(json)));
        row = json.find("se").isPresent() ? row.withStandardError(json.get("se").number()) : row;
        row = json.find("lower").isPresent()
                ? row.withLowerLimit(json.get("lower").number())
                : row;
        row = json.find("upper").isPresent()
                ? row.withUpperLimit(json.get("upper").number())
                : row;
        return defined && json.find("note").isPresent() ? row.withNoteContent(note(json)) : row;
    }

    private static Message note(Json row) {
        return SavedNote.read(row.get("note").text());
    }

    private static Provenance provenance(Json json) {
        Provenance provenance = Provenance.of(json.get("version").text())
                .withArguments(texts(json.get("arguments")))
                .withPlugins(json.get("plugins").items().stream()
                        .map(plugin -> PluginInfo.of(
                                        plugin.get("kind").text(),
                                        plugin.get("name").text(),
                                        texts(plugin.get("parameters")),
                                        plugin.get("description").text(),
                                        plugin.get("origin").text())
                                .withSettings(plugin.find("settings")
                                        .map(SavedResults::texts)
                                        .orElse(List.of())))
                        .toList());
        provenance = json.find("input_sha256").isPresent()
                ? provenance.withInputSha256(json.get("input_sha256").text())
                : provenance;
        provenance = json.find("seed").isPresent()
                ? provenance.withSeed(json.get("seed").whole())
                : provenance;
        for (String name : json.find("settings").map(Json::keys).orElse(List.of())) {
            provenance =
                    provenance.withSetting(name, json.get("settings").get(name).text());
        }
        return provenance;
    }

    private static List<String> texts(Json list) {
        return list.items().stream().map(Json::text).toList();
    }

    private static @Nullable String text(Json object, String key) {
        return object.find(key).map(Json::text).orElse(null);
    }
}
