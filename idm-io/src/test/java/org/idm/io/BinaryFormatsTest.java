package org.idm.io;

import static org.idm.io.Reads.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.junit.jupiter.api.Test;

class BinaryFormatsTest {
    private static byte[] workbook(Consumer<org.dhatim.fastexcel.Workbook> fill) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            fill.accept(book);
        }
        return bytes.toByteArray();
    }

    private static org.dhatim.fastexcel.Worksheet sheet(org.dhatim.fastexcel.Workbook book, String name, String text) {
        org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet(name);
        List<String> lines = text.lines().toList();
        for (int row = 0; row < lines.size(); row++) {
            String[] cells = lines.get(row).split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                if (cells[column].matches("[\\d.]+")) {
                    sheet.value(row, column, Double.valueOf(cells[column]));
                } else {
                    sheet.value(row, column, cells[column].replace("'", ""));
                }
            }
        }
        return sheet;
    }

    /** Writes the four patients as SAS's technical paper TS-140 lays them out. The flags are numbers of three bytes. */
    private static byte[] xport() {
        ByteBuffer file = ByteBuffer.allocate(2000);
        Consumer<String> record = text -> file.put(String.format("%-80s", text).getBytes(StandardCharsets.US_ASCII));
        BiConsumer<String, String> header = (kind, digits) ->
                record.accept(String.format("HEADER RECORD*******%-8sHEADER RECORD!!!!!!!%s", kind, digits));
        header.accept("LIBRARY", "0".repeat(30));
        List.of("SAS", "").forEach(record);
        header.accept("MEMBER", "000000000000000001600000000140");
        header.accept("DSCRPTR", "0".repeat(30));
        List.of("SAS", "").forEach(record);
        header.accept("NAMESTR", "000000000400000000000000000000");
        int offset = 0;
        for (String name : List.of("PFS", "PFSEVT", "OS", "OSEVT")) {
            int length = name.endsWith("EVT") ? 3 : 8;
            file.put(ByteBuffer.allocate(140)
                    .putShort(0, (short) 1)
                    .putShort(4, (short) length)
                    .put(8, name.getBytes(StandardCharsets.US_ASCII))
                    .putInt(84, offset)
                    .array());
            offset += length;
        }
        header.accept("OBS", "0".repeat(30));
        // In IBM's form, 41 28 is 16¹ × 0x0.28 = 2.5, and 43 5DC is 16³ × 0x0.5DC = 1500.
        file.put(HexFormat.of()
                .parseHex(
                        "4128000000000000411000435DC00000000000411000" + "41300000000000004110004130000000000000411000"
                                + "41400000000000000000004140000000000000000000"
                                + "41100000000000004110004170000000000000000000"));
        while (file.position() % 80 != 0) {
            file.put((byte) ' ');
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    @Test
    void readsTheOneSheetThatHoldsATrial() throws IOException {
        byte[] bytes = workbook(book -> {
            sheet(book, "Notes", "Read me first");
            sheet(book, "Data", "A title\n\n" + PLAIN);
        });
        assertEquals(PATIENTS, patients(read(READER, bytes)));
        refusal(() -> read(READER, Arrays.copyOf(bytes, bytes.length - 300)), "truncated");
        refusal(() -> read(READER.withSheet("Dat"), bytes), "did you mean 'Data'");
    }

    @Test
    void twoFittingSheetsNeedAChoice() throws IOException {
        byte[] bytes = workbook(book -> List.of("ITT", "PP").forEach(name -> sheet(book, name, PLAIN)));
        refusal(() -> read(READER, bytes), "ITT, PP", "withSheet");
        assertEquals(PATIENTS, patients(read(READER.withSheet("pp"), bytes)));
    }

    @Test
    void aDateCellIsNeverTakenForATime() throws IOException {
        byte[] bytes =
                workbook(book -> sheet(book, "Data", "s,pfs,pfs_event,os,os_event\n2020-02-28,43891,1,2020-03-02,0")
                        .style(1, 1)
                        .format("dd.mm.yyyy")
                        .set());
        refusal(() -> read(READER, bytes), "2020-03-01", "withStart");
        assertEquals(List.of(Patient.of(2, true, 3, false)), patients(read(READER.withStart("s"), bytes)));
    }

    @Test
    void aTrueNumberIsClearWhereATypedOneIsNot() throws IOException {
        assertEquals(
                1.521,
                patients(read(READER, workbook(book -> sheet(book, "Data", "pfs,pfs_event,os,os_event\n1,1,1.521,1"))))
                        .get(0)
                        .os());
        refusal(
                () -> read(READER, workbook(book -> sheet(book, "Data", "pfs,pfs_event,os,os_event\n1,1,'1.521,1"))),
                "withDecimalComma");
    }

    @Test
    void aWorkbookThatInflatesTooFarIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            for (int i = 0; i < 101; i++) {
                zip.write(new byte[1_000_000]);
            }
        }
        refusal(() -> read(READER, bytes.toByteArray()), "inflates");
    }

    @Test
    void readsXportAndRefusesItCutShort() {
        byte[] bytes = xport();
        assertEquals(PATIENTS, patients(read(READER, bytes)));
        for (int length = 30; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThrows(InvalidInputException.class, () -> read(READER, cut));
        }
    }

    @Test
    void aSasDataSetWithoutPagesIsRefused() {
        byte[] bytes = Arrays.copyOf(
                HexFormat.of().parseHex("000000000000000000000000c2ea8160b31411cfbd92080009c7318c181f1011"), 2000);
        refusal(() -> read(READER, bytes), "SAS data set is truncated");
    }

    @Property(seed = "1", tries = 4000)
    void damagedBytesGiveOnlyResultsOrRefusals(@ForAll long seed, @ForAll @IntRange(max = 5) int kind) {
        byte[] bytes = kind > 3
                ? xport()
                : List.of(PLAIN, LayoutsTest.ADTTE, LayoutsTest.ETM, LayoutsTest.MSTATE)
                        .get(kind)
                        .getBytes(StandardCharsets.UTF_8);
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = random.nextInt(1, 6); i > 0; i--) {
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt(256) : "0129,;\"\n .-".charAt(random.nextInt(11)));
        }
        byte[] damaged = random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
        try {
            assertFalse(patients(read(READER.withDropInvalid(random.nextBoolean()), damaged))
                    .isEmpty());
        } catch (InvalidInputException e) {
            assertTrue(e.getMessage().startsWith("test: ") && !e.getMessage().contains("Exception"), e.getMessage());
        }
    }
}
