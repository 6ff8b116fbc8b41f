package org.idm.io;

import static org.idm.io.Reads.PATIENTS;
import static org.idm.io.Reads.PLAIN;
import static org.idm.io.Reads.READER;
import static org.idm.io.Reads.patients;
import static org.idm.io.Reads.read;
import static org.idm.io.Reads.refusal;
import static org.idm.io.Reads.resource;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dataset-JSON, packed files, and the files of SAS and R among the resources, each whole and cut short. */
class PackedAndJsonTest {
    private static final String METADATA = """
            "datasetJSONVersion":"1.1.0","records":4,"columns":[{"name":"pfs","dataType":"decimal"},{"name":"pfs_event","dataType":"boolean"},\
            {"name":"os","dataType":"decimal"},{"dataType":"integer","name":"os_event"},{"name":"note","dataType":"string"}]""";
    private static final List<String> ROWS = List.of(
            "[\"2.5\",true,\"1,500\",1,null]",
            "[3,true,3.000,1,\"]\"]",
            "[4,false,4e0,0,\"\"]",
            "[1,true,\"7\",0,\"é\"]");
    private static final String JSON = "{" + METADATA + ",\"rows\":" + ROWS + "}";
    private static final String NDJSON = "{" + METADATA + "}\n" + String.join("\n", ROWS);

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] packed(byte[] bytes, boolean gzip, int times) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = gzip ? new GZIPOutputStream(packed) : new DeflaterOutputStream(packed)) {
            for (int i = 0; i < times; i++) {
                out.write(bytes);
            }
        }
        return packed.toByteArray();
    }

    static Stream<Named<byte[]>> files() throws IOException {
        return Stream.of(
                Named.of("json", utf8(JSON)),
                Named.of("json with its rows first", utf8("\uFEFF{\"rows\":" + ROWS + "," + METADATA + "}")),
                Named.of("ndjson", utf8(NDJSON)),
                Named.of("dsjc with zlib", packed(utf8(NDJSON), false, 1)),
                Named.of("dsjc with gzip", packed(utf8(NDJSON), true, 1)),
                Named.of("csv.gz", packed(utf8(PLAIN), true, 1)),
                Named.of("XPORT 8", resource("haven.xpt")),
                Named.of("xpt.gz", packed(resource("haven.xpt"), true, 1)),
                Named.of("sas7bdat", withLastDeleted(resource("plain.sas7bdat"))),
                Named.of("compressed sas7bdat", withLastDeleted(resource("compressed.sas7bdat"))),
                Named.of("sas7bdat.gz", packed(withLastDeleted(resource("compressed.sas7bdat")), true, 1)));
    }

    /** Deletes the fifth observation as SAS does: the count in the row-size subheader, and a mark on its pointer or in its page's bitmap. */
    private static byte[] withLastDeleted(byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int first = 1024;
        int second = first + 4096;
        file.putInt(first + file.getInt(first + 24) + 7 * 4, 1);
        if (bytes.length == second) {
            file.putShort(first + 16, (short) 0x80)
                    .put(first + 24 + 12 * (file.getShort(first + 20) - 1) + 8, (byte) 5);
        } else {
            file.putShort(second + 16, (short) 0x180).put(second + 24 + 5 * 452, (byte) 0b0000_1000);
        }
        return bytes;
    }

    @ParameterizedTest
    @MethodSource("files")
    void eachIsReadWholeAndRefusedCutShort(byte[] bytes) {
        assertEquals(PATIENTS, patients(read(READER, bytes)));
        for (int length = 1; length < bytes.length; length += 1 + bytes.length / 400) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertFalse(refusal(() -> read(READER, cut)).matches("(?s).*(?:Exception|jackson|`).*"));
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void damagedBytesGiveOnlyResultsOrRefusals(byte[] original) {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 300; i++) {
            byte[] bytes = original.clone();
            for (int left = random.nextInt(1, 2 + bytes.length / 300); left > 0; left--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            }
            try {
                assertFalse(patients(read(READER, bytes)).isEmpty());
            } catch (InvalidInputException e) {
                assertFalse(e.getMessage().contains("Exception"), e.getMessage());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSmallFileThatInflatesHugelyIsRefused(boolean gzip) throws IOException {
        byte[] bytes = packed(utf8("{\"" + "x".repeat(1_000_000)), gzip, 30);
        refusal(() -> read(READER, bytes), "inflates beyond", "unpack it");
    }

    @Test
    void datasetJsonMustHaveItsAnnouncedShape() {
        refusal(() -> read(READER, NDJSON.substring(0, NDJSON.lastIndexOf('\n'))), "announces 4 records, and has 3");
        refusal(() -> read(READER, JSON.replace(",null]", "]")), "record 1 is no list of 5 values");
        refusal(() -> read(READER, JSON.replace(",null]", ",1,2]")), "record 1 is no list of 5 values");
        refusal(() -> read(READER, "{\"datasetJSONVersion\":\"1.0.0\",\"clinicalData\":{}}"), "Dataset-JSON 1.0");
        refusal(() -> read(READER, "[{\"pfs\":1}]"), "not CDISC Dataset-JSON");
    }

    @Test
    void sasFilesKeepLongNamesDatesAndAccents() throws IOException {
        assertEquals(
                Set.of("A", "Bé"),
                read(READER.withGroup("treatment_arm"), resource("haven.xpt"))
                        .groups()
                        .keySet());
        assertEquals(
                Set.of("A", "Bé"),
                read(READER.withGroup("arm"), resource("compressed.sas7bdat"))
                        .groups()
                        .keySet());
        refusal(() -> read(READER.withOs("last_seen_on"), resource("haven.xpt")), "the date '2024-02-09'");
    }

    /** In Windows-1251, the two bytes of é in UTF-8 are these two signs. */
    @ParameterizedTest
    @CsvSource({"haven.xpt,treatment_arm", "plain.sas7bdat,arm"})
    void aGivenEncodingHoldsForSasFiles(String file, String column) throws IOException {
        assertEquals(
                Set.of("A", "BГ©"),
                read(READER.withGroup(column).withEncoding("wcyrillic"), resource(file))
                        .groups()
                        .keySet());
        refusal(
                () -> read(READER.withGroup(column).withEncoding("US-ASCII"), resource(file)),
                "garbled",
                "withEncoding");
    }

    @Test
    void aRunThatParsoWouldShortenIsRefused() {
        refusal(() -> read(READER, resource("long-run.sas7bdat")), "COMPRESS=NO");
    }

    @ParameterizedTest
    @CsvSource({
        "24464c32,SPSS",
        "3c73746174615f6474613e,Stata",
        "72020100,Stata",
        "580a00000003,write.csv",
        "524458330a,write.csv",
        "fd377a585a00,write.csv",
        "5041523115,Parquet",
        "d0cf11e0,old xls"
    })
    void otherFormatsAreNamed(String start, String word) {
        byte[] bytes = Arrays.copyOf(HexFormat.of().parseHex(start), 600);
        refusal(() -> read(READER, bytes), word);
        refusal(() -> read(READER, packed(bytes, true, 1)), word);
    }

    @Test
    void aDateWhoseFormatHasItsWidthIsNoTime() throws IOException {
        refusal(() -> read(READER, resource("haven.sas7bdat.gz")), "pfs is the date '2020-03-01'");
        assertEquals(
                List.of(Patient.of(2, true, 3, false)),
                patients(read(READER.withStart("start"), resource("haven.sas7bdat.gz"))));
    }
}
