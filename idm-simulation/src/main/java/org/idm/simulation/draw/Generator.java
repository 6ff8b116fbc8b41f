package org.idm.simulation.draw;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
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
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;

/** Draws the trials of a design. Trial i depends on the seed and i alone, and each arm has a separate stream. */
public final class Generator implements Serializable {
    private static final long serialVersionUID = 1L;

    public final Plan plan;
    public final Design design;

    /** On how the design was read. */
    public final transient List<Note> notes;

    private final transient List<PathGenerator> staying = new ArrayList<>();
    private final transient List<PathGenerator> switching = new ArrayList<>();
    /** The sum of the periods' durations times their rates. */
    private final double accrual;

    /** Takes a patient, whose path is overwritten by the next. */
    private interface Sink {
        void accept(int arm, double enrolment, double followUp, PathGenerator.Path path, boolean wouldSwitch);
    }

    public Generator(Plan plan, Design design) {
        this(plan, design, List.of());
    }

    public Generator(Plan plan, Design design, List<Note> notes) {
        this.notes = notes;
        this.plan = plan;
        this.design = design;
        accrual = Vectors.dot(design.accrualDurations, design.accrualRates);
        for (ArmModel arm : design.arms) {
            try {
                PathGenerator paths = new PathGenerator(arm.model(plan.plugins));
                staying.add(paths);
                switching.add(
                        arm.switching().share() == 0
                                ? paths
                                : new PathGenerator(arm.switched().model(plan.plugins)));
            } catch (InvalidInputException e) {
                throw design.arms.length == 1 ? e : e.reworded("arm " + arm.name() + ": ", e.content());
            }
        }
    }

    /** Passes the subjects of a trial, arm after arm. */
    public void draw(int trial, Consumer<Subject> consumer) {
        draw(
                trial,
                (arm, enrolment, followUp, path, wouldSwitch) ->
                        consumer.accept(new Subject(arm, enrolment, path.until(followUp), wouldSwitch)));
    }

    private void draw(int trial, Sink sink) {
        int[] sizes = design.sizes();
        PathGenerator.Path path = new PathGenerator.Path();
        for (int arm = 0; arm < sizes.length; arm++) {
            SplittableRandom random = RandomStreams.of(plan.settings.seed(), "arm " + arm, trial);
            // A separate stream, so that switching changes no other draw.
            SplittableRandom switches = RandomStreams.of(plan.settings.seed(), "switching " + arm, trial);
            double dropout = design.arms[arm].dropout();
            double share = design.arms[arm].switching().share();
            double longest = Math.min(Subject.ENDLESS, design.followUp);
            PathGenerator stays = staying.get(arm);
            for (int i = 0; i < sizes[arm]; i++) {
                double enrolment = enrolment(random.nextDouble());
                long lost = random.nextLong();
                double followUp = dropout == 0 ? longest : Math.min(longest, RandomStreams.exponential(lost) / dropout);
                boolean wouldSwitch = share > 0 && switches.nextDouble() < share;
                (wouldSwitch ? switching.get(arm) : stays).draw(random, followUp, path);
                sink.accept(arm, enrolment, followUp, path, wouldSwitch);
            }
        }
    }

    /** Overwrites a trial that has room for the design's patients. */
    public void draw(int index, CalendarTrial trial) {
        int[] drawn = {0};
        SplittableRandom losses = RandomStreams.of(plan.settings.seed(), "losses", index);
        draw(index, (arm, enrolment, followUp, path, wouldSwitch) -> {
            int patient = drawn[0]++;
            trial.enrol(patient, arm, 0, enrolment);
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
        double[] durations = design.accrualDurations;
        double left = uniform * accrual;
        double time = 0;
        for (int period = 0; period < durations.length; period++) {
            double share = durations[period] * design.accrualRates[period];
            if (left < share) {
                return time + left / design.accrualRates[period];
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
