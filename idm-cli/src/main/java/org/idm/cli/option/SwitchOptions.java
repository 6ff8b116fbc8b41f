package org.idm.cli.option;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.idm.api.Covariates;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.Analysis;
import org.idm.io.TrialReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Patients who took the other arm's treatment. */
public final class SwitchOptions {
    @Option(
            names = "--switch",
            paramLabel = "COLUMN",
            order = 140,
            description =
                    "The time or date at which a patient took the other arm's treatment; empty for never. A model with /rpsft, /two-stage or /on-switch adjusts for it.")
    @Nullable
    String column;

    @Option(
            names = "--potential-follow-up",
            paramLabel = "COLUMN",
            order = 141,
            description = "The time from a patient's start to the data cut, for recensoring.")
    @Nullable
    String potential;

    @Option(
            names = "--cut",
            paramLabel = "WHEN",
            order = 142,
            description = "In its place, the data cut: a date, or a number on the axis of --enrolled.")
    @Nullable
    String cut;

    @Option(
            names = "--enrolled",
            paramLabel = "COLUMN",
            order = 143,
            description = "Each patient's start, for --cut and for dates of switches. Default: STARTDT or enrolled.")
    @Nullable
    String enrolled;

    @Option(
            names = "--switch-covariates",
            paramLabel = "COLUMN",
            split = ",",
            order = 144,
            description = "Prognosis at the progression or the switch, for /two-stage.")
    List<String> covariates = new ArrayList<>();

    @Option(names = "--no-recensoring", order = 145, description = "Keep all of the adjusted follow-up.")
    boolean noRecensoring;

    public boolean hasSwitches() {
        return column != null;
    }

    public TrialReader apply(TrialReader given) {
        Refusal.MISSING_SETTING.unless(
                column != null || enrolled == null,
                "in analyze, --enrolled goes with --switch; for delayed entry, use --entry");
        TrialReader reader = given.withSwitchCovariates(covariates.toArray(String[]::new));
        reader = column == null ? reader : reader.withSwitch(column);
        reader = potential == null ? reader : reader.withPotentialFollowUp(potential);
        reader = enrolled == null ? reader : reader.withSwitchStart(enrolled);
        return cut == null
                ? reader
                : Text.isNumber(cut)
                        ? reader.withCut(Double.parseDouble(cut))
                        : reader.withCut(Syntax.date("--cut", cut));
    }

    /** The columns' names are known only once the trial is read, and not every patient has them. */
    public Analysis apply(Analysis analysis, Stream<Covariates> baselines) {
        Covariates known = covariates.isEmpty()
                ? Covariates.none()
                : baselines
                        .max(Comparator.comparingInt(
                                baseline -> baseline.names().size()))
                        .orElse(Covariates.none());
        return analysis.withSwitchCovariates(covariates.stream()
                        .map(name -> CovariateOptions.column(known, name))
                        .toArray(String[]::new))
                .withRecensoring(!noRecensoring);
    }
}
