package org.idm.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads workbooks back with the JDK's ZIP and XML, which share nothing with the writer. */
class WorkbookWriterTest {
    @TempDir
    Path folder;

    private Map<String, Document> parts(WorkbookWriter writer) throws Exception {
        try (OutputStream out = Files.newOutputStream(folder.resolve("book.xlsx"))) {
            writer.write(out);
        }
        Map<String, Document> parts = new HashMap<>();
        try (ZipFile zip = new ZipFile(folder.resolve("book.xlsx").toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                parts.put(
                        entry.getName(),
                        DocumentBuilderFactory.newDefaultInstance()
                                .newDocumentBuilder()
                                .parse(zip.getInputStream(entry)));
            }
        }
        return parts;
    }

    private static List<Element> all(Document part, String tag) {
        NodeList found = part.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    private static Map<String, Object> cells(Map<String, Document> parts, int sheet) {
        List<Element> texts = all(parts.get("xl/sharedStrings.xml"), "si");
        return all(parts.get("xl/worksheets/sheet" + sheet + ".xml"), "c").stream()
                .collect(Collectors.toMap(
                        cell -> cell.getAttribute("r"),
                        cell -> cell.getAttribute("t").equals("s")
                                ? texts.get(Integer.parseInt(cell.getTextContent()))
                                        .getTextContent()
                                : Double.valueOf(cell.getTextContent())));
    }

    @Test
    void numbersStayNumbersAndTextsTexts() throws Exception {
        Results results = Results.builder()
                .add(ResultRow.of("=1+1", "007", Quantity.of("mean_os", 12), 0.1 + 0.2))
                .add(ResultRow.missing("<Höhe> & _x0041_", null, Quantity.of("pearson"), Message.of("no such number")))
                .add(Note.of("few-events", "too few"))
                .build(Provenance.of("9.9").withSeed(Long.MAX_VALUE));
        Map<String, Document> parts = parts(WorkbookWriter.of(results)
                .withTraces(List.of(Trace.of("A", "m", 3, new double[] {2}, new double[] {0.5, Double.NaN, 1e-300}))));
        assertEquals(
                List.of("results", "notes", "provenance", "traces"),
                all(parts.get("xl/workbook.xml"), "sheet").stream()
                        .map(sheet -> sheet.getAttribute("name"))
                        .toList());
        Map<String, Object> rows = cells(parts, 1);
        assertEquals(
                Arrays.asList("=1+1", "007", 12.0, 0.1 + 0.2, "<Höhe> & _x005F_x0041_", null, "no such number"),
                Stream.of("A2", "B2", "E2", "F2", "A3", "F3", "J3")
                        .map(rows::get)
                        .toList());
        assertTrue(all(parts.get("xl/worksheets/sheet1.xml"), "f").isEmpty());
        assertEquals("too few", cells(parts, 2).get("D2"));
        assertEquals("9223372036854775807", cells(parts, 3).get("B3"));
        assertEquals(
                Arrays.asList(3.0, 2.0, 0.5, null, 1e-300),
                Stream.of("C2", "D2", "E2", "F2", "G2")
                        .map(cells(parts, 4)::get)
                        .toList());
    }
}
