package org.idm.io.format;

import org.idm.api.text.Setting;
import org.jspecify.annotations.Nullable;

/** The sheet of a workbook that a caller has named, if any, and the setting by which that is done. */
public record SheetChoice(@Nullable String name, Setting setting) {}
