import org.jspecify.annotations.NullMarked;

/** The HTML report and its charts. It draws from results, and computes no statistics. */
@NullMarked
module org.idm.report {
    requires transitive org.idm.api;
    requires org.idm.display;
    requires io.jstach.jstachio;
    requires platf.awt.jvm;
    requires commons.jvm;

    exports org.idm.report;
    exports org.idm.report.document to
            org.idm.cli;
}
