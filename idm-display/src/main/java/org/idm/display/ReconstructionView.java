package org.idm.display;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.text.Text;

/** The results of a reconstruction, curve by curve. */
public record ReconstructionView(ResultsView view) {
    public static final String METHOD =
            "The patients were reconstructed after Guyot, Ades, Ouwens and Welton (2012). The curve at a time is the lowest point up to it. Censoring is even within each"
                    + " interval of the table, and as frequent as gives its numbers at risk. The error is the largest distance of the patients' Kaplan-Meier curve from the digitised one.";

    /** The endpoint is empty if it has no name. */
    public record Curve(Scope arm, String endpoint) {
        public String name() {
            String name = ((ResultsView.isAll(arm) ? "" : arm.label() + " ") + endpoint).strip();
            return name.isEmpty() ? "Survival" : Text.printable(name);
        }
    }

    public List<Curve> curves() {
        return view.results().rows().stream()
                .filter(row -> view.estimand(row).is(Kind.CURVE_PATIENTS))
                .map(row -> new Curve(view.scope(row), view.estimand(row).label()))
                .toList();
    }

    private Optional<ResultRow> row(Curve curve, Kind kind) {
        return view.row(curve.arm(), null, kind.of(curve.endpoint()));
    }

    public Listing summary() {
        return new Listing(
                List.of("Curve", "Patients", "Events", "Median", "Largest error"),
                curves().stream()
                        .map(curve -> List.of(
                                Listing.Cell.of(curve.name()),
                                Listing.Cell.of(row(curve, Kind.CURVE_PATIENTS), ReconstructionView::whole),
                                Listing.Cell.of(row(curve, Kind.CURVE_EVENTS), ReconstructionView::whole),
                                Listing.Cell.of(
                                        row(curve, Kind.CURVE_MEDIAN), row -> Rounded.estimate(row, Text::number)),
                                Listing.Cell.of(
                                        row(curve, Kind.CURVE_ERROR),
                                        row -> Rounded.estimate(row, error -> Text.fixed(error, 3)))))
                        .toList());
    }

    private static String whole(ResultRow row) {
        return Rounded.estimate(row, Text::exact);
    }

    /** Returns the published numbers at risk, which the drawn curves hold, above those of the patients. */
    public Listing atRisk(Curve curve, ResultsView drawn) {
        List<Double> times = view.rows(curve.arm(), null).stream()
                .map(view::estimand)
                .filter(estimand -> estimand.curve().equals(Kind.CURVE_AT_RISK.of(curve.endpoint())))
                .map(estimand -> estimand.t().orElseThrow())
                .toList();
        List<List<Listing.Cell>> lines = new ArrayList<>();
        for (Kind kind : List.of(Kind.CURVE_PRINTED, Kind.CURVE_AT_RISK)) {
            boolean printed = kind == Kind.CURVE_PRINTED;
            lines.add(Stream.concat(
                            Stream.of(Listing.Cell.of(printed ? "Published" : "Reconstructed")),
                            times.stream()
                                    .map(t -> Listing.Cell.of(
                                            (printed ? drawn : view)
                                                    .row(
                                                            curve.arm(),
                                                            null,
                                                            kind.of(curve.endpoint())
                                                                    .at(t)),
                                            ReconstructionView::whole)))
                    .toList());
        }
        return new Listing(
                Stream.concat(Stream.of("At risk at time"), times.stream().map(Text::number))
                        .toList(),
                lines);
    }
}
