package org.idm.core.engine;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Provenance;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Unlinked;
import org.idm.api.spi.UnlinkedFit;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.numeric.Lazy;
import org.idm.core.plugin.Services;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.ScanPattern;
import org.idm.core.waning.WanedFit;

/** The long table of endpoints that no patient links: each endpoint's own rows, and those of the models that are fitted to both. */
final class UnlinkedResults {

    /** The sum of two marginal log-likelihoods is no likelihood of the data, as these need. */
    private static final Set<Kind> OF_LIKELIHOOD = EnumSet.of(Kind.AIC, Kind.BIC, Kind.FRAILTY_P);

    /** How many times further OS must run to cast doubt: than a PFS curve that ends high, and than any. */
    private static final double EARLIER = 1.5;

    private static final double OTHER_UNIT = 6;

    private final FittedUnlinked fitted;
    private final Plan plan;
    private final Results.Builder results = Results.builder();

    private UnlinkedResults(FittedUnlinked fitted) {
        this.fitted = fitted;
        plan = fitted.plan;
    }

    static Results of(FittedUnlinked fitted) {
        return new UnlinkedResults(fitted).build();
    }

    private Results build() {
        fitted.trial.notes().forEach(results::add);
        Results ofPfs = fitted.pfs.results();
        Results ofOs = fitted.os.results();
        plan.expect(fitted.arms.stream().mapToInt(arm -> arm.models().size()).sum());
        List<ResultRow> marginal = Stream.concat(
                        ofOs.rows().stream().filter(SoleEndpoint::isOfPatients),
                        Stream.concat(ofPfs.rows().stream(), ofOs.rows().stream())
                                .filter(row -> !SoleEndpoint.isOfPatients(row)))
                .toList();
        marginal.stream().filter(row -> row.model().isEmpty()).forEach(results::add);
        Stream.concat(ofPfs.notes().stream(), ofOs.notes().stream())
                .filter(note -> !Notes.is(note, NoteCode.SCAN_PATTERN))
                .distinct()
                .forEach(results::add);
        Map<String, List<ModelRows>> groups = new LinkedHashMap<>();
        fitted.arms.forEach(arm -> groups.put(arm.name(), describe(arm)));
        List<ModelRows> references = Objects.requireNonNull(groups.remove(fitted.os.reference));
        groups.values()
                .forEach(models -> IntStream.range(0, models.size())
                        .forEach(i -> models.get(i).minus(references.get(i)).forEach(results::add)));
        marginal.stream().filter(row -> row.model().isPresent()).forEach(results::add);
        TailNotes.of(fitted).forEach(results::add);
        Provenance provenance = plan.fittingFacts()
                .with(Fact.COMMAND, Command.ANALYZE)
                .with(Fact.LEVEL, plan.settings.level())
                .with(Fact.MODELS_NAMED, plan.settings.modelsNamed())
                .with(Fact.UNLINKED, true)
                .with(Fact.REFERENCE, groups.isEmpty() ? null : fitted.os.reference)
                .provenance();
        return results.build(
                fitted.trial.sha256().map(provenance::withInputSha256).orElse(provenance));
    }

    private List<ModelRows> describe(FittedUnlinked.Arm arm) {
        Unlinked endpoints = arm.endpoints();
        if (endpoints.hasDirectDeaths()) {
            results.add(new Scope.Arm(arm.name())
                    .key(null, Kind.GIVEN_DIRECT_DEATHS.only())
                    .row(endpoints.directDeaths()));
        }
        if (endpoints.pfs().size() != endpoints.os().size()) {
            results.add(new Scope.Arm(arm.name())
                    .key(null, Kind.CURVE_PATIENTS.of(Endpoint.PFS.name()))
                    .row(endpoints.pfs().size()));
        }
        doubt(endpoints).ifPresent(text -> note(arm, NoteCode.CURVE_IN_DOUBT, text));
        if (arm.models().isEmpty()) {
            return List.of();
        }
        List<ModelRows> models = plan.map(arm.models(), fit -> {
            ModelRows rows = ModelRows.of(
                    fit, plan.measures(), plan.settings.grid(), estimand -> !OF_LIKELIHOOD.contains(estimand.kind()));
            rows.checkTails(fit.cohort.followUp());
            return rows;
        });
        Map<String, Fit> fits = new LinkedHashMap<>();
        boolean open = false;
        for (int i = 0; i < models.size(); i++) {
            ModelFit fit = arm.models().get(i);
            ModelRows rows = models.get(i);
            plan.intervalMethod().ifPresent(method -> rows.assess(method, plan, fit.group + ", " + fit.model));
            rows.writeTo(results);
            rows.retainCompared();
            fit.ifFitted().ifPresent(found -> fits.put(fit.model, found.asFitted()));
            open |= fit.ifFitted().isPresent() && addRanges(fit, rows);
        }
        if (open) {
            note(
                    arm,
                    NoteCode.DIRECT_DEATHS_UNKNOWN,
                    "the curves say little of how many PFS events were deaths, and the dependence varies with that count",
                    Advice.of("; papers often print it, so give it with ", Setting.DIRECT_DEATHS));
        }
        if (TrialResults.extrapolates(models)) {
            note(
                    arm,
                    NoteCode.EXTRAPOLATION,
                    TrialResults.OUTLIVE,
                    plan.settings.grid().horizon().isPresent()
                            ? ""
                            : Advice.of(
                                    "; ",
                                    Setting.HORIZON.is(fitted.os.advisedHorizon()),
                                    " gives measures within follow-up"));
        }

        OptionalDouble spacing = ScanPattern.of(List.of(Cohort.of(Histories.each(endpoints.pfs())
                .map(patient -> Patient.of(patient.pfs(), patient.pfsEvent(), patient.pfs(), false))
                .toList())));
        spacing.ifPresent(
                every -> note(
                        arm,
                        NoteCode.SCAN_PATTERN,
                        "most PFS events fall on multiples of " + Text.exact(every)
                                + ", as if seen at scans. The models take those dates as exact, which overstates PFS and its dependence with OS"));
        Services.diagnostics().forEach(diagnostic -> diagnostic.examine(arm.name(), endpoints, spacing, fits, results));
        return models;
    }

    /** Adds what an unknown count of direct deaths can make of each measure, and returns whether it is unknown. */
    private boolean addRanges(ModelFit fit, ModelRows rows) {
        Lazy<List<Fit>> others = new Lazy<>(() -> ((UnlinkedFit) fit.get().asFitted())
                .alternatives().stream()
                        .map(other -> fit.get() instanceof WanedFit waned ? waned.with(other) : other)
                        .toList());
        if (others.isDefined() && others.get().isEmpty()) {
            return false;
        }
        for (Estimand measure : plan.measures().estimands()) {
            rows.row(measure).orElseThrow().estimate().ifPresent(estimate -> {
                Lazy<DoubleSummaryStatistics> values = new Lazy<>(() -> DoubleStream.concat(
                                DoubleStream.of(estimate),
                                others.get().stream()
                                        .mapToDouble(other -> plan.measures().value(other, measure)))
                        .summaryStatistics());
                Scope arm = new Scope.Arm(fit.group);
                results.add(arm.key(fit.model, measure.with(Statistic.LOW))
                        .computed(() -> values.get().getMin()));
                results.add(arm.key(fit.model, measure.with(Statistic.HIGH))
                        .computed(() -> values.get().getMax()));
            });
        }
        return true;
    }

    /** The same patients cannot be progression-free for longer than they are alive. */
    private static Optional<String> doubt(Unlinked endpoints) {
        if (endpoints.pfs().size() != endpoints.os().size()) {
            return Optional.of("PFS is of " + Text.count(endpoints.pfs().size(), "patient") + " and OS of "
                    + endpoints.os().size() + ", though both should be of the same patients");
        }
        double end = endpoints.pfs().followUp();
        if (Math.min(FittedUnlinked.reach(endpoints.pfs()) * EARLIER, end * OTHER_UNIT)
                < endpoints.os().followUp()) {
            return Optional.of("the PFS curve ends at " + Text.number(end) + " and that of OS at "
                    + Text.number(endpoints.os().followUp())
                    + ". Unless they are in different units, a model extrapolates PFS in between");
        }
        return Optional.of(
                        "the PFS times add up to more than the OS times, which the same patients cannot have. Are the endpoints swapped, in different units, or from different cuts?")
                .filter(text -> Arrays.stream(Histories.values(endpoints.pfs(), Patient::pfs))
                                .sum()
                        > Arrays.stream(Histories.values(endpoints.os(), Patient::os))
                                .sum());
    }

    private void note(FittedUnlinked.Arm arm, NoteCode code, Object... parts) {
        results.add(Notes.of(code, parts).about(arm.name(), null));
    }
}
