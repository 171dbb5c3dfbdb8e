package segcom.internal.scenarios.capture;

/** A VCD's identifier codes, each with a number, found from their bytes with no allocation. */
final class VcdCodes {
  private long[] keys = new long[64];
  private int[] numbers = new int[keys.length];
  private int size;

  /** A key after one more byte. Keys differ for all codes of up to seven bytes. */
  static long extend(long key, byte next) {
    return key * 257 + (next & 0xff);
  }

  /** The number of a code, counted from 1, or 0 if it was not declared. */
  int find(long key) {
    return numbers[slot(key)];
  }

  int declare(long key) {
    if (4 * size > keys.length) {
      grow();
    }
    int slot = slot(key);
    if (numbers[slot] == 0) {
      keys[slot] = key;
      numbers[slot] = ++size;
    }
    return numbers[slot];
  }

  int size() {
    return size;
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> 40) & (keys.length - 1);
    while (keys[slot] != key && numbers[slot] != 0) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldNumbers = numbers;
    keys = new long[2 * oldKeys.length];
    numbers = new int[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldNumbers[i] != 0) {
        int slot = slot(oldKeys[i]);
        keys[slot] = oldKeys[i];
        numbers[slot] = oldNumbers[i];
      }
    }
  }
}
