package org.idm.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.PluginInfo;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.io.json.Json;
import org.idm.io.json.ModelJson;
import org.idm.io.write.JsonResults;
import org.jspecify.annotations.Nullable;

/** Reads results that were saved as JSON, by this or any earlier release. */
public final class SavedResults {
    private SavedResults() {}

    /**
     * Returns all that the file holds.
     *
     * @throws InvalidInputException if it cannot be read or is not of the format {@code idm-results/1}
     */
    public static Results read(Path file) {
        Json root = Json.read(file);
        if (!root.find("format").map(Json::text).orElse("").equals(JsonResults.FORMAT)) {
            throw root.wrong("is not of the format " + JsonResults.FORMAT + "; write it with --format json");
        }
        Results.Builder results = Results.builder();
        for (Json note : root.get("notes").items()) {
            results.add(Note.of(note.get("code").text(), note.get("message").text())
                    .about(text(note, "group"), text(note, "model")));
        }
        for (Json model : root.find("models").map(Json::items).orElse(List.of())) {
            results.add(model.get("group").text(), model.get("model").text(), ModelJson.read(model));
        }
        root.get("results").items().forEach(row -> row.naming(() -> results.add(row(row))));
        return results.build(provenance(root.get("provenance")));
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
                        .map(reason -> ResultRow.undefined(
                                group, model, quantity, reason, json.get("note").text()))
                        .orElseGet(() -> ResultRow.undefined(
                                group, model, quantity, json.get("note").text()));
        row = json.find("se").isPresent() ? row.withStandardError(json.get("se").number()) : row;
        row = json.find("lower").isPresent()
                ? row.withLowerLimit(json.get("lower").number())
                : row;
        row = json.find("upper").isPresent()
                ? row.withUpperLimit(json.get("upper").number())
                : row;
        return defined && json.find("note").isPresent()
                ? row.withNote(json.get("note").text())
                : row;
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
