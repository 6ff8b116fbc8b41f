package com.example.plugin;

import java.util.List;
import java.util.Map;
import org.idm.api.HazardFamily;
import org.idm.testkit.HazardFamilyContract;

class NonMixtureCureTest extends HazardFamilyContract {
    @Override
    protected HazardFamily family() {
        return new NonMixtureCure().withFamilies(Map.of("base", builtIn("weibull")));
    }

    @Override
    protected List<double[]> examples() {
        return List.of(new double[] {0.04, 0.5, 1.4});
    }
}
