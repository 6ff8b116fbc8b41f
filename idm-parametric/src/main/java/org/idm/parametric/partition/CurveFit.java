package org.idm.parametric.partition;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Covariance;
import org.idm.api.Hazard;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Fit;
import org.idm.api.spi.FreeParameter;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Unlinked;
import org.idm.api.text.NoteCode;
import org.idm.core.law.Laws;
import org.idm.core.riskset.Recast;
import org.idm.parametric.fit.ParametricFit;

/** One endpoint's curve. It is fitted as the only transition of patients who leave state 0 at that endpoint's event, so that a life table makes it an excess. */
public record CurveFit(Endpoint endpoint, ParametricFit fit) {
    public static final Transition TRANSITION = Transition.DIRECT_DEATH;

    /** The kinds of the transition's rows, with those of the endpoint's. */
    private static final Map<Kind, Kind> KINDS = Map.of(
            Kind.PARAMETER,
            Kind.ENDPOINT_PARAMETER,
            Kind.CHOSEN_SETTING,
            Kind.ENDPOINT_SETTING,
            Kind.CANDIDATE_AIC,
            Kind.ENDPOINT_CANDIDATE_AIC,
            Kind.LOG_LIKELIHOOD,
            Kind.ENDPOINT_LOG_LIKELIHOOD,
            Kind.AIC,
            Kind.ENDPOINT_AIC,
            Kind.BIC,
            Kind.ENDPOINT_BIC);

    /** Returns the patients with the times that Kaplan-Meier sees of one endpoint. */
    public static Recast recast(Cohort cohort, Endpoint endpoint) {
        return new Recast(cohort, patient -> {
            Patient alone = Unlinked.patient(endpoint.time(patient), endpoint.hadEvent(patient))
                    .withEntry(patient.entry());
            return patient.person().map(alone::withPerson).orElse(alone);
        });
    }

    /** Does work on one endpoint, whose failure names that and no transition. */
    public static <T> T naming(Endpoint endpoint, Supplier<T> work) {
        try {
            return work.get();
        } catch (UndefinedException e) {
            throw e.reworded(named(endpoint, e.content()));
        }
    }

    private static Message named(Endpoint endpoint, Message message) {
        return message.replace("0->2 and 1->2", "PFS and OS")
                .replace("0->1 and 0->2", endpoint.name())
                .replace("the transition 0->2", endpoint.name())
                .replace("made that transition", "had the event")
                .replace("deaths of 0->2", "events of 0->2")
                .replace("deaths without progression", "events of 0->2")
                .replace("0->2", endpoint.name());
    }

    static CurveFit of(Endpoint endpoint, Supplier<Fit> fitting) {
        return new CurveFit(endpoint, (ParametricFit) naming(endpoint, fitting));
    }

    /** Returns an endpoint's parameters, and then its criteria. */
    public static Stream<Estimand> estimands(Endpoint endpoint, Stream<Estimand> parameters) {
        return Stream.concat(
                parameters,
                Stream.of(Kind.ENDPOINT_LOG_LIKELIHOOD, Kind.ENDPOINT_AIC, Kind.ENDPOINT_BIC)
                        .map(kind -> kind.of(endpoint)));
    }

    Stream<Estimand> estimands() {
        return estimands(
                endpoint,
                fit.estimands(Grid.empty()).stream()
                        .filter(estimand -> estimand.kind().isOfSubmodel())
                        .map(this::outer));
    }

    private Estimand outer(Estimand ofTransition) {
        return Objects.requireNonNull(KINDS.get(ofTransition.kind())).of(endpoint, ofTransition.label());
    }

    /** Returns the transition's row behind one of the endpoint's own; any other row is the same. */
    static Estimand inner(Estimand estimand) {
        return KINDS.entrySet().stream()
                .filter(pair -> estimand.is(pair.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .map(kind -> kind.isOfSubmodel() ? kind.of(TRANSITION, estimand.label()) : kind.only())
                .orElse(estimand);
    }

    double estimate(Estimand estimand) {
        return naming(endpoint, () -> fit.estimate(inner(estimand)));
    }

    Hazard hazard() {
        return naming(endpoint, () -> Laws.proper(fit.model().orElseThrow().hazard(TRANSITION), TRANSITION));
    }

    Optional<Message> caveat(Estimand estimand) {
        return fit.caveat(inner(estimand)).map(text -> named(endpoint, text));
    }

    Optional<Message> whyNoError(Estimand estimand) {
        return fit.whyNoError(inner(estimand)).map(text -> named(endpoint, text));
    }

    Stream<Note> notes() {
        return fit.notes().stream()
                .filter(note -> !Notes.is(note, NoteCode.HAZARDS_NOT_SAVED))
                .map(note -> note.withContent(named(endpoint, note.content())));
    }

    Stream<FreeParameter> parameters() {
        return fit.parameters().stream()
                .map(free -> new FreeParameter(
                        outer(free.estimand()), free.parameter(), List.of(), Optional.empty(), Optional.empty()));
    }

    double[] standardErrors(List<Estimand> parameters) {
        List<Estimand> inner = parameters.stream().map(CurveFit::inner).toList();
        return naming(endpoint, () -> fit.parameterErrors(inner));
    }

    Stream<Covariance> covariances() {
        return fit.covariances().stream()
                .map(found -> Covariance.of(
                                parameters()
                                        .map(free -> free.estimand().quantity().name())
                                        .toList(),
                                found.scales(),
                                found.matrix())
                        .ofCurve(endpoint.name().toLowerCase(Locale.ROOT)));
    }
}
