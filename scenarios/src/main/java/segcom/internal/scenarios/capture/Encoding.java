package segcom.internal.scenarios.capture;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** Lets the readers work on bytes, however an editor or a spreadsheet has saved the text. */
final class Encoding {
  private Encoding() {}

  /** The stream without its byte-order mark, and in UTF-8 if it was in UTF-16. */
  static InputStream asUtf8(BufferedInputStream in) throws IOException {
    if (Capture.startsWith(in, 0xef, 0xbb, 0xbf)) {
      in.skipNBytes(3);
      return in;
    }
    in.mark(2);
    int first = in.read();
    int second = in.read();
    if (first + second == 0xff + 0xfe) {
      return new Recoded(in, first == 0xff ? UTF_16LE : UTF_16BE);
    }
    in.reset();
    if (Math.min(first, second) == 0 && first != second) {
      return new Recoded(in, second == 0 ? UTF_16LE : UTF_16BE);
    }
    return in;
  }

  /** Text in UTF-8, or else in Windows-1252, with plain spaces for no-break ones. */
  static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\ufffd') >= 0) {
      text = new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }
    return text.replace('\u00a0', ' ').replace('\u202f', ' ');
  }

  /** A capture's words for a message or a name: they must not steer a terminal. */
  static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = Character.isISOControl(characters[i]) ? '?' : characters[i];
    }
    return new String(characters);
  }

  static String quote(String text) {
    return "'" + printable(text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  private static final class Recoded extends InputStream {
    private final Reader reader;
    private final char[] characters = new char[8192];
    private InputStream ready = nullInputStream();

    Recoded(InputStream in, Charset charset) {
      reader = new InputStreamReader(in, charset);
    }

    @Override
    public int read() throws IOException {
      return refill() ? ready.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return refill() ? ready.read(into, offset, length) : -1;
    }

    private boolean refill() throws IOException {
      if (ready.available() == 0) {
        int count = Math.max(0, reader.read(characters));
        ready = new ByteArrayInputStream(new String(characters, 0, count).getBytes(UTF_8));
      }
      return ready.available() > 0;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
