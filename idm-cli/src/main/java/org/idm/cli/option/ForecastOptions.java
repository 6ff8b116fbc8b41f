package org.idm.cli.option;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.idm.api.text.Text;
import org.idm.core.Catalog;
import org.idm.designfile.DesignFile;
import org.idm.designfile.json.DesignReader;
import org.idm.forecast.Forecast;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a forecast is asked, and what it is to assume. */
public final class ForecastOptions {

    @Option(
            names = "--cut",
            paramLabel = "WHEN",
            order = 10,
            description =
                    "A date such as 2024-01-31, or a number. What lies after it is hidden, and shown as observed. Default: the latest moment in the file.")
    @Nullable
    String cut;

    @Option(
            names = "--os-events",
            paramLabel = "N",
            split = ",",
            order = 11,
            description = "Numbers of deaths whose dates are wanted.")
    int[] osEvents = {};

    @Option(names = "--pfs-events", paramLabel = "N", split = ",", order = 12, description = "The same for PFS events.")
    int[] pfsEvents = {};

    @Option(
            names = "--times",
            paramLabel = "T",
            split = ",",
            order = 13,
            description = "Times after the cut at which to count events. An item may be a range FROM:TO:STEP.")
    List<String> times = new ArrayList<>();

    @Option(
            names = "--dates",
            paramLabel = "WHEN",
            split = ",",
            order = 14,
            description = "Dates at which to count events.")
    List<String> dates = new ArrayList<>();

    @Option(
            names = "--lost-after",
            paramLabel = "T",
            order = 20,
            description = "A living patient last seen more than this before the cut is lost. Default: nobody is.")
    @Nullable
    Double lostAfter;

    @Option(
            names = "--deaths-known",
            paramLabel = "WHEN",
            order = 19,
            description = "at-once, so that the living are alive at the cut; or at-contact. Default: the data decide.")
    @Nullable
    String deathsKnown;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            order = 15,
            description = "Take the size, the targets and their levels from this design, and forecast its looks.")
    @Nullable
    Path design;

    @Option(
            names = "--dropout",
            paramLabel = "RATE",
            order = 21,
            description =
                    "The hazard of being lost. Default: the number lost over the time in which a loss would show.")
    @Nullable
    Double dropout;

    @Option(
            names = "--patients",
            paramLabel = "N",
            order = 22,
            description = "The final size of the trial, if enrolment goes on.")
    @Nullable
    Integer patients;

    @Option(
            names = "--enrolled-by",
            paramLabel = "WHEN",
            order = 23,
            description = "The end of enrolment. Default: at the recent rate.")
    @Nullable
    String enrolledBy;

    @Option(
            names = "--test-level",
            paramLabel = "P",
            order = 30,
            description = "With --by, the two-sided level of the log-rank test at each target. Default: 0.05.")
    @Nullable
    Double testLevel;

    @Option(
            names = "--trials",
            paramLabel = "N",
            order = 31,
            description = "With --by or --design, how often the trial is completed by simulation. Default: 10000.")
    @Nullable
    Integer trials;

    public List<Path> inputs() {
        return design == null ? List.of() : DesignReader.inputs(design);
    }

    public Forecast apply(Forecast given, Catalog catalog) {
        Forecast forecast =
                given.withOsEvents(osEvents).withPfsEvents(pfsEvents).withTimes(GridOptions.parse("--times", times));
        forecast = cut == null
                ? forecast
                : Text.isNumber(cut)
                        ? forecast.withCut(Double.parseDouble(cut))
                        : forecast.withCut(Syntax.date("--cut", cut));
        forecast = enrolledBy == null
                ? forecast
                : Text.isNumber(enrolledBy)
                        ? forecast.withEnrolledBy(Double.parseDouble(enrolledBy))
                        : forecast.withEnrolledBy(Syntax.date("--enrolled-by", enrolledBy));
        forecast = dates.stream().allMatch(Text::isNumber)
                ? forecast.withCalendarTimes(
                        dates.stream().mapToDouble(Double::parseDouble).toArray())
                : forecast.withDates(
                        dates.stream().map(text -> Syntax.date("--dates", text)).toArray(LocalDate[]::new));
        if (design != null) {
            DesignFile file = DesignFile.read(design, catalog);
            forecast = forecast.withDesign(file.design(), file.timeUnit());
        }
        forecast = deathsKnown == null
                ? forecast
                : forecast.withDeathsKnownAtOnce(
                        DataOptions.choice("--deaths-known", deathsKnown, "at-once", "at-contact") == 0);
        forecast = lostAfter == null ? forecast : forecast.withLostAfter(lostAfter);
        forecast = dropout == null ? forecast : forecast.withDropout(dropout);
        forecast = patients == null ? forecast : forecast.withPatients(patients);
        forecast = testLevel == null ? forecast : forecast.withTestLevel(testLevel);
        return trials == null ? forecast : forecast.withTrials(trials);
    }
}
