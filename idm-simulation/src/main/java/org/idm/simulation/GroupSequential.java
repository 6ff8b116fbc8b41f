package org.idm.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Results;
import org.idm.api.estimand.Endpoint;
import org.idm.api.text.Text;
import org.idm.core.comparison.Boundaries;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.comparison.Cox;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.core.numeric.Lazy;

/** The rules of a group sequential trial: tests at looks, alpha that passes between them (Maurer and Bretz, 2013), and stops. */
@SuppressWarnings("serial") // The list is the JDK's.
final class GroupSequential implements Protocol {
    private static final long serialVersionUID = 1L;

    /** The trials that give the expected events of a last look, whatever the number asked for. */
    private static final int PILOT = 2000;

    static final int DURATION = GOALS;
    static final int PATIENTS = GOALS + 1;

    /** Whether a test had no event to go by. */
    static final int BLIND = GOALS + 2;

    /** Within a look, after the schedule's columns. The rejection of PFS is followed by that of OS. */
    static final int STOPPED = 0;

    static final int FUTILE = 1;
    static final int REJECTED = 2;

    private static final int WIDTH = 4;

    /** One endpoint's test, with its looks counted from 0, and its boundaries before and after the other has passed its alpha on. */
    @SuppressWarnings("ArrayRecordComponent") // Tests are never compared.
    record Test(
            Endpoint endpoint,
            SequentialTest given,
            int[] looks,
            int planned,
            double received,
            Boundaries own,
            Boundaries passed)
            implements Serializable {
        int last() {
            return looks[looks.length - 1];
        }
    }

    final Schedule schedule;
    final List<Test> tests;
    private final boolean futility;

    private GroupSequential(Schedule schedule, List<Test> tests, boolean futility) {
        this.schedule = schedule;
        this.tests = tests;
        this.futility = futility;
    }

    static GroupSequential of(Generator generator) {
        TrialDesign design = generator.design;
        check(design);
        Schedule schedule = new Schedule(design.looks, BLIND + 1);
        Lazy<Averages> pilot = new Lazy<>(() -> Averages.of("expected events", generator, schedule, PILOT));
        List<Test> tests = new ArrayList<>();
        design.sequential.forEach((endpoint, given) -> {
            int[] looks = given.looks.length == 0
                    ? IntStream.range(0, design.looks.size()).toArray()
                    : Arrays.stream(given.looks).map(number -> number - 1).toArray();
            int last = looks[looks.length - 1];
            int counted = design.looks.get(last).events(endpoint);
            int planned = counted > 0
                    ? counted
                    : (int) Math.max(1, Math.round(pilot.get().mean(schedule.events(last, endpoint))));
            double received = received(design, endpoint);
            tests.add(new Test(
                    endpoint,
                    given,
                    looks,
                    planned,
                    received,
                    new Boundaries(given.alpha, given.spending.function, planned, looks.length),
                    new Boundaries(given.alpha + received, given.spending.function, planned, looks.length)));
        });
        return new GroupSequential(schedule, List.copyOf(tests), true);
    }

    private static double received(TrialDesign design, Endpoint endpoint) {
        return design.sequential.entrySet().stream()
                .filter(other -> other.getKey() != endpoint && other.getValue().passes)
                .mapToDouble(other -> other.getValue().alpha)
                .sum();
    }

    private static void check(TrialDesign design) {
        Checks.require(
                !design.looks.isEmpty(),
                "tests with an alpha need the design's looks, as in \"looks\": [{\"os_events\": 200}, {\"os_events\": 300}]");
        Checks.require(!design.sequential.isEmpty(), "looks need tests, as in \"tests\": {\"os\": {\"alpha\": 0.025}}");
        design.sequential.forEach((endpoint, test) -> {
            String key = "tests." + Protocol.key(endpoint);
            for (int number : test.looks) {
                Checks.require(
                        number <= design.looks.size(),
                        key + ".looks names look " + number + ", but the design has "
                                + Text.count(design.looks.size(), "look"));
            }
            Checks.require(
                    !test.passes || design.sequential.size() == 2,
                    key + ".passes_to names a test that the design lacks");
            Checks.require(
                    test.alpha + received(design, endpoint) > 0,
                    key + ".alpha is 0, and no test with an alpha has passes_to it, so it can never reject");
        });
        double total = design.sequential.values().stream()
                .mapToDouble(test -> test.alpha)
                .sum();
        Checks.require(
                total < 0.5,
                "tests.pfs.alpha and tests.os.alpha add up to " + Text.number(total)
                        + "; they are one-sided, and must stay below 0.5 together");
    }

    /** Returns the rules of a trial that goes on whatever its futility rules say. */
    GroupSequential ignoringFutility() {
        return new GroupSequential(schedule, tests, false);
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
                for (Testing own : all) {
                    rejected[Protocol.offset(own.test.endpoint())] = own.rejected;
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
        Protocol.recordGoals(rejected[Protocol.offset(Endpoint.PFS)], rejected[Protocol.offset(Endpoint.OS)], values);
    }

    /** Does the tests of a look, and returns whether a later look can still reject. */
    private boolean test(CalendarTrial trial, int look, List<Testing> all, double[] values) {
        for (Testing own : all) {
            Endpoint endpoint = own.test.endpoint();
            if (!own.rejected && own.done < own.events.length && own.test.looks()[own.done] == look) {
                double z = -LogRank.of(table(trial, endpoint, look, values)).z().orElse(Double.NaN);
                values[BLIND] = Double.isNaN(z) ? 1 : values[BLIND];
                own.statistics[own.done] = z;
                own.events[own.done] = (int) values[schedule.events(look, endpoint)];
                own.rejected = own.test.own().crossed(z, own.events, own.done++);
            }
        }
        boolean open = false;
        for (int i = 0; i < all.size(); i++) {
            Testing own = all.get(i);
            boolean received = own.test.received() > 0 && all.get(1 - i).rejected;
            own.rejected = own.rejected || (received && own.crosses(own.test.passed()));
            open |= !own.rejected
                    && own.test.last() > look
                    && !own.isSpent()
                    && (received || own.test.given().alpha > 0);
        }
        return open;
    }

    private boolean isFutile(CalendarTrial trial, int look, boolean[] rejected, double[] values) {
        for (Endpoint endpoint : Endpoint.values()) {
            double limit = schedule.looks().get(look).futility(endpoint);
            if (Double.isFinite(limit) && !rejected[Protocol.offset(endpoint)]) {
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

    private int last(Endpoint endpoint) {
        return find(endpoint).orElse(tests.get(0)).last();
    }

    @Override
    public List<Endpoint> tested() {
        return tests.stream().map(Test::endpoint).toList();
    }

    @Override
    public double alpha(Endpoint endpoint) {
        Test test = find(endpoint).orElseThrow();
        return test.given().alpha > 0 ? test.given().alpha : test.received();
    }

    @Override
    public int lastTime(Endpoint endpoint) {
        return schedule.column(last(endpoint), Schedule.TIME);
    }

    @Override
    public int lastEvents(Endpoint endpoint) {
        return schedule.events(last(endpoint), endpoint);
    }

    @Override
    public List<String> sentences() {
        return Stream.concat(
                        IntStream.range(0, schedule.looks().size())
                                .mapToObj(k -> "Look " + (k + 1) + " is "
                                        + schedule.looks().get(k) + "."),
                        tests.stream().map(GroupSequential::sentence))
                .toList();
    }

    private static String sentence(Test test) {
        Endpoint other = test.endpoint() == Endpoint.OS ? Endpoint.PFS : Endpoint.OS;
        SequentialTest given = test.given();
        return test.endpoint() + " is tested at look" + (test.looks().length > 1 ? "s " : " ")
                + Text.and(Arrays.stream(test.looks())
                        .mapToObj(k -> String.valueOf(k + 1))
                        .toList())
                + (given.alpha == 0
                        ? ", only once " + other + " has rejected, with its one-sided alpha of "
                                + Text.exact(test.received())
                        : " with a one-sided alpha of " + Text.exact(given.alpha)
                                + (test.received() > 0
                                        ? ", or " + Text.number(given.alpha + test.received(), 7) + " once " + other
                                                + " has rejected"
                                        : ""))
                + (test.looks().length > 1
                        ? ", spent by " + given.spending.function.words() + " over "
                                + Text.count(test.planned(), test.endpoint().event())
                        : "")
                + ".";
    }

    @Override
    public void addTo(Results.Builder results, Generator generator, Averages averages) {
        new LookRows(this, generator, averages, results).add();
    }

    @Override
    public Optional<String> whyCountIsIdle(Endpoint endpoint, Averages averages, double tolerance) {
        List<Look> looks = schedule.looks();
        int look = IntStream.range(0, looks.size())
                .filter(k -> looks.get(k).events(endpoint) > 0)
                .max()
                .orElseThrow();
        int count = looks.get(look).events(endpoint);
        double mean = averages.mean(schedule.events(look, endpoint));
        if (tests.stream().allMatch(test -> test.last() < look)) {
            return Optional.of("look " + (look + 1) + " has the largest count, but no test is left for it");
        }
        return Optional.of("look " + (look + 1) + " waits for " + Text.count(count, endpoint.event()) + " but has "
                        + Math.round(mean) + " on average, as "
                        + (mean > count
                                ? "not_before or another count holds it back"
                                : Double.isFinite(looks.get(look).notAfter)
                                        ? "not_after brings it on"
                                        : "not all of them come"))
                .filter(text -> Math.abs(mean - count) > tolerance * count);
    }
}
