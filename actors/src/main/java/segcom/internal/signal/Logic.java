package segcom.internal.signal;

/**
 * The levels of up to 32 logic wires in one {@code long}. The low half holds the levels and the
 * high half marks the unknown wires, of which those with a 1 are undefined (X) and the rest float
 * (Z).
 */
public final class Logic {
  private Logic() {}

  public static long of(int levels, int unknown) {
    return (long) unknown << 32 | Integer.toUnsignedLong(levels);
  }

  /** A 1 for each wire of a bus of this width. */
  public static int all(int width) {
    return (int) ((1L << width) - 1);
  }

  public static long released(int width) {
    return of(0, all(width));
  }

  public static long undefined(int width) {
    return of(all(width), all(width));
  }

  public static int levels(long value) {
    return (int) value;
  }

  public static int unknown(long value) {
    return (int) (value >>> 32);
  }

  /** The wires that nothing drives. */
  public static int floating(long value) {
    return unknown(value) & ~levels(value);
  }

  /** One wire as 0, 1, z or x. */
  public static char symbol(long value, int wire) {
    return "01zx".charAt((levels(value) >>> wire & 1) | (unknown(value) >>> wire & 1) << 1);
  }
}
