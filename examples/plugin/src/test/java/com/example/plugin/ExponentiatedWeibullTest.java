package com.example.plugin;

import java.util.List;
import org.idm.api.HazardFamily;
import org.idm.testkit.HazardFamilyContract;

class ExponentiatedWeibullTest extends HazardFamilyContract {
    @Override
    protected HazardFamily family() {
        return new ExponentiatedWeibull();
    }

    @Override
    protected List<double[]> examples() {
        return List.of(new double[] {2, 1.5, 0.6}, new double[] {300, 0.8, 2});
    }
}
