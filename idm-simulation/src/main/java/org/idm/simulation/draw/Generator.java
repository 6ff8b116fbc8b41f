package org.idm.simulation.draw;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.RunFacts;
import org.idm.api.notice.Refusal;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.engine.Plan;
import org.idm.core.numeric.Vectors;
import org.idm.core.path.PathGenerator;
import org.idm.core.replicate.RandomStreams;
import org.idm.simulation.model.Accrual;
import org.idm.simulation.model.ArmHazards;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;

/** Draws the trials of a design. Trial i depends on the seed and i alone, and each stratum of each arm has a separate stream. */
public final class Generator implements Serializable {
    private static final long serialVersionUID = 1L;

    public final Plan plan;
    public final Design design;

    /** On how the design was read. */
    private final transient List<Note> notes;

    /** By arm and stratum. */
    private final transient PathGenerator[][] staying;

    private final transient PathGenerator[][] switching;

    /** Of the periods of accrual, and the sum of their products. */
    private final double[] durations;

    private final double[] rates;
    private final double accrual;

    /** Takes a patient, whose path is overwritten by the next. */
    private interface Sink {
        void accept(
                int arm, int stratum, double enrolment, double followUp, PathGenerator.Path path, boolean wouldSwitch);
    }

    public Generator(Plan plan, Design design) {
        this(plan, design, List.of());
    }

    public Generator(Plan plan, Design design, List<Note> notes) {
        this.notes = notes;
        this.plan = plan;
        this.design = design;
        Accrual used = design.accrual.filling(design.patients);
        durations = used.durations().stream().mapToDouble(Double::doubleValue).toArray();
        rates = used.rates().stream().mapToDouble(Double::doubleValue).toArray();
        accrual = Vectors.dot(durations, rates);
        staying = new PathGenerator[design.arms.length][design.cells().size()];
        switching = new PathGenerator[design.arms.length][design.cells().size()];
        for (int k = 0; k < staying.length; k++) {
            ArmModel arm = design.arms[k];
            try {
                ArmHazards hazards = hazards(k);
                Arrays.setAll(staying[k], stratum -> new PathGenerator(hazards.model(stratum, false)));
                PathGenerator[] stays = staying[k];
                Arrays.setAll(
                        switching[k],
                        stratum -> arm.switching().share() == 0
                                ? stays[stratum]
                                : new PathGenerator(hazards.model(stratum, true)));
            } catch (InvalidInputException e) {
                throw design.arms.length == 1 ? e : e.reworded("arm " + arm.name() + ": ", e.content());
            }
        }
    }

    public ArmHazards hazards(int arm) {
        return new ArmHazards(plan.plugins, design, arm);
    }

    /** Returns what the reader should know of how the design is taken. */
    public List<Note> notes() {
        return Stream.concat(notes.stream(), design.accrual.rescaled(design.patients).stream())
                .toList();
    }

    /** Passes the subjects of a trial, arm after arm. */
    public void draw(int trial, Consumer<Subject> consumer) {
        draw(
                trial,
                (arm, stratum, enrolment, followUp, path, wouldSwitch) ->
                        consumer.accept(new Subject(arm, stratum, enrolment, path.until(followUp), wouldSwitch)));
    }

    private void draw(int trial, Sink sink) {
        int[][] sizes = Allocation.of(design, plan.settings.seed(), trial);
        PathGenerator.Path path = new PathGenerator.Path();
        for (int arm = 0; arm < sizes.length; arm++) {
            for (int stratum = 0; stratum < sizes[arm].length; stratum++) {
                String cell = stratum == 0 ? String.valueOf(arm) : arm + " " + stratum;
                SplittableRandom random = RandomStreams.of(plan.settings.seed(), "arm " + cell, trial);
                // A separate stream, so that switching changes no other draw.
                SplittableRandom switches = RandomStreams.of(plan.settings.seed(), "switching " + cell, trial);
                double dropout = design.arms[arm].dropout();
                double share = design.arms[arm].switching().share();
                double longest = Math.min(Subject.ENDLESS, design.followUp);
                PathGenerator stays = staying[arm][stratum];
                for (int i = 0; i < sizes[arm][stratum]; i++) {
                    double enrolment = enrolment(random.nextDouble());
                    long lost = random.nextLong();
                    double followUp =
                            dropout == 0 ? longest : Math.min(longest, RandomStreams.exponential(lost) / dropout);
                    boolean wouldSwitch = share > 0 && switches.nextDouble() < share;
                    (wouldSwitch ? switching[arm][stratum] : stays).draw(random, followUp, path);
                    sink.accept(arm, stratum, enrolment, followUp, path, wouldSwitch);
                }
            }
        }
    }

    /** Overwrites a trial that has room for the design's patients. */
    public void draw(int index, CalendarTrial trial) {
        int[] drawn = {0};
        SplittableRandom losses = RandomStreams.of(plan.settings.seed(), "losses", index);
        draw(index, (arm, stratum, enrolment, followUp, path, wouldSwitch) -> {
            int patient = drawn[0]++;
            trial.enrol(patient, arm, stratum, enrolment);
            trial.follow(patient, Endpoint.OS, path.os <= followUp ? path.os : followUp, path.os <= followUp);
            if (design.assessments > 0) {
                Patient seen = Subject.assessed(path.until(followUp), design.assessments);
                trial.follow(patient, Endpoint.PFS, seen.pfs(), seen.pfsEvent());
            } else {
                double scanned = design.pfsLosses == 0
                        ? followUp
                        : Math.min(followUp, RandomStreams.exponential(losses) / design.pfsLosses);
                trial.follow(patient, Endpoint.PFS, path.pfs <= scanned ? path.pfs : scanned, path.pfs <= scanned);
            }
        });
    }

    public Generator of(Design other) {
        return new Generator(plan, other, notes);
    }

    public List<Subject> trial(int index) {
        List<Subject> subjects = new ArrayList<>(design.patients);
        draw(index, subjects::add);
        return subjects;
    }

    private double enrolment(double uniform) {
        double left = uniform * accrual;
        double time = 0;
        for (int period = 0; period < durations.length; period++) {
            double share = durations[period] * rates[period];
            if (left < share) {
                return time + left / rates[period];
            }
            time += durations[period];
            left -= share;
        }
        return time;
    }

    /** Returns the calendar time of a cut, which is infinite if its events are never reached. */
    public double timeOf(LookRule cut, Consumer<Consumer<Subject>> subjects) {
        if (cut.cutEvents() == 0) {
            return cut.notAfter();
        }
        Refusal.CONFLICT.unless(
                cut.cutEvents() <= design.patients,
                "a cut at " + cut.cutEvents() + " events needs more than " + design.patients + " patients");
        DoubleStream.Builder times = DoubleStream.builder();
        subjects.accept(subject -> times.add(subject.eventTime(cut.cutEndpoint(), design.assessments)));
        double[] sorted = times.build().toArray();
        Arrays.sort(sorted);
        return sorted[cut.cutEvents() - 1];
    }

    /** Passes the patients who have entered by the cut, as they are known then. */
    public void observe(
            Consumer<Consumer<Subject>> subjects, double cut, BiConsumer<Patient, Subject> patientAndSubject) {
        subjects.accept(subject -> {
            if (subject.enrolment() < cut) {
                Patient course = subject.at(cut, design.assessments);
                Patient seen = design.hasSwitching()
                        ? subject.withSwitch(course, Math.min(design.followUp, cut - subject.enrolment()))
                        : course;
                seen = design.strata.isEmpty()
                        ? seen
                        : seen.withBaseline(Covariates.none()
                                .with(
                                        "stratum",
                                        design.strata.get(subject.stratum()).name()));
                patientAndSubject.accept(
                        subject.history().person().map(seen::withPerson).orElse(seen), subject);
            }
        });
    }

    /** Adds what every simulation records. */
    public RunFacts facts(RunFacts base, Command command, int trials) {
        return new RunFacts(base.provenance().withSeed(plan.settings.seed()))
                .with(Fact.COMMAND, command)
                .with(Fact.PATIENTS, design.patients)
                .with(Fact.TRIALS, trials);
    }

    private Object readResolve() {
        return new Generator(plan, design);
    }
}
