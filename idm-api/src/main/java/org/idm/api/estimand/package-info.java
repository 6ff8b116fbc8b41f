/** What is estimated, as typed values. It is internal: only the modules of idm see it. */
package org.idm.api.estimand;
