package org.idm.forecast.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.Patient;
import org.idm.api.estimand.Endpoint;
import org.idm.core.FittedModel;
import org.idm.core.numeric.Cancellation;
import org.idm.forecast.interim.Interim;
import org.jspecify.annotations.Nullable;

/** The events of one endpoint that are still to come, under one set of fitted hazards. Times count from the cut. For one thread. */
public final class FutureEvents {

    public final Mesh mesh;
    public final Interim interim;
    public final double enrolledBy;

    /** By patient of the interim; null for one who has had the event or is not followed. */
    public final @Nullable PatientRisk[] risks;

    /** By group, the outlook of a patient who enrols at the cut; none if nobody is to come. */
    public final List<PatientRisk> newcomers = new ArrayList<>();

    private int open;

    private FutureEvents(Interim interim, Mesh mesh, double enrolledBy) {
        this.enrolledBy = enrolledBy;
        this.interim = interim;
        this.mesh = mesh;
        risks = new PatientRisk[interim.members.size()];
    }

    /** Returns the events of both endpoints under each group's fit. */
    public static Map<Endpoint, FutureEvents> of(
            Interim interim, List<FittedModel> fits, Mesh mesh, double enrolledBy) {
        FutureEvents pfs = new FutureEvents(interim, mesh, enrolledBy);
        FutureEvents os = new FutureEvents(interim, mesh, enrolledBy);
        int index = 0;
        for (int group = 0; group < fits.size(); group++) {
            FittedModel fit = fits.get(group);
            double ofPfs = interim.losses.hazard(fit.cohort(), Endpoint.PFS);
            double ofOs = interim.losses.hazard(fit.cohort(), Endpoint.OS);
            CurveSolver solver = new CurveSolver(mesh, ofPfs, ofOs);
            Map<List<?>, AlikePatients> kinds = new LinkedHashMap<>();
            List<AlikePatients> members = new ArrayList<>();
            for (int i = index; i < os.risks.length && interim.members.get(i).group() == group; i++) {
                Patient patient = interim.members.get(i).patient();
                AlikePatients kind = kinds.computeIfAbsent(
                        List.of(patient.covariates(), patient.person()),
                        key -> new AlikePatients(interim.hazards(fit, patient), solver, mesh));
                kind.add(interim.members.get(i));
                members.add(kind);
            }
            for (AlikePatients kind : members) {
                Cancellation.check();
                Interim.Member member = interim.members.get(index);
                Patient patient = member.patient();
                double alive = interim.aliveUntil(member);
                double lived = patient.os() + (interim.request.knowsDeathsAtOnce() ? interim.silence(member) : 0);
                Dropout fromOs = new Dropout(ofOs, interim.dropoutFrom(member), member.kept());
                if (member.followed() && patient.pfsEvent()) {
                    EndpointCurves curves = kind.progressed(member.clear(), patient.pfs(), lived);
                    os.put(index, new PatientRisk(mesh, curves, curves, fromOs, alive, alive));
                } else if (member.followed()) {
                    List<EndpointCurves> both = kind.free(member.clear());
                    double start = alive - (lived - member.clear());
                    os.put(index, new PatientRisk(mesh, both.get(1), both.get(1), fromOs, start, alive));
                    if (member.scanned()) {
                        pfs.put(
                                index,
                                new PatientRisk(
                                        mesh,
                                        both.get(0),
                                        both.get(1),
                                        new Dropout(ofPfs, fromOs.from(), member.kept()),
                                        start,
                                        alive));
                    }
                }
                index++;
            }
            if (interim.toCome > 0) {
                List<EndpointCurves> mix = List.of(EndpointCurves.none(mesh), EndpointCurves.none(mesh));
                for (AlikePatients kind : kinds.values()) {
                    List<EndpointCurves> both = solver.free(kind.model, 0);
                    mix.get(0).add((double) kind.size / members.size(), both.get(0));
                    mix.get(1).add((double) kind.size / members.size(), both.get(1));
                }
                pfs.newcomers.add(new PatientRisk(mesh, mix.get(0), mix.get(1), new Dropout(ofPfs, 0, 1), 0, 0));
                os.newcomers.add(new PatientRisk(mesh, mix.get(1), mix.get(1), new Dropout(ofOs, 0, 1), 0, 0));
            }
        }
        return new EnumMap<>(Map.of(Endpoint.PFS, pfs, Endpoint.OS, os));
    }

    private void put(int index, PatientRisk risk) {
        risks[index] = risk;
        open++;
    }

    /** Returns the chance of an event by a time for each patient who may have one, those still to come last. */
    public double[] chances(double t) {
        double[] chances = new double[open + interim.toCome];
        int count = 0;
        for (PatientRisk risk : risks) {
            if (risk != null) {
                chances[count++] = risk.by(t);
            }
        }
        if (interim.toCome > 0) {
            Arrays.fill(chances, open, chances.length, ofNewcomer(t));
        }
        return chances;
    }

    double expected(double t) {
        double sum = 0;
        for (double chance : chances(t)) {
            sum += chance;
        }
        return sum;
    }

    /** Averages over the time of enrolment, by a Gauss rule in each cell. */
    private double ofNewcomer(double t) {
        double span = enrolledBy;
        if (t - span == t) {
            return afterEnrolment(t);
        }
        double sum = 0;
        for (int j = 0; j < mesh.cells && mesh.nodes[j] < t; j++) {
            double from = Math.max(mesh.nodes[j], t - span);
            double width = Math.min(mesh.nodes[j + 1], t) - from;
            sum += width > 0
                    ? width
                            * (afterEnrolment(from + Mesh.GAUSS * width)
                                    + afterEnrolment(from + (1 - Mesh.GAUSS) * width))
                            / 2
                    : 0;
        }
        return Math.min(1, sum / span);
    }

    private double afterEnrolment(double time) {
        double sum = 0;
        for (int group = 0; group < newcomers.size(); group++) {
            sum += interim.shares[group] * newcomers.get(group).by(time);
        }
        return sum;
    }
}
