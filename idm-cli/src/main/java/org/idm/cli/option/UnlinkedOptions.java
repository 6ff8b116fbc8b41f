package org.idm.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.idm.api.UnlinkedTrial;
import org.idm.api.notice.Refusal;
import picocli.CommandLine.Option;

/** PFS and OS that no patient links. */
public final class UnlinkedOptions {
    @Option(
            names = "--unlinked",
            order = 360,
            description =
                    "The file has a row for each time of PFS and of OS, and no patient links them, as after idm reconstruct.")
    boolean unlinked;

    @Option(
            names = "--direct-deaths",
            paramLabel = "[ARM=]N",
            order = 361,
            description = "With --unlinked: how many PFS events were deaths, in all or once for each arm.")
    List<String> directDeaths = new ArrayList<>();

    public boolean areUnlinked() {
        Refusal.MISSING_SETTING.unless(
                unlinked || directDeaths.isEmpty(),
                "--direct-deaths goes with --unlinked; linked patients show their direct deaths themselves");
        return unlinked;
    }

    public UnlinkedTrial apply(UnlinkedTrial given) {
        if (directDeaths.size() == 1 && !directDeaths.get(0).contains("=")) {
            return given.withDirectDeaths(count(directDeaths.get(0)));
        }
        UnlinkedTrial trial = given;
        for (String pair : directDeaths) {
            // An arm's name may have the sign too, and a count cannot.
            int equals = pair.lastIndexOf('=');
            String arm = pair.substring(0, Math.max(0, equals)).strip();
            Refusal.CONFLICT.unless(
                    equals > 0 && trial.directDeaths(arm).isEmpty(),
                    "--direct-deaths takes one count for the whole trial, or ARM=N once for each arm");
            trial = trial.withDirectDeaths(arm, count(pair.substring(equals + 1)));
        }
        return trial;
    }

    private static int count(String text) {
        Refusal.INVALID_VALUE.unless(
                text.strip().matches("[0-9]{1,9}"),
                "--direct-deaths takes a whole number of deaths, not '" + text + "'");
        return Integer.parseInt(text.strip());
    }
}
