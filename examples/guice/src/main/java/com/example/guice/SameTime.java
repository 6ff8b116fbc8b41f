package com.example.guice;

import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.Range;

/** The probability that PFS and OS are the same. No service file names it. */
final class SameTime implements DependenceMeasure {
    @Override
    public String name() {
        return "same-time";
    }

    @Override
    public double value(JointDistribution law) {
        return law.expectation((pfs, os) -> pfs == os ? 1 : 0);
    }

    @Override
    public Range range() {
        return Range.PROBABILITY;
    }
}
