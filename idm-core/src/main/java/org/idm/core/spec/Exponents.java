package org.idm.core.spec;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.idm.api.notice.Refusal;

/** The exponents of Fleming and Harrington's weights. */
public record Exponents(double rho, double gamma) implements Serializable {
    /** Reads {@code logrank(rho=R,gamma=G)}, which a refusal calls the {@code what}. */
    public static Exponents parse(String what, String spec) {
        Map<String, List<Double>> given = Specification.parse(spec).arguments();
        given.forEach((name, values) -> Refusal.INVALID_VALUE.unless(
                List.of("rho", "gamma").contains(name) && values.size() == 1 && values.get(0) >= 0,
                "cannot read the " + what + " '" + spec
                        + "'; logrank takes rho and gamma, each a number of 0 or more"));
        return new Exponents(
                given.getOrDefault("rho", List.of(0.0)).get(0) + 0.0,
                given.getOrDefault("gamma", List.of(0.0)).get(0) + 0.0);
    }
}
