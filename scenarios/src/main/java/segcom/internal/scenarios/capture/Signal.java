package segcom.internal.scenarios.capture;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One signal or vector of a capture.
 *
 * @param scope the scopes around it, each followed by a dot
 * @param code the same for all the names of one signal
 * @param left the index of a vector's first digit
 * @param right the index of its last
 * @param indexed whether it is a vector, or a bit of one
 */
public record Signal(String scope, String name, int code, int left, int right, boolean indexed) {
  private static final Pattern RANGE =
      Pattern.compile("\\[ ?(-?\\d{1,7}) ?(?:: ?(-?\\d{1,7}) ?)?]");

  /** A signal from a name that may end in its indexes, as {@code DB[7:4]} does. */
  static Signal of(String scope, String label, int code, int width) {
    int bracket = label.lastIndexOf('[');
    if (bracket > 0) {
      Matcher range = RANGE.matcher(label).region(bracket, label.length());
      if (range.matches()) {
        int left = Integer.parseInt(range.group(1));
        int right = range.group(2) == null ? left : Integer.parseInt(range.group(2));
        if (Math.abs(left - right) + 1 == width) {
          return new Signal(scope, label.substring(0, bracket).strip(), code, left, right, true);
        }
      }
    }
    return new Signal(scope, label, code, width - 1, 0, width > 1);
  }

  public int lowest() {
    return Math.min(left, right);
  }

  public int highest() {
    return Math.max(left, right);
  }

  /** The name with its indexes. */
  public String label() {
    return indexed ? name + "[" + left + (left == right ? "" : ":" + right) + "]" : name;
  }
}
