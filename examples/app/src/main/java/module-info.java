import org.jspecify.annotations.NullMarked;

/** An application with only idm-api, idm-core, idm-parametric and idm-plugins. */
@NullMarked
module com.example.app {
    requires org.idm.core;
}
