package org.idm.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.idm.api.Message;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedNoteTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    it misses; try --model auto | it misses
                    it misses; try withModels("auto") | it misses
                    It misses. Try --model auto; it is slow. The rest holds. | It misses. The rest holds.
                    it is cut (see --horizon) at 5; the rest holds | it is cut at 5; the rest holds
                    3 failed, and --bootstrap gives more | 3 failed
                    arm 'a; --b' is small (n = 2; few); so is a--b | arm 'a; --b' is small (n = 2; few); so is a--b
                    --where kept 3 rows | --where kept 3 rows
                    """)
    void theTextStaysAndItsAdviceCanBeLeftOut(String saved, String finding) {
        Message message = SavedNote.read(saved);
        assertEquals(saved, message.toString());
        assertEquals(finding, message.withoutAdvice().toString());
    }
}
