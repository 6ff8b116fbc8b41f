package org.idm.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.Trial;
import org.idm.api.UnlinkedTrial;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.io.TrialReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file of a trial, and all that decides how it is read and adjusted for. */
public final class TrialOptions {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "CSV, xlsx, sas7bdat, SAS XPORT or Dataset-JSON, also packed with gzip; - is standard input. The standard columns are id, arm, pfs, pfs_event, os, os_event.")
    Path input = Path.of("-");

    @Option(
            names = "--reference",
            paramLabel = "LEVEL",
            order = 2,
            description = "The group that the others are compared with. Default: the first in sorted order.")
    @Nullable
    String reference;

    @Option(
            names = "--label",
            paramLabel = "COLUMN=TEXT",
            order = 352,
            description =
                    "Name the codes 1, 2, ... of a column of groups, covariate or sex; repeat it for each. The first is the reference.")
    List<String> labels = new ArrayList<>();

    @Mixin
    LifetimeOptions lifetime = new LifetimeOptions();

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    CovariateOptions covariates = new CovariateOptions();

    public List<Path> inputs() {
        return Stream.concat(Stream.of(isPiped() ? Path.of("/dev/stdin") : input), lifetime.inputs().stream())
                .toList();
    }

    private boolean isPiped() {
        return input.toString().equals("-");
    }

    public Analysis analysis(Catalog catalog) {
        if (!lifetime.hasTable() && !data.person.isEmpty()) {
            throw Refusal.MISSING_SETTING.of(
                    "--age and --sex go with --life-table; to adjust for them, use --covariates");
        }
        Analysis analysis = lifetime.apply(Analysis.of(catalog));
        return reference == null ? analysis : analysis.withReference(reference);
    }

    private Map<String, List<String>> labelsByColumn() {
        Map<String, List<String>> all = new LinkedHashMap<>();
        for (String label : labels) {
            int equals = label.indexOf('=');
            if (equals < 1) {
                throw new InvalidInputException("--label takes COLUMN=TEXT, not '" + label + "'");
            }
            all.computeIfAbsent(label.substring(0, equals), column -> new ArrayList<>())
                    .add(label.substring(equals + 1));
        }
        return all;
    }

    public Trial read(Terminal terminal) {
        return isPiped() ? reader().read(terminal.in(), "standard input") : reader().read(input);
    }

    public UnlinkedTrial readUnlinked(Terminal terminal) {
        return isPiped() ? reader().readUnlinked(terminal.in(), "standard input") : reader().readUnlinked(input);
    }

    private TrialReader reader() {
        TrialReader reader = covariates.apply(data.reader);
        for (Map.Entry<String, List<String>> column : labelsByColumn().entrySet()) {
            reader = reader.withLabels(column.getKey(), column.getValue().toArray(String[]::new));
        }
        return reader;
    }

    /** The covariates' names are known only once the trial is read. */
    public Analysis adjusted(Analysis given, Trial trial) {
        return adjusted(
                given,
                trial.groups().keySet(),
                trial.groups().values().iterator().next().patient(0).covariates());
    }

    public Analysis adjusted(Analysis given, Collection<String> groups, Covariates known) {
        Analysis analysis = given;
        for (Map.Entry<String, List<String>> column : labelsByColumn().entrySet()) {
            String name = CovariateOptions.column(known, column.getKey());
            analysis = known.names().contains(name)
                    ? analysis.withReferenceLevel(name, column.getValue().get(0))
                    : analysis;
            if (reference == null && Text.key(column.getKey()).equals(Text.key(data.group))) {
                analysis = column.getValue().stream()
                        .filter(groups::contains)
                        .findFirst()
                        .map(analysis::withReference)
                        .orElse(analysis);
            }
        }
        return covariates.apply(analysis, known, data.person, lifetime.hasTable());
    }

    public LifetimeOptions lifetime() {
        return lifetime;
    }

    /** Also reads each patient's calendar start, from this column or else from the usual ones. */
    public void includeEnrolment(@Nullable String column) {
        data.reader = column == null ? data.reader.withEnrolment() : data.reader.withEnrolment(column);
    }

    public void includeDepartures(String[] ended, String[] pfsEnded) {
        data.reader = data.reader.withEnded(ended).withPfsEnded(pfsEnded);
    }

    public void change(UnaryOperator<TrialReader> change) {
        data.reader = change.apply(data.reader);
    }
}
