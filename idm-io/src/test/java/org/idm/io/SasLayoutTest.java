package org.idm.io;

import static org.idm.io.Reads.*;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where values stand in SAS's files, and what their bytes mean. Each file must give the patients of the text it was written from. */
class SasLayoutTest {
    private static final String STAT_TRANSFER = "9.0000M0";
    private static final String NUMBERS = "pfs,pfs_event,os,os_event\n2.5,1,1500,1\n3,1,3,1\n4,0,4,0\n1,1,7,0\n";
    private static final String MIXED = """
            pfs,pfs_event,os,os_event,arm,age,weight
            2.5,1,1500,1,Placebo,47,58
            3,1,3,1,Active,59,79
            4,0,4,0,Placebo,71,98
            1,1,7,0,Active,41,90
            """;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void xportValuesKeepTheirNamesWhetherOrNotThePositionsAreTrue(boolean byPosition) {
        TrialReader reader = READER.withGroup("arm").withCovariates("age", "weight");
        assertEquals(patients(read(reader, MIXED)), patients(read(reader, new SasFiles(MIXED).transport(byPosition))));
    }

    /** A round number in first place begins with four zeros, which ReadStat takes for padding. */
    @ParameterizedTest
    @CsvSource({
        "9.0000M0,''",
        "9.0000M0,00000000",
        "9.0000M0,20202020",
        "9.0000M0,1c0d0000",
        "8.0000M0,''",
        "9.0401M2,00000000",
        "9.0401M2,1c0d0000",
        "9.0401M2,''"
    })
    void observationsAreFoundWithAndWithoutPadding(String release, String padding) {
        for (String text : List.of(NUMBERS, MIXED, PLAIN, NUMBERS.replace("2.5", "2.3"))) {
            for (int variant = 0; variant < 8; variant++) {
                SasFiles file = new SasFiles(text);
                file.release = release;
                file.padding = HexFormat.of().parseHex(padding);
                file.word = (variant & 1) == 0 ? Integer.BYTES : Long.BYTES;
                file.order = (variant & 2) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
                file.free = (variant & 4) == 0 ? 1024 : 0;
                assertEquals(patients(read(READER, text)), patients(read(READER, file.dataSet())), variant + text);
            }
        }
    }

    private static byte[] inFourBytes(String text, int padding) {
        SasFiles file = new SasFiles(text);
        file.release = STAT_TRANSFER;
        file.numberLength = 4;
        file.padding = new byte[padding];
        return file.dataSet();
    }

    @Test
    void whereEveryValueHasFourBytesTheEndsDecideOrTheFileIsRefused() {
        assertEquals(PATIENTS, patients(read(READER, inFourBytes(NUMBERS, 0))));
        String deathLast = NUMBERS.replace("7,0", "7,1");
        assertEquals(patients(read(READER, deathLast)), patients(read(READER, inFourBytes(deathLast, 4))));
        refusal(() -> read(READER, inFourBytes(NUMBERS, 4)), "where its first observations begin");
    }

    private static byte[] withArm(int code, String bytes) {
        String arm = new String(HexFormat.of().parseHex(bytes), StandardCharsets.ISO_8859_1);
        SasFiles file = new SasFiles("arm,pfs,pfs_event,os,os_event\n" + arm + ",1,1,2,1\n");
        file.encoding = code;
        return file.dataSet();
    }

    /** The codes are ReadStat's, and the bytes are from Python's codecs. */
    @ParameterizedTest
    @CsvSource({
        "20,c581c3b364c5ba,Łódź",
        "29,48f66865,Höhe",
        "30,a3f364bc,Łódź",
        "33,bfdbd0e6d5d1de,Плацебо",
        "39,c2d2cbc5cda1,ยาหลอก",
        "40,bc7566,Œuf",
        "42,8f72687573,Århus",
        "43,9da264ab,Łódź",
        "44,49a7648d72,Iğdır",
        "45,8f7265d5,Åre€",
        "46,87899484,חיפה",
        "47,a9aa,ﺏﺕ",
        "49,8faba0e6a5a1ae,Плацебо",
        "51,c2d2cbc5cda1,ยาหลอก",
        "57,528c6761,Rīga",
        "58,53846f,São",
        "61,cfebe0f6e5e1ee,Плацебо",
        "69,489a6865,Höhe",
        "118,a677bca2beaf,安慰劑",
        "125,b0b2cebfbcc1,安慰剂",
        "126,b0b2cebfbcc1,安慰剂",
        "134,bcc2ccf4,実薬",
        "136,8ec096f28756,実薬Ⅲ",
        "138,8ec096f28756,実薬Ⅲ",
        "141,c0a7bee0,위약",
        "242,52ee6761,Rīga",
        "248,8ec096f28756,実薬Ⅲ",
    })
    void theHeaderNamesTheEncoding(int code, String bytes, String arm) {
        assertEquals(
                Set.of(Normalizer.normalize(arm, Normalizer.Form.NFC)),
                read(READER.withGroup("arm"), withArm(code, bytes)).groups().keySet());
    }

    /** Java lacks the code page 720 of code 55, and no encoding has code 250. */
    @ParameterizedTest
    @ValueSource(ints = {55, 250})
    void anUnknownEncodingIsRefusedWhereItMatters(int code) {
        TrialReader reader = READER.withGroup("arm");
        refusal(() -> read(reader, withArm(code, "48f66865")), "garbled", "withEncoding");
        assertEquals(
                Set.of("Höhe"),
                read(reader.withEncoding("latin1"), withArm(code, "48f66865"))
                        .groups()
                        .keySet());
        assertEquals(
                Set.of("Tal"), read(reader, withArm(code, "54616c")).groups().keySet());
    }
}
