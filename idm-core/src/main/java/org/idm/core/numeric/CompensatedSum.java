package org.idm.core.numeric;

/** Kahan's sum, which keeps the digits that finite differences of a log-likelihood need. */
public final class CompensatedSum {
    private double sum;
    private double lost;

    public CompensatedSum(double first) {
        sum = first;
    }

    public void add(double term) {
        double corrected = term - lost;
        double next = sum + corrected;
        lost = (next - sum) - corrected;
        sum = next;
    }

    public double value() {
        return sum;
    }
}
