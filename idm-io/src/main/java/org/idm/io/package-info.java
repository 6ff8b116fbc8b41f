/** Reads a trial with {@link org.idm.io.TrialReader}, and writes results with {@link org.idm.io.ResultFormat}. */
package org.idm.io;
