package org.idm.simulation.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.idm.api.BackgroundMortality;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.engine.UnitConversion;
import org.jspecify.annotations.Nullable;

/** The one model of a planned trial: its arms, its conduct, its looks, and the tests at them. */
@SuppressWarnings("serial") // Its lists and maps are the JDK's.
public final class Design implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final String MIXED_TESTS =
            "with looks, a test has a one-sided alpha and its looks, and no cut or level of its own";

    public final ArmModel[] arms;
    public final int patients;
    public final double[] accrualDurations;
    public final double[] accrualRates;
    public final double followUp;
    public final double assessments;

    /** The hazard at which PFS alone is lost, as a running trial shows it. Only power knows of it. */
    public final double pfsLosses;

    public final LookRule cut;
    public final List<LookRule> looks;
    public final Map<Endpoint, Hypothesis> tests;

    /** Whether the tests reject on either side. Each then has one look, and neither look waits for the other. */
    public final boolean twoSided;

    /** A copy that can be changed. */
    public static final class Draft {
        public int patients;
        public double[] accrualDurations = {0};
        public double[] accrualRates = {1};
        public double followUp = Double.POSITIVE_INFINITY;
        public double assessments;
        public double pfsLosses;
        public LookRule cut = LookRule.NONE;
        public List<LookRule> looks = List.of();
        public final Map<Endpoint, Hypothesis> tests = new EnumMap<>(Endpoint.class);
        private boolean twoSided;
    }

    private Design(ArmModel[] arms, Draft draft) {
        this.arms = arms;
        patients = draft.patients;
        accrualDurations = draft.accrualDurations;
        accrualRates = draft.accrualRates;
        followUp = draft.followUp;
        assessments = draft.assessments;
        pfsLosses = draft.pfsLosses;
        cut = draft.cut;
        looks = draft.looks;
        tests = draft.tests;
        twoSided = draft.twoSided;
    }

    public static Design of(ArmModel[] arms) {
        return new Design(arms, new Draft());
    }

    /** Returns an endpoint as design files write it. */
    public static String key(Endpoint endpoint) {
        return endpoint.name().toLowerCase(Locale.ROOT);
    }

    /** Returns a limit, unless it is infinite. */
    public static OptionalDouble finite(double limit) {
        return Double.isFinite(limit) ? OptionalDouble.of(limit) : OptionalDouble.empty();
    }

    /** Gives the test a look at its cut, and half its level as its alpha. The looks are in the order of the endpoints. */
    public Design withTwoSidedTest(Endpoint endpoint, LookRule when, double level) {
        Refusal.INVALID_VALUE.unless(
                level > 0 && level < 1, "the level must be between 0 and 1, not " + Text.number(level));
        Refusal.CONFLICT.unless(twoSided || (looks.isEmpty() && tests.isEmpty()), MIXED_TESTS);
        return with(copy -> {
            List<LookRule> cuts = new ArrayList<>();
            copy.tests.put(endpoint, Hypothesis.of(level / 2, List.of()));
            copy.tests.replaceAll((tested, test) -> {
                cuts.add(tested == endpoint ? when : looks.get(test.looks().get(0) - 1));
                return Hypothesis.of(test.alpha(), List.of(cuts.size()));
            });
            copy.looks = List.copyOf(cuts);
            copy.twoSided = true;
        });
    }

    public boolean hasAssessments() {
        return assessments > 0;
    }

    public int[] sizes() {
        double total = Arrays.stream(arms).mapToDouble(ArmModel::allocation).sum();
        int[] sizes = new int[arms.length];
        double share = 0;
        for (int i = 0, given = 0; i < sizes.length; given += sizes[i++]) {
            share += arms[i].allocation() / total;
            sizes[i] = (int) Math.round(share * patients) - given;
        }
        return sizes;
    }

    public Design withArms(ArmModel[] others) {
        return new Design(others, draft());
    }

    public Design under(UnitConversion units) {
        return new Design(Arrays.stream(arms).map(arm -> arm.under(units)).toArray(ArmModel[]::new), draft());
    }

    /** Returns the design in which every arm has the first one's hazards. */
    public Design withoutEffect() {
        return new Design(Arrays.stream(arms).map(arm -> arm.treatedAs(arms[0])).toArray(ArmModel[]::new), draft());
    }

    /** Returns the largest count of an endpoint's events that a look waits for, or 0. */
    public int mostEvents(Endpoint endpoint) {
        return looks.stream().mapToInt(look -> look.events(endpoint)).max().orElse(0);
    }

    /** Returns the design with another size: of an endpoint's events, or with null of the patients and all events. Rounding may make looks fall together. */
    public Design resized(@Nullable Endpoint endpoint, int size) {
        double factor = (double) size / (endpoint == null ? patients : mostEvents(endpoint));
        IntUnaryOperator scaled = count -> (int) Math.max(1, Math.round(factor * count));
        return with(copy -> {
            copy.patients = endpoint == null ? size : patients;
            for (Endpoint counted : endpoint == null ? List.of(Endpoint.values()) : List.of(endpoint)) {
                copy.looks = copy.looks.stream()
                        .map(look -> look.events(counted) == 0
                                ? look
                                : look.withEvents(counted, scaled.applyAsInt(look.events(counted))))
                        .toList();
            }
        });
    }

    /** Returns the share of a log-rank test's events that is information: p(1 − p) for the arms' shares. */
    public double balance() {
        double share = (double) sizes()[0] / patients;
        return share * (1 - share);
    }

    public Optional<BackgroundMortality> background() {
        return Arrays.stream(arms).flatMap(arm -> arm.background().stream()).findFirst();
    }

    public Design with(Consumer<Draft> change) {
        Draft copy = draft();
        change.accept(copy);
        return new Design(arms, copy);
    }

    private Draft draft() {
        Draft copy = new Draft();
        copy.patients = patients;
        copy.accrualDurations = accrualDurations;
        copy.accrualRates = accrualRates;
        copy.followUp = followUp;
        copy.assessments = assessments;
        copy.pfsLosses = pfsLosses;
        copy.cut = cut;
        copy.looks = looks;
        copy.tests.putAll(tests);
        copy.twoSided = twoSided;
        return copy;
    }

    public boolean hasSwitching() {
        return Arrays.stream(arms).anyMatch(arm -> arm.switching().share() > 0);
    }
}
