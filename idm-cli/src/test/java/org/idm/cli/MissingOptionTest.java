package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;

class MissingOptionTest {
    private static Run analyze(String options) {
        return Run.of(
                "analyze - --by region --model exponential --bootstrap 0" + options,
                "region,pfs,pfs_event,os,os_event\nNA,1,1,2,1\nEU,2,1,3,1\n",
                Map.of());
    }

    @Test
    void theOptionTakesAnEmptyTextAListAndRepeats() {
        analyze("").assertRefused("'NA' in region", "--missing");
        assertTrue(analyze(" --missing=").output().contains("NA: 1 patient"));
        analyze(" --missing -99,EU").assertRefused("line 3: region is missing");
        analyze(" --missing EU --missing -99").assertRefused("line 3: region is missing");
    }
}
