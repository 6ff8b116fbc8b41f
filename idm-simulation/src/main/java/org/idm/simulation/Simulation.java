package org.idm.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.BackgroundMortality;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.api.text.Typed;
import org.idm.api.time.TimeUnit;
import org.idm.core.Analysis;
import org.idm.core.engine.Plan;
import org.idm.core.engine.UnitConversion;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.draw.Subject;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Checks;
import org.idm.simulation.model.Consistency;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.EffectSearch;
import org.idm.simulation.power.Power;
import org.idm.simulation.power.SizeSearch;
import org.idm.simulation.study.Study;

/**
 * Simulates the trials of a design. The analysis supplies the plugins, the seed and the threads, and in a study also the
 * models, measures and intervals. Results depend on the seed alone. A method throws {@link InvalidInputException} for a
 * design that it cannot run, such as one whose patients never die and are never censored. Immutable.
 */
public final class Simulation {
    static {
        Typed.register(
                Simulation.class,
                value -> value.generator,
                (value, other) -> new Simulation((Generator) other, value.scanDates));
    }

    private static final int MOST_TRIALS = 10_000_000;

    private final Generator generator;
    private final boolean scanDates;

    private Simulation(Generator generator, boolean scanDates) {
        this.generator = generator;
        this.scanDates = scanDates;
    }

    /**
     * Returns the simulation of a design. Its times are in the unit of the analysis, or else in that of the first arm whose hazards know
     * theirs. The other arms' hazards are converted.
     *
     * @param analysis the settings
     * @param design the trial
     */
    public static Simulation of(Analysis analysis, TrialDesign design) {
        Plan asked = Plan.of(analysis);
        asked.requireNoWaning("a simulation");
        Refusal.UNSUPPORTED.unless(
                !asked.settings.automaticHorizon(),
                Setting.HORIZON.is("auto"),
                " takes its time from the patients of one trial",
                Advice.of("; in a simulation, give a time"));
        UnitConversion units = new UnitConversion(
                asked, design.arms().stream().map(Arm::hazards).toList());
        Refusal.CONFLICT.unless(
                asked.settings.lifeTable() == null
                        || Arrays.stream(design.model.arms)
                                .anyMatch(arm -> arm.background().isEmpty()),
                "the hazards have their own life table and people",
                Advice.of("; leave out ", Setting.LIFE_TABLE, " and ", Setting.PATIENT));
        Consistency.ofConduct(design.model);
        Design whole = design.model.under(units);
        Refusal.CONFLICT.unless(
                Arrays.stream(whole.arms)
                                .flatMap(arm -> arm.background().stream())
                                .map(BackgroundMortality::timeUnit)
                                .distinct()
                                .count()
                        < 2,
                "the arms' background mortality is in different time units");
        Refusal.CONFLICT.unless(
                whole.background().isEmpty()
                        || Arrays.stream(whole.arms)
                                .allMatch(arm -> arm.background().isPresent()),
                "some arms have background mortality and others none; give the design a life_table");
        // A study fits with the table that made the patients, who then carry their ages.
        return new Simulation(
                new Generator(
                        whole.background().map(asked::withLifeTableOf).orElse(units.plan),
                        EffectSearch.solved(asked.plugins, whole),
                        unitNotes(asked, units, design.model)),
                false);
    }

    private static List<Note> unitNotes(Plan asked, UnitConversion units, Design design) {
        List<Note> notes = new ArrayList<>();
        for (ArmModel arm : design.arms) {
            units.note(arm.hazards()).ifPresent(note -> notes.add(note.about(arm.name(), null)));
            if (asked.settings.timeUnit() == null
                    && units.plan.settings.timeUnit() != null
                    && arm.hazards().timeUnit().isEmpty()
                    && arm.background().isEmpty()) {
                notes.add(Notes.of(
                                NoteCode.TIME_UNIT,
                                "the hazards name no unit, and are taken to be in " + units.plan.settings.timeUnit()
                                        + " as another arm's are")
                        .about(arm.name(), null));
            }
        }
        return notes;
    }

    /** Sets whether a study ignores the last clear visit, and so takes the date of the scan as that of the progression. */
    public Simulation withScanDates(boolean asProgression) {
        Refusal.CONFLICT.unless(
                !asProgression || generator.design.hasAssessments(),
                Setting.SCAN_DATES,
                " needs a design with assessments");
        return new Simulation(generator, asProgression);
    }

    /** Returns whether the patients carry an age and a sex, as they do under background mortality. */
    public boolean hasPeople() {
        return generator.design.background().isPresent();
    }

    /** Returns whether each patient's {@link Patient#baseline} has a level called {@code stratum}. */
    public boolean hasStrata() {
        return !generator.design.strata.isEmpty();
    }

    /** Returns whether patients may switch, so that they carry that time and their potential follow-up. */
    public boolean hasSwitching() {
        return generator.design.hasSwitching();
    }

    /** Passes the arm and the data of each patient of one trial, without holding them, and returns notes on that trial. */
    public List<Note> patients(BiConsumer<String, Patient> consumer) {
        return draw(consumer, (patient, enrolment) -> patient);
    }

    /** As {@link #patients}, each with its {@link Patient#enrolment} counted from the start of accrual. */
    public List<Note> enrolledPatients(BiConsumer<String, Patient> consumer) {
        return draw(consumer, Patient::withEnrolment);
    }

    /**
     * As {@link #patients}, as a trial with dates records them: enrolment is a day, as {@link LocalDate#toEpochDay} counts it, and times are whole
     * days. Without a time unit, the hazards are taken to be in days.
     *
     * @param first the day on which accrual starts
     * @param consumer takes the arm and the patient
     */
    public List<Note> datedPatients(LocalDate first, BiConsumer<String, Patient> consumer) {
        String unit = generator.plan.settings.timeUnit();
        double days = unit == null
                ? 1
                : TimeUnit.DAYS.lengthOf(TimeUnit.required(Optional.of(unit), "a date", Refusal.MISSING_SETTING::of));
        return draw(consumer, (patient, enrolment) -> {
            double day = Math.floor(enrolment * days);
            // Calendar times are rounded, so that all who are followed to the cut end on one day.
            DoubleUnaryOperator whole =
                    time -> time == 0 ? 0 : Math.max(1, Math.ceil((enrolment + time) * days - 1e-6) - day);
            Patient rounded = patient.withCourse(
                            whole.applyAsDouble(patient.pfs()),
                            patient.pfsEvent(),
                            whole.applyAsDouble(patient.os()),
                            patient.osEvent())
                    .withEnrolment(first.toEpochDay() + day)
                    .withoutSwitch();
            rounded = patient.switchTime().isPresent()
                    ? rounded.withSwitch(
                            whole.applyAsDouble(patient.switchTime().getAsDouble()))
                    : rounded;
            rounded = patient.potentialFollowUp().isPresent()
                    ? rounded.withPotentialFollowUp(
                            whole.applyAsDouble(patient.potentialFollowUp().getAsDouble()))
                    : rounded;
            return patient.lastClear().isPresent()
                    ? rounded.withLastClear(
                            whole.applyAsDouble(patient.lastClear().getAsDouble()))
                    : rounded;
        });
    }

    private List<Note> draw(BiConsumer<String, Patient> consumer, BiFunction<Patient, Double, Patient> enrolled) {
        Design design = generator.design;
        Consumer<Consumer<Subject>> subjects = each -> generator.draw(0, each);
        double cut = generator.timeOf(design.cut, subjects);
        if (Double.isInfinite(cut)
                && Double.isInfinite(design.followUp)
                && Arrays.stream(design.arms).anyMatch(arm -> arm.dropout() == 0)) {
            // A dry run, so that endless follow-up is refused before any patient is written.
            generator.observe(subjects, cut, (patient, subject) -> {});
        }
        int[] sizes = new int[design.arms.length];
        int[] progressions = new int[sizes.length];
        generator.observe(subjects, cut, (patient, subject) -> {
            int arm = subject.arm();
            sizes[arm]++;
            progressions[arm] += patient.made(Transition.PROGRESSION) ? 1 : 0;
            consumer.accept(design.arms[arm].name(), enrolled.apply(patient, subject.enrolment()));
        });
        List<Note> notes = new ArrayList<>(generator.notes());
        if (design.cut.cutEvents() > 0) {
            notes.add(
                    Double.isFinite(cut)
                            ? Notes.of(NoteCode.CUT, "the data are cut at calendar time " + Text.number(cut))
                            : Notes.of(
                                    NoteCode.CUT_NOT_REACHED,
                                    "fewer than " + design.cut.cutEvents()
                                            + " events occur, so all follow-up is kept"));
        }
        int late = design.patients - Arrays.stream(sizes).sum();
        if (late > 0) {
            notes.add(Notes.of(
                    NoteCode.NOT_ENROLLED,
                    Text.count(late, "patient") + " would enter after the cut, and so have no row"));
        }
        for (int arm = 0; arm < sizes.length; arm++) {
            if (sizes[arm] < 2) {
                notes.add(Notes.of(
                                NoteCode.FEW_PATIENTS,
                                "with " + Text.count(sizes[arm], "patient") + ", no dependence can be estimated")
                        .about(design.arms[arm].name(), null));
            }
            if (progressions[arm] == 0) {
                notes.add(Notes.of(NoteCode.NO_EVENTS, "nobody is seen to progress")
                        .about(design.arms[arm].name(), null));
            }
        }
        return notes;
    }

    /**
     * Returns, for each arm, model and measure, the truth and the mean, bias, spread, RMSE, quantiles and coverage over
     * 1 to 10 million trials, with Monte Carlo errors. Failed fits are counted, and left out of the rest.
     *
     * @param trials how many are simulated
     */
    public Results study(int trials) {
        return new Study(generator, scanDates).run(Checks.count(Setting.TRIALS, trials, MOST_TRIALS));
    }

    /**
     * Returns the {@link TrialPower#results} of {@link #run}.
     *
     * @param trials how many are simulated
     */
    public Results power(int trials) {
        return run(trials).results();
    }

    /**
     * Simulates the tests of a design. It needs looks with hypotheses; or two arms, and either a two-sided test of each endpoint or looks with a {@link SequentialTest}.
     *
     * @param trials from 1 to 10 million; with looks, as many again are simulated without an effect
     */
    public TrialPower run(int trials) {
        Power power = Power.of("trials", generator, Checks.count(Setting.TRIALS, trials, MOST_TRIALS));
        return new TrialPower(power, power.results());
    }

    /**
     * Finds the size at which the design has a power, and simulates it there. The results gain that size, with its Monte Carlo error, and Schoenfeld's count.
     *
     * @param sizing what is sought
     * @param trials at each size, from 100 to 10 million
     * @throws InvalidInputException if the power is out of reach; the message gives the most that can be had
     */
    public TrialPower solve(Sizing sizing, int trials) {
        Refusal.INVALID_VALUE.unless(
                trials >= 100, Setting.SOLVE, " needs at least 100 ", Setting.TRIALS, ", not " + trials);
        SizeSearch.Solution found =
                new SizeSearch(generator, sizing.target, Checks.count(Setting.TRIALS, trials, MOST_TRIALS)).solve();
        return new TrialPower(found.power(), found.results());
    }
}
