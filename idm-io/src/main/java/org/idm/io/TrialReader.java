package org.idm.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.idm.api.InvalidInputException;
import org.idm.api.Trial;
import org.idm.api.UnlinkedTrial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Setting;
import org.idm.io.file.InputFiles;
import org.idm.io.format.Encoding;
import org.idm.io.header.Condition;
import org.idm.io.header.Gap;
import org.idm.io.header.ReadOptions;
import org.idm.io.header.Role;
import org.idm.io.table.MissingTexts;
import org.idm.io.trial.Reading;
import org.idm.io.trial.UnlinkedReading;

/**
 * Reads a trial from delimited text, xlsx, sas7bdat, SAS XPORT or CDISC Dataset-JSON, each plain or packed with gzip. The
 * format is told by the content and the layout by the columns; where a guess could change the answer, the file is refused.
 * Each {@code with} method returns a changed copy. Immutable.
 *
 * <p>To cancel the reading, interrupt the thread that called it. It then ends with a {@link java.util.concurrent.CancellationException}, and the thread stays
 * interrupted.
 */
public final class TrialReader {
    private final ReadOptions options;

    private TrialReader(ReadOptions options) {
        this.options = options;
    }

    /** Returns the reader that recognises all columns by their names, and makes one group. */
    public static TrialReader withDefaults() {
        return new TrialReader(new ReadOptions());
    }

    /** Splits the trial by the values of this column. */
    public TrialReader withGroup(String column) {
        return with(Role.GROUP, column);
    }

    /** Names the column that identifies patients. */
    public TrialReader withId(String column) {
        return with(Role.ID, column);
    }

    /** Names the column of PFS times. */
    public TrialReader withPfs(String column) {
        return with(Role.PFS, column);
    }

    /** Names the PFS flag in which 1, yes or true is an event. */
    public TrialReader withPfsEvent(String column) {
        return with(Role.PFS_EVENT, column);
    }

    /** Names the PFS flag in which 0 is an event. */
    public TrialReader withPfsCensored(String column) {
        return with(Role.PFS_CENSORED, column);
    }

    /** Names the column of OS times. */
    public TrialReader withOs(String column) {
        return with(Role.OS, column);
    }

    /** Names the OS flag in which 1, yes or true is a death. */
    public TrialReader withOsEvent(String column) {
        return with(Role.OS_EVENT, column);
    }

    /** Names the OS flag in which 0 is a death. */
    public TrialReader withOsCensored(String column) {
        return with(Role.OS_CENSORED, column);
    }

    /** Names the column of progression times, in place of PFS. Without a flag, an empty time means no progression. */
    public TrialReader withProgression(String column) {
        return with(Role.PROGRESSION, column);
    }

    /** Names the flag of progression. */
    public TrialReader withProgressionEvent(String column) {
        return with(Role.PROGRESSION_EVENT, column);
    }

    /** Takes times as dates, counted in days from the date in this column. */
    public TrialReader withStart(String column) {
        return with(Role.START, column);
    }

    /** Reads each patient's id and time of enrolment for a forecast: a date or a number, in this column. */
    public TrialReader withEnrolment(String column) {
        return with(Role.ENROLLED, column).withEnrolment();
    }

    /** The same from the column of {@link #withStart}, or else from one called {@code STARTDT} or {@code enrolled}. */
    public TrialReader withEnrolment() {
        return with(copy -> copy.enrolment = true);
    }

    /**
     * Marks the patients who {@linkplain org.idm.api.Patient#hasLeftStudy left the study for good}, for a forecast. With a row for each endpoint, that of OS is read.
     *
     * @param marks each a column of flags, in which an empty cell means no; or {@code COLUMN=VALUE}. Any of them marks a patient
     */
    public TrialReader withEnded(String... marks) {
        return with(copy -> copy.departures.put(Setting.ENDED, List.of(marks)));
    }

    /** The same for those whose {@linkplain org.idm.api.Patient#hasPfsEnded PFS alone has ended}, from the row of PFS. */
    public TrialReader withPfsEnded(String... marks) {
        return with(copy -> copy.departures.put(Setting.PFS_ENDED, List.of(marks)));
    }

    /**
     * Names the column of the time at which a patient took the other arm's treatment, which is empty for one who never did. A date is counted from the column of
     * {@link #withStart} or {@link #withSwitchStart}, or else from {@code STARTDT}.
     */
    public TrialReader withSwitch(String column) {
        return with(Role.SWITCH, column);
    }

    /** Names the column of each patient's start, from which the date of a switch and the {@link #withCut(double) cut} are counted. */
    public TrialReader withSwitchStart(String column) {
        return with(Role.ENROLLED, column);
    }

    /** Names the column of the time from a patient's start to the data cut, or of that cut's date. An adjustment for switching recensors by it. */
    public TrialReader withPotentialFollowUp(String column) {
        return with(Role.POTENTIAL, column);
    }

    /**
     * Gives the potential follow-up by the data cut. Nothing is cut off, and a patient whose OS ends after it is invalid.
     *
     * @param time on the axis of the patients' starts
     */
    public TrialReader withCut(double time) {
        Refusal.INVALID_VALUE.unless(Double.isFinite(time), Setting.CUT, " must be finite, not " + time);
        return with(copy -> copy.cut = new Fact.Cut(time, false));
    }

    /** The same where the starts are dates. */
    public TrialReader withCut(LocalDate day) {
        return with(copy -> copy.cut = new Fact.Cut((double) day.toEpochDay(), true));
    }

    /** Reads the covariates of the two-stage method into each patient's {@link org.idm.api.Patient#baseline}. A cell may be empty for a patient who neither progressed nor switched. */
    public TrialReader withSwitchCovariates(String... columns) {
        return with(copy -> copy.baseline.put(Setting.SWITCH_COVARIATES, List.of(columns)));
    }

    /** Names the column of times of delayed entry into state 0. */
    public TrialReader withEntry(String column) {
        return with(Role.ENTRY, column);
    }

    /** Names the column of the last visit without progression. */
    public TrialReader withLastClear(String column) {
        return with(Role.LAST_CLEAR, column);
    }

    /**
     * Says how far apart the scans are, in place of {@link #withLastClear}; {@link org.idm.api.Patient#withAssessmentsEvery} has the rules. It implies {@link AfterPfsCensoring#UNKNOWN}.
     *
     * @param spacing in the unit of the file's times, which is days for dates
     * @throws InvalidInputException unless it is positive and finite
     */
    public TrialReader withAssessmentsEvery(double spacing) {
        Refusal.INVALID_VALUE.unless(
                spacing > 0 && Double.isFinite(spacing),
                Setting.ASSESSMENTS_EVERY,
                " must be a positive time, not " + spacing);
        return with(copy -> copy.spacing = spacing);
    }

    /** Names the column of ages in years at time 0, for a life table. */
    public TrialReader withAge(String column) {
        return with(Role.AGE, column);
    }

    /** Names the column of the sex, for a life table. It goes with {@link #withAge}. */
    public TrialReader withSex(String column) {
        return with(Role.SEX, column);
    }

    /** Takes one row per patient and endpoint, with the endpoint's code in this column. */
    public TrialReader withEndpoint(String column) {
        return with(Role.ENDPOINT, column);
    }

    /** Sets the endpoint code of PFS; the default is {@code PFS}. */
    public TrialReader withPfsCode(String code) {
        return with(copy -> copy.codes.put(Role.PFS, code));
    }

    /** Sets the endpoint code of progression, in place of PFS. */
    public TrialReader withProgressionCode(String code) {
        return with(copy -> copy.codes.put(Role.PROGRESSION, code));
    }

    /** Sets the endpoint code of OS; the default is {@code OS}. */
    public TrialReader withOsCode(String code) {
        return with(copy -> copy.codes.put(Role.OS, code));
    }

    /**
     * Sets the values of an event flag that mean an event. All others in such a column mean censored, but for those that mean
     * unknown. A comma separates values, unless the column has a value with that comma in it.
     */
    public TrialReader withEventValues(String... values) {
        return with(copy -> copy.eventValues = List.of(values));
    }

    /** Reads these columns into each patient's {@link org.idm.api.Patient#baseline} as levels, to stratify by. */
    public TrialReader withStrata(String... columns) {
        return with(copy -> copy.baseline.put(Setting.STRATA, List.of(columns)));
    }

    /** The same for subgroups. */
    public TrialReader withSubgroups(String... columns) {
        return with(copy -> copy.baseline.put(Setting.SUBGROUPS, List.of(columns)));
    }

    /** The same for the covariates of a Cox model, of which a column of numbers is numeric. */
    public TrialReader withCoxCovariates(String... columns) {
        return with(copy -> copy.baseline.put(Setting.ADJUST, List.of(columns)));
    }

    /** Sets whether a file with only PFS or only OS is read, and not refused. See {@link Trial#withOsAlone}. */
    public TrialReader withOneEndpointAllowed(boolean allowed) {
        return with(copy -> copy.oneEndpoint = allowed);
    }

    /** Names the covariates. A column of numbers is numeric, and any other is categorical. */
    public TrialReader withCovariates(String... columns) {
        return with(copy -> copy.covariates = List.of(columns));
    }

    /**
     * Names the codes 1, 2, … of a column of groups, of a covariate or of the sex. A label may be any text, even one that a cell would
     * have as missing or as a number. Such a covariate is categorical.
     *
     * @param column a name in the header
     * @param labels that of code 1 first
     * @throws InvalidInputException if one is blank, or two are the same
     */
    public TrialReader withLabels(String column, String... labels) {
        if (Arrays.stream(labels).filter(label -> !label.isBlank()).distinct().count() < labels.length) {
            throw new InvalidInputException(
                    "each level of '" + column + "' needs a label of its own that is not blank");
        }
        return with(copy -> copy.labels.put(column, List.of(labels)));
    }

    /**
     * Keeps the rows with this value. Several values for one column are alternatives.
     *
     * @param column a name in the header
     * @param value what that column must hold
     */
    public TrialReader withFilter(String column, String value) {
        return with(copy -> copy.filters.add(List.of(new Condition(column, Condition.Operator.EQUAL, value))));
    }

    /**
     * Keeps the rows that meet a condition. Values that one column is to equal are alternatives, and all
     * other conditions must hold together.
     *
     * @param condition such as {@code arm!=Obs} or {@code age >= 65}, with =, ==, !=, &lt;, &lt;=, &gt; or &gt;=. An order needs a number or an ISO date
     * @throws InvalidInputException if it has no operator
     */
    public TrialReader withFilter(String condition) {
        List<Condition> readings = Condition.readings(condition);
        return with(copy -> copy.filters.add(readings));
    }

    /** Sets what to assume when PFS is censored before OS ends; the default is {@link AfterPfsCensoring#CENSOR}. */
    public TrialReader withAfterPfsCensoring(AfterPfsCensoring rule) {
        return with(copy -> copy.gap = switch (rule) {
            case CENSOR -> Gap.LEFT_OUT;
            case NO_PROGRESSION -> Gap.PROGRESSION_FREE;
            case UNKNOWN -> Gap.MAY_HIDE_PROGRESSION;
        });
    }

    /** Sets whether invalid patients are left out, with a note, instead of refusing the file. */
    public TrialReader withDropInvalid(boolean drop) {
        return with(copy -> copy.dropInvalid = drop);
    }

    /**
     * Sets the texts that mean a missing value, in any column, besides an empty cell. Every other text in a column
     * of groups, levels or ids is then a name, even {@code NA}. Among times, flags and numbers, the usual words stay missing.
     *
     * @param texts as the cells have them; none, if only empty cells are missing
     */
    public TrialReader withMissing(String... texts) {
        return with(copy -> copy.missing = new MissingTexts(List.of(texts)));
    }

    /** Names the sheet of a workbook. */
    public TrialReader withSheet(String name) {
        return with(copy -> copy.sheet = name);
    }

    /**
     * Names the encoding of a text or SAS file, such as {@code Shift_JIS}, {@code GBK} or {@code windows-1251}.
     *
     * @throws InvalidInputException if the name is unknown
     */
    public TrialReader withEncoding(String name) {
        Charset charset = Encoding.named(name);
        return with(copy -> copy.encoding = charset);
    }

    /** Says whether the decimal mark is a comma or a point, where the values do not settle it. */
    public TrialReader withDecimalComma(boolean comma) {
        return with(copy -> copy.decimalMark = comma ? ',' : '.');
    }

    /** Says whether the day comes before the month, where the dates do not settle it. */
    public TrialReader withDayFirst(boolean dayFirst) {
        return with(copy -> copy.dayFirst = dayFirst);
    }

    /**
     * Reads a file. The trial's notes say which columns were used and count every adjustment.
     *
     * @throws InvalidInputException if the file cannot be read, is ambiguous, or has invalid patients
     */
    public Trial read(Path file) {
        options.requireConsistent();
        return InputFiles.read(file, in -> read(in, file.toString()));
    }

    /**
     * Reads a stream to its end, as {@link #read(Path)} does a file, and leaves it open. Messages call it by the name.
     *
     * @param in the bytes of a file
     * @param name what messages call it
     */
    public Trial read(InputStream in, String name) {
        return read(in, name, Reading::trial);
    }

    /**
     * Reads PFS and OS that no patient links, with a row for each time. Its columns are {@code endpoint}, {@code time} and {@code event}, as {@link PatientWriter#writeOutcomes} writes them, or
     * those of an ADTTE; {@link #withOs} and {@link #withOsEvent} name other ones for both endpoints.
     *
     * @throws InvalidInputException as {@link #read(Path)} does, and for a setting that needs more of a patient than one time
     */
    public UnlinkedTrial readUnlinked(Path file) {
        return InputFiles.read(file, in -> readUnlinked(in, file.toString()));
    }

    /**
     * The same for a stream, which is left open.
     *
     * @param in the bytes of a file
     * @param name what messages call it
     */
    public UnlinkedTrial readUnlinked(InputStream in, String name) {
        return with(copy -> copy.unlinked = Endpoint.PFS).read(in, name, UnlinkedReading::trial);
    }

    private interface Parser<T> {
        T parse(byte[] bytes, String sha256, ReadOptions options) throws IOException;
    }

    private <T> T read(InputStream in, String name, Parser<T> parser) {
        options.requireConsistent();
        return InputFiles.read(in, name, stream -> {
            try {
                byte[] bytes = InputFiles.bytesOf(stream);
                String sha256 = HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
                return parser.parse(bytes, sha256, options);
            } catch (InvalidInputException e) {
                throw e.reworded(name + ": ", e.content());
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("every JDK has SHA-256", e);
            }
        });
    }

    private TrialReader with(Role role, String column) {
        return with(copy -> copy.columns.put(role, column));
    }

    private TrialReader with(Consumer<ReadOptions> change) {
        ReadOptions copy = options.copy();
        change.accept(copy);
        return new TrialReader(copy);
    }
}
