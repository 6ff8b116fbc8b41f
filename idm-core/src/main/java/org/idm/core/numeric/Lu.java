package org.idm.core.numeric;

/** LU decomposition of a small matrix, in place: the law factors one per panel, where a library's copying would show. */
public final class Lu {
    private final double[][] rows;
    private final int[] swaps;

    public Lu(int size) {
        rows = new double[size][size];
        swaps = new int[size];
    }

    /** Returns a row to be filled before {@link #factor}. */
    public double[] row(int index) {
        return rows[index];
    }

    public void factor() {
        int size = rows.length;
        for (int k = 0; k < size; k++) {
            int best = k;
            double largest = Math.abs(rows[k][k]);
            for (int i = k + 1; i < size; i++) {
                if (Math.abs(rows[i][k]) > largest) {
                    best = i;
                    largest = Math.abs(rows[i][k]);
                }
            }
            swaps[k] = best;
            double[] pivot = rows[best];
            rows[best] = rows[k];
            rows[k] = pivot;
            double reciprocal = 1 / pivot[k];
            for (int i = k + 1; i < size; i++) {
                double[] row = rows[i];
                double factor = row[k] * reciprocal;
                row[k] = factor;
                for (int j = k + 1; j < size; j++) {
                    row[j] -= factor * pivot[j];
                }
            }
        }
    }

    /** Replaces the right-hand side by the solution. */
    public void solve(double[] b) {
        int size = rows.length;
        for (int i = 0; i < size; i++) {
            double sum = b[swaps[i]];
            b[swaps[i]] = b[i];
            for (int j = 0; j < i; j++) {
                sum -= rows[i][j] * b[j];
            }
            b[i] = sum;
        }
        for (int i = size - 1; i >= 0; i--) {
            double sum = b[i];
            for (int j = i + 1; j < size; j++) {
                sum -= rows[i][j] * b[j];
            }
            b[i] = sum / rows[i][i];
        }
    }
}
