/** Forecast a running trial with {@link org.idm.forecast.Forecast}. */
package org.idm.forecast;
