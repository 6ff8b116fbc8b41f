package com.example.app;

import java.util.List;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.FittedModel;

/** Fits six patients, predicts for two others, and shows what happens on asking for a module that is absent. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Trial trial = Trial.of(Cohort.of(List.of(
                Patient.of(2, true, 5, true),
                Patient.of(3, true, 3, true),
                Patient.of(4, false, 4, false),
                Patient.of(1, true, 7, false),
                Patient.of(6, true, 8, true),
                Patient.of(9, false, 9, false))));
        Analysis analysis = Analysis.of(Catalog.load());
        FittedModel fit = analysis.withModels("exponential").fit(trial).model(Trial.ALL, "exponential");
        System.out.println(fit);
        System.out.println("Alive at 9, if progression-free at 4: " + fit.survival(Patient.of(4, false, 4, false), 9));
        System.out.println(
                "Alive at 9, if progressed at 1 and alive at 4: " + fit.survival(Patient.of(1, true, 4, false), 9));
        try {
            analysis.withModels("aalen-johansen").fit(trial);
        } catch (InvalidInputException e) {
            System.out.println(e.getMessage());
        }
    }
}
