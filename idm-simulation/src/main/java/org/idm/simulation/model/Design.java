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
import java.util.stream.Collectors;
import org.idm.api.BackgroundMortality;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.comparison.Subset;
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
    public final Accrual accrual;
    public final List<StratumModel> strata;

    /** In place of the tests. */
    public final List<Claim> hypotheses;

    public final double followUp;
    public final double assessments;

    /** The hazard at which PFS alone is lost, as a running trial shows it. Only power knows of it. */
    public final double pfsLosses;

    public final LookRule cut;
    public final List<LookRule> looks;
    public final Map<Endpoint, TestRule> tests;

    /** Whether the tests reject on either side. Each then has one look, and neither look waits for the other. */
    public final boolean twoSided;

    /** A copy that can be changed. */
    public static final class Draft {
        public int patients;
        public Accrual accrual = Accrual.AT_ONCE;
        public List<StratumModel> strata = List.of();
        public List<Claim> hypotheses = List.of();
        public double followUp = Double.POSITIVE_INFINITY;
        public double assessments;
        public double pfsLosses;
        public LookRule cut = LookRule.NONE;
        public List<LookRule> looks = List.of();
        public final Map<Endpoint, TestRule> tests = new EnumMap<>(Endpoint.class);
        private boolean twoSided;
    }

    private Design(ArmModel[] arms, Draft draft) {
        this.arms = arms;
        patients = draft.patients;
        accrual = draft.accrual;
        strata = draft.strata;
        hypotheses = draft.hypotheses;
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
        Refusal.CONFLICT.unless(twoSided || (looks.isEmpty() && tests.isEmpty() && hypotheses.isEmpty()), MIXED_TESTS);
        return with(copy -> {
            List<LookRule> cuts = new ArrayList<>();
            copy.tests.put(endpoint, TestRule.of(level / 2, List.of()));
            copy.tests.replaceAll((tested, test) -> {
                cuts.add(tested == endpoint ? when : looks.get(test.looks().get(0) - 1));
                return TestRule.of(test.alpha(), List.of(cuts.size()));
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

    /** Returns the design in which, within each stratum, every arm has the first one's hazards. */
    public Design withoutEffect() {
        return withArms(Arrays.stream(arms).map(arm -> arm.treatedAs(arms[0])).toArray(ArmModel[]::new))
                .with(copy -> copy.strata = strata.stream()
                        .map(stratum -> new StratumModel(
                                stratum.name(),
                                stratum.share(),
                                stratum.ratios(),
                                armNames().stream()
                                        .collect(
                                                Collectors.toMap(name -> name, name -> stratum.inArm(arms[0].name())))))
                        .toList());
    }

    public List<String> armNames() {
        return Arrays.stream(arms).map(ArmModel::name).toList();
    }

    public List<String> stratumNames() {
        return strata.stream().map(StratumModel::name).toList();
    }

    /** Returns the strata, or one that holds all patients. */
    public List<StratumModel> cells() {
        return strata.isEmpty() ? List.of(StratumModel.WHOLE) : strata;
    }

    /** Takes known names, where none stands for all. */
    public Subset subset(List<String> someArms, List<String> someStrata) {
        return new Subset(bits(someArms, armNames()), bits(someStrata, stratumNames()));
    }

    private static long bits(List<String> some, List<String> all) {
        return some.isEmpty() || some.containsAll(all)
                ? -1
                : some.stream().mapToLong(name -> 1L << all.indexOf(name)).reduce(0, (first, second) -> first | second);
    }

    /** Returns the hypotheses, or the tests of the two endpoints as such. */
    public List<Claim> graph() {
        return tests.isEmpty()
                ? hypotheses
                : tests.entrySet().stream()
                        .map(test -> new Claim(
                                test.getKey().name(),
                                test.getKey(),
                                arms[1].name(),
                                List.of(),
                                test.getValue(),
                                test.getValue().passes()
                                        ? Map.of(
                                                test.getKey() == Endpoint.OS ? Endpoint.PFS.name() : Endpoint.OS.name(),
                                                1.0)
                                        : Map.of(),
                                Claim.Weights.NONE))
                        .toList();
    }

    /** Returns the last look that waits for an endpoint's events. */
    public Optional<LookRule> finalLook(Endpoint endpoint) {
        return looks.stream().filter(look -> look.events(endpoint) > 0).reduce((earlier, later) -> later);
    }

    /** Returns its count, or 0. */
    public int finalEvents(Endpoint endpoint) {
        return finalLook(endpoint).map(look -> look.events(endpoint)).orElse(0);
    }

    /** Returns the most patients who can enter by the latest time of the last look. */
    public double reachablePatients() {
        return accrual.capacityBy(
                looks.isEmpty()
                        ? Double.POSITIVE_INFINITY
                        : looks.get(looks.size() - 1).notAfter());
    }

    /** Returns the design with another size: of an endpoint's events, or with null of the patients and all events. Rounding may make looks fall together. */
    public Design resized(@Nullable Endpoint endpoint, int size) {
        double factor = (double) size / (endpoint == null ? patients : finalEvents(endpoint));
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

    /** Returns the share of the events of an arm and the first that is information: p(1 − p) for their shares. */
    public double balance(int arm) {
        double share = (double) sizes()[0] / (sizes()[0] + sizes()[arm]);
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
        copy.accrual = accrual;
        copy.strata = strata;
        copy.hypotheses = hypotheses;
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
