package segcom.internal.scenarios.cause;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import segcom.chip.Pin;
import segcom.chip.Severity;
import segcom.internal.part.Finding;

/**
 * The findings that can follow from one fault. They must be of a rule that it can break, and lie
 * where the wiring carries it, so that a second fault elsewhere is still reported by itself.
 */
final class Effects {
  /** From causes to symptoms. Of two at one depth, only the earlier can explain the other. */
  private static final List<Set<String>> DEPTHS =
      List.of(
          Set.of("supply"),
          Set.of("oscillation"),
          Set.of("contention"),
          Set.of("floating", "stuck-clock"),
          Set.of("bias-order", "chain"),
          Set.of("undefined"),
          Set.of("cycle-time"),
          Set.of("pulse-width"),
          Set.of("reset", "busy", "nibble-order", "instruction"),
          Set.of("dc-bias"));

  private static final Set<String> OF_LEVELS = Set.of("floating", "undefined");
  private static final Set<String> OF_GLASS =
      Set.of("dc-bias", "polarity", "double-select", "stalled-scan");

  /** What a chip makes of signals that are missing or wrong, whichever they are. */
  private static final Set<String> OF_CONFUSION =
      Set.of(
          "clock-count",
          "busy",
          "reset",
          "instruction",
          "nibble-order",
          "address",
          "stale-read",
          "undefined",
          "skew");

  private final Reach reach;
  private final Finding fault;
  private final Set<String> sites = new HashSet<>();
  private final Set<String> downstream;

  Effects(Reach reach, Finding fault) {
    this.reach = reach;
    this.fault = fault;
    sites.add(fault.part());
    sites.addAll(fault.also());
    downstream = reach.from(sites);
  }

  /** The wiring's findings come first, as nothing that happens later can have caused them. */
  static int depth(Finding finding) {
    // As a warning, undefined is about a chip's state and not a level, so it spreads nothing.
    boolean spreads = finding.severity() == Severity.ERROR || !finding.rule().equals("undefined");
    int depth = spreads ? 0 : DEPTHS.size();
    while (depth < DEPTHS.size() && !DEPTHS.get(depth).contains(finding.rule())) {
      depth++;
    }
    return (finding.time() == 0 ? 0 : DEPTHS.size() + 1) + depth;
  }

  boolean include(Finding other) {
    if (other.time() == 0 || fault.severity() == Severity.NOTE) {
      return false;
    }
    boolean after = other.time() >= fault.time();
    boolean here = sites.contains(other.part());
    return switch (fault.rule()) {
      case "supply" -> reach.isCutOff(fault.part(), fault.pin()) && followsFromBadLevel(other);
      case "oscillation", "contention", "undefined" ->
          after && fault.severity() == Severity.ERROR && followsFromBadLevel(other);
      case "floating", "stuck-clock" -> after && followsFromBadLevel(other);
      case "bias-order" -> isOnGlass(other);
      case "chain" -> isOnGlass(other) || miscountsInItsChain(other);
      case "cycle-time" -> isAboutItsClock(other) || isVainPoll(other);
      case "pulse-width" -> isVainPoll(other);
      case "reset", "busy", "nibble-order", "instruction" ->
          after && ((here && OF_CONFUSION.contains(other.rule())) || followsVainPoll(other));
      case "dc-bias" -> here && other.rule().equals("polarity");
      default -> false;
    };
  }

  private boolean followsFromBadLevel(Finding other) {
    if (reach.isAt(fault, Pin.Kind.ELECTRODE)) {
      return false;
    }
    Finding.Miss miss = other.miss();
    if (miss != null && !OF_CONFUSION.contains(other.rule())) {
      boolean inWrongMode = reach.isAt(fault, Pin.Kind.STRAP) && sites.contains(other.part());
      return inWrongMode || carriesIt(other, other.pin()) || carriesIt(other, miss.otherPin());
    }
    if (OF_LEVELS.contains(other.rule()) || other.rule().equals("contention")) {
      return carriesIt(other, other.pin()) || sites.contains(other.part());
    }
    return isOnGlass(other)
        || miscountsInItsChain(other)
        || (OF_CONFUSION.contains(other.rule()) && downstream.contains(other.part()));
  }

  /** The chip before a break has become the end of a chain, although it is not downstream. */
  private boolean miscountsInItsChain(Finding other) {
    return other.rule().equals("clock-count")
        && reach.isLink(fault)
        && reach.areSiblings(fault, other);
  }

  /** A host that has polled in vain goes on, and the stuck chip then loses what it is sent. */
  private boolean followsVainPoll(Finding other) {
    return reach.isHost(fault.part()) && OF_CONFUSION.contains(other.rule());
  }

  /** A host whose strobe is too quick for the chip's answer reads the idle bus as busy. */
  private boolean isVainPoll(Finding other) {
    return other.rule().equals("busy")
        && reach.isHost(other.part())
        && fault.miss() != null
        && reach.drivers(fault.part(), fault.pin()).findAny().isEmpty();
  }

  private boolean isAboutItsClock(Finding other) {
    Finding.Miss miss = other.miss();
    if (miss != null && !OF_CONFUSION.contains(other.rule())) {
      return isAt(other, miss.otherPin());
    }
    return other.rule().equals("clock-count") && isAt(other, other.pin());
  }

  private boolean isOnGlass(Finding other) {
    return OF_GLASS.contains(other.rule()) && downstream.contains(other.part());
  }

  /** Whether a pin of another finding's part is on the fault's wire, or on one that it reaches. */
  private boolean carriesIt(Finding other, String pin) {
    return isAt(other, pin) || reach.drivers(other.part(), pin).anyMatch(downstream::contains);
  }

  private boolean isAt(Finding other, String pin) {
    Optional<Integer> wire = reach.wire(fault.part(), fault.pin());
    return wire.isPresent() && wire.equals(reach.wire(other.part(), pin));
  }
}
