package org.idm.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * Lists a command's options by task in its help. picocli's own groups would change how options are parsed, and the
 * options of one task come from several mixins.
 */
final class OptionHeadings implements CommandLine.IHelpSectionRenderer {
    /** The heading of the options that no task takes. */
    private static final String GENERAL = "General";

    /** The options of a task, in the named commands or else in all. Names have spaces between them. */
    private record Task(String heading, String commands, String options) {
        boolean takes(String command, OptionSpec option) {
            return (commands.isEmpty() || has(commands, command)) && has(options, option.longestName());
        }

        private static boolean has(String names, String name) {
            return (" " + names + " ").contains(" " + name + " ");
        }
    }

    static CommandLine addTo(CommandLine line) {
        Map<String, CommandLine.IHelpSectionRenderer> sections = new LinkedHashMap<>(line.getHelpSectionMap());
        sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new OptionHeadings());
        return line.setHelpSectionMap(sections);
    }

    /** Returns the tasks in the order of the help. An option stands under the first that takes it. */
    private static List<Task> tasks() {
        return List.of(
                new Task(
                        "What to forecast (docs/forecast.md)",
                        "forecast",
                        "--cut --os-events --pfs-events --times --dates --design"),
                new Task(
                        "Enrolment, losses and the reporting of deaths",
                        "forecast",
                        "--enrolled --patients --enrolled-by --deaths-known --ended --pfs-ended --lost-after --dropout"),
                new Task("The test between arms", "forecast", "--by --reference --test-level --trials"),
                new Task("The power (docs/simulation.md)", "power", "--trials --patients --time-unit"),
                new Task("Finding the size", "power", "--solve --target-power --power-of"),
                new Task("Hazard ratios over time", "power", "--times --horizon"),
                new Task("What the hazards must give", "calibrate", "--median-pfs --median-os --target"),
                new Task("The form of the hazards", "calibrate", "--shapes --clock"),
                new Task(
                        "What was published with the curve (docs/published-curves.md)",
                        "reconstruct",
                        "--at-risk --patients --events"),
                new Task("What to check (docs/self-check.md)", "validate", "--cases"),
                new Task(
                        "Given hazards",
                        "",
                        "--h01 --h02 --h12 --clock --entry-effect --frailty --hazards --hazards-group --hazards-model"),
                new Task(
                        "The simulated trial (docs/design-files.md)",
                        "simulate study",
                        "--patients --accrual --dropout --follow-up --cut-time --cut-pfs-events --cut-os-events"
                                + " --assessments-every --with-enrolment --first-date --trials"),
                new Task("Models and intervals (docs/methods.md)", "", "--model --bootstrap --ci --level --scan-dates"),
                new Task("Measures and curves (docs/dependence.md)", "", "--measure --horizon --times --from"),
                new Task(
                        "Comparing arms (docs/comparison.md)",
                        "",
                        "--by --reference --strata --adjust --subgroups --pathways"),
                new Task(
                        "Scans and late entry (docs/scans.md)",
                        "analyze forecast",
                        "--assessments-every --last-clear --after-pfs-censoring --entry"),
                new Task(
                        "Covariates (docs/scans.md)",
                        "analyze forecast",
                        "--covariates --covariates-01 --covariates-02 --covariates-12 --at"),
                new Task(
                        "Lifetimes (docs/lifetime.md)",
                        "",
                        "--life-table --life-table-year --life-table-sheet --life-table-sexes --mortality-ratio --age"
                                + " --sex --at --waning --discount --utilities --draws --traces"),
                new Task("Published curves (docs/published-curves.md)", "", "--unlinked --direct-deaths"),
                new Task(
                        "Treatment switching (docs/switching.md)",
                        "",
                        "--switch --potential-follow-up --cut --enrolled --switch-covariates --no-recensoring"
                                + " --counterfactual"),
                new Task(
                        "Reading the file (docs/data.md)",
                        "",
                        "--where --sheet --encoding --missing --date-order --decimal --drop-invalid --label"),
                new Task(
                        "Naming its columns, where idm does not find them",
                        "",
                        "--id --pfs --pfs-event --pfs-censored --os --os-event --os-censored --progression"
                                + " --progression-event --event-value --start --endpoint --pfs-code --progression-code"
                                + " --os-code"),
                new Task(
                        "Output",
                        "",
                        "--format --output --summary --workbook --report --figures --patient-output --time-unit"));
    }

    @Override
    public String render(Help help) {
        List<OptionSpec> left = new ArrayList<>(help.commandSpec().options());
        left.removeIf(OptionSpec::hidden);
        StringBuilder text = new StringBuilder();
        for (Task task : tasks()) {
            List<OptionSpec> taken = left.stream()
                    .filter(option -> task.takes(help.commandSpec().name(), option))
                    .toList();
            left.removeAll(taken);
            text.append(section(help, task.heading(), taken));
        }
        return text.append(section(help, GENERAL, left)).toString();
    }

    private static String section(Help help, String heading, List<OptionSpec> options) {
        return options.isEmpty()
                ? ""
                : help.createHeading("%n%s:%n", heading) + help.optionListExcludingGroups(new ArrayList<>(options));
    }
}
