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
import org.idm.api.Quantity;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.Text;
import org.idm.core.support.LawQuantities;

/** Aalen-Johansen among those who are in the given state at s (Putter and Spitoni), which needs no Markov property. */
final class Landmark extends StepFit {
    private final Paths paths;
    private final Map<Quantity, Occupation> rows = new ConcurrentHashMap<>();

    Landmark(Paths paths, Cohort cohort) {
        super(cohort, paths.timeline);
        this.paths = paths;
    }

    @Override
    public List<Quantity> quantities(Grid grid) {
        return LawQuantities.transitions(grid);
    }

    @Override
    Optional<Curve> curve(Quantity quantity) {
        return Optional.of(row(quantity).state(quantity.name().charAt(3) - '0'));
    }

    @Override
    Optional<Basis> basis(Quantity quantity) {
        return Optional.of(new Basis(row(quantity), !quantity.name().equals("p_00")));
    }

    private Occupation row(Quantity quantity) {
        int state = quantity.name().charAt(2) - '0';
        double s = quantity.s().orElseThrow();
        return rows.computeIfAbsent(Quantity.of("p", state, s), key -> from(state, s));
    }

    private Occupation from(int state, double s) {
        IntToDoubleFunction weight = i -> {
            Patient patient = cohort.patient(i);
            return (state == 0
                            ? patient.entry() <= s && s < patient.pfs()
                            : patient.pfs() <= s && s < Paths.end(patient))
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
        return List.of(Note.of(
                "landmark", "it gives only transition probabilities, from 0 and each --from to each of --times"));
    }
}
