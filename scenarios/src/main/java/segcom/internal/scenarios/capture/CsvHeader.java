package segcom.internal.scenarios.capture;

import static segcom.chip.Time.ms;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import segcom.internal.io.BadInputException;

/**
 * What comes before the rows of a table: comments, titles and the columns' names. sigrok gives the
 * names and the rate in comments; other analysers have a time column.
 */
final class CsvHeader {
  private static final int MOST_LINES = 200;
  private static final String FORMATS = "segcom reads VCD, sigrok sessions (.sr) and CSV";

  private static final Pattern CHANNELS = Pattern.compile("(?i)channels \\(\\d+/\\d+\\):(.*)");
  private static final Pattern RATE =
      Pattern.compile("(?i)sample ?rate: *(\\d+(?:[.,]\\d+)?(?: ?[kmg]?hz)?)");
  private static final Pattern TIME =
      Pattern.compile(
          "time(?:stamp)?[ _]*(?:[\\[(]? ?([mun\u00b5\u03bcp]?)s(?:ec|econds)? ?[])]?)?"
              + "|(|milli|micro|nano|pico)seconds|(samples?)");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(#+|N/A|[A-Z/0]+[!?])\"?[,;|\t]");
  private static final Pattern LEVELS = Pattern.compile("[01][01,;|\t\" ]*");

  /** One for each column. */
  List<String> names = List.of();

  char separator = ',';
  Optional<Rate> rate = Optional.empty();

  /** The column of times, or -1 if each row is the next sample. */
  int timeColumn = -1;

  /** The power of ten that turns the time column into picoseconds. */
  int timeScale = 12;

  boolean countsSamples;
  boolean lacksUnit;

  private List<String> channels = List.of();

  /** Reads up to the first row. */
  CsvHeader(TextWindow text) {
    if (text.start().isBlank()) {
      throw new BadInputException(text.name() + ": the capture is empty");
    }
    if (text.start().stripTrailing().chars().limit(256).anyMatch(c -> c == 0)) {
      throw new BadInputException(text.name() + ": this is not a capture; " + FORMATS);
    }
    for (int lines = 0; timeColumn < 0; lines++) {
      int end = text.lineEnd();
      if (end < 0 || lines == MOST_LINES) {
        throw new BadInputException(
            text.name() + ": there is no VCD header and no table of samples; " + FORMATS);
      }
      String line = Encoding.decode(text.bytes, text.at, end).strip();
      if (LEVELS.matcher(line.replace("\"", "")).matches()) {
        startSamples(text, line);
        return;
      }
      try {
        read(line);
      } catch (IllegalArgumentException e) {
        throw text.error(String.valueOf(e.getMessage()));
      }
      text.at = end + 1;
    }
  }

  /** Whether a line is a comment or an empty row, also after a spreadsheet has quoted it. */
  static boolean isRemark(String line) {
    String bare = line.startsWith("\"") ? line.substring(1) : line;
    return (bare.startsWith("#") && !SPREADSHEET_ERROR.matcher(bare).lookingAt())
        || bare.matches("; ?\\p{Alpha}.*")
        || bare.chars().allMatch(c -> c <= ' ' || ",;|\"".indexOf(c) >= 0);
  }

  /** A line's cells, without quotes, outer blanks, or empty cells beyond some columns. */
  static List<String> cells(String line, char separator, int columns) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : separator;
      if (c == '"') {
        quoted = !quoted;
      } else if (c == separator && (!quoted || i == line.length())) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      } else {
        cell.append(c);
      }
    }
    while (cells.size() > columns && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static char separatorOf(String line) {
    return (char) "\t;|".chars().filter(c -> line.indexOf(c) >= 0).findFirst().orElse(',');
  }

  private void read(String line) {
    Matcher listed = CHANNELS.matcher(line);
    Matcher declared = RATE.matcher(line);
    if (listed.find()) {
      channels = cells(listed.group(1).replace("\"", "").replaceAll("[;\t|]", ","), ',', 0);
    } else if (declared.find()) {
      rate = Optional.of(Rate.parse(declared.group(1)));
    } else if (!isRemark(line)) {
      separator = separatorOf(line);
      names = cells(line, separator, 0);
      findTime();
    }
  }

  private void findTime() {
    for (int column = 0; column < names.size() && names.size() > 1; column++) {
      Matcher time = TIME.matcher(names.get(column).toLowerCase(Locale.ROOT));
      if (time.matches() && (time.group(3) == null || rate.isPresent())) {
        timeColumn = column;
        countsSamples = time.group(3) != null;
        timeScale = scale(time.group(1) != null ? time.group(1) : time.group(2));
        nameChannels(1);
        return;
      }
    }
  }

  private int scale(@Nullable String prefix) {
    if (prefix == null) {
      // sigrok counts in the largest unit that is no longer than a sample.
      lacksUnit = rate.isEmpty();
      long period = rate.map(Rate::period).orElse(ms(1000));
      return (Long.toString(period).length() - 1) / 3 * 3;
    }
    return switch (prefix) {
      case "" -> 12;
      case "m", "milli" -> 9;
      case "n", "nano" -> 3;
      case "p", "pico" -> 0;
      default -> 6;
    };
  }

  /** sigrok's own row of labels says only {@code logic}, and may end with its trigger's. */
  private void nameChannels(int first) {
    if (!channels.isEmpty()) {
      Stream<String> trigger =
          names.stream().skip(first + channels.size()).filter("Trigger"::equals);
      names =
          Stream.of(names.stream().limit(first), channels.stream(), trigger)
              .flatMap(some -> some)
              .toList();
    }
  }

  private void startSamples(TextWindow text, String row) {
    separator = separatorOf(row);
    nameChannels(0);
    if (names.isEmpty() || names.contains("logic")) {
      throw text.error("the columns have no names; add a first row such as 'Time [s],RS,E'");
    }
    if (rate.isEmpty()) {
      throw text.error(
          "there is no column such as 'Time [s]', and no comment such as '; Samplerate: 1 MHz'");
    }
  }
}
