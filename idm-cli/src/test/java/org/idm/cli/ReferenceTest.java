package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the commands of reference.txt, which names the source of every value. */
class ReferenceTest {
    private static final List<String> KEYS = List.of("group", "model", "quantity", "s", "t");

    @TestFactory
    Stream<DynamicTest> commandsGiveTheReferenceValues() throws IOException {
        return Arrays.stream(Files.readString(Path.of("src/test/resources/reference.txt"))
                        .split("\n\\$ ", -1))
                .skip(1)
                .map(block -> block.strip().lines().toList())
                .map(lines -> dynamicTest(lines.get(0), () -> check(lines.get(0), lines.subList(1, lines.size()))));
    }

    private static void check(String command, List<String> expectations) throws IOException {
        Run run = Run.of(command + " --format json");
        if (expectations.get(0).startsWith("! ")) {
            run.assertRefused(
                    expectations.stream().map(line -> line.substring(2)).toArray(String[]::new));
            return;
        }
        JsonNode json = new ObjectMapper().readTree(run.output());
        for (String line : expectations) {
            if (line.startsWith("note ")) {
                assertTrue(json.get("notes").findValuesAsText("code").contains(line.substring(5)), line);
                continue;
            }
            String[] cells = line.split("\\|", -1);
            List<JsonNode> rows = json.get("results")
                    .valueStream()
                    .filter(row -> IntStream.range(0, 5).allMatch(i -> matches(row.get(KEYS.get(i)), cells[i], i >= 3)))
                    .toList();
            assertEquals(1, rows.size(), line);
            JsonNode row = rows.get(0);
            switch (cells[5]) {
                case "undefined" ->
                    assertTrue(row.get("estimate").isNull() && row.get("note").isTextual(), line);
                case "noted" ->
                    assertTrue(row.get("estimate").isNumber() && row.get("note").isTextual(), line);
                case "within" ->
                    assertTrue(
                            row.get("estimate").isNumber()
                                    && Stream.of("estimate", "lower", "upper")
                                            .map(row::get)
                                            .filter(JsonNode::isNumber)
                                            .allMatch(x -> x.asDouble() >= Double.parseDouble(cells[6])
                                                    && x.asDouble() <= Double.parseDouble(cells[7])),
                            line + " " + row);
                case "at_least" ->
                    assertTrue(
                            row.get("estimate").asDouble(Double.NaN) >= Double.parseDouble(cells[6]), line + " " + row);
                default ->
                    assertEquals(
                            Double.parseDouble(cells[6]),
                            row.get(cells[5]).asDouble(Double.NaN),
                            Double.parseDouble(cells[7]),
                            line);
            }
        }
    }

    private static boolean matches(JsonNode found, String wanted, boolean isTime) {
        return isTime
                ? wanted.isEmpty() ? found.isNull() : found.asDouble(Double.NaN) == Double.parseDouble(wanted)
                : wanted.isEmpty() || found.asText().equals(wanted);
    }
}
