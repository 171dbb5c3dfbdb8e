package segcom.internal.viewer.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The room that standard output offers.
 *
 * @param live whether it is a terminal that can move its cursor
 * @param coloured whether it may be sent colours
 */
public record Window(int columns, int rows, boolean live, boolean coloured) {
  /** A pipe or a file. A 320x240 panel fits dot for dot. */
  public static final Window PIPE = new Window(160, 120, false, false);

  private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,3}) ([1-9]\\d{0,3})\\s*");

  /** Asks the terminal, if standard output is one. */
  public static Window detect() {
    if (!isTerminal() || "dumb".equals(System.getenv("TERM"))) {
      return PIPE;
    }
    boolean coloured = System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    Matcher size = SIZE.matcher(askSize());
    return size.matches()
        ? new Window(
            Integer.parseInt(size.group(2)), Integer.parseInt(size.group(1)), true, coloured)
        : new Window(80, 24, true, coloured);
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has only the null; isTerminal came with 22.
  private static boolean isTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** Rows and columns, which the JDK has no call for. */
  private static String askSize() {
    ProcessBuilder stty =
        new ProcessBuilder("stty", "size")
            .redirectInput(ProcessBuilder.Redirect.INHERIT)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (InputStream answer = stty.start().getInputStream()) {
      return new String(answer.readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      return "";
    }
  }
}
