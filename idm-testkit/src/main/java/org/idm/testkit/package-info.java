/** Extend {@link org.idm.testkit.HazardFamilyContract} or {@link org.idm.testkit.DependenceMeasureContract} in a test. */
package org.idm.testkit;
