/**
 * The vocabulary of the illness-death model. States are 0 (progression-free), 1 (progressed) and 2 (dead).
 * Progression-free survival (PFS) is the time of leaving 0, overall survival (OS) the time of reaching 2.
 */
package org.idm.api;
