package org.idm.report;

import static org.idm.report.Sample.A;
import static org.idm.report.Sample.ALL;
import static org.idm.report.Sample.B;
import static org.idm.report.Sample.B_AGAINST_A;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.ModelSpec;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.junit.jupiter.api.Test;

class SectionsTest {
    private static List<String> found(String pattern, String html) {
        return Pattern.compile(pattern)
                .matcher(html)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static void assertSections(String ids, String html) {
        assertEquals(ids, String.join(" ", found("<section id=\"(\\w+)\"", html)));
        assertEquals(ids, String.join(" ", found("<a href=\"#(\\w+)\"", html)));
    }

    private static void assertIn(String section, String html, String... texts) {
        String part = found("(?s)<section id=\"" + section + "\">(.*?)</section>", html)
                .get(0);
        String words = part.replaceAll("(?s)<style.*?</style>", "").replaceAll("(?:<[^>]*>|\\s|\\u00a0)+", " ");
        for (String text : texts) {
            assertTrue(words.contains(text), text + " is not in " + words);
        }
    }

    @Test
    void anAnalysisGivesTheAnswerThenTheEvidenceThenTheMethods() {
        Sample sample = Sample.analysis(A, B)
                .with(Fact.REFERENCE, "A")
                .with(Fact.INTERVALS, "percentile")
                .with(Fact.RESAMPLES, 99)
                .with(Fact.FEATURES, List.of(DataFeature.DELAYED_ENTRY))
                .with(Fact.description("weibull"), "Weibull hazards")
                .add(B_AGAINST_A, "cox", Kind.LOG_RANK_P.of(Endpoint.OS), 0.0001)
                .add(Notes.of(NoteCode.POOR_FIT, "it fits poorly").about("B", "weibull"))
                .add(Notes.of(NoteCode.CLOCK, "the clock was reset").about("A", null))
                .add(Notes.of(NoteCode.COLUMNS, "read pfs and os"));
        Stream.of(Kind.HAZARD_RATIO, Kind.TRANSITION_HAZARD_RATIO)
                .flatMap(kind -> kind.all().stream())
                .forEach(ratio -> sample.add(B_AGAINST_A, "cox", ratio, 0.8, 0.6, 1.1));
        String html = sample.report(Sample.curves(A)).html();
        assertSections("answer effects dependence transitions survival hazards joint methods", html);
        assertTrue(html.contains("<p>80 patients in 2 groups; times in months</p>"));
        assertIn(
                "answer",
                html,
                "is 0.60 (0.40, 0.70) in A",
                "Brackets hold 95% confidence",
                "Caveats weibull in B: it fits poorly.");
        assertIn("dependence", html, "Model Pearson A weibull 0.600 (0.400, 0.700) B weibull");
        assertIn(
                "effects",
                html,
                "Each group is compared with A",
                "Hazard ratio 0.80 (0.60, 1.10) Log-rank test p &lt; 0.001");
        assertIn("transitions", html, " 31 0 0 A: 40 patients");
        assertIn("survival", html, "pointwise 95% band", "With delayed entry");
        assertIn("hazards", html, "reset clock 0.25 0.25", "The clock was reset.");
        assertIn("joint", html, "not computed", "no joint law");
        assertIn(
                "methods",
                html,
                "weibull 100.0",
                "weibull (Weibull hazards)",
                "allows for delayed entry",
                "from 99 resamples, seed 7, resampling whole patients",
                "idm read pfs and os.");
    }

    @Test
    void givenHazardsWithALifeTableHaveTheirYears() {
        String html = new Sample(Command.MODEL)
                .with(Fact.LIFE_TABLE, "ages 0 to 100")
                .with(Fact.TIME_UNIT, "months")
                .with(Fact.DISCOUNT, 0.035)
                .hazards(ModelSpec.of("weibull(rate=1,shape=2)", "none", "exponential(rate=1)", Clock.RESET))
                .add(ALL, "weibull", Kind.MEAN.of(Endpoint.PFS), 18)
                .add(ALL, "weibull", Kind.MEAN.of(Endpoint.OS), 30)
                .add(ALL, "weibull", Kind.MEAN.of(Endpoint.PFS).at(120), 18)
                .add(ALL, "weibull", Kind.MEAN.of(Endpoint.OS).at(120), 30)
                .add(ALL, "weibull", Kind.DISCOUNTED.of(Endpoint.PFS).at(120), 15)
                .report()
                .html();
        assertSections("answer lifetime transitions methods", html);
        assertIn("answer", html, "mean_pfs 18");
        assertIn("lifetime", html, "weibull 1.50 2.50", "over 10 years", "Discounted by 3.5% a year", "weibull 1.25");
        assertIn("transitions", html, "weibull none exponential");
        assertIn("methods", html, "the excess over a life table (ages 0 to 100)");
    }

    @Test
    void aStudyWithoutIntervalsHasNoCoverage() {
        String html = Sample.study().report().html();
        assertSections("answer methods", html);
        assertIn("answer", html, "Model truth mean bias sd rmse weibull 0.5000");
        assertIn("methods", html, "200 trials of 50 patients were simulated with seed 7.");
    }

    @Test
    void aForecastCallsItsNotesAssumptions() {
        String html = Sample.forecast(ALL.key("weibull", Kind.TIME_TO_EVENT.of(Endpoint.OS, 50))
                        .row(31))
                .add(Notes.of(NoteCode.ENROLMENT, "nobody else enrols"))
                .report()
                .html();
        assertSections("answer methods", html);
        assertIn(
                "answer",
                html,
                "Death 50 is expected on 2024-02-01.",
                "Where the patients are",
                "Assumptions Nobody else enrols.");
        assertIn("methods", html, "fitted to all patients together");
    }

    @Test
    void aDesignReadsAsAProtocolAndHasItsCurveOnlyIfGiven() {
        assertSections(
                "answer assumptions looks ratios methods",
                Sample.design().report().html());
        String html = Sample.design().report(Sample.powerCurve()).html();
        assertSections("answer assumptions looks size ratios methods", html);
        assertIn("answer", html, "With 300 patients, the power is 80% for OS.");
        assertIn("assumptions", html, "On conduct. On hazards of control. On hazards of treatment.");
        assertIn("looks", html, "On tests.");
    }

    @Test
    void allOtherResultsAreListed() {
        // Release 1.0.0 saved power without the facts of its design.
        for (Command command : List.of(Command.CALIBRATE, Command.POWER)) {
            String html = new Sample(command)
                    .add(ALL, Kind.MEDIAN.of(Endpoint.OS), 12.5)
                    .report()
                    .html();
            assertSections("answer methods", html);
            assertIn("answer", html, "median_os 12.5");
        }
    }

    @Test
    void equalNotesOfRowsShareANumber() {
        Sample sample = new Sample(Command.CALIBRATE);
        Kind.MEDIAN
                .all()
                .forEach(median ->
                        sample.add(ALL.key(null, median).undefined(UndefinedException.doesNotExist("never reached"))));
        String html = sample.report().html();
        assertIn("answer", html, "median_pfs undefined [1] median_os undefined [1] [1] never reached");
        assertFalse(html.contains("[2]"));
    }
}
