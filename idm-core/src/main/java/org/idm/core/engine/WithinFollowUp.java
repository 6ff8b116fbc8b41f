package org.idm.core.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Adjustment;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.riskset.FollowUp;
import org.idm.core.riskset.Histories;
import org.jspecify.annotations.Nullable;

/** What a run without named models adds: the Kaplan-Meier curves, and the restricted rows of the joint laws that lean least on a family. */
final class WithinFollowUp {
    /** With fewer, the horizon would come before half of the patients have been seen out. */
    private static final int LEAST_PATIENTS = 20;

    private static final String WEIGHTED = "km-weighted";
    private static final String IMPUTED = "km-imputed";
    private static final String MARGINAL = "kaplan-meier";

    /** Its models may be none. */
    final Plan plan;

    final List<Note> notes = new ArrayList<>();

    private final SuspectedScans scans;

    WithinFollowUp(FittedTrial fitted, SuspectedScans scans) {
        this.scans = scans;
        Settings asked = fitted.plan.settings;
        List<GroupFit> large =
                fitted.groups.stream().filter(WithinFollowUp::isLarge).toList();
        OptionalDouble automatic =
                FollowUp.horizon(large.stream().map(GroupFit::cohort).toList());
        List<String> models = new ArrayList<>();
        if (!asked.modelsNamed() && !asked.measures().isEmpty()) {
            Optional<Message> reason = whyNone(fitted, automatic);
            reason.ifPresent(text -> leaveOut(Message.of("no measure within follow-up is given, as ", text), null));
            if (reason.isEmpty()) {
                boolean gaps = has(fitted, DataFeature.VISITS);
                if (gaps || scans.any() || large.stream().map(GroupFit::cohort).anyMatch(Histories::loseMuchFollowUp)) {
                    models.add(IMPUTED);
                }
                models.addAll(gaps ? List.of(MARGINAL) : List.of(WEIGHTED, "aalen-johansen", MARGINAL));
                fitted.groups.stream()
                        .filter(group -> !isLarge(group))
                        .forEach(group -> leaveOut(
                                "no measure within follow-up is given, as that needs " + LEAST_PATIENTS + " patients",
                                group.name()));
                if (has(fitted, DataFeature.DELAYED_ENTRY)) {
                    List<String> selected = Stream.of(IMPUTED, WEIGHTED)
                            .filter(models::contains)
                            .toList();
                    models.removeAll(selected);
                    leaveOut(
                            Message.of(
                                    Text.and(selected) + (selected.size() == 1 ? " is" : " are")
                                            + " left out, as delayed entry selects patients by their PFS",
                                    gaps ? ofModels() : ""),
                            null);
                }
            }
        }
        // A horizon that was asked for serves, if it is within follow-up too.
        plan = models.isEmpty()
                ? fitted.plan.changed(draft -> draft.models = List.of())
                : fitted.plan.changed(draft -> {
                    draft.models = List.copyOf(models);
                    draft.adjustment = Adjustment.DEFAULT;
                    draft.grid = asked.grid()
                            .withHorizon(Math.min(
                                    automatic.orElseThrow(),
                                    asked.grid().horizon().orElse(Double.POSITIVE_INFINITY)));
                });
    }

    private static Optional<Message> whyNone(FittedTrial fitted, OptionalDouble horizon) {
        if (!fitted.plan.hasNonparametric()) {
            return Optional.of(Message.of("that needs the artifact org.idm:idm-nonparametric"));
        }
        if (horizon.isEmpty()) {
            return Optional.of(Message.of("that needs a group of " + LEAST_PATIENTS + " patients, with "
                    + FollowUp.LEAST_OBSERVED + " of them followed"));
        }
        return fitted.plan.settings.adjustment().patient().names().isEmpty()
                ? Optional.empty()
                : Optional.of(Message.of("only a model can describe one given patient", ofModels()));
    }

    private static Advice ofModels() {
        return Advice.of("; ", Setting.HORIZON.is("auto"), " gives those of the models");
    }

    private static boolean has(FittedTrial fitted, DataFeature feature) {
        return fitted.groups.stream().map(GroupFit::cohort).anyMatch(feature::isIn);
    }

    static boolean isLarge(GroupFit group) {
        return Histories.size(group.cohort()) >= LEAST_PATIENTS;
    }

    private void leaveOut(Object message, @Nullable String group) {
        notes.add(Notes.of(NoteCode.LEFT_OUT, message).about(group, null));
    }

    /** They describe the group's own mix of patients, for which they need no covariates. */
    List<ModelFit> fit(GroupFit group) {
        if (!isLarge(group) || plan.settings.models().isEmpty()) {
            return List.of();
        }
        Cohort cohort = DataFeature.COVARIATES.isIn(group.cohort())
                ? GroupFit.withGaps(group.cohort(), OptionalDouble.empty())
                : group.cohort();
        return plan.settings.models().stream()
                .map(model -> new ModelFit(
                        group.name(),
                        model,
                        plan.estimator(model),
                        model.equals(IMPUTED) ? GroupFit.withGaps(group.cohort(), scans.of(group)) : cohort))
                .toList();
    }

    Optional<Note> scanNote(GroupFit group) {
        return scans.note(
                group,
                Optional.of(IMPUTED)
                        .filter(model ->
                                isLarge(group) && plan.settings.models().contains(model)));
    }

    /** Of the joint laws only the restricted rows are added, so that each model still has one row for a measure. */
    boolean keeps(ModelFit fit, Estimand estimand) {
        return fit.model.equals(MARGINAL)
                ? !estimand.is(Kind.AT_RISK)
                : estimand.isRestrictedMean()
                        || (plan.settings.pathways()
                                && PathwayRows.serves(plan, fit.model)
                                && estimand.curve().equals(Kind.SURVIVAL.of(Endpoint.OS)))
                        || (estimand.kind().isMeasure() && estimand.t().isPresent());
    }
}
