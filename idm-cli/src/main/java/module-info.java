import org.jspecify.annotations.NullMarked;

/** The command line: options and wiring. */
@NullMarked
module org.idm.cli {
    requires org.idm.core;
    requires org.idm.io;
    requires org.idm.report;
    requires org.idm.simulation;
    requires org.idm.designfile;
    requires org.idm.forecast;
    requires com.google.common;
    requires com.google.guice;
    requires info.picocli;
    requires jakarta.inject;
    requires me.tongfei.progressbar;

    opens org.idm.cli to
            info.picocli,
            com.google.guice;
    opens org.idm.cli.command to
            info.picocli,
            com.google.guice;
    opens org.idm.cli.option to
            info.picocli;
    opens org.idm.cli.selfcheck to
            info.picocli,
            com.google.guice;
}
