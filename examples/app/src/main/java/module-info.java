import org.jspecify.annotations.NullMarked;

/** An application with only idm-api, idm-core and idm-nonparametric. */
@NullMarked
module com.example.app {
    requires org.idm.core;
}
