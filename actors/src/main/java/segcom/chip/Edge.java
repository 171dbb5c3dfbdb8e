package segcom.chip;

/** A change of a pin that a limit is measured from or to. */
public record Edge(Pin pin, boolean rises, boolean falls) {}
