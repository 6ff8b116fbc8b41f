/** Trial designs as files of the format {@code idm-design/1}. */
package org.idm.designfile;
