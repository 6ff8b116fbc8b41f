package org.idm.simulation.power;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.comparison.Cox;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.core.comparison.Subset;
import org.idm.core.numeric.Lazy;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.Checks;
import org.idm.simulation.model.Consistency;
import org.idm.simulation.model.Design;
import org.idm.simulation.model.LookRule;
import org.idm.simulation.montecarlo.Averages;

/** How a trial is tested: tests at looks, alpha that passes between them (Maurer and Bretz, 2013), and stops. */
@SuppressWarnings("serial") // The list is the JDK's.
public final class Protocol implements Averages.Recorder {
    private static final long serialVersionUID = 1L;

    /** The trials that give the expected information of a last look, whatever the number asked for. */
    static final int PILOT = 2000;

    /** A trial is held whole, on every thread. */
    static final int MOST_PATIENTS = 5_000_000;

    /** Whether any test rejects, whether all do, and whether one does that would be wrong if the arms did not differ. */
    static final int ANY = 0;

    static final int ALL = 1;
    static final int ERROR = 2;
    static final int DURATION = 3;
    static final int PATIENTS = 4;

    /** Whether a test had no event while both arms were at risk. */
    static final int NO_EVENTS = 5;

    /** The latest statistics of PFS and of OS. */
    static final int Z = 6;

    /** The same in the trials that have both, and then their sum. */
    static final int PAIRED_Z = Z + 2;

    /** Within a look, after the schedule's columns. */
    static final int STOPPED = 0;

    static final int FUTILE = 1;

    /** Within a test at a look, after those two. */
    static final int REJECTED = 0;

    static final int EVENTS = 1;
    static final int INFORMATION = 2;
    private static final int OF_TEST = 3;

    final Schedule schedule;
    final List<PlannedTest> tests;
    final Graph graph;
    private final int arms;
    private final boolean twoSided;
    private final boolean futility;

    private Protocol(Schedule schedule, List<PlannedTest> tests, int arms, boolean twoSided, boolean futility) {
        this.schedule = schedule;
        this.tests = tests;
        this.arms = arms;
        this.twoSided = twoSided;
        this.futility = futility;
        graph = new Graph(tests.stream().map(test -> test.claim).toList());
    }

    static Protocol of(Generator generator) {
        Design design = generator.design;
        Consistency.ofTests(design);
        checkSize(design);
        Schedule schedule = new Schedule(design, design.looks, PAIRED_Z + 3);
        Protocol unplanned = new Protocol(
                schedule,
                design.graph().stream()
                        .map(claim -> new PlannedTest(design, claim, 0))
                        .toList(),
                design.arms.length,
                design.twoSided,
                true);
        Lazy<Averages> pilot = new Lazy<>(() -> Averages.of("expected events", generator, new Pilot(unplanned), PILOT));
        List<PlannedTest> tests = new ArrayList<>();
        for (PlannedTest test : unplanned.tests) {
            int counted = test.claim.isWeighted()
                            || !schedule.counted().get(test.last()).equals(test.patients)
                    ? 0
                    : design.looks.get(test.last()).events(test.endpoint());
            // A two-sided test spends all at its one look, and needs no plan.
            double planned = counted > 0 || design.twoSided
                    ? counted
                    : pilot.get().mean(unplanned.column(test.last(), test, INFORMATION));
            tests.add(new PlannedTest(
                    design,
                    test.claim,
                    test.claim.isWeighted() ? Math.max(Double.MIN_NORMAL, planned) : Math.max(1, Math.rint(planned))));
        }
        return new Protocol(schedule, List.copyOf(tests), design.arms.length, design.twoSided, true);
    }

    /** Records each test's information, and tests nothing. */
    private record Pilot(Protocol protocol) implements Averages.Recorder {
        @Override
        public int width() {
            return protocol.width();
        }

        @Override
        public void record(CalendarTrial trial, double[] values) {
            protocol.schedule.record(trial, values);
            List<Evidence> all = protocol.tests.stream().map(Evidence::new).toList();
            IntStream.range(0, protocol.schedule.looks().size())
                    .forEach(look -> protocol.gather(trial, look, all, -1, values));
        }
    }

    private static void checkSize(Design design) {
        Checks.count("the number of patients for power", design.patients, MOST_PATIENTS);
        for (Endpoint endpoint : Endpoint.values()) {
            Refusal.CONFLICT.unless(
                    design.finalEvents(endpoint) <= design.patients,
                    (design.twoSided
                                    ? "a cut at " + design.finalEvents(endpoint) + " events"
                                    : "a look with " + Design.key(endpoint) + "_events " + design.finalEvents(endpoint))
                            + " needs more than " + design.patients + " patients");
        }
    }

    /** Returns the rules of a trial that goes on whatever its futility rules say. */
    Protocol ignoringFutility() {
        return new Protocol(schedule, tests, arms, twoSided, false);
    }

    /** Returns the rules under which a two-sided test counts only if it favours the second arm. */
    Protocol forBenefit() {
        return new Protocol(schedule, tests, arms, false, futility);
    }

    /** Returns an endpoint's place in a pair of columns. */
    static int offset(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? 1 : 0;
    }

    int column(int look, int within) {
        return schedule.width() + look * (2 + OF_TEST * tests.size()) + within;
    }

    private int column(int look, int test, int within) {
        return column(look, 2 + OF_TEST * test + within);
    }

    int column(int look, PlannedTest test, int within) {
        return column(look, tests.indexOf(test), within);
    }

    /** Returns the column that says whether a test rejects at all. */
    int power(PlannedTest test) {
        return column(schedule.looks().size() - 1, test, REJECTED);
    }

    @Override
    public int width() {
        return column(schedule.looks().size(), 0);
    }

    @Override
    public void record(CalendarTrial trial, double[] values) {
        schedule.record(trial, values);
        List<Evidence> all = new ArrayList<>(tests.size());
        tests.forEach(test -> all.add(new Evidence(test)));
        int rejected = 0;
        boolean running = true;
        for (int look = 0; look < schedule.looks().size(); look++) {
            gather(trial, look, all, running ? rejected : -1, values);
            if (running) {
                rejected = rejections(all, rejected);
                boolean open = isOpen(look, all, rejected);
                boolean futile = open && futility && isFutile(trial, look, rejected, values);
                running = open && !futile;
                values[column(look, FUTILE)] = futile ? 1 : 0;
                values[column(look, STOPPED)] = running ? 0 : 1;
                values[DURATION] = values[schedule.column(look, Schedule.TIME)];
                values[PATIENTS] = values[schedule.column(look, Schedule.PATIENTS)];
            }
            for (int i = 0; i < tests.size(); i++) {
                values[column(look, i, REJECTED)] = rejected >>> i & 1;
                values[ERROR] = (rejected >>> i & 1) != 0 && tests.get(i).claim.margin() <= 1 ? 1 : values[ERROR];
            }
        }
        values[ANY] = rejected != 0 ? 1 : 0;
        values[ALL] = Integer.bitCount(rejected) == tests.size() ? 1 : 0;
        double sum = values[Z] + values[Z + 1];
        values[PAIRED_Z] = Double.isNaN(sum) ? sum : values[Z];
        values[PAIRED_Z + 1] = Double.isNaN(sum) ? sum : values[Z + 1];
        values[PAIRED_Z + 2] = sum;
    }

    /** Records the information of a look's tests, and their statistics unless they are settled. */
    private void gather(CalendarTrial trial, int look, List<Evidence> all, int settled, double[] values) {
        double time = values[schedule.column(look, Schedule.TIME)];
        for (int i = 0; i < tests.size(); i++) {
            PlannedTest test = tests.get(i);
            if (test.place(look) < 0) {
                continue;
            }
            double events = test.patients.equals(Subset.ALL)
                    ? values[schedule.events(look, test.endpoint())]
                    : trial.events(test.endpoint(), time, test.patients);
            values[column(look, i, EVENTS)] = events;
            values[column(look, i, INFORMATION)] = events;
            boolean wanted = (settled >>> i & 1) == 0;
            if (wanted || test.claim.isWeighted()) {
                double z = all.get(i)
                        .add(trial.table(test.endpoint(), time, 0, test.arm, test.patients), events, twoSided);
                values[column(look, i, INFORMATION)] = all.get(i).information();
                values[NO_EVENTS] = wanted && Double.isNaN(z) ? 1 : values[NO_EVENTS];
                values[Z + offset(test.endpoint())] = z;
            }
        }
    }

    /** Rejects for as long as any test crosses at the alpha that it then has. */
    private int rejections(List<Evidence> all, int before) {
        int rejected = before;
        for (int last = -1; last != rejected; ) {
            last = rejected;
            double[] alphas = graph.alphas(rejected);
            for (int i = 0; i < alphas.length; i++) {
                rejected |= all.get(i).crosses(alphas[i]) ? 1 << i : 0;
            }
        }
        return rejected;
    }

    /** Any further rejection must start with a test that has alpha now, and a look to come. */
    private boolean isOpen(int look, List<Evidence> all, int rejected) {
        double[] alphas = graph.alphas(rejected);
        for (int i = 0; i < alphas.length; i++) {
            if (alphas[i] > 0 && tests.get(i).last() > look && !all.get(i).isSpent()) {
                return true;
            }
        }
        return false;
    }

    private boolean isFutile(CalendarTrial trial, int look, int rejected, double[] values) {
        Subset among = schedule.counted().get(look);
        for (Endpoint endpoint : Endpoint.values()) {
            double limit = schedule.looks().get(look).futility(endpoint);
            if (Double.isFinite(limit)
                    && IntStream.range(0, tests.size())
                            .noneMatch(i ->
                                    (rejected >>> i & 1) != 0 && tests.get(i).endpoint() == endpoint)
                    && IntStream.range(1, arms).filter(among::hasArm).allMatch(arm -> {
                        EventTable table =
                                trial.table(endpoint, values[schedule.column(look, Schedule.TIME)], 0, arm, among);
                        return LogRank.of(table).z().isPresent() && Cox.hazardRatio(table) > limit;
                    })) {
                return true;
            }
        }
        return false;
    }

    /** Returns the test of an endpoint that ends last. */
    Optional<PlannedTest> find(Endpoint endpoint) {
        return tests.stream()
                .filter(test -> test.endpoint() == endpoint)
                .max(Comparator.comparingInt(PlannedTest::last));
    }

    /** Returns whether no test is left for a look. */
    boolean endsBefore(int look) {
        return tests.stream().allMatch(test -> test.last() < look);
    }

    /** Returns the alpha of a test once all others are rejected. */
    double mostAlpha(PlannedTest test) {
        return graph.most(tests.indexOf(test));
    }

    /** Returns the column with the calendar time of an endpoint's last test, or of the other's if it has none. */
    int lastTime(Endpoint endpoint) {
        return schedule.column(
                find(endpoint)
                        .or(() -> find(tests.get(0).endpoint()))
                        .orElseThrow()
                        .last(),
                Schedule.TIME);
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
        double mean = averages.mean(schedule.counted(look, endpoint));
        if (endsBefore(look)) {
            return Optional.of("look " + (look + 1) + " has the largest count, but no test is left for it");
        }
        return Optional.of("look " + (look + 1) + " waits for " + Text.count(count, endpoint.event()) + " but has "
                        + Math.round(mean) + " on average, as "
                        + (mean > count
                                ? (looks.get(look).afterPrevious() > 0 ? "after_previous" : "not_before")
                                        + " or another count holds it back"
                                : Double.isFinite(looks.get(look).notAfter())
                                        ? "not_after brings it on"
                                        : "not all of them come"))
                .filter(text -> Math.abs(mean - count) > tolerance * count);
    }
}
