package org.idm.simulation.power;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.comparison.Boundaries;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.comparison.Cox;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.core.numeric.Lazy;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.Checks;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.Hypothesis;
import org.idm.simulation.model.LookRule;
import org.idm.simulation.montecarlo.Averages;

/** How a two-arm trial is tested: tests at looks, alpha that passes between them (Maurer and Bretz, 2013), and stops. Its record begins with the {@link Goal}s. */
@SuppressWarnings("serial") // The list is the JDK's.
public final class Protocol implements Averages.Recorder {
    private static final long serialVersionUID = 1L;

    /** The trials that give the expected events of a last look, whatever the number asked for. */
    static final int PILOT = 2000;

    /** A trial is held whole, on every thread. */
    static final int MOST_PATIENTS = 5_000_000;

    static final int DURATION = Goal.values().length;
    static final int PATIENTS = DURATION + 1;

    /** Whether a test had no event while both arms were at risk. */
    static final int NO_EVENTS = PATIENTS + 1;

    /** The latest log-rank statistics of PFS and of OS. */
    static final int Z = NO_EVENTS + 1;

    /** The same in the trials that have both, and then their sum. */
    static final int PAIRED_Z = Z + 2;

    /** Within a look, after the schedule's columns. The rejection of PFS is followed by that of OS. */
    static final int STOPPED = 0;

    static final int FUTILE = 1;
    static final int REJECTED = 2;

    private static final int WIDTH = 4;

    /** One endpoint's test, with its looks counted from 0, and its boundaries before and after the other has passed its alpha on. */
    @SuppressWarnings("ArrayRecordComponent") // Tests are never compared.
    record Test(
            Endpoint endpoint,
            Hypothesis given,
            int[] looks,
            int planned,
            double received,
            Boundaries initial,
            Boundaries passed)
            implements Serializable {
        int last() {
            return looks[looks.length - 1];
        }
    }

    final Schedule schedule;
    final List<Test> tests;
    private final boolean twoSided;
    private final boolean futility;

    private Protocol(Schedule schedule, List<Test> tests, boolean twoSided, boolean futility) {
        this.twoSided = twoSided;
        this.schedule = schedule;
        this.tests = tests;
        this.futility = futility;
    }

    static Protocol of(Generator generator) {
        Design design = generator.design;
        checkSize(design);
        checkTests(design);
        Schedule schedule = new Schedule(design.looks, PAIRED_Z + 3, !design.twoSided);
        Lazy<Averages> pilot = new Lazy<>(() -> Averages.of("expected events", generator, schedule, PILOT));
        List<Test> tests = new ArrayList<>();
        design.tests.forEach((endpoint, given) -> {
            int[] looks = given.looks().isEmpty()
                    ? IntStream.range(0, design.looks.size()).toArray()
                    : given.looks().stream().mapToInt(number -> number - 1).toArray();
            int last = looks[looks.length - 1];
            int counted = design.looks.get(last).events(endpoint);
            // A two-sided test spends all at its one look, and needs no plan.
            int planned = counted > 0 || design.twoSided
                    ? counted
                    : (int) Math.max(1, Math.round(pilot.get().mean(schedule.events(last, endpoint))));
            double received = received(design, endpoint);
            tests.add(new Test(
                    endpoint,
                    given,
                    looks,
                    planned,
                    received,
                    new Boundaries(given.alpha(), given.spending(), planned, looks.length),
                    new Boundaries(given.alpha() + received, given.spending(), planned, looks.length)));
        });
        return new Protocol(schedule, List.copyOf(tests), design.twoSided, true);
    }

    private static double received(Design design, Endpoint endpoint) {
        return design.tests.entrySet().stream()
                .filter(other -> other.getKey() != endpoint && other.getValue().passes())
                .mapToDouble(other -> other.getValue().alpha())
                .sum();
    }

    private static void checkSize(Design design) {
        Refusal.UNSUPPORTED.unless(
                design.arms.length == 2, "power needs a design with two arms, not " + design.arms.length);
        Checks.count("the number of patients for power", design.patients, MOST_PATIENTS);
        for (Endpoint endpoint : Endpoint.values()) {
            Refusal.CONFLICT.unless(
                    design.mostEvents(endpoint) <= design.patients,
                    (design.twoSided
                                    ? "a cut at " + design.mostEvents(endpoint) + " events"
                                    : "a look with " + Design.key(endpoint) + "_events " + design.mostEvents(endpoint))
                            + " needs more than " + design.patients + " patients");
        }
    }

    private static void checkTests(Design design) {
        if (design.twoSided || (design.looks.isEmpty() && design.tests.isEmpty())) {
            Refusal.MISSING_SETTING.unless(
                    design.tests.size() == 2,
                    "power needs looks, or both tests, as in \"tests\": {\"pfs\": {\"events\": 300, \"level\": 0.01}, \"os\": {\"events\": 400, \"level\": 0.04}}");
            return;
        }
        Refusal.MISSING_SETTING.unless(
                !design.looks.isEmpty(),
                "tests with an alpha need the design's looks, as in \"looks\": [{\"os_events\": 200}, {\"os_events\": 300}]");
        Refusal.MISSING_SETTING.unless(
                !design.tests.isEmpty(), "looks need tests, as in \"tests\": {\"os\": {\"alpha\": 0.025}}");
        design.tests.forEach((endpoint, test) -> {
            String key = "tests." + Design.key(endpoint);
            for (int number : test.looks()) {
                Refusal.CONFLICT.unless(
                        number <= design.looks.size(),
                        key + ".looks names look " + number + ", but the design has "
                                + Text.count(design.looks.size(), "look"));
            }
            Refusal.CONFLICT.unless(
                    !test.passes() || design.tests.size() == 2, key + ".passes_to names a test that the design lacks");
            Refusal.CONFLICT.unless(
                    test.alpha() + received(design, endpoint) > 0,
                    key + ".alpha is 0, and no test with an alpha has passes_to it, so it can never reject");
        });
        double total =
                design.tests.values().stream().mapToDouble(test -> test.alpha()).sum();
        Refusal.CONFLICT.unless(
                total < 0.5,
                "tests.pfs.alpha and tests.os.alpha add up to " + Text.number(total)
                        + "; they are one-sided, and must stay below 0.5 together");
    }

    /** Returns the rules of a trial that goes on whatever its futility rules say. */
    Protocol ignoringFutility() {
        return new Protocol(schedule, tests, twoSided, false);
    }

    /** Returns the rules under which a two-sided test counts only if it favours the second arm. */
    Protocol forBenefit() {
        return new Protocol(schedule, tests, false, futility);
    }

    /** Returns an endpoint's place in a pair of columns. */
    static int offset(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? 1 : 0;
    }

    int column(int look, int within) {
        return schedule.width() + look * WIDTH + within;
    }

    @Override
    public int width() {
        return column(schedule.looks().size(), 0);
    }

    /** What one test has seen of a trial so far. */
    private static final class Testing {
        final Test test;
        final double[] statistics;
        final int[] events;
        int done;
        boolean rejected;

        Testing(Test test) {
            this.test = test;
            statistics = new double[test.looks().length];
            events = new int[statistics.length];
        }

        /** A look with all the planned events has spent all alpha. */
        boolean isSpent() {
            return done > 0 && events[done - 1] >= test.planned();
        }

        boolean crosses(Boundaries boundaries) {
            for (int i = 0; i < done; i++) {
                if (boundaries.crossed(statistics[i], events, i)) {
                    return true;
                }
            }
            return false;
        }
    }

    @Override
    public void record(CalendarTrial trial, double[] values) {
        schedule.record(trial, values);
        List<Testing> all = new ArrayList<>();
        tests.forEach(test -> all.add(new Testing(test)));
        boolean[] rejected = new boolean[2];
        boolean running = true;
        for (int look = 0; look < schedule.looks().size(); look++) {
            if (running) {
                boolean open = test(trial, look, all, values);
                for (Testing testing : all) {
                    rejected[offset(testing.test.endpoint())] = testing.rejected;
                }
                boolean futile = open && futility && isFutile(trial, look, rejected, values);
                running = open && !futile;
                values[column(look, FUTILE)] = futile ? 1 : 0;
                values[column(look, STOPPED)] = running ? 0 : 1;
                values[DURATION] = values[schedule.column(look, Schedule.TIME)];
                values[PATIENTS] = values[schedule.column(look, Schedule.PATIENTS)];
            }
            values[column(look, REJECTED)] = rejected[0] ? 1 : 0;
            values[column(look, REJECTED + 1)] = rejected[1] ? 1 : 0;
        }
        values[Goal.PFS.column] = rejected[offset(Endpoint.PFS)] ? 1 : 0;
        values[Goal.OS.column] = rejected[offset(Endpoint.OS)] ? 1 : 0;
        values[Goal.EITHER.column] = rejected[0] || rejected[1] ? 1 : 0;
        values[Goal.BOTH.column] = rejected[0] && rejected[1] ? 1 : 0;
        double sum = values[Z] + values[Z + 1];
        values[PAIRED_Z] = Double.isNaN(sum) ? sum : values[Z];
        values[PAIRED_Z + 1] = Double.isNaN(sum) ? sum : values[Z + 1];
        values[PAIRED_Z + 2] = sum;
    }

    /** Does the tests of a look, and returns whether a later look can still reject. */
    private boolean test(CalendarTrial trial, int look, List<Testing> all, double[] values) {
        for (Testing testing : all) {
            Endpoint endpoint = testing.test.endpoint();
            if (!testing.rejected
                    && testing.done < testing.events.length
                    && testing.test.looks()[testing.done] == look) {
                double z = LogRank.of(table(trial, endpoint, look, values)).z().orElse(Double.NaN);
                values[NO_EVENTS] = Double.isNaN(z) ? 1 : values[NO_EVENTS];
                values[Z + offset(endpoint)] = z;
                double evidence = twoSided ? Math.abs(z) : -z;
                testing.statistics[testing.done] = evidence;
                testing.events[testing.done] = (int) values[schedule.events(look, endpoint)];
                testing.rejected = testing.test.initial().crossed(evidence, testing.events, testing.done++);
            }
        }
        boolean open = false;
        for (int i = 0; i < all.size(); i++) {
            Testing testing = all.get(i);
            boolean received = testing.test.received() > 0 && all.get(1 - i).rejected;
            testing.rejected = testing.rejected || (received && testing.crosses(testing.test.passed()));
            open |= !testing.rejected
                    && testing.test.last() > look
                    && !testing.isSpent()
                    && (received || testing.test.given().alpha() > 0);
        }
        return open;
    }

    private boolean isFutile(CalendarTrial trial, int look, boolean[] rejected, double[] values) {
        for (Endpoint endpoint : Endpoint.values()) {
            double limit = schedule.looks().get(look).futility(endpoint);
            if (Double.isFinite(limit) && !rejected[offset(endpoint)]) {
                EventTable table = table(trial, endpoint, look, values);
                if (LogRank.of(table).z().isPresent() && Cox.hazardRatio(table) > limit) {
                    return true;
                }
            }
        }
        return false;
    }

    private EventTable table(CalendarTrial trial, Endpoint endpoint, int look, double[] values) {
        return trial.table(endpoint, values[schedule.column(look, Schedule.TIME)], 0, 1);
    }

    private Optional<Test> find(Endpoint endpoint) {
        return tests.stream().filter(test -> test.endpoint() == endpoint).findFirst();
    }

    /** Returns whether no test is left for a look. */
    boolean endsBefore(int look) {
        return tests.stream().allMatch(test -> test.last() < look);
    }

    private int last(Endpoint endpoint) {
        return find(endpoint).orElse(tests.get(0)).last();
    }

    List<Endpoint> tested() {
        return tests.stream().map(Test::endpoint).toList();
    }

    /** Returns the one-sided level of a test, or if that is 0 what it can be passed. */
    double alpha(Endpoint endpoint) {
        Test test = find(endpoint).orElseThrow();
        return test.given().alpha() > 0 ? test.given().alpha() : test.received();
    }

    /** Returns the column with the calendar time of an endpoint's last test, or of the other's if it has none. */
    int lastTime(Endpoint endpoint) {
        return schedule.column(last(endpoint), Schedule.TIME);
    }

    /** Returns the column with the events of an endpoint's last test. */
    int lastEvents(Endpoint endpoint) {
        return schedule.events(last(endpoint), endpoint);
    }

    /** Returns why the largest count of an endpoint's events is not, within a share of itself, what the trials are tested at. */
    Optional<String> whyCountIsIdle(Endpoint endpoint, Averages averages, double tolerance) {
        if (twoSided) {
            return Optional.empty();
        }
        List<LookRule> looks = schedule.looks();
        int look = IntStream.range(0, looks.size())
                .filter(k -> looks.get(k).events(endpoint) > 0)
                .max()
                .orElseThrow();
        int count = looks.get(look).events(endpoint);
        double mean = averages.mean(schedule.events(look, endpoint));
        if (endsBefore(look)) {
            return Optional.of("look " + (look + 1) + " has the largest count, but no test is left for it");
        }
        return Optional.of("look " + (look + 1) + " waits for " + Text.count(count, endpoint.event()) + " but has "
                        + Math.round(mean) + " on average, as "
                        + (mean > count
                                ? "not_before or another count holds it back"
                                : Double.isFinite(looks.get(look).notAfter())
                                        ? "not_after brings it on"
                                        : "not all of them come"))
                .filter(text -> Math.abs(mean - count) > tolerance * count);
    }
}
