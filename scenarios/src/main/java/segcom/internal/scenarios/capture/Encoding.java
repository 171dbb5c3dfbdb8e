package segcom.internal.scenarios.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import segcom.internal.topology.TextFile;

/** Lets the readers work on bytes, however an editor or a spreadsheet has saved the text. */
final class Encoding {
  private Encoding() {}

  /** The stream without its byte-order mark, and in UTF-8 if it was in UTF-16 or UTF-32. */
  static InputStream asUtf8(BufferedInputStream in) throws IOException {
    in.mark(Integer.BYTES);
    Optional<Charset> wide = TextFile.wideCharset(in.readNBytes(Integer.BYTES));
    in.reset();
    BufferedInputStream utf8 =
        wide.isPresent() ? new BufferedInputStream(new Recoded(in, wide.get())) : in;
    if (Capture.startsWith(utf8, 0xef, 0xbb, 0xbf)) {
      utf8.skipNBytes(3);
    }
    return utf8;
  }

  /** Text in UTF-8, or else in Windows-1252, with plain spaces for no-break ones. */
  static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\ufffd') >= 0) {
      text = TextFile.utf8OrLegacy(Arrays.copyOfRange(bytes, from, to));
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
