package org.idm.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.PluginInfo;
import org.idm.api.Provenance;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.io.json.CovarianceJson;
import org.idm.io.json.ModelJson;

/** Writes results as JSON, one row to a line, in ASCII. */
public final class JsonResults {
    public static final String FORMAT = "idm-results/1";
    public static final String MIXES = "mixes";

    private JsonResults() {}

    public static void write(Results results, Writer out) throws IOException {
        Provenance provenance = results.provenance();
        out.write("{\"format\":\"" + FORMAT + "\",\n\"provenance\":");
        out.write(json(object(
                List.of("version", "arguments", "input_sha256", "seed", "settings", "plugins"),
                List.of(
                        provenance.version(),
                        provenance.arguments(),
                        provenance.inputSha256(),
                        provenance.seed().stream().boxed().findFirst(),
                        provenance.settings(),
                        provenance.plugins().stream().map(JsonResults::plugin).toList()))));
        array(
                "notes",
                results.notes().stream()
                        .map(note -> object(
                                List.of("code", "group", "model", "message", "calls_for_action"),
                                List.of(
                                        note.code(),
                                        note.group(),
                                        note.model(),
                                        note.message(),
                                        note.callsForAction()))),
                out);
        writeModels(results, out);
        array("results", results.rows().stream().map(JsonResults::row), out);
        out.write("}\n");
    }

    /** A mix of patients has no one set of hazards, which programs expect of the models, so its covariance stands apart. */
    private static void writeModels(Results results, Writer out) throws IOException {
        Map<List<String>, Map<String, Object>> models = new LinkedHashMap<>();
        Map<List<String>, Map<String, Object>> mixes = new LinkedHashMap<>();
        Function<List<String>, Map<String, Object>> entry = fit -> object(List.of("group", "model"), fit);
        results.models()
                .forEach((group, specs) -> specs.forEach((model, spec) ->
                        models.computeIfAbsent(List.of(group, model), entry).putAll(ModelJson.members(spec))));
        results.covariances()
                .forEach((group, byModel) ->
                        byModel.forEach((model, covariances) -> (models.containsKey(List.of(group, model))
                                                || covariances.get(0).curve().isPresent()
                                        ? models
                                        : mixes)
                                .computeIfAbsent(List.of(group, model), entry)
                                .putAll(CovarianceJson.members(covariances))));
        array("models", models.values().stream(), out);
        if (!mixes.isEmpty()) {
            array(MIXES, mixes.values().stream(), out);
        }
    }

    private static Map<String, Object> row(ResultRow row) {
        Map<String, Object> members = object(Cells.COLUMNS, Cells.of(row));
        row.reason().ifPresent(reason -> members.put("reason", word(reason)));
        return members;
    }

    public static String word(UndefinedException.Reason reason) {
        return switch (reason) {
            case DOES_NOT_EXIST -> "does-not-exist";
            case NOT_COMPUTED -> "not-computed";
        };
    }

    private static Map<String, Object> plugin(PluginInfo plugin) {
        Map<String, Object> members = object(
                List.of("kind", "name", "parameters", "description", "origin"),
                List.of(plugin.kind(), plugin.name(), plugin.parameters(), plugin.description(), plugin.origin()));
        if (!plugin.settings().isEmpty()) {
            members.put("settings", plugin.settings());
        }
        return members;
    }

    private static Map<String, Object> object(List<String> keys, List<?> values) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            object.put(keys.get(i), values.get(i));
        }
        return object;
    }

    private static void array(String name, Stream<?> items, Writer out) throws IOException {
        out.write(",\n\"" + name + "\":[");
        String separator = "\n";
        for (Iterator<?> rest = items.iterator(); rest.hasNext(); separator = ",\n") {
            out.write(separator + json(rest.next()));
        }
        out.write("]");
    }

    private static String json(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(JsonResults::json).orElse("null");
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> json(entry.getKey()) + ":" + json(entry.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(JsonResults::json).collect(Collectors.joining(",", "[", "]"));
        }
        if (value instanceof Boolean) {
            return value.toString();
        }
        if (value instanceof Number number) {
            return number instanceof Double ? Cells.number(number.doubleValue()) : number.toString();
        }
        StringBuilder text = new StringBuilder("\"");
        for (char c :
                com.fasterxml.jackson.core.io.JsonStringEncoder.getInstance().quoteAsString(value.toString())) {
            text.append(c < 127 ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
        }
        return text.append('"').toString();
    }
}
