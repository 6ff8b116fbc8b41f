package org.idm.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trace;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.SavedNames;

/** A table for programs, as CSV and a workbook both hold it. A cell is a number, a text or empty. */
public record DataSheet(List<String> header, Supplier<Stream<List<Optional<?>>>> lines) {
    private record Fit(String group, String model) {}

    /** Returns the long table. */
    public static DataSheet of(Results results) {
        return new DataSheet(Cells.COLUMNS, () -> results.rows().stream().map(Cells::of));
    }

    /** Returns a line for each group, model and resample. The mean times come after the note, which speaks of the parameters alone. */
    public static DataSheet ofDraws(List<Results> draws) {
        List<ResultRow> first =
                draws.isEmpty() ? List.of() : SavedNames.keyed(draws.get(0)).rows();
        Predicate<ResultRow> isMean = row -> RowKey.of(row).estimand().kind().isMeanTime();
        List<Quantity> parameters = first.stream()
                .filter(isMean.negate())
                .map(ResultRow::quantity)
                .distinct()
                .sorted(Comparator.comparing(Quantity::name))
                .toList();
        List<Estimand> means = first.stream()
                .filter(isMean)
                .map(row -> RowKey.of(row).estimand())
                .distinct()
                .toList();
        List<Fit> fits = first.stream()
                .map(row -> new Fit(row.group(), row.model().orElse("")))
                .distinct()
                .toList();
        return new DataSheet(
                Stream.of(
                                Stream.of("group", "model", "resample"),
                                parameters.stream().map(Quantity::name),
                                Stream.of("note"),
                                means.stream().map(DataSheet::column))
                        .flatMap(names -> names)
                        .toList(),
                () -> fits.stream()
                        .flatMap(fit -> IntStream.range(0, draws.size()).mapToObj(i -> {
                            Function<Quantity, Optional<ResultRow>> find =
                                    column -> draws.get(i).row(fit.group, fit.model, column);
                            List<Optional<ResultRow>> rows =
                                    parameters.stream().map(find).toList();
                            List<Optional<?>> cells = start(fit.group, fit.model, i + 1);
                            rows.forEach(row -> cells.add(estimate(row)));
                            cells.add(rows.stream()
                                    .flatMap(row -> row.flatMap(ResultRow::note).stream())
                                    .distinct()
                                    .reduce((one, other) -> one + "; " + other));
                            means.forEach(mean -> cells.add(estimate(find.apply(mean.quantity()))));
                            return cells;
                        })));
    }

    private static String column(Estimand mean) {
        return (mean.t().isPresent() && (mean.is(Kind.MEAN) || mean.is(Kind.MEAN_PROGRESSED)) ? "restricted_" : "")
                + mean.quantity().name();
    }

    private static Optional<Double> estimate(Optional<ResultRow> row) {
        return row.flatMap(found -> Cells.boxed(found.estimate()));
    }

    private static List<Optional<?>> start(String group, String model, int resample) {
        return new ArrayList<>(List.of(Optional.of(group), Optional.of(model), Optional.of((double) resample)));
    }

    public static DataSheet ofTraces(List<Trace> traces) {
        return new DataSheet(
                List.of("group", "model", "resample", "t", "p_00", "p_01", "p_02"),
                () -> traces.stream().flatMap(trace -> {
                    double[] times = trace.times();
                    return IntStream.range(0, times.length).mapToObj(i -> {
                        List<Optional<?>> cells = start(trace.group(), trace.model(), trace.resample());
                        cells.add(Optional.of(times[i]));
                        IntStream.range(0, 3).forEach(state -> cells.add(Cells.boxed(trace.share(state, i))));
                        return cells;
                    });
                }));
    }

    public void writeCsv(Writer out) throws IOException {
        out.write(header.stream().map(Cells::text).collect(Collectors.joining(",", "", "\n")));
        for (Iterator<List<Optional<?>>> rest = lines.get().iterator(); rest.hasNext(); ) {
            out.write(rest.next().stream()
                    .map(cell -> cell.map(value -> value instanceof Double number
                                    ? Cells.number(number)
                                    : Cells.text(value.toString()))
                            .orElse(""))
                    .collect(Collectors.joining(",", "", "\n")));
        }
    }
}
