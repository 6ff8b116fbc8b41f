package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;

class LabelsTest {
    private static final String TRIAL =
            "g,x,pfs,pfs_event,os,os_event\n1,1,1,1,3,1\n1,2,2,1,4,1\n1,2,6,1,7,0\n2,1,3,1,5,1\n2,2,1,1,2,1\n";

    private static Run run(String options) {
        return Run.of("analyze - --model exponential --bootstrap 0 --format csv " + options, TRIAL, Map.of());
    }

    /** Level z has 2 progressions in time 4, and level 1 has 3 in time 9. */
    @Test
    void theFirstLabelIsTheReferenceWhateverItsText() {
        assertTrue(run("--by g --label g=NA --label g=A").output().contains("\nA - NA,exponential,pearson,"));
        assertTrue(run("--covariates x --label x=z --label x=1").output().contains("01.hr[x=1],,,0.66666"));
    }

    @Test
    void aCodeOrAColumnThatLabelsDoNotFitIsRefused() {
        run("--by g --label g=A").assertRefused("line 5", "no code that --label names");
        run("--label g=A").assertRefused("'g' is none");
        run("--by g --label g=A --label g=A").assertRefused("label of its own");
    }

    @Test
    void argumentsFromStandardInputAreNotSplit() {
        assertTrue(Run.of(
                        "model --stdin-arguments --h02 none",
                        "--h01\0exponential(rate = 1)\0--h12=exponential(rate=2)\0",
                        Map.of())
                .output()
                .contains("0.8944272"));
    }
}
