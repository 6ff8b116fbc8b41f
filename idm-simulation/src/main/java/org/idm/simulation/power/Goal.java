package org.idm.simulation.power;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;

/** The chance that a design aims at: that one test rejects, or any, or all. */
record Goal(List<Integer> tests, boolean needsAll, String words) {
    /** Without a name, a design with tests aims at the endpoint whose events are sought, or else at its last. */
    static Goal of(Protocol protocol, SizeTarget sizing) {
        List<PlannedTest> tests = protocol.tests;
        boolean graph = tests.get(0).id.isHypothesis();
        List<String> names = tests.stream().map(test -> test.id.name()).toList();
        List<String> known = graph
                ? Stream.concat(names.stream(), Stream.of("any", "all")).toList()
                : List.of("pfs", "os", "either", "both");
        String asked = sizing.goal();
        if (asked == null) {
            Refusal.MISSING_SETTING.unless(
                    !graph,
                    "with hypotheses, ",
                    Setting.SOLVE,
                    " needs ",
                    Setting.POWER_OF,
                    "; " + Text.choices("", known));
            asked = sizing.scaled() != null && names.contains(sizing.scaled().name())
                    ? sizing.scaled().name()
                    : names.get(names.size() - 1);
        }
        String name = names.contains(asked)
                ? asked
                : names.stream().filter(asked::equalsIgnoreCase).findFirst().orElse(asked.toLowerCase(Locale.ROOT));
        if (names.contains(name)) {
            return new Goal(List.of(names.indexOf(name)), true, name);
        }
        boolean all = List.of("all", "both").contains(name);
        Refusal.UNKNOWN_NAME.unless(
                all || name.equals("any") || name.equals("either") || known.contains(name),
                Setting.POWER_OF,
                " cannot be '" + Text.shortened(asked) + "'; " + Text.choices(asked, known));
        Refusal.CONFLICT.unless(
                graph || tests.size() == 2,
                "the design tests " + names.get(0) + " alone",
                Advice.of("; leave out ", Setting.POWER_OF));
        return new Goal(
                IntStream.range(0, tests.size()).boxed().toList(),
                all,
                graph ? all ? "all hypotheses" : "any hypothesis" : all ? "both endpoints" : "either endpoint");
    }

    int column(Protocol protocol) {
        return tests.size() == 1
                ? protocol.power(protocol.tests.get(tests.get(0)))
                : needsAll ? Protocol.ALL : Protocol.ANY;
    }
}
