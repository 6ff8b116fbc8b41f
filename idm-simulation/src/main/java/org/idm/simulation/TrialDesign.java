package org.idm.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.idm.api.InvalidInputException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.comparison.Subset;
import org.idm.simulation.model.Accrual;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Checks;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;
import org.jspecify.annotations.Nullable;

/**
 * A planned trial. By default all patients start at time 0 and are followed until death, and progression is seen when
 * it happens. A method throws {@link InvalidInputException} for an impossible value. Immutable.
 */
public final class TrialDesign implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_PATIENTS = 100_000_000;
    private static final int MOST_LOOKS = 20;
    private static final int MOST_HYPOTHESES = 30;

    /** Thirds that are written to six digits miss 1 by this. */
    private static final double ROUNDED_SHARES = 1e-5;

    final Design model;

    TrialDesign(Design model) {
        this.model = model;
    }

    /**
     * Returns the design with this many patients in all, split by the arms' allocation. The first arm is the control.
     *
     * @param patients in all arms together
     * @param arms at least one, with different names
     */
    public static TrialDesign of(int patients, Arm... arms) {
        Refusal.INVALID_VALUE.unless(
                arms.length > 0 && Arrays.stream(arms).map(Arm::name).distinct().count() == arms.length,
                "a design needs at least one arm, and a different name for each");
        return new TrialDesign(
                        Design.of(Arrays.stream(arms).map(arm -> arm.model).toArray(ArmModel[]::new)))
                .withPatients(patients);
    }

    /**
     * Sets the number of patients in all: up to 100 million, and enough for one in each arm.
     *
     * @param count in all arms together
     */
    public TrialDesign withPatients(int count) {
        TrialDesign design = with(copy -> copy.patients = Checks.count("the number of patients", count, MOST_PATIENTS));
        Refusal.INVALID_VALUE.unless(
                Arrays.stream(design.armSizes()).allMatch(size -> size > 0), count + " patients leave an arm empty");
        return design;
    }

    /**
     * Lets patients enter at times that are uniform over a duration of 0 or more.
     *
     * @param duration with 0, all enter at once
     */
    public TrialDesign withAccrual(double duration) {
        return withAccrual(new double[] {duration}, new double[] {1});
    }

    /**
     * Lets patients enter over periods that follow each other, each with a rate relative to the others'; 0 is a pause.
     *
     * @param durations of each period, 0 or more
     * @param rates of each period, 0 or more
     */
    public TrialDesign withAccrual(double[] durations, double[] rates) {
        return withAccrual(durations, rates, false);
    }

    /**
     * Lets so many patients enter in a unit of time. Accrual ends once the expected number is that of the trial, whatever that is set to. A
     * simulation refuses periods that cannot fill it.
     *
     * @param durations of each period, 0 or more; the last may be infinite
     * @param patientsPerTime in each period, 0 or more
     */
    public TrialDesign withAccrualPerTime(double[] durations, double[] patientsPerTime) {
        return withAccrual(durations, patientsPerTime, true);
    }

    private TrialDesign withAccrual(double[] durations, double[] rates, boolean perTime) {
        Refusal.INVALID_VALUE.unless(
                durations.length > 0 && durations.length == rates.length,
                "accrual needs at least one period, and a rate for each");
        int last = durations.length - 1;
        Arrays.stream(durations)
                .limit(perTime && durations[last] == Double.POSITIVE_INFINITY ? last : last + 1)
                .forEach(duration -> Checks.nonNegative("the duration of accrual", duration));
        Arrays.stream(rates).forEach(rate -> Checks.nonNegative("the rate of accrual", rate));
        Accrual accrual = Accrual.of(durations, rates, perTime);
        Refusal.INVALID_VALUE.unless(
                accrual.total() > 0
                        || (!perTime
                                && accrual.end() == 0
                                && Arrays.stream(rates).sum() > 0),
                "the rate of accrual must be above 0 in a period that lasts");
        return with(copy -> copy.accrual = accrual);
    }

    /** Draws each patient's stratum, balances the arms within it, and stratifies the tests.
     *
     * @param strata up to 64, with different names and shares that add up to 1
     */
    public TrialDesign withStrata(Stratum... strata) {
        Checks.count(
                "the number of strata",
                Checks.names(Arrays.stream(strata).map(Stratum::name).toArray(String[]::new))
                        .size(),
                Subset.MOST);
        double total = Arrays.stream(strata).mapToDouble(Stratum::share).sum();
        Refusal.INVALID_VALUE.unless(
                Math.abs(total - 1) <= ROUNDED_SHARES,
                "the shares add up to " + Text.number(total, 7) + ", and not to 1");
        return with(copy -> copy.strata =
                Arrays.stream(strata).map(stratum -> stratum.model).toList());
    }

    /** Sets the hypotheses that are tested at the looks, in place of a test of each endpoint. {@link Simulation#power} checks their graph.
     *
     * @param hypotheses up to 30, with different names
     */
    public TrialDesign withHypotheses(Hypothesis... hypotheses) {
        Checks.count(
                "the number of hypotheses",
                Checks.names(Arrays.stream(hypotheses).map(Hypothesis::name).toArray(String[]::new))
                        .size(),
                MOST_HYPOTHESES);
        return withOneSided(copy -> copy.hypotheses =
                Arrays.stream(hypotheses).map(hypothesis -> hypothesis.claim).toList());
    }

    /**
     * Censors each patient after this positive time in the trial.
     *
     * @param time counted from the patient's enrolment
     */
    public TrialDesign withFollowUp(double time) {
        return with(copy -> copy.followUp = Checks.positive("the follow-up", time));
    }

    /**
     * Shows progression only at visits, this positive time apart. A death before the next visit hides it, and PFS is
     * censored at the last visit.
     *
     * @param every counted from the patient's enrolment
     */
    public TrialDesign withAssessments(double every) {
        return with(copy -> copy.assessments = Checks.positive("the time between assessments", every));
    }

    /** Sets the cut of simulated data and of studies. */
    public TrialDesign withCut(Cut when) {
        return with(copy -> copy.cut = when.rule);
    }

    /**
     * Tests PFS once, at a cut, with a two-sided log-rank test. Such a design needs a two-sided test of each endpoint, and takes no other looks.
     *
     * @param when the cut of the data
     * @param level two-sided, above 0 and below 1
     */
    public TrialDesign withTwoSidedPfsTest(Cut when, double level) {
        return new TrialDesign(model.withTwoSidedTest(Endpoint.PFS, when.rule, level));
    }

    /**
     * Does what {@link #withTwoSidedPfsTest} does.
     *
     * @param when the cut of the data
     * @param level two-sided, above 0 and below 1
     * @deprecated Its name hides that it is two-sided, where {@link #withPfsTest(SequentialTest)} is one-sided.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // The library does not depend on Error Prone's annotations.
    public TrialDesign withPfsTest(Cut when, double level) {
        return withTwoSidedPfsTest(when, level);
    }

    /**
     * Tests OS once, at a cut, with a two-sided log-rank test. Such a design needs a two-sided test of each endpoint, and takes no other looks.
     *
     * @param when the cut of the data
     * @param level two-sided, above 0 and below 1
     */
    public TrialDesign withTwoSidedOsTest(Cut when, double level) {
        return new TrialDesign(model.withTwoSidedTest(Endpoint.OS, when.rule, level));
    }

    /**
     * Does what {@link #withTwoSidedOsTest} does.
     *
     * @param when the cut of the data
     * @param level two-sided, above 0 and below 1
     * @deprecated Its name hides that it is two-sided, where {@link #withOsTest(SequentialTest)} is one-sided.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // The library does not depend on Error Prone's annotations.
    public TrialDesign withOsTest(Cut when, double level) {
        return withTwoSidedOsTest(when, level);
    }

    /**
     * Sets the looks of a group sequential design, whose tests are then {@link SequentialTest}s.
     *
     * @param inOrder from 1 to 20, each with a count or a time, and none that must come before one ahead of it
     */
    public TrialDesign withLooks(Look... inOrder) {
        List<LookRule> all = Arrays.stream(inOrder).map(look -> look.rule).toList();
        Checks.count("the number of looks", all.size(), MOST_LOOKS);
        for (int k = 0; k < all.size(); k++) {
            try {
                all.get(k).requireAfter(all.subList(0, k));
            } catch (InvalidInputException e) {
                throw e.reworded("look " + (k + 1) + ": ", e.content());
            }
        }
        return withOneSided(copy -> copy.looks = all);
    }

    /** Sets the test of PFS at the looks. {@link Simulation#power} checks that it fits them and the other test. */
    public TrialDesign withPfsTest(SequentialTest test) {
        return withOneSided(copy -> copy.tests.put(Endpoint.PFS, test.hypothesis));
    }

    /** Sets the test of OS at the looks. {@link Simulation#power} checks that it fits them and the other test. */
    public TrialDesign withOsTest(SequentialTest test) {
        return withOneSided(copy -> copy.tests.put(Endpoint.OS, test.hypothesis));
    }

    /** Returns whether progression is seen only at visits, so that patients carry their last clear visit. */
    public boolean hasAssessments() {
        return model.hasAssessments();
    }

    /** Returns the patients of all arms together. */
    public int patients() {
        return model.patients;
    }

    /** Returns the arms; the first is the control. */
    public List<Arm> arms() {
        return Arrays.stream(model.arms).map(Arm::new).toList();
    }

    /** Returns the patients of each arm. */
    public int[] armSizes() {
        return model.sizes();
    }

    /** Returns the duration of each period of accrual. */
    public double[] accrualDurations() {
        return model.accrual.durations().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** Returns the rate of each period of accrual, which is relative unless it {@link #hasAccrualPerTime}. */
    public double[] accrualRates() {
        return model.accrual.rates().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns whether the rates of accrual are patients per unit of time. The last duration may then be infinite. */
    public boolean hasAccrualPerTime() {
        return model.accrual.perTime();
    }

    /** Returns the strata, if it has any. */
    public List<Stratum> strata() {
        return model.strata.stream().map(Stratum::new).toList();
    }

    /** Returns the hypotheses, if it has them in place of tests. */
    public List<Hypothesis> hypotheses() {
        return model.hypotheses.stream().map(Hypothesis::new).toList();
    }

    /** Returns the longest time for which a patient is followed. */
    public OptionalDouble followUp() {
        return Design.finite(model.followUp);
    }

    /** Returns the time between the visits that show progression. */
    public OptionalDouble assessmentInterval() {
        return hasAssessments() ? OptionalDouble.of(model.assessments) : OptionalDouble.empty();
    }

    /** Returns the cut of simulated data and of studies. */
    public Optional<Cut> cut() {
        return model.cut.equals(LookRule.NONE) ? Optional.empty() : Optional.of(new Cut(model.cut));
    }

    /** Returns the looks, with their counts and times. */
    public List<Look> looks() {
        return model.looks.stream().map(Look::new).toList();
    }

    /** Returns the test of PFS; see also {@link #hasTwoSidedTests}. */
    public Optional<SequentialTest> pfsTest() {
        return Optional.ofNullable(model.tests.get(Endpoint.PFS)).map(SequentialTest::new);
    }

    /** Returns the test of OS; see also {@link #hasTwoSidedTests}. */
    public Optional<SequentialTest> osTest() {
        return Optional.ofNullable(model.tests.get(Endpoint.OS)).map(SequentialTest::new);
    }

    /** Returns whether the tests are two-sided. Each then has one look, which is its cut and may come before or after the other, and its alpha is half its level. */
    public boolean hasTwoSidedTests() {
        return model.twoSided;
    }

    private TrialDesign withOneSided(Consumer<Design.Draft> change) {
        Refusal.CONFLICT.unless(!model.twoSided, Design.MIXED_TESTS);
        return with(change);
    }

    private TrialDesign with(Consumer<Design.Draft> change) {
        return new TrialDesign(model.with(change));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrialDesign that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(
                arms(),
                patients(),
                model.accrual,
                model.strata,
                model.hypotheses,
                model.followUp,
                model.assessments,
                model.cut,
                model.looks,
                model.tests,
                model.twoSided);
    }

    /** Returns the size, the arms, the accrual and the cut. */
    @Override
    public String toString() {
        return Text.count(patients(), "patient") + " in " + arms() + ", entering over "
                + Text.exact(model.accrual.filling(patients()).end()) + ", cut " + model.cut.cutInWords();
    }
}
