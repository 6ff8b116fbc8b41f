package com.example.app;

import java.util.List;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;

/** Prints the survival of six patients, and then what happens on asking for a module that is absent. */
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
        Analysis analysis = Analysis.of(Catalog.load())
                .withMeasures()
                .withIntervals("delta")
                .withTimes(5);
        Results results = analysis.withModels("aalen-johansen").run(trial);
        System.out.println(results.row(Trial.ALL, "aalen-johansen", Quantity.of("surv_os", 5))
                .orElseThrow());
        try {
            analysis.withModels("weibull").run(trial);
        } catch (InvalidInputException e) {
            System.out.println(e.getMessage());
        }
    }
}
