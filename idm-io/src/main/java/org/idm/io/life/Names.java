package org.idm.io.life;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.api.text.Text;

/** What the words in a published life table mean, but for its ages and its functions. */
final class Names {
    /** Stands for both sexes together. */
    static final String BOTH = "both";

    static final Name AGE = new Name(
            "x|(?:exact)?ages?(?:x|years|inyears|last|group(?:code|display)?|grp|class|interval)?|alter|âge|edad");
    static final Name SEX = new Name("sex(?:code|display)?|gender|geschlecht|sexe|sexo|sesso");
    static final Name YEAR = new Name("years?|year(?:code|display)|periods?|time(?:period|dim)?|refdate|jahr");
    static final Name REGION = new Name(
            "geo(?:time(?:period)?|politicalentity.*)?|spatialdim(?:valuecode)?|refarea|iso3|(?:country|location|region)(?:code|display|name)?");
    static final Name INDICATOR = new Name(
            "indicde|(?:demographic)?indicator(?:code|name)?|gho(?:code|display)?|element|measure|function|variable");
    /** The WHO has the unrounded number beside a rounded "Value". */
    static final Name EXACT_VALUE = new Name("numeric(?:value)?|factvaluenumeric|obsvalue");

    static final Name VALUE = new Name("(?:display|observation)?values?");
    /** The WHO numbers the columns of sex and age. */
    static final Name DIMENSION = new Name("dim\\d(?:valuecode)?");
    /** Only an abridged table has these. */
    static final Name OF_SPANS = new Name("n|ageint|agegrpspan|n[mq]x|[mq]xn");

    private static final Pattern MALE =
            Pattern.compile("(?iu)(?<!\\p{L})(?:males?|men|männer|männlich|hommes)(?!\\p{L})");
    private static final Pattern FEMALE =
            Pattern.compile("(?iu)(?<!\\p{L})(?:females?|women|frauen|weiblich|femmes)(?!\\p{L})");
    private static final Name TOTAL = new Name("total|both(?:sexes)?|(?:all)?persons|insgesamt|ensemble");
    private static final Pattern PERIOD = Pattern.compile("(?:1[6-9]|2[0-2])\\d\\d(?:\\s*[-–/]\\s*\\d{2,4})?");
    private static final Pattern LABELLED_CODE = Pattern.compile("([A-Z][A-Z_\\d]*): ?\\S.*");
    private static final Set<String> PROSE = Set.of("of", "by", "and", "the", "to", "between", "for");

    /** The names of one kind of column, in any case and with any punctuation. */
    record Name(Pattern keys) {
        Name(String keys) {
            this(Pattern.compile(keys));
        }

        boolean fits(String cell) {
            return keys.matcher(Text.key(cell)).matches();
        }
    }

    private Names() {}

    /** Returns the code of a cell that also has its label, as Eurostat's "Y1:1 year", and else the cell. */
    static String code(String cell) {
        Matcher labelled = LABELLED_CODE.matcher(cell);
        return labelled.matches() ? labelled.group(1) : cell;
    }

    static String withoutSex(String cell) {
        return FEMALE.matcher(MALE.matcher(cell).replaceAll("")).replaceAll("");
    }

    /** Returns the sex that a text names, if it names just one. */
    static Optional<String> sex(String text) {
        boolean male = MALE.matcher(text).find();
        return male == FEMALE.matcher(text).find() ? Optional.empty() : Optional.of(male ? "male" : "female");
    }

    /** Returns the sex that a label over columns names, or {@link #BOTH}. */
    static Optional<String> sexOfLabel(String cell) {
        return TOTAL.fits(cell) ? Optional.of(BOTH) : sex(cell);
    }

    /** Returns a cell of the column of sexes as it stands, but the WHO's codes in words. */
    static String sexOfRow(String cell) {
        return switch (code(cell)) {
            case "MLE", "SEX_MLE" -> "male";
            case "FMLE", "SEX_FMLE" -> "female";
            case "BTSX", "SEX_BTSX" -> BOTH;
            default -> code(cell);
        };
    }

    static boolean isOnlySex(String cell) {
        return MALE.matcher(cell).matches() || FEMALE.matcher(cell).matches();
    }

    static boolean isRate(String cell) {
        return LifeFunction.ofName(cell).filter(LifeFunction::isRate).isPresent();
    }

    /** Returns whether a cell is a calendar year, or a period such as 2017-2019. */
    static boolean isPeriod(String cell) {
        return PERIOD.matcher(cell).matches();
    }

    /** Returns whether a cell names a column of a life table. */
    static boolean isKnown(String cell) {
        return cell.length() < 100
                && (List.of(AGE, SEX, YEAR, INDICATOR, EXACT_VALUE, DIMENSION).stream()
                                .anyMatch(name -> name.fits(cell))
                        || isOnlySex(cell)
                        || isRate(cell));
    }

    /** Counts the known names in a row. A sentence that is cut at its spaces has many, and is no header. */
    static int score(List<String> cells) {
        return cells.stream().anyMatch(PROSE::contains)
                ? 0
                : (int) cells.stream().filter(Names::isKnown).count();
    }
}
