package com.example.plugin;

import org.idm.api.CurveMeasure;
import org.idm.testkit.CurveMeasureContract;

class RiskDifferenceTest extends CurveMeasureContract {
    @Override
    protected CurveMeasure curve() {
        return new RiskDifference();
    }
}
