package org.idm.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * The patients of one group, sorted by PFS, each with a weight. A resample is the same patients with other weights,
 * so estimators sort and index once. Immutable.
 */
public final class Cohort implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Patient[] patients;
    private final int[] weights;

    private Cohort(Patient[] patients, int[] weights) {
        this.patients = patients;
        this.weights = weights;
    }

    /**
     * Returns the cohort of these patients, each with weight 1.
     *
     * @throws InvalidInputException if there are none
     */
    public static Cohort of(Collection<Patient> patients) {
        if (patients.isEmpty()) {
            throw new InvalidInputException("a cohort needs at least one patient");
        }
        Patient[] sorted = patients.toArray(new Patient[0]);
        Arrays.sort(sorted, Patient::compare);
        // Fresh copies lie in memory in this order, which every later pass follows.
        Arrays.setAll(sorted, i -> sorted[i].copy());
        int[] weights = new int[sorted.length];
        Arrays.fill(weights, 1);
        return new Cohort(sorted, weights);
    }

    /**
     * Returns the resample that holds each patient the given number of times.
     *
     * @param counts in the order of {@link #patient}
     * @throws InvalidInputException unless there is one count per patient and none is negative
     */
    public Cohort withWeights(int[] counts) {
        int[] copy = counts.clone();
        int signs = 0;
        for (int count : copy) {
            signs |= count;
        }
        if (copy.length != patients.length || signs < 0) {
            throw new InvalidInputException("weights must be " + patients.length + " counts, none negative");
        }
        return new Cohort(patients, copy);
    }

    /** Returns the number of patients, whatever their weights. */
    public int size() {
        return patients.length;
    }

    /**
     * Returns the patient at this index, counted from 0.
     *
     * @param index from 0 to {@link #size} − 1
     */
    public Patient patient(int index) {
        return patients[index];
    }

    /**
     * Returns how often the patient at this index counts.
     *
     * @param index from 0 to {@link #size} − 1
     */
    public int weight(int index) {
        return weights[index];
    }

    /** Returns the weighted number of patients seen to make this transition. */
    public int events(Transition transition) {
        int count = 0;
        for (int i = 0; i < patients.length; i++) {
            count += patients[i].made(transition) ? weights[i] : 0;
        }
        return count;
    }

    /** Returns the largest observed time among patients with positive weight. */
    public double followUp() {
        double end = 0;
        for (int i = 0; i < patients.length; i++) {
            if (weights[i] > 0 && patients[i].os() > end) {
                end = patients[i].os();
            }
        }
        return end;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cohort that
                && Arrays.equals(weights, that.weights)
                && Arrays.equals(patients, that.patients);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(patients) + Arrays.hashCode(weights);
    }

    /** Returns the weighted numbers of patients and of each transition. */
    @Override
    public String toString() {
        return Text.count(Arrays.stream(weights).asLongStream().sum(), "patient")
                + Arrays.stream(Transition.values())
                        .map(transition -> ", " + events(transition) + " " + transition.arrow())
                        .collect(Collectors.joining());
    }
}
