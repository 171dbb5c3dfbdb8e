package segcom.internal.signal;

import segcom.chip.Setup;

/**
 * The voltages of up to 128 drive outputs, in three words: a pair of levels, and a bit plane that
 * says which outputs take the selected level. One plane is enough because M leaves a driver only
 * two of its four levels at any instant.
 */
public final class Drive {
  /** The number of words in one record. */
  public static final int WORDS = 3;

  /** The levels of outputs that nothing drives. */
  public static final long OPEN = levels(Setup.OPEN, Setup.OPEN);

  private Drive() {}

  public static long levels(int selected, int others) {
    return (long) selected << 32 | Integer.toUnsignedLong(others);
  }

  public static int selected(long levels) {
    return (int) (levels >> 32);
  }

  public static int others(long levels) {
    return (int) levels;
  }
}
