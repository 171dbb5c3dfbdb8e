package segcom.internal.scenarios.host.segments;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import segcom.internal.part.Bitmap;
import segcom.internal.scenarios.host.Host;
import segcom.internal.scenarios.host.Rig;
import segcom.internal.scenarios.script.Step;

/** What the firmware means a segments glass to show. A print changes only its own digits. */
final class SegmentBuffer {
  private final Rig rig;

  SegmentBuffer(Rig rig) {
    this.rig = rig;
  }

  /** What to do for a step that changes the picture, given how to send a whole one. */
  Optional<Consumer<Host>> action(Step step, BiConsumer<Host, Bitmap> send) {
    if (step instanceof Step.ShowImage show) {
      Bitmap dots = show.picture().fit(rig.face().width(), 1);
      return Optional.of(host -> host.then(() -> send.accept(host, dots)));
    }
    return Optional.empty();
  }
}
