package org.idm.io.life;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.api.text.Text;

/** The functions of a life table that tell a hazard, with their names and the codes of Eurostat and the WHO. */
enum LifeFunction {
    HAZARD("mx", "n?mx|mxn|hazard|(?:central|agespecific)?(?:death|mortality)rate(?:mxn?)?|life0+29"),
    PROBABILITY("qx", "[n1]?qx|qxn|probabilityof(?:dying|death).*|deathprobabilit.*|probdeath|life0+30"),
    SURVIVORS("lx", "survivors|numberof(?:survivors|lives).*|numbersurviving.*|life0+31"),
    YEARS_LIVED("Lx", "pylived|personyearslivedbetween.*|life0+33"),
    YEARS_LEFT("Tx", "tx|totpylived|(?:total(?:numberof)?)?personyearslivedabove.*|life0+34"),
    EXPECTANCY("ex", "e[o0]?x|ex[o0]|lifexp|lifeexpectancy.*|expectationoflife.*|life0+35");

    /** The symbol before or after an indicator's words: "nqx - probability of ..." or "Probability of ... (qx)". */
    private static final Pattern SYMBOL = Pattern.compile("(\\w{2,3}) - .*|.* \\((\\w{2,3})\\)");

    final String symbol;

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern names;

    LifeFunction(String symbol, String names) {
        this.symbol = symbol;
        this.names = Pattern.compile(names);
    }

    /** Returns whether it gives the hazard at every age. The others serve only an open last age. */
    boolean isRate() {
        return this == HAZARD || this == PROBABILITY;
    }

    /** Takes a column's name, which may also name a sex, as in qx_male. */
    static Optional<LifeFunction> ofName(String cell) {
        String name = Names.withoutSex(cell);
        String key = Text.key(name);
        if (key.matches("n?lx|lxn")) {
            // Only the case tells lx from Lx.
            boolean capital = Normalizer.normalize(name, Normalizer.Form.NFKC).contains("L");
            return Optional.of(capital || key.length() > 2 ? YEARS_LIVED : SURVIVORS);
        }
        return Arrays.stream(values())
                .filter(function -> function.names.matcher(key).matches())
                .findFirst();
    }

    /** Takes a cell of the column that says what each row's value is. */
    static Optional<LifeFunction> ofIndicator(String cell) {
        Matcher symbol = SYMBOL.matcher(cell);
        return ofName(symbol.matches() ? symbol.group(symbol.group(1) == null ? 2 : 1) : Names.code(cell));
    }

    /** Returns what a title says that its numbers are. */
    static Optional<LifeFunction> ofTitle(String title) {
        String key = Text.key(title);
        boolean hazard = key.contains("deathrate");
        return hazard == key.contains("probabilit") ? Optional.empty() : Optional.of(hazard ? HAZARD : PROBABILITY);
    }
}
