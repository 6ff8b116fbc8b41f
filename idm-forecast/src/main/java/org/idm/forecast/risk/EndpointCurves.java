package org.idm.forecast.risk;

/**
 * One endpoint of a patient from a time on, at the nodes of a mesh.
 *
 * @param staying the chance of no event so far, were there no dropout
 * @param ahead the chance of a later event that comes before dropout
 */
@SuppressWarnings("ArrayRecordComponent") // Curves are never compared.
record EndpointCurves(double[] staying, double[] ahead) {

    static EndpointCurves none(Mesh mesh) {
        return new EndpointCurves(new double[mesh.cells + 1], new double[mesh.cells + 1]);
    }

    /** Adds a share of other curves, as for a mix of patients. */
    void add(double share, EndpointCurves other) {
        for (int j = 0; j < staying.length; j++) {
            staying[j] += share * other.staying[j];
            ahead[j] += share * other.ahead[j];
        }
    }
}
