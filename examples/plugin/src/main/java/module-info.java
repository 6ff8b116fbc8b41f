import org.jspecify.annotations.NullMarked;

/** Hazard families and dependence measures for idm. */
@NullMarked
module com.example.plugin {
    requires org.idm.api;

    provides org.idm.api.HazardFamily with
            com.example.plugin.ExponentiatedWeibull,
            com.example.plugin.NonMixtureCure;
    provides org.idm.api.DependenceMeasure with
            com.example.plugin.Blomqvist,
            com.example.plugin.RiskDifference;
}
