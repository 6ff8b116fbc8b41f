package org.idm.cli.command;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Covariates;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.Trace;
import org.idm.api.Trial;
import org.idm.api.UnlinkedTrial;
import org.idm.cli.option.ComparisonOptions;
import org.idm.cli.option.FitOptions;
import org.idm.cli.option.GridOptions;
import org.idm.cli.option.LifetimeOptions;
import org.idm.cli.option.MeasureOptions;
import org.idm.cli.option.RandomOptions;
import org.idm.cli.option.SwitchOptions;
import org.idm.cli.option.TrialOptions;
import org.idm.cli.option.UnlinkedOptions;
import org.idm.cli.option.WaningOption;
import org.idm.cli.terminal.OptionWording;
import org.idm.cli.terminal.Output;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.TrialFit;
import org.idm.io.DrawWriter;
import org.idm.io.PatientWriter;
import org.idm.io.ResultFormat;
import org.idm.io.WorkbookWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code idm analyze}. */
@Command(
        description = "Fit models to a trial, and estimate the dependence of PFS and OS.",
        footer = {"%nExample:", "  idm analyze examples/colon.csv --by arm --horizon 1825 --bootstrap 200"})
public final class AnalyzeCommand extends ReportingCommand {
    @Mixin
    TrialOptions source = new TrialOptions();

    @Option(
            names = "--draws",
            paramLabel = "FILE",
            order = 712,
            description =
                    "Also write the parameters and mean times of each resample as CSV, for a probabilistic sensitivity analysis. A workbook gets them as a sheet; name it here to have no CSV.")
    @Nullable
    Path draws;

    @Option(
            names = "--traces",
            paramLabel = "FILE",
            order = 713,
            description = "The same for the share of each state at --times, under the estimate and each resample.")
    @Nullable
    Path traces;

    private List<Results> drawn = List.of();
    private List<Trace> traced = List.of();

    @Mixin
    WaningOption waning = new WaningOption();

    @Mixin
    UnlinkedOptions unlinked = new UnlinkedOptions();

    @Mixin
    SwitchOptions switches = new SwitchOptions();

    @Option(
            names = "--counterfactual",
            paramLabel = "FILE",
            order = 146,
            description = "Also write the patients as /rpsft and /two-stage have adjusted them, as CSV.")
    @Nullable
    Path counterfactual;

    @Mixin
    FitOptions fits = new FitOptions();

    @Mixin
    ComparisonOptions comparison = new ComparisonOptions();

    @Mixin
    MeasureOptions measures = new MeasureOptions();

    @Mixin
    GridOptions grid = new GridOptions();

    @Mixin
    RandomOptions random = new RandomOptions();

    @Inject
    AnalyzeCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    List<Path> inputs() {
        return source.inputs();
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        Optional<Path> drawFile = apart("--draws", draws);
        Optional<Path> traceFile = apart("--traces", traces);
        output.reserve("--counterfactual", counterfactual);
        Analysis analysis = random.apply(grid.apply(measures.apply(fits.apply(waning.apply(source.analysis(catalog))))))
                .withProgress(progress);
        source.change(reader -> switches.apply(comparison.apply(reader)).withOneEndpointAllowed(fits.areMarginal()));
        LifetimeOptions lifetime = source.lifetime();
        // The plain summary shows no mean, median or curve, so nothing is resampled for them.
        boolean plain = format == ResultFormat.TEXT
                && workbooks().isEmpty()
                && !waning.isGiven()
                && !fits.hasPartitioned()
                && !report.isWanted()
                && !measures.hasHorizon()
                && !grid.hasTimes()
                && !switches.hasSwitches()
                && !lifetime.hasTable();
        // Where the unit changes a number, one that the file states is not overruled.
        Optional<String> unit = Optional.ofNullable(lifetime.timeUnit())
                .filter(name -> !lifetime.hasTable() && !measures.countsYears());
        TrialFit fit = unlinked.areUnlinked()
                ? fitUnlinked(analysis.withSummaryIntervals(!plain), unit)
                : fit(analysis.withSummaryIntervals(!plain), unit);
        traced = traces == null ? traced : fit.traces();
        drawn = draws == null
                ? drawn
                : fit.draws().stream()
                        .map(draw -> draw.in(OptionWording.INSTANCE))
                        .toList();
        drawFile.ifPresent(path -> output.write(path, out -> DrawWriter.write(drawn, out)));
        traceFile.ifPresent(path -> output.write(path, out -> DrawWriter.writeTraces(traced, out)));
        if (counterfactual != null) {
            Map<String, Trial> adjusted = fit.counterfactuals();
            output.write(counterfactual, out -> PatientWriter.writeCounterfactuals(adjusted, out));
        }
        curves = fit::curves;
        return fit.results();
    }

    /** Reserves the file of a table, unless that is the workbook. */
    private Optional<Path> apart(String option, @Nullable Path path) {
        if (path == null || workbooks().stream().map(Output::real).anyMatch(Output.real(path)::equals)) {
            return Optional.empty();
        }
        if (isWorkbook(path)) {
            terminal.say(option + " writes " + path + " as CSV; for a sheet, give the same name to --output");
        }
        output.reserve(option, path);
        return Optional.of(path);
    }

    @Override
    WorkbookWriter workbook(Results results) {
        WorkbookWriter book = draws == null
                ? super.workbook(results)
                : super.workbook(results).withDraws(drawn);
        return traces == null ? book : book.withTraces(traced);
    }

    private TrialFit fit(Analysis analysis, Optional<String> unit) {
        Trial trial = source.read(terminal);
        Stream<Covariates> baselines = trial.groups().values().stream()
                .flatMap(cohort -> IntStream.range(0, cohort.size())
                        .mapToObj(i -> cohort.patient(i).baseline()));
        return comparison
                .apply(
                        source.adjusted(switches.apply(analysis, baselines), trial),
                        trial.groups().values().iterator().next().patient(0).baseline())
                .fit(unit.map(trial::withTimeUnit).orElse(trial));
    }

    private TrialFit fitUnlinked(Analysis analysis, Optional<String> unit) {
        UnlinkedTrial trial = unlinked.apply(source.readUnlinked(terminal));
        return comparison
                .apply(
                        source.adjusted(switches.apply(analysis, Stream.empty()), trial.arms(), Covariates.none()),
                        Covariates.none())
                .fit(unit.map(trial::withTimeUnit).orElse(trial));
    }
}
