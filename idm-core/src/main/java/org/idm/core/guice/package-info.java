/** Optional wiring by Guice. The rest of the library works without it. */
package org.idm.core.guice;
