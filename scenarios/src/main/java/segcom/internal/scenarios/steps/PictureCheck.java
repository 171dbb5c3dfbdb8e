package segcom.internal.scenarios.steps;

import java.util.List;
import java.util.Optional;
import segcom.internal.glass.Glass;
import segcom.internal.netlist.Circuit;
import segcom.internal.part.Bitmap;
import segcom.internal.part.Face;
import segcom.internal.part.Frame;
import segcom.internal.scenarios.host.Rig;
import segcom.internal.scenarios.script.Step;
import segcom.internal.scenarios.verdict.Failure;

/** The checks that look at a glass. */
final class PictureCheck {
  private PictureCheck() {}

  /** Refuses a check that no picture could pass. */
  static void validate(Step step, Rig rig) {
    List<Circuit.Component> glasses =
        rig.glasses().stream().filter(glass -> looksAt(step, glass.name())).toList();
    if (glasses.isEmpty()) {
      List<String> names = rig.glasses().stream().map(Circuit.Component::name).limit(8).toList();
      throw new IllegalArgumentException(
          names.isEmpty()
              ? "the board has no glass"
              : "the board has no such glass; it has " + String.join(", ", names));
    }
    for (Circuit.Component glass : glasses) {
      Face face = ((Glass) glass.model()).face();
      if (step instanceof Step.ExpectText expect) {
        new TextCheck(expect, face).validate();
      } else if (step instanceof Step.ExpectImage expect) {
        Step.Region region = region(expect, face);
        if ((long) region.x() + region.width() > face.width()
            || (long) region.y() + region.height() > face.height()) {
          throw new IllegalArgumentException(
              "the region is not within the glass's "
                  + face.width()
                  + "x"
                  + face.height()
                  + " dots");
        }
      }
    }
  }

  static Optional<Failure> check(Step step, Frame frame) {
    if (!looksAt(step, frame.part())) {
      return Optional.empty();
    }
    if (step instanceof Step.ExpectImage expect) {
      Step.Region at = region(expect, frame.face());
      Bitmap expected = expect.picture().fit(at.width(), at.height());
      Bitmap actual = frame.dots().crop(at.x(), at.y(), at.width(), at.height());
      return Failure.ofPictures(step.place(), frame, expected, actual, at.x(), at.y());
    }
    return new TextCheck((Step.ExpectText) step, frame.face()).check(frame);
  }

  private static Step.Region region(Step.ExpectImage expect, Face face) {
    return expect.region().orElse(new Step.Region(0, 0, face.width(), face.height()));
  }

  private static boolean looksAt(Step step, String glass) {
    Optional<String> named = Optional.empty();
    if (step instanceof Step.ExpectImage expect) {
      named = expect.glass();
    } else if (step instanceof Step.ExpectText expect) {
      named = expect.glass();
    }
    return named.map(glass::equalsIgnoreCase).orElse(true);
  }
}
