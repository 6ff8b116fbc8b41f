package org.idm.display;

import static org.idm.display.Sample.A;
import static org.idm.display.Sample.ALL;
import static org.idm.display.Sample.B_AGAINST_A;
import static org.idm.display.Sample.PEARSON;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.NoteCode;
import org.junit.jupiter.api.Test;

class FindingsTest {
    private static final String MODEL = "weibull";
    private static final String LEAD = "Over all time, under weibull, the dependence (Pearson) is 0.80.";
    private static final Estimand LATE_DEATHS = Kind.EVENTS.of(Transition.DEATH_AFTER_PROGRESSION);

    private static Sample trial(int lateDeaths) {
        return new Sample(Command.ANALYZE).add(ALL, LATE_DEATHS, lateDeaths).add(ALL, Kind.FOLLOW_UP.only(), 10);
    }

    private static Sample unchecked(int lateDeaths) {
        return trial(lateDeaths).add(ALL, MODEL, Kind.AIC.only(), 100).add(ALL, MODEL, PEARSON, 0.8);
    }

    private static Sample sound() {
        return unchecked(10).add(ALL, MODEL, Kind.LARGEST_MISS.of(Endpoint.OS), 0.01);
    }

    private static Sample missing(Sample sample) {
        return sample.add(
                ALL.key(MODEL, Kind.LARGEST_MISS.of(Endpoint.PFS)).row(0.2).withNote("too far"));
    }

    private static Sample noted(Sample sample, NoteCode code) {
        return sample.note(code, ALL, MODEL, "words");
    }

    private static String findings(Sample sample) {
        return String.join("\n", Sample.texts(Findings.of(sample.view())));
    }

    private static void assertDoubt(String doubt, Sample sample) {
        assertEquals(LEAD + " " + doubt + ".", findings(sample));
    }

    @Test
    void aSoundModelIsCalledSoWhateverIsSaidOfAnother() {
        assertDoubt(
                "The model passes the checks of its fit, and few patients outlive follow-up",
                sound().add(ALL, MODEL, Kind.ALIVE_AT_END.only(), 0.1)
                        .note(NoteCode.FEW_EVENTS, ALL, "gompertz", "words"));
    }

    @Test
    void aFailedCheckForbidsReliance() {
        String lead = "Do not rely on that: ";
        assertDoubt(lead + "the model clearly misses the data", noted(missing(sound()), NoteCode.CLOCK_REJECTED));
        assertDoubt(
                lead + "a test speaks against how it treats the time of progression",
                noted(sound(), NoteCode.CLOCK_REJECTED));
        assertDoubt(lead + "censoring depends on PFS", noted(sound(), NoteCode.DEPENDENT_CENSORING));
        assertDoubt(lead + "the data do not settle the model's tail", noted(sound(), NoteCode.FLAT_LIKELIHOOD));
        assertDoubt(lead + "the data do not settle the model's tail", noted(sound(), NoteCode.CURE_NOT_IDENTIFIED));
    }

    @Test
    void aWeaknessAsksForCare() {
        String lead = "Take that with care: ";
        assertDoubt(
                lead + "it extrapolates for the 40% who outlive follow-up",
                sound().add(ALL, MODEL, Kind.ALIVE_AT_END.only(), 0.4));
        assertDoubt(lead + "it rests on few events", noted(sound(), NoteCode.FEW_EVENTS));
        assertDoubt(lead + "it rests on few events; the model's fit could not be checked", unchecked(9));
    }

    @Test
    void aRemarkIsMentionedOnlyWhileTheNumberStillCounts() {
        Sample sample = trial(10).add(ALL.key(MODEL, PEARSON).row(0.8).withNote("a wide tail"));
        assertDoubt("Take that with care: see the remark below its table", sample);
        assertDoubt("Do not rely on that: the model clearly misses the data", missing(sample));
    }

    @Test
    void theBestModelLeadsWithItsFirstMeasureThatExists() {
        Sample sample = sound().add(ALL, "gompertz", Kind.AIC.only(), 90)
                .add(ALL.key("gompertz", PEARSON).undefined(UndefinedException.doesNotExist("no variance")));
        String lead = "Over all time, under the best-fitting model, gompertz, ";
        assertEquals(lead + "no measure of dependence is given; the table says why.", findings(sample));
        String text = findings(sample.add(ALL, "gompertz", Kind.MEASURE.of("kendall"), 0.6, 0.5, 0.7));
        assertTrue(text.startsWith(lead + "the dependence (Kendall) is 0.60 (0.50, 0.70)."), text);
    }

    @Test
    void withinFollowUpTheEstimatorThatAssumesLeastLeads() {
        String lead = "Within follow-up, to time 10, the dependence of PFS and OS (Pearson) is ";
        Sample sample = trial(10).add(ALL, MODEL, PEARSON.at(10), 0.7);
        assertEquals(lead + "0.70, under the model weibull.", findings(sample));
        String markov =
                lead + "0.60. This assumes that the time of progression does not change the later risk of death.";
        assertEquals(markov, findings(sample.add(ALL, "aalen-johansen", PEARSON.at(10), 0.6)));
        assertEquals(
                lead + "0.50. This needs no model.", findings(sample.add(ALL, "km-weighted", PEARSON.at(10), 0.5)));
        assertEquals(markov, findings(sample.note(NoteCode.DEPENDENT_CENSORING, ALL, "km-weighted", "words")));
    }

    @Test
    void aHorizonBeyondFollowUpAndTheChosenPatientAreNamed() {
        assertEquals(
                "Beyond follow-up, to time 11, the dependence of PFS and OS (Pearson) is 0.70, for a patient with age=60, under the model weibull. Take it with care: it rests on few events.",
                findings(trial(2).with(Fact.PATIENT, "age=60").add(ALL, MODEL, PEARSON.at(11), 0.7)));
    }

    @Test
    void fourGroupsAreNamedAndMoreGiveARange() {
        Sample sample = new Sample(Command.ANALYZE);
        IntStream.rangeClosed(1, 4)
                .forEach(i -> sample.add(new Scope.Arm(String.valueOf(i)), MODEL, PEARSON, i / 10.0));
        assertTrue(
                findings(sample).contains("is 0.10 in group 1, 0.20 in group 2, 0.30 in group 3 and 0.40 in group 4."),
                findings(sample));
        assertTrue(
                findings(sample.add(A, MODEL, PEARSON, 0.9)).contains("is 0.10 to 0.90 across the groups."),
                findings(sample));
    }

    @Test
    void theMeanLifeIsInYearsWithItsGravestDoubt() {
        Sample sample = sound().with(Fact.LIFE_TABLE, "ages 0 to 100")
                .with(Fact.TIME_UNIT, "months")
                .add(ALL, MODEL, Kind.MEAN.of(Endpoint.OS), 30);
        Function<Sample, String> last = each -> findings(each).lines().toList().get(0);
        String lead = "Over a lifetime, under " + MODEL + ", the mean life is 2.50 years.";
        assertEquals(lead, last.apply(sample));
        assertEquals(
                lead + " Take care: " + MODEL + " rests on a tail which the data do not settle.",
                last.apply(noted(sample, NoteCode.EXCESS_NOT_IDENTIFIED)));
        assertEquals(
                lead + " Take care: " + MODEL + " may give too long a life, as the life table ends early.",
                last.apply(noted(sample, NoteCode.LIFE_TABLE_ENDS)));

        assertEquals(
                lead + " Take care: " + MODEL + " rests on a cured share which the data do not show.",
                last.apply(noted(sample, NoteCode.CURE_NOT_IDENTIFIED)));
        assertEquals(
                lead + " Do not rely on that: " + MODEL + " clearly misses the data.", last.apply(missing(sample)));
    }

    @Test
    void onlyTransitionsWhoseIntervalExcludesOneAreNamed() {
        Sample sample = new Sample(Command.ANALYZE)
                .with(Fact.REFERENCE, "A")
                .add(B_AGAINST_A, "cox", Kind.HAZARD_RATIO.of(Endpoint.PFS), 0.6, 0.5, 0.7)
                .add(B_AGAINST_A
                        .key("cox", Kind.HAZARD_RATIO.of(Endpoint.OS))
                        .row(0.9)
                        .withNote("few deaths"))
                .add(B_AGAINST_A, "cox", Kind.TRANSITION_HAZARD_RATIO.of(Transition.PROGRESSION), 0.5, 0.4, 0.9)
                .add(B_AGAINST_A, "cox", Kind.TRANSITION_HAZARD_RATIO.of(Transition.DIRECT_DEATH), 0.5, 0.2, 1.1)
                .add(
                        B_AGAINST_A,
                        "cox",
                        Kind.TRANSITION_HAZARD_RATIO.of(Transition.DEATH_AFTER_PROGRESSION),
                        1.5,
                        1.1,
                        2);
        assertEquals(
                "Against A, B has a hazard ratio of 0.60 (0.50, 0.70) for PFS and 0.90 for OS (few deaths). It has a lower hazard of progression (0.50) and a higher hazard of death after progression (1.50), though the last is no randomised comparison.",
                findings(sample));
    }
}
