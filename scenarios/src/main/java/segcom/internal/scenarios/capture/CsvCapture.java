package segcom.internal.scenarios.capture;

import static segcom.chip.Time.ms;
import static segcom.chip.Time.ns;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a table from sigrok, Saleae or Kingst, or from a spreadsheet that has saved one. */
final class CsvCapture extends Capture {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,20}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");

  /** A first row later than an hour gives the time of day or the date, not a wait. */
  private static final BigDecimal LATEST_START = BigDecimal.valueOf(ms(3_600_000));

  private final TextWindow text;
  private final CsvHeader header;
  private final List<Signal> signals = new ArrayList<>();

  /** For each column, the bits that follow it. */
  private final long[] routes;

  private @Nullable BigDecimal origin;
  private byte[] lastRow = {};
  private long samples;
  private long rowTime;
  private long rowLevels;
  private long rowUnknown = -1;
  private boolean ended;

  CsvCapture(TextWindow text) {
    this.text = text;
    header = new CsvHeader(text);
    routes = new long[header.names.size()];
    for (int column = 0; column < routes.length; column++) {
      String label = Encoding.printable(header.names.get(column));
      if (column != header.timeColumn && !label.isEmpty()) {
        signals.add(Signal.of("", label, column, 1));
      }
    }
    if (header.lacksUnit) {
      warn(text.name() + ": the time column names no unit, so it is taken as seconds");
    }
  }

  @Override
  public List<Signal> signals() {
    return signals;
  }

  /** A spreadsheet drops the zeros that would show a time column's last place. */
  @Override
  public long samplePeriod() {
    return header.rate.map(Rate::period).orElse(ns(1));
  }

  @Override
  public void follow(Wire wire, int bit) {
    routes[wire.signal().code()] |= 1L << bit;
  }

  @Override
  public boolean next() {
    while (!ended) {
      long at = rowTime;
      long newLevels = rowLevels;
      long newUnknown = rowUnknown;
      readRow();
      // Of rows with the same time, the last counts.
      if ((ended || rowTime > at) && change(at, newLevels, newUnknown)) {
        return true;
      }
    }
    time = rowTime;
    return false;
  }

  private void readRow() {
    int end = text.lineEnd();
    while (end >= 0 && Arrays.equals(lastRow, 0, lastRow.length, text.bytes, text.at, end + 1)) {
      samples++;
      text.at = end + 1;
      end = text.lineEnd();
    }
    try {
      if (end < 0) {
        rowTime = header.timeColumn < 0 ? checked(sampleTime(samples)) : rowTime;
        finish();
        return;
      }
      String line = Encoding.decode(text.bytes, text.at, end);
      if (Character.isDigit(text.bytes[text.at]) || !CsvHeader.isRemark(line.strip())) {
        take(CsvHeader.cells(line, header.separator, routes.length));
        lastRow = Arrays.copyOfRange(text.bytes, text.at, end + 1);
      }
      text.at = end + 1;
    } catch (IllegalArgumentException e) {
      if (!text.isAtCut()) {
        throw text.error(String.valueOf(e.getMessage()));
      }
      finish();
    }
  }

  private void finish() {
    ended = true;
    text.cutOff(false).ifPresent(this::warn);
  }

  private void take(List<String> cells) {
    if (cells.size() != routes.length) {
      throw new IllegalArgumentException(
          "the table has " + routes.length + " columns, and this row " + cells.size());
    }
    long newLevels = 0;
    long newUnknown = -1;
    for (int column = 0; column < routes.length; column++) {
      if (routes[column] != 0) {
        int state = state(cells.get(column), header.names.get(column));
        newLevels |= routes[column] & -(state & 1);
        newUnknown &= state > 1 ? -1 : ~routes[column];
      }
    }
    rowTime =
        checked(header.timeColumn < 0 ? sampleTime(samples) : time(cells.get(header.timeColumn)));
    rowLevels = newLevels;
    rowUnknown = newUnknown;
    samples++;
  }

  /** Bit 0 is the level and bit 1 says unknown. */
  private static int state(String cell, String column) {
    int state = cell.length() == 1 ? "01zx".indexOf(Character.toLowerCase(cell.charAt(0))) : -1;
    if (state < 0 && !cell.matches("[01][.,]0+")) {
      throw new IllegalArgumentException(
          Encoding.quote(cell) + " in the column " + Encoding.quote(column) + " is not 0 or 1");
    }
    return state < 0 ? cell.charAt(0) - '0' : state;
  }

  private long sampleTime(long sample) {
    return header.rate.orElseThrow().time(sample);
  }

  private long time(String cell) {
    BigDecimal exact = picoseconds(cell);
    if (origin == null) {
      boolean shifts = exact.signum() < 0 || exact.compareTo(LATEST_START) > 0;
      // sigrok's first row is timed at the end of its sample.
      origin = shifts || header.rate.isPresent() ? exact : BigDecimal.ZERO;
    }
    BigDecimal since = exact.subtract(origin).setScale(0, RoundingMode.HALF_UP);
    if (since.compareTo(BigDecimal.valueOf(rowTime)) < 0) {
      throw new IllegalArgumentException("time runs backwards, to " + Encoding.quote(cell));
    }
    return since.min(BigDecimal.valueOf(LONGEST + 1)).longValue();
  }

  private BigDecimal picoseconds(String cell) {
    String number = cell.replace(',', '.').replace('\u2212', '-');
    if (NUMBER.matcher(number).matches()) {
      BigDecimal value = new BigDecimal(number);
      if (!header.countsSamples) {
        return value.scaleByPowerOfTen(header.timeScale);
      }
      BigDecimal hertz = BigDecimal.valueOf(header.rate.orElseThrow().hertz());
      return value.scaleByPowerOfTen(12).divide(hertz, 0, RoundingMode.HALF_UP);
    }
    try {
      // Saleae can write the date and time.
      Instant instant = OffsetDateTime.parse(number).toInstant();
      return BigDecimal.valueOf(instant.getEpochSecond(), -12)
          .add(BigDecimal.valueOf(instant.getNano(), -3));
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(Encoding.quote(cell) + " is not a time", e);
    }
  }

  private static long checked(long time) {
    if (time > LONGEST) {
      throw new IllegalArgumentException(TOO_LONG);
    }
    return time;
  }

  @Override
  public void close() {
    text.close();
  }
}
