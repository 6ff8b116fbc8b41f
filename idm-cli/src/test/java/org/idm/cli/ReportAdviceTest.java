package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The summary advises options. The report of the same run keeps the facts, and names an option only in the command that repeats it. */
class ReportAdviceTest {
    private static final String QUICK = " --model exponential --bootstrap 0";
    private static final String TRIAL =
            "pfs,pfs_event,os,os_event\n1,1,4,1\n2,1,3,1\n3,1,3,1\n4,1,9,0\n5,1,7,1\n6,0,6,0\n";

    @TempDir
    Path folder;

    private void assertReported(String command, String input, String advice, String fact) throws IOException {
        Path report = folder.resolve("report.html");
        String summary = Run.of("analyze " + command + " --report " + report, input, Map.of())
                .output()
                .replaceAll("\\s+", " ");
        assertTrue(summary.contains(advice), summary);
        String page = Files.readString(report).replaceAll("(?s)<svg.*?</svg>|<pre>.*?</pre>", "");
        assertTrue(page.contains(fact), page);
        assertEquals(List.of(), page.lines().filter(line -> line.contains("--")).toList());
    }

    @Test
    void aFactStaysWhenItsAsideGoes() throws IOException {
        assertReported(
                "-" + QUICK,
                TRIAL + "2,0,8,0\n",
                "(see --after-pfs-censoring)",
                "followed only to the PFS time, except by Kaplan-Meier.");
    }

    @Test
    void aFactStaysWhenItsAfterthoughtGoes() throws IOException {
        assertReported(
                "../examples/colon.csv --where arm=Obs --life-table ../examples/life-table.csv --time-unit days --age age --at sex=1"
                        + QUICK,
                "",
                ", and --sex gives each their own",
                "every patient is taken to have the sex 1.");
    }

    @Test
    void adviceGoesAsAWholeClause() throws IOException {
        assertReported(
                "- --model aalen-johansen --horizon 5 --ci wild --bootstrap 50",
                TRIAL,
                "; ask for some with --times",
                "the option ci wild gives intervals for curves alone.</li>");
    }

    @Test
    void anOptionThatIsPartOfAFactIsPutInWords() throws IOException {
        assertReported(
                "- --drop-invalid" + QUICK,
                TRIAL + "9,1,2,1\n".repeat(5),
                "--drop-invalid left out",
                "The option drop-invalid left out");
    }
}
