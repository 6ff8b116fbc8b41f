package org.idm.nonparametric;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.StatePair;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.riskset.Histories;

/** Aalen-Johansen among those who are in the given state at s (Putter and Spitoni), which needs no Markov property. */
final class Landmark extends StepFit {
    private final Paths paths;
    /** A state at a time, from which transition probabilities start. */
    private record Start(int state, double time) {
        static Start of(Estimand probability) {
            return new Start(probability.states().from, probability.s().orElseThrow());
        }
    }

    private final Map<Start, Occupation> rows = new ConcurrentHashMap<>();

    Landmark(Paths paths, Cohort cohort) {
        super(cohort, paths.timeline);
        this.paths = paths;
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return LawEstimands.transitions(grid);
    }

    @Override
    Optional<Curve> curve(Estimand estimand) {
        return Optional.of(row(estimand).state(estimand.states().to));
    }

    @Override
    Optional<Basis> basis(Estimand estimand) {
        return Optional.of(new Basis(row(estimand), !estimand.isOf(StatePair.FREE_FREE)));
    }

    private Occupation row(Estimand estimand) {
        return rows.computeIfAbsent(Start.of(estimand), start -> from(start.state(), start.time()));
    }

    private Occupation from(int state, double s) {
        IntToDoubleFunction weight = i -> {
            Patient patient = cohort.patient(i);
            return (state == 0
                            ? patient.entry() <= s && s < patient.pfs()
                            : patient.pfs() <= s && s < Histories.end(patient))
                    ? cohort.weight(i)
                    : 0;
        };
        if (IntStream.range(0, cohort.size()).noneMatch(i -> weight.applyAsDouble(i) > 0)) {
            throw new UndefinedException("nobody is observed in state " + state + " at time " + Text.number(s));
        }
        return new Occupation(paths.table(weight), state, s);
    }

    @Override
    public Fit refit(Cohort resample) {
        return new Landmark(paths, resample);
    }

    @Override
    public List<Note> notes() {
        return List.of(Notes.of(
                NoteCode.LANDMARK,
                "it gives only transition probabilities",
                Advice.of("; ask for them with ", Setting.TIMES, " and ", Setting.FROM)));
    }
}
