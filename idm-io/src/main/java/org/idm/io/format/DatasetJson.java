package org.idm.io.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.idm.api.notice.Refusal;
import org.idm.io.file.JsonSyntax;
import org.idm.io.file.Limits;
import org.jspecify.annotations.Nullable;

/** CDISC Dataset-JSON 1.1: one object with its rows inside, or as NDJSON with each row on a line after it. */
final class DatasetJson implements Source {
    private static final String FORMAT = "Dataset-JSON file";
    private static final Pattern START = Pattern.compile("\uFEFF?\\s*(?:\\{\\s*(?:\"|$)|\\[\\s*[\\[{])");
    /** The specification writes a decimal as text, with a point, and with commas between thousands. */
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d{1,3}(?:,\\d{3})+|\\d+)(?:\\.\\d+)?");

    private final JsonFactory factory = new JsonFactory();
    private final Content content;
    private final Encoding encoding;
    private final List<String> names = new ArrayList<>();
    private final BitSet decimals = new BitSet();
    private long announced = -1;

    @FunctionalInterface
    private interface Pass {
        void over(JsonParser parser) throws IOException;
    }

    DatasetJson(Content content, @Nullable Charset given) throws IOException {
        this.content = content;
        encoding = Encoding.of(content, Objects.requireNonNullElse(given, StandardCharsets.UTF_8));
        parse(this::readMetadata);
        if (names.isEmpty()) {
            throw Refusal.UNREADABLE_FILE.of(
                    "this is JSON, but not CDISC Dataset-JSON 1.1, which names its \"columns\"; save the table as CSV");
        }
    }

    static boolean begins(byte[] head) {
        return START.matcher(new String(head, 0, Math.min(head.length, 512), StandardCharsets.UTF_8))
                .lookingAt();
    }

    private void parse(Pass pass) throws IOException {
        try (JsonParser parser = factory.createParser(encoding.reader(content))) {
            parser.nextToken();
            pass.over(parser);
        } catch (JsonProcessingException e) {
            throw Sources.damaged(FORMAT, JsonSyntax.problem(e));
        } catch (CharacterCodingException e) {
            throw encoding.refusal(content);
        }
    }

    /** The attributes may come in any order, though the rows are last as a rule. */
    private void readMetadata(JsonParser parser) throws IOException {
        while ((names.isEmpty() || announced < 0) && parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            JsonToken value = parser.nextToken();
            if (key.equals("clinicalData") || key.equals("referenceData")) {
                throw Refusal.UNREADABLE_FILE.of("this is Dataset-JSON 1.0; write version 1.1, or SAS XPORT");
            } else if (key.equals("records") && value == JsonToken.VALUE_NUMBER_INT) {
                announced = parser.getLongValue();
            } else if (key.equals("columns") && value == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    readColumn(parser);
                }
            } else {
                parser.skipChildren();
            }
        }
    }

    private void readColumn(JsonParser parser) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            parser.skipChildren();
            return;
        }
        String name = "";
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            name = key.equals("name") ? parser.getText() : name;
            if (key.equals("dataType") && parser.getText().equals("decimal")) {
                decimals.set(names.size());
            }
            parser.skipChildren();
        }
        names.add(name);
        if (names.size() > Limits.COLUMNS) {
            throw Refusal.LIMIT_EXCEEDED.of("the file has more than the limit of " + Limits.COLUMNS + " columns");
        }
    }

    @Override
    public void scan(Rows rows) throws IOException {
        if (!rows.accept(0, names)) {
            return;
        }
        parse(parser -> {
            long count = 0;
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                boolean isRows = parser.currentName().equals("rows");
                if (parser.nextToken() == JsonToken.START_ARRAY && isRows) {
                    count = readRows(parser, rows, count);
                }
                parser.skipChildren();
            }
            count = readRows(parser, rows, count);
            if (announced >= 0 && count != announced) {
                throw Sources.damaged(FORMAT, "it announces " + announced + " records, and has " + count);
            }
        });
    }

    /** Reads to the end of the list or of the file, and returns the number of the last row. */
    private long readRows(JsonParser parser, Rows rows, long before) throws IOException {
        long number = before;
        for (JsonToken token = parser.nextToken();
                token != null && token != JsonToken.END_ARRAY;
                token = parser.nextToken()) {
            number++;
            List<String> cells = new ArrayList<>(names.size());
            while (token == JsonToken.START_ARRAY
                    && parser.nextToken().isScalarValue()
                    && cells.size() < names.size()) {
                cells.add(cell(parser, decimals.get(cells.size())));
            }
            if (parser.currentToken() != JsonToken.END_ARRAY || cells.size() < names.size()) {
                throw Sources.damaged(FORMAT, "record " + number + " is no list of " + names.size() + " values");
            }
            rows.accept(number, cells);
        }
        return number;
    }

    private static String cell(JsonParser parser, boolean decimal) throws IOException {
        String text = parser.getText();
        return switch (parser.currentToken()) {
            case VALUE_NULL -> "";
            case VALUE_NUMBER_FLOAT -> Sources.number(Double.parseDouble(text));
            default ->
                decimal && text.length() < 100 && DECIMAL.matcher(text).matches()
                        ? Sources.number(Double.parseDouble(text.replace(",", "")))
                        : text;
        };
    }

    @Override
    public String describe() {
        return "a " + FORMAT;
    }

    @Override
    public String rowWord() {
        return "record";
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public boolean hasFixedHeader() {
        return true;
    }
}
