package org.idm.io.life;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.api.InvalidInputException;
import org.idm.api.text.Text;

/** What the words in a published life table mean. */
final class Names {
    private static final Pattern AGE =
            Pattern.compile("x|(?:exact)?ages?(?:x|years|inyears|last|group|interval)?|alter|âge|edad");
    private static final Pattern HAZARD =
            Pattern.compile("n?mx|mxn|hazard|(?:central|agespecific)?(?:death|mortality)rate(?:mx)?");
    private static final Pattern PROBABILITY =
            Pattern.compile("[n1]?qx|qxn|probabilityof(?:dying|death).*|deathprobabilit.*");
    private static final Pattern SEX = Pattern.compile("sex|gender|geschlecht|sexe|sexo|sesso");
    private static final Pattern YEAR = Pattern.compile("years?|periods?|timeperiod|time|jahr");
    private static final Pattern MALE =
            Pattern.compile("(?iu)(?<!\\p{L})(?:males?|men|männer|männlich|hommes)(?!\\p{L})");
    private static final Pattern FEMALE =
            Pattern.compile("(?iu)(?<!\\p{L})(?:females?|women|frauen|weiblich|femmes)(?!\\p{L})");
    /** One year of age: 60, 60-61, 110+, 100 and over. */
    private static final Pattern ONE_AGE = Pattern.compile(
            "(?i)(?:Y|Y_GE|>=|≥)?\\s*(\\d{1,3})(?:[.,]0+)?(?:\\s*(?:[-–—]|to)\\s*(\\d{1,3}))?\\s*(?:years?)?\\s*(?:\\+|(?:and|or) (?:over|older|more|above))?");

    enum Rate {
        HAZARD,
        PROBABILITY
    }

    private Names() {}

    static boolean isAge(String cell) {
        return AGE.matcher(Text.key(cell)).matches();
    }

    static boolean isSex(String cell) {
        return SEX.matcher(Text.key(cell)).matches();
    }

    static boolean isYear(String cell) {
        return YEAR.matcher(Text.key(cell)).matches();
    }

    /** Takes a column's name, which may also name a sex, as in qx_male. */
    static Optional<Rate> rate(String cell) {
        String key = Text.key(FEMALE.matcher(MALE.matcher(cell).replaceAll("")).replaceAll(""));
        return HAZARD.matcher(key).matches()
                ? Optional.of(Rate.HAZARD)
                : PROBABILITY.matcher(key).matches() ? Optional.of(Rate.PROBABILITY) : Optional.empty();
    }

    /** Returns what a title says that its numbers are. */
    static Optional<Rate> rateOfTitle(String title) {
        String key = Text.key(title);
        boolean hazard = key.contains("deathrate");
        return hazard == key.contains("probabilit")
                ? Optional.empty()
                : Optional.of(hazard ? Rate.HAZARD : Rate.PROBABILITY);
    }

    /** Returns the sex that a text names, if it names just one. */
    static Optional<String> sex(String text) {
        boolean male = MALE.matcher(text).find();
        return male == FEMALE.matcher(text).find() ? Optional.empty() : Optional.of(male ? "male" : "female");
    }

    static boolean isOnlySex(String cell) {
        return MALE.matcher(cell).matches() || FEMALE.matcher(cell).matches();
    }

    /** Returns the age of a row; a span of several years is refused. */
    static OptionalInt age(String cell) {
        if (cell.matches("(?i)<\\s*1(?: year)?|(?:under|less than) 1(?: year)?|Y_LT1")) {
            return OptionalInt.of(0);
        }
        Matcher age = ONE_AGE.matcher(cell);
        if (!age.matches()) {
            return OptionalInt.empty();
        }
        int first = Integer.parseInt(age.group(1));
        if (age.group(2) != null && Integer.parseInt(age.group(2)) > first + 1) {
            throw new InvalidInputException("the age '" + cell
                    + "' spans several years; take the complete table, with a row for each year of age");
        }
        return OptionalInt.of(first);
    }

    /** Counts the cells of a row that name a column of a life table. */
    static int score(List<String> cells) {
        return (int) cells.stream()
                .filter(cell -> cell.length() < 100
                        && (isAge(cell)
                                || isSex(cell)
                                || isYear(cell)
                                || isOnlySex(cell)
                                || rate(cell).isPresent()))
                .count();
    }
}
