/** The entry points: {@link org.idm.core.Analysis} for trial data, {@link org.idm.core.ModelLaw} for given hazards. */
package org.idm.core;
