package org.idm.core.engine;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.RunFacts;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;

/** What is left of the results of a trial that has one endpoint, which stood in for the other. */
final class SoleEndpoint {
    private static final Set<Kind> OF_PATIENTS = EnumSet.of(
            Kind.PATIENTS,
            Kind.FOLLOW_UP,
            Kind.MEDIAN_FOLLOW_UP,
            Kind.SWITCHED,
            Kind.SWITCH_EFFECT,
            Kind.RECENSORED_DEATHS,
            Kind.RECENSORED_TIME,
            Kind.SWITCH_Z,
            Kind.ADJUSTED_SURVIVAL);

    private SoleEndpoint() {}

    static Optional<Endpoint> of(Trial trial) {
        return trial.hasPfs() && trial.hasOs()
                ? Optional.empty()
                : Optional.of(trial.hasOs() ? Endpoint.OS : Endpoint.PFS);
    }

    static Results kept(Results both, Trial trial) {
        return of(trial)
                .map(endpoint -> {
                    Results.Builder kept = Results.builder();
                    both.rows().stream()
                            .filter(row -> RowKey.of(row).estimand().isOf(endpoint) || isOfPatients(row))
                            .forEach(kept::add);
                    both.notes().stream()
                            .filter(note -> !Notes.is(note, NoteCode.NO_EVENTS))
                            .forEach(kept::add);
                    return kept.build(new RunFacts(both.provenance())
                            .with(Fact.SOLE_ENDPOINT, endpoint)
                            .provenance());
                })
                .orElse(both);
    }

    static boolean isOfPatients(ResultRow row) {
        return OF_PATIENTS.contains(RowKey.of(row).estimand().kind());
    }
}
