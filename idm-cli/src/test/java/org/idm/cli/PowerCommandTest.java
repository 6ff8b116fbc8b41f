package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.idm.api.Quantity;
import org.idm.api.Results;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerCommandTest {
    private static final String ARMS =
            "'arms':[{'name':'a<b>','h01':'exponential(rate=0.1)','h02':'none','h12':'exponential(rate=0.1)'},{'name':'all','median_pfs':9,'median_os':24,'target':'pearson=0.5'}]";

    @TempDir
    Path folder;

    private Path design(String members) throws IOException {
        return Files.writeString(
                folder.resolve("design.json"), ("{'patients':100,'accrual':6," + members + "}").replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[{'os_events':50}] | {'os':{'alpha':0.6}} | tests.os.alpha",
                "[{'os_events':50}] | {'os':{'alpha':0.3},'pfs':{'alpha':0.3}} | tests.pfs.alpha and tests.os.alpha",
                "[{'os_events':50}] | {'os':{'alpha':0.02,'looks':[2]}} | tests.os.looks",
                "[{'os_events':50},{'os_events':60}] | {'os':{'alpha':0.02,'looks':[2,1]}} | tests.os.looks",
                "[{'os_events':50}] | {'os':{'alpha':0},'pfs':{'alpha':0.02}} | tests.os.alpha is 0",
                "[{'os_events':50}] | {'os':{'alpha':0.02,'passes_to':'pfs'}} | tests.os.passes_to",
                "[{'os_events':50}] | {'os':{'alpha':0.02,'passes_to':'os'}} | tests.os.passes_to",
                "[{'os_events':50}] | {'os':{'alpha':0.02,'spending':'pocok'}} | did you mean 'pocock'",
                "[{'os_events':50}] | {'os':{'events':50,'level':0.05}} | tests.os.level",
                "null | {'os':{'alpha':0.02}} | tests.os.alpha needs the design's looks",
                "[{'os_events':50},{'os_events':40}] | {'os':{'alpha':0.02}} | look 2: os_events is 40",
                "[{'os_events':50},{'pfs_events':40}] | {'os':{'alpha':0.02}} | look 2: all that it waits for",
                "[{'not_before':9},{'os_events':40,'not_after':8}] | {'os':{'alpha':0.02}} | look 2: not_after",
                "[{'not_before':9,'not_after':8}] | {'os':{'alpha':0.02}} | looks[1].not_after",
                "[{'futility':{'os_hr_above':1}}] | {'os':{'alpha':0.02}} | look 1: a look needs",
                "[{'os_events':500}] | {'os':{'alpha':0.02}} | os_events 500 needs more than 100 patients"
            })
    void anImpossibleDesignIsRefusedByKey(String looks, String tests, String words) throws IOException {
        Run.of("power " + design(ARMS + ",'looks':" + looks + ",'tests':" + tests))
                .assertRefused(words);
    }

    @Test
    void anArmHasItsMediansAndTheReportItsSections() throws IOException {
        Path report = folder.resolve("report.html");
        Path saved = folder.resolve("results.json");
        Run.of("power "
                        + design(
                                ARMS
                                        + ",'looks':[{'os_events':30,'futility':{'pfs_hr_above':1}},{'not_after':40}],'tests':{'os':{'alpha':0.02},'pfs':{'alpha':0.005,'passes_to':'os'}}")
                        + " --trials 50 --format json --output " + saved + " --report " + report)
                .output();
        Results results = SavedResults.read(saved);
        assertEquals(
                24,
                results.row("all", null, Quantity.of("median_os"))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                1e-6);
        String html = Files.readString(report);
        assertTrue(
                Stream.of(
                                        "Assumptions",
                                        "a&lt;b&gt;",
                                        "OS, once PFS has rejected",
                                        "Power against events",
                                        "Hazard ratios over time",
                                        "Maurer and Bretz")
                                .allMatch(html::contains)
                        && !html.contains("a<b>"),
                html);
    }

    @Test
    void solvingNeedsBothOptionsAndACount() throws IOException {
        String call = "power " + design(ARMS + ",'looks':[{'not_after':20}],'tests':{'os':{'alpha':0.02}}");
        Run.of(call + " --solve patients").assertRefused("--target-power");
        Run.of(call + " --solve os-events --target-power 0.8").assertRefused("--solve patients");
        Run.of(call + " --solve patients --target-power 0.8 --power-of both").assertRefused("OS alone");
        // Schoenfeld: 4·2.576² / log²(0.096 / 0.14) = 186.4.
        String text = Run.of("power ../examples/design.json --solve pfs-events --target-power 0.5 --trials 200")
                .output();
        assertTrue(text.startsWith("A power of 50% for PFS needs") && text.contains("formula  187"), text);
    }
}
