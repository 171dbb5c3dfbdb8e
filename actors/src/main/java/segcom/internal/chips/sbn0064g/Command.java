package segcom.internal.chips.sbn0064g;

/** The codes that program the registers: Tables 7, 9, 11 and 13. */
enum Command {
  DISPLAY(0x3E, 0x01),
  START_LINE(0xC0, 0x3F),
  PAGE(0xB8, 0x07),
  COLUMN(0x40, 0x3F),
  UNKNOWN(0x00, 0xFF);

  private final int base;
  private final int operandMask;

  Command(int base, int operandMask) {
    this.base = base;
    this.operandMask = operandMask;
  }

  static Command of(int code) {
    for (Command command : values()) {
      if ((code & ~command.operandMask) == command.base) {
        return command;
      }
    }
    return UNKNOWN;
  }

  int operand(int code) {
    return code & operandMask;
  }

  static String describe(int code) {
    int operand = of(code).operand(code);
    return switch (of(code)) {
      case DISPLAY -> operand == 0 ? "Display Off" : "Display On";
      case START_LINE -> "Display Start Line " + operand;
      case PAGE -> "Page Address " + operand;
      case COLUMN -> "Column Address " + operand;
      case UNKNOWN -> "Unknown command";
    };
  }
}
