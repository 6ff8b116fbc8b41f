package org.idm.simulation;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.spec.Exponents;
import org.idm.core.spec.Specification;
import org.idm.simulation.model.Checks;
import org.idm.simulation.model.Claim;
import org.idm.simulation.model.Design;
import org.jspecify.annotations.Nullable;

/**
 * A one-sided hypothesis that an arm does better than the first, tested on the patients of these two at a design's {@link Look}s. Hypotheses
 * pass their alpha along a graph (Bretz et al. 2009; Maurer and Bretz 2013). A method throws {@link org.idm.api.InvalidInputException} for an
 * impossible value. Immutable.
 */
public final class Hypothesis implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Weights such as three thirds may add up to 1 only to this. */
    private static final double ROUNDING = 1e-9;

    final Claim claim;

    Hypothesis(Claim claim) {
        this.claim = claim;
    }

    /**
     * Returns the hypothesis on PFS, with the log-rank test in all patients.
     *
     * @param name for its rows: not blank, without a comma or a bracket, and neither {@code any} nor {@code all}
     * @param arm the name of any arm but the first
     * @param test its alpha, looks and spending; it must not pass its alpha itself
     */
    public static Hypothesis ofPfs(String name, String arm, SequentialTest test) {
        return of(name, Endpoint.PFS, arm, test);
    }

    /**
     * As {@link #ofPfs}, on OS.
     *
     * @param name for its rows
     * @param arm the name of any arm but the first
     * @param test its alpha, looks and spending
     */
    public static Hypothesis ofOs(String name, String arm, SequentialTest test) {
        return of(name, Endpoint.OS, arm, test);
    }

    private static Hypothesis of(String name, Endpoint endpoint, String arm, SequentialTest test) {
        Refusal.INVALID_VALUE.unless(
                !name.isBlank() && !name.matches("(?is)any|all|.*[,\\[\\]].*"),
                "a hypothesis needs a name without a comma or a bracket, other than any and all");
        Refusal.CONFLICT.unless(
                !test.passesAlpha(), "a hypothesis passes its alpha by weights, and not through its test");
        return new Hypothesis(new Claim(name, endpoint, arm, List.of(), test.hypothesis, Map.of(), Claim.Weights.NONE));
    }

    /** Confines it to the patients of these strata. */
    public Hypothesis withStrata(String... names) {
        return with(Checks.names(names), passes(), claim.method());
    }

    /**
     * Passes a share of its alpha to another hypothesis once it is rejected.
     *
     * @param other that one's name
     * @param weight 0 or more; all add up to at most 1
     */
    public Hypothesis withPass(String other, double weight) {
        Refusal.CONFLICT.unless(!other.equals(name()), "a hypothesis cannot pass its alpha to itself");
        Map<String, Double> more = new LinkedHashMap<>(passes());
        more.put(other, Checks.nonNegative("a weight", weight));
        double total = more.values().stream().mapToDouble(Double::doubleValue).sum();
        Refusal.INVALID_VALUE.unless(
                total <= 1 + ROUNDING,
                "the weights add up to " + Text.number(total, 7) + ", and a hypothesis can pass at most all its alpha");
        return with(strata(), Collections.unmodifiableMap(more), claim.method());
    }

    /** Sets its test, in place of any margin: {@code logrank}, {@code logrank(rho=R,gamma=G)}, or with one look {@code maxcombo}. */
    public Hypothesis withTest(String test) {
        if (test.equals("maxcombo")) {
            return with(strata(), passes(), new Claim.Combination());
        }
        Refusal.UNKNOWN_NAME.unless(
                Specification.leadingName(test).equals("logrank"),
                "the test must be logrank, logrank(rho=R,gamma=G) or maxcombo, not '" + Text.shortened(test) + "'");
        Exponents exponents = Exponents.parse("test", test);
        return with(strata(), passes(), new Claim.Weights(exponents.rho(), exponents.gamma()));
    }

    /**
     * Makes it the hypothesis that Cox's hazard ratio is below a margin, in place of any test: for non-inferiority, or to rule out harm.
     *
     * @param ratio above 0, such as 1.25
     */
    public Hypothesis withMargin(double ratio) {
        return with(strata(), passes(), new Claim.Margin(Checks.positive("the margin", ratio)));
    }

    private Hypothesis with(List<String> strata, Map<String, Double> passes, Claim.Method method) {
        return new Hypothesis(new Claim(name(), claim.endpoint(), arm(), strata, claim.rule(), passes, method));
    }

    /** Returns the name. */
    public String name() {
        return claim.name();
    }

    /** Returns {@code pfs} or {@code os}. */
    public String endpoint() {
        return Design.key(claim.endpoint());
    }

    /** Returns the arm that is compared with the first. */
    public String arm() {
        return claim.arm();
    }

    /** Returns its population; none stands for all. */
    public List<String> strata() {
        return claim.strata();
    }

    /** Returns its alpha, looks and spending. */
    public SequentialTest sequentialTest() {
        return new SequentialTest(claim.rule());
    }

    /** Returns the shares of its alpha that others get, by their names. */
    public Map<String, Double> passes() {
        return claim.passes();
    }

    /** Returns its test as {@link #withTest} takes it, or nothing if it has a margin. */
    public Optional<String> test() {
        return margin().isPresent() ? Optional.empty() : Optional.of(claim.test());
    }

    /** Returns its margin. */
    public OptionalDouble margin() {
        return claim.method() instanceof Claim.Margin ? OptionalDouble.of(claim.margin()) : OptionalDouble.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Hypothesis that && claim.equals(that.claim);
    }

    @Override
    public int hashCode() {
        return claim.hashCode();
    }

    /** Returns its name, and what it tests. */
    @Override
    public String toString() {
        return name() + ": " + claim.words();
    }
}
