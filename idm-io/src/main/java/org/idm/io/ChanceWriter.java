package org.idm.io;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.OptionalDouble;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.display.ResultsView;
import org.idm.io.write.Cells;

/** Writes the chances of the patients of a forecast as CSV. */
public final class ChanceWriter {
    private ChanceWriter() {}

    /**
     * Writes {@code id,group,state,last_contact,model,t,prob_pfs_event,prob_os_event}, with a line for each patient, model and time. Times count
     * from the cut, and a chance is empty where the model gives none.
     *
     * @param patients what {@code TrialForecast.patients} gave
     * @param out where the text goes
     * @throws IOException if the writer does
     */
    public static void write(Map<String, Results> patients, Writer out) throws IOException {
        out.write("id,group,state,last_contact,model,t,prob_pfs_event,prob_os_event\n");
        for (Map.Entry<String, Results> group : patients.entrySet()) {
            ResultsView view = new ResultsView(group.getValue());
            for (ResultRow row : view.results().rows()) {
                Estimand chance = view.estimand(row);
                if (chance.is(Kind.PATIENT_CHANCE) && chance.isOf(Endpoint.PFS)) {
                    Scope patient = view.scope(row);
                    String model = row.model().orElseThrow();
                    out.write(String.join(
                                    ",",
                                    Cells.text(patient.label()),
                                    Cells.text(group.getKey()),
                                    view.count(patient, Kind.PATIENT_STATE.only()) == 0
                                            ? "progression-free"
                                            : "progressed",
                                    number(view.value(patient, null, Kind.LAST_CONTACT.only())),
                                    Cells.text(model),
                                    number(chance.t()),
                                    number(row.estimate()),
                                    number(view.value(
                                            patient,
                                            model,
                                            Kind.PATIENT_CHANCE.of(Endpoint.OS).at(chance.reach()))))
                            + "\n");
                }
            }
        }
    }

    private static String number(OptionalDouble value) {
        return value.isPresent() ? Cells.number(value.getAsDouble()) : "";
    }
}
