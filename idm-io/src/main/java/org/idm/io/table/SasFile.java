package org.idm.io.table;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;

/** What SAS's two formats share: named variables, numbered observations, and text of uncertain encoding. */
abstract class SasFile implements Source {
    private final String format;
    final FieldText text;

    SasFile(String format, FieldText text) {
        this.format = format;
        this.text = text;
    }

    /** Returns a row whose cells are converted only when they are asked for, as most never are. */
    static List<String> cells(int size, IntFunction<String> cell) {
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return cell.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    final void require(boolean condition, String otherwise) {
        if (!condition) {
            throw Sources.damaged(format, otherwise);
        }
    }

    @Override
    public final String describe() {
        return "a " + format;
    }

    @Override
    public final String rowWord() {
        return "observation";
    }

    @Override
    public final boolean hasFixedHeader() {
        return true;
    }

    @Override
    public final boolean isEncodingGuessed() {
        return text.hasGuessed();
    }

    @Override
    public final boolean replacesBadBytes() {
        return true;
    }
}
