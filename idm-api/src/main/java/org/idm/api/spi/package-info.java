/** The services behind an analysis: estimators, interval methods, diagnostics and the running of replicates. */
package org.idm.api.spi;
