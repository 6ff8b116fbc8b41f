package org.idm.api.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.BackgroundMortality;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;

/** A fit that answers as another does, but for what a subclass changes. */
public abstract class ForwardingFit implements Fit {
    protected abstract Fit base();

    @Override
    public List<Estimand> estimands(Grid grid) {
        return base().estimands(grid);
    }

    @Override
    public double estimate(Estimand estimand) {
        return base().estimate(estimand);
    }

    @Override
    public double limit(Estimand estimand) {
        return base().limit(estimand);
    }

    @Override
    public double standIn(Estimand estimand) {
        return base().standIn(estimand);
    }

    @Override
    public Optional<Bounds> bounds(Estimand estimand) {
        return base().bounds(estimand);
    }

    @Override
    public JointDistribution jointDistribution() {
        return base().jointDistribution();
    }

    @Override
    public Optional<JointDistribution> alone(Endpoint endpoint) {
        return base().alone(endpoint);
    }

    @Override
    public Optional<String> choice() {
        return base().choice();
    }

    @Override
    public List<Note> notes() {
        return base().notes();
    }

    @Override
    public boolean hasWorkingModel() {
        return base().hasWorkingModel();
    }

    @Override
    public boolean isOnPlateau() {
        return base().isOnPlateau();
    }

    @Override
    public Optional<Message> caveat(Estimand estimand) {
        return base().caveat(estimand);
    }

    @Override
    public boolean extrapolates() {
        return base().extrapolates();
    }

    @Override
    public boolean describesGroup() {
        return base().describesGroup();
    }

    @Override
    public Optional<BackgroundMortality> background() {
        return base().background();
    }

    @Override
    public OptionalDouble logLikelihood() {
        return base().logLikelihood();
    }

    @Override
    public boolean isParametric() {
        return base().isParametric();
    }

    @Override
    public List<FreeParameter> parameters() {
        return base().parameters();
    }

    @Override
    public double[][] covariance() {
        return base().covariance();
    }

    @Override
    public Prognosis prognosis(Patient patient) {
        return base().prognosis(patient);
    }

    @Override
    public Optional<IllnessDeathModel> model() {
        return base().model();
    }

    @Override
    public Optional<IllnessDeathModel> model(Patient patient) {
        return base().model(patient);
    }

    @Override
    public Optional<ModelSpec> spec() {
        return base().spec();
    }
}
