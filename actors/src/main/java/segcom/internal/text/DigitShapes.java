package segcom.internal.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How text is written on seven-segment digits. */
public final class DigitShapes {
  private static final String POINT = "dp";
  private static final String SEVEN_WITH_SERIF = "abcf";
  private static final String CHARACTERS = "0123456789AbCcdEFGHhIJLnoPqrStUuy-_=° ";
  private static final List<String> BARS =
      List.of(
          ("abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg abcefg cdefg adef deg bcdeg"
                  + " adefg aefg acdef bcefg cefg ef bcde def ceg cdeg abefg abcfg eg acdfg defg"
                  + " bcdef cde bcdfg g d dg abfg ")
              .split(" ", -1));

  private DigitShapes() {}

  /** The names of the dark segments of each digit. A point joins the digit before it. */
  public static List<Set<String>> spell(String text) {
    List<Set<String>> digits = new ArrayList<>();
    for (int character : text.codePoints().toArray()) {
      if (character != '.') {
        digits.add(bars(character));
      } else if (digits.isEmpty() || !digits.get(digits.size() - 1).add(POINT)) {
        digits.add(new HashSet<>(Set.of(POINT)));
      }
    }
    return digits;
  }

  /** What some dark segments spell, with any point after it. A figure wins over a letter. */
  static String read(Set<String> dark) {
    String bars =
        dark.stream().filter(name -> !name.equals(POINT)).sorted().collect(Collectors.joining());
    int index = BARS.indexOf(bars.equals(SEVEN_WITH_SERIF) ? "abc" : bars);
    String character = index < 0 ? GlassText.UNKNOWN : CHARACTERS.substring(index, index + 1);
    return dark.contains(POINT) ? character + "." : character;
  }

  /** A letter with no shape in its own case takes that of the other. */
  private static Set<String> bars(int character) {
    int index =
        IntStream.of(character, Character.toUpperCase(character), Character.toLowerCase(character))
            .map(CHARACTERS::indexOf)
            .filter(found -> found >= 0)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "seven segments cannot show '%s'; they show a point and \"%s\""
                            .formatted(Character.toString(character), CHARACTERS)));
    return BARS.get(index)
        .chars()
        .mapToObj(Character::toString)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
