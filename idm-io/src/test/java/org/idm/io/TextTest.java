package org.idm.io;

import static org.idm.io.Reads.*;
import static org.idm.io.Reads.note;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    static Stream<String> asSaved() {
        return Stream.of(
                PLAIN,
                "\uFEFF" + PLAIN,
                PLAIN.replace("\n", "\r\n"),
                PLAIN.replace("\n", "\r"),
                PLAIN.strip(),
                PLAIN.replace(',', '\t'),
                PLAIN.replace(',', '|'),
                PLAIN.replace(',', ' '),
                "sep=;\n" + PLAIN.replace(',', ';').replace('.', ',').replace("1500", "1.500"),
                PLAIN.replace("1500", "\"1,500\""),
                PLAIN.replace("1500", "1 500"),
                PLAIN.replace("1500", "1.5E+03"),
                PLAIN.replaceAll("[^,\n]+", "\"$0\""),
                PLAIN.replaceAll("[^,\n]+", " \"$0\" "),
                PLAIN.replace(",", " ,\u00a0"),
                "Trial 7, by arm, final, 2020\n\n" + PLAIN + ",,,,,\n\n",
                PLAIN.replace("\n", ",\n"),
                "\"\"," + PLAIN.replaceAll("\n(\\d)", "\n\"$1\",$1"),
                PLAIN.replaceAll("\n(\\d)", "\n\"$1\",$1").replace(',', ' '),
                PLAIN.replaceAll("\n(\\d)", "\n1$1,$1").replace(',', '\t'),
                PLAIN.replaceAll("\n(\\d)", "\nrow$1,$1"),
                PLAIN.replace("\n", ",\"a 2\\\" lesion, \\\"stable\\\"\"\n"),
                PLAIN.replace("\n", ",\"C:\\scans\\\"\n"),
                PLAIN.replace("os_event\n", "os_event\n,,(days),1=yes,[days],\n") + "Total,,10.5,3,1514,2\n",
                PLAIN.replace("os_event\n", "os_event\n,,Tage,-,Tage,-\n"),
                PLAIN + "Total (n=4),,,3,,2\nMin,,1,0,3,0\nMax,,4,1,1500,1\n",
                PLAIN + "Sum,,,3,,2\n\nMean:,,2.6,,378.5,\n",
                PLAIN.replace("\n", ",x".repeat(20_000) + "\n"),
                PLAIN.replace(",1\n", ",Yes\n").replace(",0\n", ",N\n"),
                PLAIN.replace(",1\n", ",TRUE\n").replace(",0\n", ",false\n"),
                PLAIN.replace(",1\n", ",Event\n").replace(",0\n", ",censored\n"),
                PLAIN.replace(",1\n", ",1.0E+00\n").replace(",0\n", ",0.0\n"),
                PLAIN.replace("pfs,pfs_event,os,os_event", "PFS (days),PFS event,OS (days),OS Event"),
                PLAIN.replace("pfs,pfs_event,os,os_event", "pfs.durn,pfs.flag,OStime,os_status"));
    }

    @ParameterizedTest
    @MethodSource("asSaved")
    void readsTheSamePatients(String text) {
        assertEquals(PATIENTS, patients(read(READER, text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsEveryEncoding(String charset) {
        assertEquals(
                Set.of("A", "Bé"),
                read(READER.withGroup("ARM"), PLAIN.getBytes(Charset.forName(charset)))
                        .groups()
                        .keySet());
    }

    @Test
    void refusesMixedEncodings() {
        byte[] bytes = (PLAIN + "5,?,1,1,1,1\n").getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 10] = (byte) 0xe9;
        refusal(() -> read(READER, bytes), "line 6", "UTF-8");
    }

    @Test
    void neverGuesses() {
        refusal(
                () -> read(READER, PLAIN.replace(",1\n", ",2\n").replace(",0\n", ",1\n")),
                "os_event",
                "withEventValues");
        refusal(() -> read(READER, PLAIN.replace("os_event", "os_censor")), "os_censor", "withOsCensored");
        refusal(() -> read(READER, PLAIN.replace("arm", "PFS time")), "'PFS time', 'pfs'", "withPfs");
        refusal(
                () -> read(READER, PLAIN.replace("2.5", "2").replace("1500", "\"1,500\"")),
                "1,500",
                "withDecimalComma");
        refusal(
                () -> read(READER, PLAIN.replace(',', ';').replace("2.5", "1").replace("1500", "1.500")),
                "1.500",
                "withDecimalComma");
        refusal(() -> read(READER, PLAIN.replace("pfs,", "pfs_days,").replace("os,", "os_months,")), "different units");
        refusal(() -> read(READER.withEventValues("7"), PLAIN), "withEventValues(7)");
        refusal(() -> read(READER.withProgressionEvent("pfs_event"), PLAIN), "withProgressionEvent");
    }

    @Test
    void optionsSettleWhatIsUnclear() {
        assertEquals(
                PATIENTS,
                patients(read(
                        READER.withEventValues("2"),
                        PLAIN.replace(",1\n", ",2\n").replace(",0\n", ",1\n"))));
        assertEquals(
                PATIENTS,
                patients(read(
                        READER.withOsCensored("os_event"),
                        PLAIN.replace(",0\n", ",Y\n").replace(",1\n", ",N\n"))));
        assertEquals(PATIENTS.subList(2, 4), patients(read(READER.withFilter("arm", "a"), PLAIN)));
        refusal(() -> read(READER.withFilter("arm", "A").withFilter("arm", "C"), PLAIN), "'C'", "Bé");
    }

    @Test
    void losesNoRowSilently() {
        refusal(
                () -> read(READER, "pfs,pfs_event,os,os_event,remark\n1,1,2,1,\"open\n3,1,4,1,x\n"),
                "line 2",
                "never closed");
        refusal(() -> read(READER, PLAIN.substring(0, PLAIN.length() - 4)), "line 5", "5 fields");
        refusal(() -> read(READER, PLAIN.replace("2.5", "2,5")), "line 2", "7 fields");
    }

    @Test
    void listsInvalidRowsTogether() {
        String valid =
                IntStream.range(100, 2100).mapToObj(id -> id + ",A,1,1,3,1\n").collect(Collectors.joining());
        String text = PLAIN
                + IntStream.range(10, 35).mapToObj(id -> id + ",A,NA,1,3,1\n").collect(Collectors.joining())
                + valid.replaceAll("(?m)^(\\d*0),A,1,", "$1,A,3,");
        assertEquals(
                23,
                refusal(
                                () -> read(READER, text),
                                "25 patients",
                                "line 25, patient 29: pfs is missing",
                                "and 5 more",
                                "withDropInvalid")
                        .lines()
                        .count());
        Trial dropped = read(READER.withDropInvalid(true), text);
        assertEquals(2004, patients(dropped).size());
        assertTrue(dropped.notes().toString().contains("25 patients left out"));
    }

    @Test
    void pointsOutGroupsThatMayBeOne() {
        for (String twin : List.of("a", "A.", "Ａ")) {
            assertTrue(
                    read(READER.withGroup("arm"), PLAIN.replace("3,A", "3," + twin)).notes().stream()
                            .anyMatch(note -> note.code().equals("similar-groups")),
                    twin);
        }
    }

    @Test
    void refusesTooManyGroups() {
        refusal(
                () -> read(
                        READER.withGroup("id"),
                        "id,pfs,pfs_event,os,os_event\n"
                                + IntStream.range(0, 1001)
                                        .mapToObj(id -> id + ",1,1,2,1\n")
                                        .collect(Collectors.joining())),
                "1000 groups");
    }

    /** These tests have a heap of 1 GB. */
    @Test
    void readsAMillionRows() {
        StringBuilder text = new StringBuilder("id,pfs,pfs_event,os,os_event\n");
        for (int i = 1; i <= 1_000_000; i++) {
            text.append(i)
                    .append(',')
                    .append(i / 7.0)
                    .append(",1,")
                    .append(i / 3.0)
                    .append(",0\n");
        }
        assertEquals(
                1_000_000, read(READER, text.toString()).groups().get(Trial.ALL).events(Transition.PROGRESSION));
    }

    @ParameterizedTest
    @CsvSource({"Shift_JIS,対照群", "GBK,对照组", "windows-1251,Контроль", "EUC-KR,대조군"})
    void otherEncodingsAreNamedNotGarbled(String charset, String arm) {
        byte[] bytes = PLAIN.replace("Bé", arm).getBytes(Charset.forName(charset));
        refusal(() -> read(READER.withGroup("arm"), bytes), "withEncoding");
        refusal(() -> read(READER.withFilter("arm", arm), bytes), "withEncoding");
        refusal(() -> read(READER.withEncoding("UTF-8"), bytes), "line 2", "withEncoding");
        assertEquals(
                Set.of("A", arm),
                read(READER.withGroup("arm").withEncoding(charset), bytes)
                        .groups()
                        .keySet());
    }

    @Test
    void aGuessedEncodingIsNotedWhereItShows() {
        byte[] bytes = PLAIN.replace("Bé", "Größe").getBytes(StandardCharsets.ISO_8859_1);
        assertTrue(
                note(read(READER.withGroup("arm"), bytes), "encoding-guessed").contains("'Größe'"));
        assertEquals("", note(read(READER, bytes), "encoding-guessed"));
        refusal(() -> READER.withEncoding("klingon"), "withEncoding 'klingon'");
        refusal(() -> read(READER.withEncoding("GBK"), "\uFEFF" + PLAIN), "byte-order mark");
    }

    @Test
    void rowsThatAreNoPatientsAreNoted() {
        String text = PLAIN.replace("os_event\n", "os_event\n,,weeks,,weeks,\n") + "Total,,,3,,2\n";
        assertEquals(Optional.of("weeks"), read(READER, text).timeUnit());
        assertEquals(
                "line 2 gives units, and is no patient; line 7 begins with 'total', and is no patient",
                note(read(READER, text), "rows-skipped"));
        refusal(() -> read(READER, text.replaceFirst("weeks", "months")), "months, weeks");
        assertEquals(
                2,
                patients(read(READER, "surgery,id,pfs,pfs_event,os,os_event\nPartial,1,1,1,2,1\nTotal,2,1,1,3,1\n"))
                        .size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[Not Available]",
                "[Unknown]",
                "Unknown",
                "not reported",
                "'--",
                "?",
                "#VALUE!",
                "#WERT!",
                ".U",
                "[Not Submitted]",
                "9:Unknown"
            })
    void anUnknownStatusIsNoSurvival(String word) {
        String text =
                PLAIN.replace(",1\n", ",Dead\n").replace("7,0", "7," + word).replace(",0\n", ",Lost\n");
        refusal(() -> read(READER.withEventValues("dead"), text), "1 patient", "line 5", "os_event is missing");
    }

    @Test
    void anEventValueMayHaveAComma() {
        String text = PLAIN.replace("1500,1", "1500,\"Dead, cancer\"")
                .replace("3,1\n", "3,\"Dead, other\"\n")
                .replace(",0\n", ",Dead\n");
        for (String values : List.of("Dead, cancer,Dead, other", "\"Dead, cancer\",\"Dead, other\"")) {
            assertEquals(PATIENTS, patients(read(READER.withEventValues(values), text)));
        }
        assertTrue(note(read(READER.withEventValues("Dead, cancer", "Daed"), text), "event-value-unused")
                .contains("Daed"));
    }

    @Test
    void aColumnOfEventsOnlyKeepsItsMeaningBesideAnotherCoding() {
        assertEquals(
                List.of(Patient.of(1, true, 2, true), Patient.of(1, true, 3, false)),
                patients(read(READER.withEventValues("D"), "pfs,pfs_event,os,os_event\n1,1,2,D\n1,1,3,A\n")));
    }

    @Test
    void aWideOrLongLineIsCalledThat() {
        refusal(() -> read(READER, PLAIN.replace("\n", ",x".repeat(100_000) + "\n")), "100000 columns");
        refusal(() -> read(READER, PLAIN + "x".repeat(17_000_000)), "after line 5", "too long");
        refusal(() -> read(READER, PLAIN.replace("3,A", "3,\"A\"x")), "after line 3", "closing quote");
    }

    @Test
    void rowNamesAreFoundThoughTheLastColumnIsLongEmpty() {
        String text = IntStream.range(1, 99)
                .mapToObj(i -> i + "\t2\t1\t3\t1\t" + (i > 90 ? "x" : ""))
                .collect(Collectors.joining("\n", "pfs\tpfs_event\tos\tos_event\tremark\n", ""));
        assertEquals(Collections.nCopies(98, Patient.of(2, true, 3, true)), patients(read(READER, text)));
    }
}
