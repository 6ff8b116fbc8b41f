import org.jspecify.annotations.NullMarked;

/** JUnit 5 contracts that a plugin's author inherits. */
@NullMarked
module org.idm.testkit {
    requires transitive org.idm.api;
    requires transitive org.junit.jupiter.api;
    requires org.idm.core;

    exports org.idm.testkit;

    opens org.idm.testkit to
            org.junit.platform.commons;
}
