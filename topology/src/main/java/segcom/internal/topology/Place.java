package segcom.internal.topology;

import segcom.internal.part.BadInputException;

/**
 * Where a user wrote something.
 *
 * @param file a file's name, or the flag that gave it
 * @param line counted from 1, or 0 if it was not in a file
 * @param text the whole line
 */
public record Place(String file, int line, int column, String text) {
  public static Place flag(String flag) {
    return new Place(flag, 0, 0, "");
  }

  public BadInputException error(String cause) {
    String caret = line == 0 ? "" : "\n" + text + "\n" + " ".repeat(column - 1) + "^";
    return new BadInputException(this + ": " + cause + caret);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line + ":" + column;
  }
}
