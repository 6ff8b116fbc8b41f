import org.jspecify.annotations.NullMarked;

/** A hazard family and a dependence measure for idm. */
@NullMarked
module com.example.plugin {
    requires org.idm.api;

    provides org.idm.api.HazardFamily with
            com.example.plugin.ExponentiatedWeibull;
    provides org.idm.api.DependenceMeasure with
            com.example.plugin.Blomqvist;
}
