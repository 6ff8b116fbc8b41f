/**
 * Describe a trial with {@link org.idm.simulation.TrialDesign}, and run it with {@link org.idm.simulation.Simulation}.
 *
 * @serial exclude
 */
package org.idm.simulation;
