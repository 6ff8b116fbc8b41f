package org.idm.parametric.covariates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Hazard;
import org.idm.api.LifeTable;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Transition;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.api.time.Ties;
import org.idm.api.time.TimeUnit;
import org.idm.core.law.hazard.PopulationDeath;
import org.idm.core.riskset.Histories;

/** A life table laid over one cohort. The likelihoods leave out what does not depend on the parameters; {@link #logLikelihood} is that. */
public final class Background {
    /** A shortfall of so many standard deviations is no chance. */
    private static final double CLEAR = 2.5;

    private final LifeTable table;
    private final TimeUnit unit;
    private final Person[] people;
    /** Each patient's hazard at the end of OS. */
    private final double[] rates;

    private final double[] terms;

    /** The deaths that the table expects of each patient while progression-free. */
    private final double[] expected;

    private final boolean byMonths;
    private final boolean assumed;
    private final boolean sexAssumed;

    private Background(LifeTable table, TimeUnit unit, Cohort cohort, Covariates given) {
        this.table = table;
        this.unit = unit;
        people = new Person[cohort.size()];
        rates = new double[people.length];
        terms = new double[people.length];
        expected = new double[people.length];
        assumed = personOf(cohort.patient(0)).isEmpty();
        sexAssumed = !table.sexes().isEmpty()
                && personOf(cohort.patient(0))
                        .filter(person -> person.sex().isEmpty())
                        .isPresent();
        for (int i = 0; i < people.length; i++) {
            Patient patient = cohort.patient(i);
            people[i] = personOf(patient)
                    .map(person -> withSex(person, given))
                    .or(() -> Adjustment.person(given, Optional.empty()))
                    .orElseThrow(() -> Refusal.MISSING_SETTING.of(
                            Setting.LIFE_TABLE,
                            " needs each patient's age",
                            Advice.of(
                                    "; name its column with ",
                                    Setting.AGE,
                                    ", and that of the sex with ",
                                    Setting.SEX)));
            LifeTable ofSex = table.forSex(people[i].sex());
            double age = people[i].age();
            double end = patient.lastClear().isPresent() ? patient.os() : Histories.end(patient);
            rates[i] = ofSex.hazard(age + patient.os() / unit.perYear * (1 + Ties.TOLERANCE)) / unit.perYear;
            expected[i] = ofSex.cumulativeHazard(
                    age + patient.entry() / unit.perYear,
                    (GapMidpoints.plainPfs(patient) - patient.entry()) / unit.perYear);
            terms[i] = ofSex.cumulativeHazard(age, patient.entry() / unit.perYear)
                    - ofSex.cumulativeHazard(age, end / unit.perYear)
                    + (patient.osEvent() && end == patient.os() && rates[i] > 0 ? Math.log(rates[i]) : 0);
        }
        byMonths = PopulationDeath.hasManyBirthdays(Arrays.asList(people));
    }

    static Optional<Background> of(Adjustment adjustment, Cohort cohort) {
        return Optional.ofNullable(adjustment.lifeTable())
                .map(table -> new Background(table, adjustment.timeUnit(), cohort, adjustment.patient()));
    }

    public static Optional<Person> personOf(Patient patient) {
        return patient.person().or(() -> Adjustment.person(patient.covariates(), Optional.empty()));
    }

    public Person person(int patient) {
        return people[patient];
    }

    /** Returns a patient's age and sex, with any that are given in their place. */
    public Person person(int patient, Covariates given) {
        return given.names().isEmpty()
                ? people[patient]
                : Adjustment.person(given, Optional.of(people[patient])).orElseThrow();
    }

    public double cumulativeHazard(Person person, double time) {
        return table.forSex(person.sex()).cumulativeHazard(person.age(), time / unit.perYear);
    }

    /** Returns those of the age and the sex that a covariate stands for. */
    public Set<String> traitsAmong(List<Covariate> covariates, Cohort cohort) {
        Set<String> traits = new TreeSet<>();
        Map.of(
                        Adjustment.AGE,
                        Comparator.comparingDouble(Person::age),
                        Adjustment.SEX,
                        Comparator.comparing(Person::sex))
                .forEach((name, order) -> {
                    Trait trait = new Trait(name, people, order);
                    if (covariates.stream().anyMatch(covariate -> trait.hasProxy(covariate, cohort))) {
                        traits.add(name);
                    }
                });
        return traits;
    }

    /** Returns the population's hazard at the time of a patient's death. */
    public double rate(int patient) {
        return rates[patient];
    }

    /** Returns the log-likelihood of the population's deaths alone: Σ log h* − Σ H*. */
    public double logLikelihood(Cohort weights) {
        return IntStream.range(0, terms.length)
                .mapToDouble(i -> weights.weight(i) * terms[i])
                .sum();
    }

    /** Returns the mortality of the chosen patients, with any given age and sex in place of their own. */
    public BackgroundMortality mortality(IntToDoubleFunction weights, IntStream chosen, Covariates given) {
        Map<Person, Double> mix = new HashMap<>();
        chosen.filter(i -> weights.applyAsDouble(i) > 0)
                .forEach(i -> mix.merge(person(i, given), weights.applyAsDouble(i), Double::sum));
        return BackgroundMortality.of(table, unit.label(), mix);
    }

    /** Returns the mortality of one person, for whom a given sex stands in if theirs is unknown. */
    public BackgroundMortality mortality(Person person, Covariates given) {
        return BackgroundMortality.of(table, unit.label(), Map.of(withSex(person, given), 1.0));
    }

    private static Person withSex(Person person, Covariates given) {
        return person.sex().isEmpty()
                ? Person.of(
                        person.age(),
                        Adjustment.person(given, Optional.of(person))
                                .orElseThrow()
                                .sex())
                : person;
    }

    /** The kinds of a mix share one integral, so they take whole months if the group does. */
    public Hazard hazard(BackgroundMortality mortality, Covariates given) {
        return PopulationDeath.of(isByMonths(given) ? PopulationDeath.byMonths(mortality) : mortality);
    }

    private boolean isByMonths(Covariates given) {
        return byMonths && given.number(Adjustment.AGE).isEmpty();
    }

    public Note note(Covariates given) {
        OptionalDouble age = given.number(Adjustment.AGE);
        Message ages = assumed
                ? Message.of(
                        ", with every patient taken as ",
                        people[0],
                        Advice.of("; ", Setting.AGE, " gives each their own"))
                : Message.of(
                        "; results are for ",
                        age.isPresent() ? "age " + Text.exact(age.getAsDouble()) : "the group's own ages");
        Message sexes = sexAssumed
                ? Message.of(
                        "; every patient is taken to have the sex ",
                        people[0].sex().isEmpty() ? table.sexes().get(0) : people[0].sex(),
                        Advice.of(", and ", Setting.SEX, " gives each their own"))
                : Message.of();
        return Notes.of(
                NoteCode.LIFE_TABLE,
                "the hazards of 0->2 and 1->2 are the excess over the life table",
                ages,
                sexes,
                isByMonths(given)
                        ? "; each age is shared between the two nearest whole months, which changes a mean by about 1e-6 of itself"
                        : "");
    }

    /** Trials enrol fit patients, for whom the table alone may be too much. The count is taken as Poisson. */
    public Optional<Note> shortfall(Cohort cohort) {
        double mean = IntStream.range(0, expected.length)
                .mapToDouble(i -> cohort.weight(i) * expected[i])
                .sum();
        int seen = IntStream.range(0, expected.length)
                .filter(i ->
                        cohort.patient(i).made(Transition.DIRECT_DEATH) || Histories.isUnclearDeath(cohort.patient(i)))
                .map(cohort::weight)
                .sum();
        return seen < mean - CLEAR * Math.sqrt(mean)
                ? Optional.of(Notes.of(
                        NoteCode.HEALTHIER_THAN_POPULATION,
                        "the life table expects " + Math.round(mean) + " deaths without progression, but " + seen
                                + " were seen. An excess cannot be negative, so survival is understated"))
                : Optional.empty();
    }
}
