package org.idm.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.idm.api.Covariates;
import org.idm.core.Analysis;
import org.idm.io.TrialReader;
import picocli.CommandLine.Option;

/** How the arms are compared. */
public final class ComparisonOptions {
    @Option(
            names = "--strata",
            paramLabel = "COLUMN",
            split = ",",
            order = 130,
            description = "Stratify cox, logrank and maxcombo by the crossed levels of these columns.")
    List<String> strata = new ArrayList<>();

    @Option(
            names = "--adjust",
            paramLabel = "COLUMN",
            split = ",",
            order = 131,
            description = "Covariates of the Cox models.")
    List<String> covariates = new ArrayList<>();

    @Option(
            names = "--subgroups",
            paramLabel = "COLUMN",
            split = ",",
            order = 132,
            description = "Repeat kaplan-meier and cox within each level of each column, and test the interactions.")
    List<String> subgroups = new ArrayList<>();

    @Option(
            names = "--pathways",
            order = 133,
            description = "Split each arm's gain in survival among the three transitions. Needs --horizon.")
    boolean pathways;

    public TrialReader apply(TrialReader reader) {
        return reader.withStrata(strata.toArray(String[]::new))
                .withCoxCovariates(covariates.toArray(String[]::new))
                .withSubgroups(subgroups.toArray(String[]::new));
    }

    /** The columns' names are known only once the trial is read. */
    public Analysis apply(Analysis analysis, Covariates known) {
        Function<List<String>, String[]> columns = typed ->
                typed.stream().map(name -> CovariateOptions.column(known, name)).toArray(String[]::new);
        return analysis.withStrata(columns.apply(strata))
                .withCoxCovariates(columns.apply(covariates))
                .withSubgroups(columns.apply(subgroups))
                .withPathways(pathways);
    }
}
