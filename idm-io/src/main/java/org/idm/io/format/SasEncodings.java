package org.idm.io.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The encodings that the header of a sas7bdat file names by a code. The codes are ReadStat's; Parso mistakes several. */
final class SasEncodings {
    private static final int CODE_POSITION = 70;

    private SasEncodings() {}

    /**
     * Returns null if the header names none. For an unknown code, or one that Java lacks, it returns ASCII: any other letter then
     * shows as garbled, and is refused where it matters.
     */
    static @Nullable Charset declared(byte[] header) {
        int code = header[CODE_POSITION] & 0xff;
        // None, ASCII and "any", under which SAS passes on whatever bytes it is given.
        if (code == 0 || code == 28 || code == 204) {
            return null;
        }
        String name = name(code);
        return name != null && Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.US_ASCII;
    }

    private static @Nullable String name(int code) {
        return switch (code) {
            case 20 -> "UTF-8";
            // Latin-1, in which Windows puts its further letters.
            case 29 -> "windows-1252";
            case 30, 31, 32, 33, 34, 35, 36, 37, 38, 39 -> "ISO-8859-" + (code - 28);
            case 40 -> "ISO-8859-15";
            case 41 -> "IBM437";
            case 42 -> "IBM850";
            case 43 -> "IBM852";
            case 44 -> "IBM857";
            case 45 -> "IBM00858";
            case 46 -> "IBM862";
            case 47 -> "IBM864";
            case 48 -> "IBM865";
            case 49 -> "IBM866";
            case 50 -> "IBM869";
            case 51 -> "x-windows-874";
            case 52 -> "x-IBM921";
            case 53 -> "x-IBM922";
            case 54 -> "x-IBM1129";
            case 55 -> "x-IBM720";
            case 56 -> "x-IBM737";
            case 57 -> "IBM775";
            case 58 -> "IBM860";
            case 59 -> "IBM863";
            case 60, 61, 62, 63, 64, 65, 66, 67, 68 -> "windows-" + (1250 + code - 60);
            case 69 -> "x-MacRoman";
            case 70 -> "x-MacArabic";
            case 71 -> "x-MacHebrew";
            case 72 -> "x-MacGreek";
            case 73 -> "x-MacThai";
            case 75 -> "x-MacTurkish";
            case 76 -> "x-MacUkraine";
            case 118 -> "x-windows-950";
            case 119 -> "x-EUC-TW";
            case 123 -> "Big5";
            case 125, 205 -> "GB18030";
            case 126 -> "x-mswin-936";
            case 128 -> "x-IBM1381";
            case 134 -> "EUC-JP";
            case 136, 138 -> "windows-31j";
            case 137 -> "x-IBM942";
            case 140, 141, 142 -> "x-windows-949";
            case 163 -> "x-MacIceland";
            case 167 -> "ISO-2022-JP";
            case 168 -> "ISO-2022-KR";
            case 169, 172 -> "ISO-2022-CN";
            case 227 -> "ISO-8859-14";
            case 242 -> "ISO-8859-13";
            case 245 -> "x-MacCroatian";
            case 246 -> "x-MacCyrillic";
            case 247 -> "x-MacRomania";
            case 248 -> "x-SJIS_0213";
            default -> null;
        };
    }
}
