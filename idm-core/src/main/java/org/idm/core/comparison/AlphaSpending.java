package org.idm.core.comparison;

import java.io.Serializable;
import org.idm.api.text.Text;
import org.idm.core.numeric.Normal;

/** A spending function of Lan and DeMets (1983), or that of Hwang, Shih and DeCani (1990), which alone has a γ. */
public record AlphaSpending(String name, double gamma) implements Serializable {
    public static final String OBRIEN_FLEMING = "obrien-fleming";
    public static final String POCOCK = "pocock";
    public static final String HWANG_SHIH_DECANI = "hwang-shih-decani";

    double spent(double alpha, double fraction) {
        if (fraction >= 1 || fraction <= 0 || alpha == 0) {
            return fraction >= 1 ? alpha : 0;
        }
        return switch (name) {
            case OBRIEN_FLEMING -> 2 * Normal.cdf(Normal.quantile(alpha / 2) / Math.sqrt(fraction));
            case POCOCK -> alpha * Math.log1p((Math.E - 1) * fraction);
            default ->
                alpha * (Math.abs(gamma) < 1e-12 ? fraction : Math.expm1(-gamma * fraction) / Math.expm1(-gamma));
        };
    }

    public String words() {
        return switch (name) {
            case OBRIEN_FLEMING -> "Lan and DeMets's O'Brien-Fleming function";
            case POCOCK -> "Lan and DeMets's Pocock function";
            default -> "Hwang, Shih and DeCani's function with gamma " + Text.exact(gamma);
        };
    }
}
