package org.idm.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.io.file.InputFiles;
import org.idm.io.file.Interruption;
import org.idm.io.file.JsonSyntax;
import org.jspecify.annotations.Nullable;

/** A value in a JSON file, which knows its place, so that every complaint names it. */
public final class Json {
    private final String place;
    private final @Nullable Object value;

    private Json(String place, @Nullable Object value) {
        this.place = place;
        this.value = value;
    }

    /** Reads a file. Comments and trailing commas are allowed, and a key given twice is refused. */
    public static Json read(Path file) {
        return InputFiles.read(file, in -> read(in, file.toString()));
    }

    /** Reads a stream to its end, and leaves it open. Messages call it by the name. */
    public static Json read(InputStream stream, String name) {
        JsonFactory factory = JsonFactory.builder()
                .enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(com.fasterxml.jackson.core.StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        return InputFiles.read(stream, name, in -> {
            try (JsonParser parser = factory.createParser(in)) {
                parser.nextToken();
                Json root = new Json(name + ":", parse(parser));
                if (parser.nextToken() != null) {
                    throw root.refusal(Refusal.UNREADABLE_FILE, "has text after its end");
                }
                return root;
            } catch (com.fasterxml.jackson.core.JsonProcessingException e) {
                throw Refusal.UNREADABLE_FILE.causedBy(e, name + " is not valid JSON " + JsonSyntax.problem(e));
            } catch (CharConversionException e) {
                throw Refusal.UNREADABLE_FILE.causedBy(e, name + " is not valid JSON: it is no text");
            }
        });
    }

    private static @Nullable Object parse(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                members.put(key, parse(parser));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(parse(parser));
            }
            return items;
        }
        return token == null || token == JsonToken.VALUE_NULL
                ? null
                : token.isNumeric()
                        ? parser.getNumberValue()
                        : token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText();
    }

    /** Writes maps, lists, texts, numbers and values that were read, indented. The writer stays open. */
    public static void write(Object value, Writer out) throws IOException {
        try (JsonGenerator generator = new JsonFactory().createGenerator(out)) {
            write(
                    value,
                    generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter());
            generator.writeRaw('\n');
        }
    }

    private static void write(@Nullable Object value, JsonGenerator generator) throws IOException {
        if (value instanceof Json json) {
            write(json.value, generator);
        } else if (value instanceof Map<?, ?> members) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                generator.writeFieldName(String.valueOf(member.getKey()));
                write(member.getValue(), generator);
            }
            generator.writeEndObject();
        } else if (value instanceof List<?> items) {
            generator.writeStartArray();
            for (Object item : items) {
                write(item, generator);
            }
            generator.writeEndArray();
        } else {
            generator.writeObject(value);
        }
    }

    public Json get(String key) {
        Interruption.check();
        return new Json(
                place + (place.endsWith(":") ? " " : ".") + key, members().get(key));
    }

    /** Returns the member, unless it is absent or null. */
    public Optional<Json> find(String key) {
        return Optional.of(get(key)).filter(member -> member.value != null);
    }

    public List<String> keys() {
        return members().keySet().stream().map(String::valueOf).toList();
    }

    /** Refuses any other key, as it may be a misspelt one. */
    public Json withOnly(String... known) {
        for (String key : keys()) {
            if (!List.of(known).contains(key)) {
                throw get(key).refusal(Refusal.UNKNOWN_NAME, "is an unknown key; " + Text.choices(key, List.of(known)));
            }
        }
        return this;
    }

    public boolean isList() {
        return value instanceof List;
    }

    public boolean isObject() {
        return value instanceof Map;
    }

    public List<Json> items() {
        List<?> items = as(List.class, "a list in [...]");
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Json(place + "[" + (i + 1) + "]", items.get(i)))
                .toList();
    }

    public String text() {
        return as(String.class, "text in quotes");
    }

    /** Returns a text, or a number as one: a code may be written either way. */
    public String word() {
        return value instanceof Number ? Text.exact(number()) : text();
    }

    public boolean isTrue() {
        return Boolean.TRUE.equals(value);
    }

    public double number() {
        double number = as(Number.class, "a number").doubleValue();
        if (!Double.isFinite(number)) {
            throw wrong("is too large");
        }
        return number;
    }

    public long whole() {
        if (value instanceof Long exact) {
            return exact;
        }
        if (number() != Math.rint(number()) || Math.abs(number()) > 1e15) {
            throw wrong("must be a whole number, not " + value);
        }
        return (long) number();
    }

    /** Runs code that uses this value, and names the place if it refuses. */
    public <T> T naming(Supplier<T> use) {
        try {
            return use.get();
        } catch (InvalidInputException e) {
            throw e.getMessage().startsWith(place)
                    ? e
                    : e.reworded(place + (place.endsWith(":") ? " " : ": "), e.content());
        }
    }

    public InvalidInputException wrong(String problem) {
        return refusal(Refusal.INVALID_VALUE, problem);
    }

    /** Returns a refusal that names the place. The parts are those of {@link Message#of}. */
    public InvalidInputException refusal(Refusal kind, Object... parts) {
        return kind.of(place + " ", Message.of(parts));
    }

    private Map<?, ?> members() {
        return as(Map.class, "an object in {...}");
    }

    private <T> T as(Class<T> type, String what) {
        if (!type.isInstance(value)) {
            throw wrong(
                    value == null
                            ? "is missing; it must be " + what
                            : "must be " + what + ", not " + shown(value, type));
        }
        return type.cast(value);
    }

    private static String shown(Object found, Class<?> wanted) {
        if (found instanceof String text) {
            return "the text \"" + Text.shortened(text) + "\""
                    + (wanted == Number.class && text.matches("[-+.\\deE ]+")
                            ? ", which is in quotes; remove them"
                            : "");
        }
        return found instanceof Map
                ? "an object in {...}"
                : found instanceof List ? "a list in [...]" : Text.shortened(found.toString());
    }
}
