package segcom.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import segcom.internal.viewer.terminal.Window;

/**
 * Standard output and standard error, in UTF-8.
 *
 * @param window is asked only when a picture or a progress bar is drawn
 */
record Console(PrintStream output, PrintStream errors, Supplier<Window> window) {
  static Console system() {
    return new Console(stream(FileDescriptor.out), stream(FileDescriptor.err), Window::detect);
  }

  private static PrintStream stream(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), false, StandardCharsets.UTF_8);
  }

  /** Prints a line, in which no control character can act on the terminal. */
  void out(String line) {
    draw(plain(line) + "\n");
  }

  /** Prints a line to standard error, as harmless as one of {@link #out}. */
  void err(String line) {
    errors.print(plain(line) + "\n");
    errors.flush();
  }

  /**
   * Prints a line of results, on standard error if standard output is taken. It fails if nobody
   * reads it, on either.
   */
  void say(String line, boolean outputIsTaken) {
    if (outputIsTaken) {
      print(errors, "standard error", plain(line) + "\n");
    } else {
      out(line);
    }
  }

  /** Prints segcom's own text as it is, with any escape sequences. */
  void draw(String text) {
    print(output, "standard output", text);
  }

  private static void print(PrintStream stream, String name, String text) {
    stream.print(text);
    if (stream.checkError()) {
      String cause = "cannot write to " + name + ": it is closed or full";
      throw new UncheckedIOException(cause, new IOException(cause));
    }
  }

  private static String plain(String text) {
    StringBuilder plain = new StringBuilder(text);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean turnsText = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
      if (turnsText || (Character.isISOControl(c) && c != '\n' && c != '\t')) {
        plain.setCharAt(i, '\ufffd');
      }
    }
    return plain.toString();
  }
}
