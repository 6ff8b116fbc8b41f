/** Turns results into one self-contained page with {@link org.idm.report.Report}. */
package org.idm.report;
