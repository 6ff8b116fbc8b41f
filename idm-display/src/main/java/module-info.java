import org.jspecify.annotations.NullMarked;

/** What the text summary and the HTML report have in common. It has no API. */
@NullMarked
module org.idm.display {
    requires transitive org.idm.api;

    exports org.idm.display to
            org.idm.io,
            org.idm.report;
}
