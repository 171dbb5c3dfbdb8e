package segcom.internal.signal;

/** Runs of bits in arrays of words, with bit 0 of word 0 first. */
public final class Bits {
  private Bits() {}

  /** A word whose lowest {@code count} bits are set; a count outside 0 to 64 is clamped. */
  public static long lowest(int count) {
    return count >= Long.SIZE ? -1L : (1L << Math.max(count, 0)) - 1;
  }

  /** Reads 1 to 64 bits. */
  public static long get(long[] words, int position, int count) {
    int word = position >>> 6;
    int shift = position & 63;
    long bits = words[word] >>> shift;
    if (shift + count > Long.SIZE) {
      bits |= words[word + 1] << -shift;
    }
    return bits & -1L >>> -count;
  }

  /** Sets the 1s of up to 64 bits, and clears nothing. */
  public static void or(long[] words, int position, long bits) {
    int word = position >>> 6;
    int shift = position & 63;
    if (bits != 0) {
      words[word] |= bits << shift;
    }
    if (shift != 0 && bits >>> -shift != 0) {
      words[word + 1] |= bits >>> -shift;
    }
  }

  /** The 64 bits from a position between -127 and 127 of a 128-bit number, with 0s beyond it. */
  public static long window(long first64, long next64, int position) {
    if (position <= 0) {
      return position <= -Long.SIZE ? 0 : first64 << -position;
    }
    return position < Long.SIZE ? first64 >>> position | next64 << -position : next64 >>> position;
  }

  /** Turns each group of four bits back to front. */
  public static long mirrorNibbles(long bits) {
    long pairs = (bits & 0x5555555555555555L) << 1 | (bits >>> 1 & 0x5555555555555555L);
    return (pairs & 0x3333333333333333L) << 2 | (pairs >>> 2 & 0x3333333333333333L);
  }
}
