package org.idm.core;

import java.util.List;
import java.util.function.Consumer;
import org.idm.api.ArmOutcomes;
import org.idm.api.DigitisedCurve;
import org.idm.api.InvalidInputException;
import org.idm.api.Provenance;
import org.idm.api.Results;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.RunFacts;
import org.idm.api.notice.Refusal;
import org.idm.core.digitised.CurveRows;
import org.idm.core.digitised.Reconstructed;

/** The patients behind published Kaplan-Meier curves, after Guyot, Ades, Ouwens and Welton (2012). Immutable. */
public final class Reconstruction {
    private final List<Reconstructed> curves;
    private final Provenance provenance;

    private Reconstruction(List<Reconstructed> curves, Provenance provenance) {
        this.curves = curves;
        this.provenance = provenance;
    }

    /**
     * Reconstructs some curves.
     *
     * @param catalog it gives the version to the provenance
     * @param curves each with its number of patients, and with its own arm or endpoint
     * @throws InvalidInputException if no patients could have a curve and its table
     */
    public static Reconstruction of(Catalog catalog, List<DigitisedCurve> curves) {
        Refusal.INVALID_VALUE.unless(
                !curves.isEmpty()
                        && curves.stream()
                                        .map(curve -> List.of(curve.arm(), curve.endpoint()))
                                        .distinct()
                                        .count()
                                == curves.size(),
                "one curve or more are needed, which differ in their arms or endpoints");
        return new Reconstruction(
                curves.stream().map(Reconstruction::reconstruct).toList(),
                new RunFacts(catalog.provenance())
                        .with(Fact.COMMAND, Command.RECONSTRUCT)
                        .provenance());
    }

    private static Reconstructed reconstruct(DigitisedCurve curve) {
        try {
            return new Reconstructed(curve);
        } catch (InvalidInputException e) {
            throw e.reworded(curve + ": ", e.content());
        }
    }

    /** Returns the patients of each curve, in the order of their times. */
    public List<ArmOutcomes> outcomes() {
        return curves.stream().map(Reconstructed::outcomes).toList();
    }

    /** Returns the counts, the median, the numbers at risk and the largest error of each curve, and notes on what is in doubt. */
    public Results results() {
        return rows(CurveRows::addSummary);
    }

    /** Returns what a report draws: the points, the reconstructed curves and the published numbers at risk. */
    public Results curves() {
        return rows(CurveRows::addCurves);
    }

    private Results rows(Consumer<CurveRows> add) {
        Results.Builder results = Results.builder();
        curves.forEach(curve -> add.accept(new CurveRows(curve, results)));
        return results.build(provenance);
    }
}
