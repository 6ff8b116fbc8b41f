package org.idm.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Trial;

/** Short ways to read a text, and the patients that most test files hold. */
final class Reads {
    static final TrialReader READER = TrialReader.withDefaults();
    static final String PLAIN =
            "id,arm,pfs,pfs_event,os,os_event\n1,Bé,2.5,1,1500,1\n2,A,3,1,3,1\n3,A,4,0,4,0\n4,Bé,1,1,7,0\n";
    static final List<Patient> PATIENTS = List.of(
            Patient.of(1, true, 7, false),
            Patient.of(2.5, true, 1500, true),
            Patient.of(3, true, 3, true),
            Patient.of(4, false, 4, false));

    private Reads() {}

    static Trial read(TrialReader reader, byte[] bytes) {
        return reader.read(new ByteArrayInputStream(bytes), "test");
    }

    static Trial read(TrialReader reader, String text) {
        return read(reader, text.getBytes(StandardCharsets.UTF_8));
    }

    static List<Patient> patients(Trial trial) {
        return trial.groups().values().stream()
                .flatMap(cohort -> IntStream.range(0, cohort.size()).mapToObj(cohort::patient))
                .toList();
    }

    /** Returns the messages of the notes with this code, or an empty text. */
    static String note(Trial trial, String code) {
        return trial.notes().stream()
                .filter(note -> note.code().equals(code))
                .map(Note::message)
                .collect(Collectors.joining("; "));
    }

    static byte[] resource(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources", name));
    }

    static String refusal(org.junit.jupiter.api.function.Executable reading, String... words) {
        String message = assertThrows(InvalidInputException.class, reading).getMessage();
        assertTrue(Arrays.stream(words).allMatch(message::contains), message);
        return message;
    }
}
