package segcom.internal.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The S6A0069's character generator ROM, and the Unicode character that each code shows. */
public final class CharacterRom {
  static final int CODES = 256;

  /** The dots across a character. */
  public static final int WIDTH = 5;

  /** The rows that the ROM keeps for each code. */
  public static final int ROWS = 16;

  /** Marks a code that shows no character of its own. */
  private static final char NONE = '\ufffd';

  private static final int CUSTOM_CODES = 8;
  private static final byte[] DOTS = load();
  private static final String CHARACTERS = characters();

  private CharacterRom() {}

  /** One row of a code's dots, with the left dot in bit 4. */
  public static int row(int code, int row) {
    return DOTS[code * ROWS + row];
  }

  /** The character that a code shows, if it is one of the ROM's. */
  public static Optional<String> character(int code) {
    char character = CHARACTERS.charAt(code);
    return character == NONE ? Optional.empty() : Optional.of(String.valueOf(character));
  }

  /**
   * The codes that show some text. U+0000 to U+0007 are the characters in CGRAM.
   *
   * @throws IllegalArgumentException with a message for the user, if the ROM lacks a character
   */
  public static List<Integer> encode(String text) {
    List<Integer> codes = new ArrayList<>();
    for (int point : Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
      int code = point < CUSTOM_CODES ? point : CHARACTERS.indexOf(point == '°' ? 'ﾟ' : point);
      if (code >= 0 && point != NONE) {
        codes.add(code);
      } else {
        // Full-width katakana are found by their plain form, and a voiced one takes two cells.
        plain(point).codePoints().forEach(part -> codes.add(codeOfPlain(part, point)));
      }
    }
    return codes;
  }

  private static int codeOfPlain(int part, int whole) {
    return IntStream.range(0, CODES)
        .filter(code -> part != NONE)
        .filter(code -> plain(CHARACTERS.charAt(code)).equals(Character.toString(part)))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the character ROM has no '%s' (U+%04X); it has ASCII without \\ and ~, katakana, and ¥→←°%s"
                        .formatted(
                            Character.toString(whole),
                            whole,
                            CHARACTERS.substring(0xE0).replaceAll("[a-z\\s\ufffd]", ""))));
  }

  private static String plain(int point) {
    return Normalizer.normalize(Character.toString(point), Normalizer.Form.NFKD);
  }

  private static String characters() {
    char[] all = new char[CODES];
    Arrays.fill(all, NONE);
    for (char code = ' '; code <= '}'; code++) {
      all[code] = code;
    }
    all[0x5C] = '¥';
    all[0x7E] = '→';
    all[0x7F] = '←';
    for (int code = 0xA1; code <= 0xDF; code++) {
      all[code] = (char) ('｡' + code - 0xA1);
    }
    // Unicode has no single character for 0xE9, a raised -1, or for 0xF8, an x with a bar.
    "αäβεμσρg√¹jˣ¢£ñöpqθ∞ΩüΣπẋy千万円÷ █".getChars(0, 32, all, 0xE0);
    return new String(all);
  }

  private static byte[] load() {
    byte[] dots = new byte[CODES * ROWS];
    try (InputStream table = requireNonNull(CharacterRom.class.getResourceAsStream("font.txt"))) {
      for (String line :
          new String(table.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (!line.startsWith("#")) {
          byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(line);
          System.arraycopy(bytes, 1, dots, Byte.toUnsignedInt(bytes[0]) * ROWS, bytes.length - 1);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return dots;
  }
}
