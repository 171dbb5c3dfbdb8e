package segcom.internal.topology;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Tells how an editor encoded a text file. */
public final class TextFile {
  private TextFile() {}

  /** A file's text: Unicode of any width, or else Windows-1252. */
  public static String decode(byte[] bytes) {
    // Tools that join or convert files leave a mark too many, and DOS editors end with a Ctrl-Z.
    String text =
        wideCharset(bytes)
            .map(wide -> new String(bytes, wide))
            .orElseGet(() -> utf8OrLegacy(bytes));
    int start = 0;
    while (text.startsWith("\ufeff", start)) {
      start++;
    }
    return text.substring(start, text.length() - (text.endsWith("\u001a") ? 1 : 0));
  }

  /** UTF-16 or UTF-32, told by the first four bytes as YAML 1.2 section 5.2 says. */
  public static Optional<Charset> wideCharset(byte[] bytes) {
    if (bytes.length >= Integer.BYTES) {
      int start = ByteBuffer.wrap(bytes).getInt();
      if (start >>> 16 == 0) {
        return Optional.of(Charset.forName("UTF-32BE"));
      } else if ((start & 0xFFFF) == 0) {
        return Optional.of(Charset.forName("UTF-32LE"));
      } else if (start >>> 16 == 0xFEFF || start >>> 24 == 0) {
        return Optional.of(StandardCharsets.UTF_16BE);
      } else if (start >>> 16 == 0xFFFE || bytes[1] == 0) {
        return Optional.of(StandardCharsets.UTF_16LE);
      }
    }
    return Optional.empty();
  }

  /** A UTF-8 file that was once edited in a legacy editor holds both, so this goes byte by byte. */
  public static String utf8OrLegacy(byte[] bytes) {
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    while (utf8.decode(in, text, true).isError()) {
      text.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    return text.flip().toString();
  }
}
