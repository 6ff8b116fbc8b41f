package org.idm.cli.command;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.cli.option.ForecastOptions;
import org.idm.cli.option.RandomOptions;
import org.idm.cli.option.TrialOptions;
import org.idm.cli.terminal.OptionWording;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.forecast.Forecast;
import org.idm.forecast.TrialForecast;
import org.idm.io.ChanceWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code idm forecast}. */
@Command(
        description = "Forecast when a running trial will reach its events, and with what result.",
        footer = {
            "%nExample:",
            "  idm forecast examples/running-trial.csv --enrolled enrolled --os-events 300 --bootstrap 200"
        })
public final class ForecastCommand extends ReportingCommand {
    @Mixin
    TrialOptions source = new TrialOptions();

    @Mixin
    ForecastOptions asked = new ForecastOptions();

    @Option(
            names = "--enrolled",
            paramLabel = "COLUMN",
            order = 3,
            description =
                    "Each patient's calendar start, a date or a number. Default: that of --start, or a column STARTDT or enrolled.")
    @Nullable
    String enrolled;

    @Option(
            names = "--ended",
            paramLabel = "COLUMN",
            order = 20,
            description =
                    "A flag of those who left the study for good, or COLUMN=VALUE; repeatable. In place of --lost-after.")
    String[] ended = {};

    @Option(
            names = "--pfs-ended",
            paramLabel = "COLUMN",
            order = 20,
            description = "The same for PFS alone, as after a new therapy.")
    String[] pfsEnded = {};

    @Option(
            names = "--model",
            paramLabel = "SPEC",
            order = 100,
            description =
                    "A parametric model, as in analyze; repeatable. Default: Weibull hazards where there are enough events, and else constant ones; with a frailty if that clearly fits better.")
    List<String> models = new ArrayList<>();

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            order = 110,
            description = "Resamples; with 0 the fit is taken as true. Default: 1000.")
    int resamples = 1000;

    @Option(names = "--ci", hidden = true)
    String method = "percentile";

    @Option(
            names = "--level",
            paramLabel = "P",
            order = 112,
            description = "The level of the prediction limits. Default: 0.95.")
    double level = 0.95;

    @Option(
            names = "--patient-output",
            paramLabel = "FILE",
            order = 712,
            description = "Also write each followed patient's state and chances of an event, as CSV.")
    @Nullable
    Path patients;

    @Mixin
    RandomOptions random = new RandomOptions();

    @Inject
    ForecastCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    List<Path> inputs() {
        return Stream.concat(source.inputs().stream(), asked.inputs().stream()).toList();
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        output.reserve("--patient-output", patients);
        Analysis analysis = random.apply(source.analysis(catalog))
                .withResamples(resamples)
                .withLevel(level)
                .withIntervals(method)
                .withProgress(progress);
        source.includeEnrolment(enrolled);
        source.includeDepartures(ended, pfsEnded);
        Trial trial = source.read(terminal);
        TrialForecast forecast = asked.apply(
                        Forecast.of(source.adjusted(
                                models.isEmpty() ? analysis : analysis.withModels(models.toArray(new String[0])),
                                trial)),
                        catalog)
                .run(trial);
        if (patients != null) {
            Map<String, Results> chances = new LinkedHashMap<>(forecast.patients());
            chances.replaceAll((patient, results) -> results.in(OptionWording.INSTANCE));
            output.write(patients, out -> ChanceWriter.write(chances, out));
        }
        curves = forecast::curves;
        return forecast.results();
    }
}
