package org.idm.report.page;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** The notes have the forms of those that the other modules write. */
class AdviceTest {
    private static void assertBecomes(String expected, String note) {
        assertEquals(expected, Advice.without(note));
    }

    @Test
    void aFactStaysWhenItsAsideOrAfterthoughtGoes() {
        assertBecomes(
                "3 had PFS censored; followed only to the PFS time, except by Kaplan-Meier",
                "3 had PFS censored; followed only to the PFS time, except by Kaplan-Meier (see --after-pfs-censoring)");
        assertBecomes(
                "the excess; every patient is taken to have the sex male; ages are rounded",
                "the excess; every patient is taken to have the sex male, and --sex gives each their own; ages are rounded");
    }

    @Test
    void adviceGoesAsAWholeClauseOrSentence() {
        assertBecomes("a poor fit (p = 0.01; n = 5)", "a poor fit (p = 0.01; n = 5); try --model auto --horizon 2.5");
        assertBecomes("It is late. It came on 1 May.", "It is late; use --horizon. It came on 1 May.");
        assertBecomes("It is late.", "It is late; use --horizon.");
        assertBecomes(
                "the option drop-invalid left out 9 deaths. The results are biased",
                "--drop-invalid left out 9 deaths. The results are biased. Select one assessor with --where; or two");
    }

    @Test
    void aUsersTextIsNoAdvice() {
        String note = "2 left out: line 3: os is 'a; --b'; line 4: the group's name is x--y";
        assertBecomes(note, note);
    }
}
