package org.idm.io;

import static org.idm.io.Reads.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.junit.jupiter.api.Test;

/** NA as North America, and as a value that is missing. */
class MissingTest {
    private static final String REGIONS = "region,age,seen,os,os_event\nNA,50,1,2,1\nEU,60,NA,3,1\n";
    private static final TrialReader PROGRESSION = READER.withProgression("seen");
    private static final TrialReader BY_REGION = PROGRESSION.withGroup("region");

    @Test
    void aTextFileLeavesItInDoubtAndTheMessageSaysSo() {
        for (TrialReader reader : List.of(BY_REGION, PROGRESSION.withCovariates("region"))) {
            assertFalse(refusal(() -> read(reader, REGIONS), "'NA' in region", "withMissing(\"\")")
                    .contains("withDropInvalid"));
            assertTrue(note(read(reader.withDropInvalid(true), REGIONS), "rows-dropped")
                    .contains("withMissing"));
        }
        assertFalse(refusal(() -> read(PROGRESSION.withCovariates("age"), REGIONS.replace("50", "NA")))
                .contains("withMissing"));
    }

    @Test
    void namingTheMissingTextsFreesAllOthersAsNamesButNotAsTimes() {
        Trial trial = read(BY_REGION.withMissing(), REGIONS);
        assertEquals(Patient.of(1, true, 2, true), trial.groups().get("NA").patient(0));
        assertEquals(Patient.of(3, true, 3, true), trial.groups().get("EU").patient(0));
        refusal(() -> read(BY_REGION.withMissing(), REGIONS.replace("EU", "")), "line 3: region is missing");
    }

    @Test
    void aNamedTextIsMissingInEveryColumnAndIsCounted() {
        String coded = REGIONS.replace("60,NA", "60,-99.0");
        Trial trial = read(PROGRESSION.withMissing("-99"), coded);
        assertEquals(patients(read(PROGRESSION, REGIONS)), patients(trial));
        assertTrue(note(trial, "cells-missing").endsWith("1 cell of seen"));
        refusal(() -> read(BY_REGION.withMissing("EU"), REGIONS), "line 3: region is missing");
    }

    @Test
    void inATypedFileItIsAName() {
        String json = """
                {"records":2,"columns":[{"name":"region"},{"name":"seen"},{"name":"os"},{"name":"os_event"}],
                 "rows":[["NA",1,2,1],["EU","NA",3,1]]}""";
        SasFiles sas = new SasFiles(REGIONS);
        for (byte[] file : List.of(sas.dataSet(), sas.transport(false), json.getBytes(StandardCharsets.UTF_8))) {
            Trial trial = read(BY_REGION, file);
            assertEquals(Set.of("EU", "NA"), trial.groups().keySet());
            assertEquals(Patient.of(3, true, 3, true), trial.groups().get("EU").patient(0));
            assertTrue(note(trial, "missing-as-name").contains("'NA' in region"));
            TrialReader adjusted = PROGRESSION.withCovariates("region");
            assertEquals(patients(read(adjusted.withMissing(), REGIONS)), patients(read(adjusted, file)));
            refusal(() -> read(BY_REGION.withMissing("NA"), file), "region is missing");
        }
    }

    @Test
    void amongNumbersItStaysMissingInATypedFile() {
        byte[] file = new SasFiles(REGIONS.replace("50", "NA")).dataSet();
        refusal(() -> read(PROGRESSION.withCovariates("age"), file), "age is missing ('NA')");
    }
}
