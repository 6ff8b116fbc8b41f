package org.idm.io;

import static org.idm.io.Reads.READER;
import static org.idm.io.Reads.patients;
import static org.idm.io.Reads.read;
import static org.idm.io.Reads.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as programs other than Excel write them, put together here from ECMA-376. */
class WorkbookTest {
    private static final String TRANSITIONAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String HEADER = "<row>"
            + Stream.of("arm", "prog", "os", "os_event")
                    .map(name -> "<c t='inlineStr'><is><t>" + name + "</t></is></c>")
                    .collect(Collectors.joining())
            + "</row>";
    private static final TrialReader PROGRESSION = READER.withProgression("prog");

    /** It has no styles, and no row or cell says where it is unless the caller's does. */
    private static byte[] workbook(String namespace, String settings, String rows) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        String link = "<Relationship Id='%s' Type='" + namespace + "/%s' Target='%s'/>";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml", "<Types/>",
                "_rels/.rels",
                        "<Relationships>" + link.formatted("a", "officeDocument", "/xl/workbook.xml")
                                + "</Relationships>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='" + namespace + "'><sheets><sheet name='S' r:id='b'/></sheets>" + settings
                                + "</workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships>" + link.formatted("b", "worksheet", "worksheets/s.xml")
                                + link.formatted("c", "sharedStrings", "texts.xml") + "</Relationships>",
                "xl/texts.xml", "<sst><si><r><t>対</t></r><r><t>照_x0020_A</t></r><rPh><t>タイショウ</t></rPh></si></sst>",
                "xl/worksheets/s.xml", "<worksheet><sheetData>" + HEADER + rows + "</sheetData></worksheet>");
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String row(String progression) {
        return "<row><c t='s'><v>0</v></c>" + progression
                + "<c r='C2'><v>9</v></c><c t='b'><v>1</v></c><c><f t='shared' si='0'>DAYS360(A1,B1)</f></c></row>";
    }

    private static List<Patient> withProgression(String cell) throws IOException {
        return patients(read(PROGRESSION, workbook(TRANSITIONAL, "", row(cell))));
    }

    @ParameterizedTest
    @ValueSource(strings = {TRANSITIONAL, "http://purl.oclc.org/ooxml/officeDocument/relationships"})
    void readsBothNamespacesAndTextWithoutItsReading(String namespace) throws IOException {
        Trial trial = read(PROGRESSION.withGroup("arm"), workbook(namespace, "", row("<c><f>1+1</f><v>2</v></c>")));
        assertEquals(Set.of("対照 A"), trial.groups().keySet());
        assertEquals(List.of(Patient.of(2, true, 9, true)), patients(trial));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<c/>",
                "<c t='e'><v>#N/A</v></c>",
                "<c t='e'><f>NA()</f><v>#N/A</v></c>",
                "<c t='str'><f>\"\"</f><v></v></c>"
            })
    void theseCellsMeanNoProgression(String cell) throws IOException {
        assertEquals(List.of(Patient.of(9, true, 9, true)), withProgression(cell));
    }

    @ParameterizedTest
    @ValueSource(strings = {"<c><f>X1</f></c>", "<c><f>X1</f><v/></c>", "<c t='str'><f>X1</f></c>"})
    void aFormulaWithoutAValueIsRefused(String cell) {
        refusal(() -> withProgression(cell), "row 2", "prog is a formula without a saved value");
    }

    @Test
    void anErrorIsNeitherATimeNorItsAbsence() {
        refusal(() -> withProgression("<c t='e'><v>#DIV/0!</v></c>"), "prog is missing ('#DIV/0!')");
    }

    @Test
    void zerosThatStandInForResultsAreRefused() throws IOException {
        String settings = "<calcPr fullCalcOnLoad='1'/>";
        String zero = row("<c><f>X1</f><v>0</v></c>");
        refusal(
                () -> read(
                        PROGRESSION,
                        workbook(TRANSITIONAL, settings, zero.replace("</f></c></row>", "</f><v>7</v></c></row>"))),
                "formula");
        assertEquals(
                2,
                patients(read(PROGRESSION, workbook(TRANSITIONAL, settings, zero + row("<c><f>X2</f><v>4</v></c>"))))
                        .size());
    }

    @Test
    void readsIsoDateCells() throws IOException {
        String row =
                "<row><c t='d'><v>2020-02-28</v></c><c t='d'><v>2020-03-01T00:00:00.000Z</v></c><c t='d'><v>2020-03-02T12:00:00</v></c><c><v>0</v></c></row>";
        assertEquals(
                List.of(Patient.of(2, true, 3.5, false)),
                patients(read(PROGRESSION.withStart("arm"), workbook(TRANSITIONAL, "", row))));
    }

    @Test
    void aRowOfTotalsNeedsNoSavedValues() throws IOException {
        String total = "<row><c t='inlineStr'><is><t>Total</t></is></c><c><f>SUM(B2:B2)</f></c></row>";
        assertEquals(
                1,
                patients(read(PROGRESSION, workbook(TRANSITIONAL, "", row("<c><v>2</v></c>") + total)))
                        .size());
    }
}
