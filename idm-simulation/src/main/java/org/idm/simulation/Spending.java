package org.idm.simulation;

import java.io.Serializable;
import java.util.List;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.comparison.AlphaSpending;
import org.idm.core.spec.Specification;
import org.jspecify.annotations.Nullable;

/** How a test spends its one-sided alpha over the information fraction t. Immutable. */
public final class Spending implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The range in which gsDesign takes γ; beyond it, all is spent at one end. */
    private static final double LARGEST_GAMMA = 40;

    final AlphaSpending function;

    Spending(AlphaSpending function) {
        this.function = function;
    }

    private Spending(String name, double gamma) {
        this(new AlphaSpending(name, gamma));
    }

    /** Returns Lan and DeMets's (1983) function of the O'Brien-Fleming type, 2 − 2Φ(z(1 − α/2) / √t). */
    public static Spending obrienFleming() {
        return new Spending(AlphaSpending.OBRIEN_FLEMING, 0);
    }

    /** Returns their function of the Pocock type, α·log(1 + (e − 1)t). */
    public static Spending pocock() {
        return new Spending(AlphaSpending.POCOCK, 0);
    }

    /**
     * Returns Hwang, Shih and DeCani's (1990) function, α(1 − exp(−γt)) / (1 − exp(−γ)).
     *
     * @param gamma from −40 to 40; 0 spends evenly, and lower values later
     * @throws org.idm.api.InvalidInputException outside that range
     */
    public static Spending hwangShihDecani(double gamma) {
        Refusal.INVALID_VALUE.unless(
                Math.abs(gamma) <= LARGEST_GAMMA, "gamma must be from -40 to 40, not " + Text.number(gamma));
        return new Spending(AlphaSpending.HWANG_SHIH_DECANI, gamma + 0.0);
    }

    /**
     * Reads what {@link #toString} writes.
     *
     * @throws org.idm.api.InvalidInputException for any other text
     */
    public static Spending parse(String text) {
        Specification written = Specification.parse(text);
        List<String> names =
                List.of(AlphaSpending.OBRIEN_FLEMING, AlphaSpending.POCOCK, AlphaSpending.HWANG_SHIH_DECANI);
        Refusal.UNKNOWN_NAME.unless(
                names.contains(written.name()),
                "no spending function is called '" + Text.shortened(written.name()) + "'; "
                        + Text.choices(written.name(), names));
        if (!written.name().equals(AlphaSpending.HWANG_SHIH_DECANI)) {
            Refusal.INVALID_VALUE.unless(written.arguments().isEmpty(), written.name() + " takes no settings");
            return new Spending(written.name(), 0);
        }
        List<Double> gamma = written.arguments().getOrDefault("gamma", List.of());
        Refusal.INVALID_VALUE.unless(
                gamma.size() == 1 && written.arguments().size() == 1,
                "write it as " + AlphaSpending.HWANG_SHIH_DECANI + "(gamma=-4)");
        return hwangShihDecani(gamma.get(0));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spending that && function.equals(that.function);
    }

    @Override
    public int hashCode() {
        return function.hashCode();
    }

    /** Returns {@code obrien-fleming}, {@code pocock}, or such as {@code hwang-shih-decani(gamma=-4)}. */
    @Override
    public String toString() {
        return function.name().equals(AlphaSpending.HWANG_SHIH_DECANI)
                ? AlphaSpending.HWANG_SHIH_DECANI + "(gamma=" + Text.exact(function.gamma()) + ")"
                : function.name();
    }
}
