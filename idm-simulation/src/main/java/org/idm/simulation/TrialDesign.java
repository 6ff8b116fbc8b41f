package org.idm.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.InvalidInputException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.text.Text;
import org.idm.core.engine.UnitConversion;
import org.idm.core.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A planned trial. By default all patients start at time 0 and are followed until death, and progression is seen when
 * it happens. A method throws {@link InvalidInputException} for an impossible value. Immutable.
 */
@SuppressWarnings("serial") // Its lists and maps are the JDK's.
public final class TrialDesign implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_PATIENTS = 100_000_000;
    private static final int MOST_LOOKS = 20;

    /** A two-sided log-rank test. */
    record Test(Cut cut, double level) implements Serializable {
        Test {
            Checks.require(level > 0 && level < 1, "the level must be between 0 and 1, not " + Text.number(level));
        }
    }

    final Arm[] arms;
    final int patients;
    final double[] accrualDurations;
    final double[] accrualRates;
    final double followUp;
    final double assessments;
    final Cut cut;
    final @Nullable Test pfsTest;
    final @Nullable Test osTest;
    final List<Look> looks;
    final Map<Endpoint, SequentialTest> sequential;

    /** A copy that can be changed. */
    private static final class Draft {
        int patients;
        double[] accrualDurations = {0};
        double[] accrualRates = {1};
        double followUp = Double.POSITIVE_INFINITY;
        double assessments;
        Cut cut = Cut.NEVER;

        @Nullable
        Test pfsTest;

        @Nullable
        Test osTest;

        List<Look> looks = List.of();
        final Map<Endpoint, SequentialTest> sequential = new EnumMap<>(Endpoint.class);
    }

    private TrialDesign(Arm[] arms, Draft draft) {
        this.arms = arms;
        patients = draft.patients;
        accrualDurations = draft.accrualDurations;
        accrualRates = draft.accrualRates;
        followUp = draft.followUp;
        assessments = draft.assessments;
        cut = draft.cut;
        pfsTest = draft.pfsTest;
        osTest = draft.osTest;
        looks = draft.looks;
        sequential = draft.sequential;
        Checks.require(
                (looks.isEmpty() && sequential.isEmpty()) || (pfsTest == null && osTest == null),
                "with looks, a test has a one-sided alpha and its looks, and no cut or level of its own");
    }

    /**
     * Returns the design with this many patients in all, split by the arms' allocation. The first arm is the control.
     *
     * @param patients in all arms together
     * @param arms at least one, with different names
     */
    public static TrialDesign of(int patients, Arm... arms) {
        Checks.require(
                arms.length > 0
                        && Arrays.stream(arms).map(arm -> arm.name).distinct().count() == arms.length,
                "a design needs at least one arm, and a different name for each");
        return new TrialDesign(arms.clone(), new Draft()).withPatients(patients);
    }

    /**
     * Sets the number of patients in all: up to 100 million, and enough for one in each arm.
     *
     * @param count in all arms together
     */
    public TrialDesign withPatients(int count) {
        TrialDesign design = with(copy -> copy.patients = Checks.count("the number of patients", count, MOST_PATIENTS));
        Checks.require(
                Arrays.stream(design.sizes()).allMatch(size -> size > 0), count + " patients leave an arm empty");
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
     * Lets patients enter over periods that follow each other, each with its own rate relative to the others'; 0 is a pause.
     *
     * @param durations of each period, 0 or more
     * @param rates of each period, 0 or more
     */
    public TrialDesign withAccrual(double[] durations, double[] rates) {
        Checks.require(
                durations.length > 0 && durations.length == rates.length,
                "accrual needs at least one period, and a rate for each");
        return with(copy -> {
            copy.accrualDurations = Arrays.stream(durations)
                    .map(duration -> Checks.nonNegative("the duration of accrual", duration))
                    .toArray();
            copy.accrualRates = Arrays.stream(rates)
                    .map(rate -> Checks.nonNegative("the rate of accrual", rate))
                    .toArray();
            Checks.require(
                    Vectors.dot(durations, rates) > 0
                            || (Arrays.stream(durations).sum() == 0
                                    && Arrays.stream(rates).sum() > 0),
                    "the rate of accrual must be above 0 in a period that lasts");
        });
    }

    /**
     * Censors each patient after this positive time in the trial.
     *
     * @param time counted from the patient's own start
     */
    public TrialDesign withFollowUp(double time) {
        return with(copy -> copy.followUp = Checks.positive("the follow-up", time));
    }

    /**
     * Shows progression only at visits, this positive time apart. A death before the next visit hides it, and PFS is
     * censored at the last visit.
     *
     * @param every counted from the patient's own start
     */
    public TrialDesign withAssessments(double every) {
        return with(copy -> copy.assessments = Checks.positive("the time between assessments", every));
    }

    /** Sets the cut of simulated data and of studies. */
    public TrialDesign withCut(Cut when) {
        return with(copy -> copy.cut = when);
    }

    /**
     * Sets when PFS is tested, and the two-sided level.
     *
     * @param when the cut of the data
     * @param level two-sided, above 0 and below 1
     */
    public TrialDesign withPfsTest(Cut when, double level) {
        return with(copy -> copy.pfsTest = new Test(when, level));
    }

    /**
     * Sets when OS is tested, and the two-sided level.
     *
     * @param when the cut of the data
     * @param level two-sided, above 0 and below 1
     */
    public TrialDesign withOsTest(Cut when, double level) {
        return with(copy -> copy.osTest = new Test(when, level));
    }

    /**
     * Sets the looks of a group sequential design, whose tests are then {@link SequentialTest}s.
     *
     * @param inOrder from 1 to 20, each with a count or a time, and none that must come before one ahead of it
     */
    public TrialDesign withLooks(Look... inOrder) {
        List<Look> all = List.of(inOrder);
        Checks.count("the number of looks", all.size(), MOST_LOOKS);
        for (int k = 0; k < all.size(); k++) {
            try {
                all.get(k).requireAfter(all.subList(0, k));
            } catch (InvalidInputException e) {
                throw new InvalidInputException("look " + (k + 1) + ": " + e.getMessage(), e);
            }
        }
        return with(copy -> copy.looks = all);
    }

    /** Sets the test of PFS at the looks. {@link Simulation#power} checks that it fits them and the other test. */
    public TrialDesign withPfsTest(SequentialTest test) {
        return with(copy -> copy.sequential.put(Endpoint.PFS, test));
    }

    /** Sets the test of OS at the looks. {@link Simulation#power} checks that it fits them and the other test. */
    public TrialDesign withOsTest(SequentialTest test) {
        return with(copy -> copy.sequential.put(Endpoint.OS, test));
    }

    /** Returns whether progression is seen only at visits, so that patients carry their last clear visit. */
    public boolean hasAssessments() {
        return assessments > 0;
    }

    int[] sizes() {
        double total = Arrays.stream(arms).mapToDouble(arm -> arm.allocation).sum();
        int[] sizes = new int[arms.length];
        double share = 0;
        for (int i = 0, given = 0; i < sizes.length; given += sizes[i++]) {
            share += arms[i].allocation / total;
            sizes[i] = (int) Math.round(share * patients) - given;
        }
        return sizes;
    }

    TrialDesign under(UnitConversion units) {
        return new TrialDesign(Arrays.stream(arms).map(arm -> arm.under(units)).toArray(Arm[]::new), draft());
    }

    /** Returns the design in which every arm has the first one's hazards. */
    TrialDesign withoutEffect() {
        return new TrialDesign(
                Arrays.stream(arms).map(arm -> arm.treatedAs(arms[0])).toArray(Arm[]::new), draft());
    }

    /** Returns the largest count of an endpoint's events that a look or a test waits for, or 0. */
    int mostEvents(Endpoint endpoint) {
        return IntStream.concat(
                        looks.stream().mapToInt(look -> look.events(endpoint)),
                        Stream.of(pfsTest, osTest)
                                .filter(Objects::nonNull)
                                .map(Test::cut)
                                .filter(own -> own.endpoint() == endpoint)
                                .mapToInt(own -> own.events))
                .max()
                .orElse(0);
    }

    /** Returns the design with another size: of an endpoint's events, or with null of the patients and all events. Rounding may make looks fall together. */
    TrialDesign resized(@Nullable Endpoint endpoint, int size) {
        double factor = (double) size / (endpoint == null ? patients : mostEvents(endpoint));
        IntUnaryOperator scaled = count -> (int) Math.max(1, Math.round(factor * count));
        UnaryOperator<Test> test =
                own -> own.cut().events > 0 && (endpoint == null || own.cut().endpoint() == endpoint)
                        ? new Test(own.cut().withEvents(scaled.applyAsInt(own.cut().events)), own.level())
                        : own;
        return with(copy -> {
            copy.patients = endpoint == null ? size : patients;
            copy.pfsTest = pfsTest == null ? null : test.apply(pfsTest);
            copy.osTest = osTest == null ? null : test.apply(osTest);
            for (Endpoint own : endpoint == null ? List.of(Endpoint.values()) : List.of(endpoint)) {
                copy.looks = copy.looks.stream()
                        .map(look -> look.events(own) == 0
                                ? look
                                : look.withEvents(own, scaled.applyAsInt(look.events(own))))
                        .toList();
            }
        });
    }

    /** Returns the share of a log-rank test's events that is information: p(1 − p) for the arms' shares. */
    double balance() {
        double share = (double) sizes()[0] / patients;
        return share * (1 - share);
    }

    Optional<BackgroundMortality> background() {
        return Arrays.stream(arms).flatMap(arm -> arm.background().stream()).findFirst();
    }

    private TrialDesign with(Consumer<Draft> change) {
        Draft copy = draft();
        change.accept(copy);
        return new TrialDesign(arms, copy);
    }

    private Draft draft() {
        Draft copy = new Draft();
        copy.patients = patients;
        copy.accrualDurations = accrualDurations;
        copy.accrualRates = accrualRates;
        copy.followUp = followUp;
        copy.assessments = assessments;
        copy.cut = cut;
        copy.pfsTest = pfsTest;
        copy.osTest = osTest;
        copy.looks = looks;
        copy.sequential.putAll(sequential);
        return copy;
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
                List.of(arms),
                patients,
                Arrays.stream(accrualDurations).boxed().toList(),
                Arrays.stream(accrualRates).boxed().toList(),
                followUp,
                assessments,
                cut,
                Optional.ofNullable(pfsTest),
                Optional.ofNullable(osTest),
                looks,
                sequential);
    }

    /** Returns the size, the arms, the accrual and the cut. */
    @Override
    public String toString() {
        return Text.count(patients, "patient") + " in " + List.of(arms) + ", entering over "
                + Text.exact(Arrays.stream(accrualDurations).sum()) + ", cut " + cut;
    }
}
