package segcom.internal.topology;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells how an editor encoded a text file. */
public final class TextFile {
  private TextFile() {}

  /** A file's text: Unicode of any width, or else Windows-1252. */
  public static String decode(byte[] bytes) {
    // Tools that join or convert files leave a mark too many, and DOS editors end with a Ctrl-Z.
    String text = withMarks(bytes);
    int start = 0;
    while (text.startsWith("\ufeff", start)) {
      start++;
    }
    return text.substring(start, text.length() - (text.endsWith("\u001a") ? 1 : 0));
  }

  /** UTF-16 and UTF-32 are told by their zero bytes or their mark, as YAML 1.2 section 5.2 says. */
  private static String withMarks(byte[] bytes) {
    if (bytes.length >= Integer.BYTES) {
      int start = ByteBuffer.wrap(bytes).getInt();
      if (start >>> 16 == 0) {
        return new String(bytes, Charset.forName("UTF-32BE"));
      } else if ((start & 0xFFFF) == 0) {
        return new String(bytes, Charset.forName("UTF-32LE"));
      } else if (start >>> 16 == 0xFEFF || start >>> 24 == 0) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      } else if (start >>> 16 == 0xFFFE || bytes[1] == 0) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      // An editor that knows no UTF-8 keeps the mark of a file that was.
      return new String(bytes, Charset.forName("windows-1252"))
          .replaceFirst("^\u00ef\u00bb\u00bf", "");
    }
  }
}
