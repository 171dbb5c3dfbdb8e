package segcom.internal.scenarios.host.graphic;

import java.util.List;
import segcom.chip.Option;
import segcom.chip.Unit;
import segcom.internal.scenarios.host.Driver;
import segcom.internal.scenarios.host.HostType;
import segcom.internal.scenarios.host.Rig;

/** The host of a graphic module. The board's ports say how many chips it has. */
public final class GraphicHost implements HostType {
  static final Option SELECTS =
      Option.choice(
          "selects", "the level of CS1, CS2... that selects", "active-high", "active-low");
  static final Option WAIT =
      Option.choice(
          "wait", "how it waits for a chip: a fixed time, or by polling", "fixed", "busy-flag");
  static final Option FIXED_WAIT =
      Option.quantity("fixed-wait", "the rest after each transfer", Unit.SECONDS, "20us");
  static final Option ADDRESS_SETUP =
      Option.quantity(
          "address-setup", "from RS, RW and CS to the rise of E", Unit.SECONDS, "200ns");
  static final Option ENABLE_WIDTH =
      Option.quantity("enable-width", "how long E is high", Unit.SECONDS, "500ns");
  static final Option DATA_SETUP =
      Option.quantity(
          "data-setup",
          "from DB0..7 to the fall of E, at most enable-width",
          Unit.SECONDS,
          "300ns");
  static final Option HOLD =
      Option.quantity("hold", "from the fall of E to the next change", Unit.SECONDS, "300ns");

  @Override
  public String name() {
    return "graphic-bus";
  }

  @Override
  public String summary() {
    return "draws on chips of 64x64 dots through RS, RW, E, DB0..7, RST and CS1, CS2...";
  }

  @Override
  public List<Option> options() {
    return List.of(SELECTS, WAIT, FIXED_WAIT, ADDRESS_SETUP, ENABLE_WIDTH, DATA_SETUP, HOLD);
  }

  @Override
  public Driver driver(Rig rig) {
    return new GraphicDriver(rig);
  }
}
