package segcom.internal.part;

import java.util.Arrays;
import segcom.internal.signal.Input;
import segcom.internal.signal.Output;

/** All that connects a running part to its run. Inputs and outputs are in the socket's order. */
public record Harness(
    Socket socket,
    Conditions conditions,
    Settings settings,
    Input[] inputs,
    Output[] outputs,
    Journal journal) {

  public static Harness of(Socket socket, Conditions conditions, Settings settings) {
    Input[] inputs = new Input[socket.inputs().size()];
    Arrays.setAll(inputs, i -> new Input(socket.inputs().get(i).idle()));
    Output[] outputs = new Output[socket.outputs().size()];
    for (int i = 0; i < outputs.length; i++) {
      Tap tap = socket.outputs().get(i);
      outputs[i] = tap.isDrive() ? Output.drive() : Output.logic(tap.idle());
    }
    return new Harness(socket, conditions, settings, inputs, outputs, new Journal());
  }

  public String name() {
    return socket.name();
  }

  /** The earlier of a limit and the time before which all inputs are known. */
  public long horizon(long limit) {
    long horizon = limit;
    for (Input input : inputs) {
      horizon = Math.min(horizon, input.until());
    }
    return horizon;
  }
}
