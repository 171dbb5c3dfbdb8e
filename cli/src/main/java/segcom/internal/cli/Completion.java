package segcom.internal.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import picocli.AutoComplete;
import segcom.internal.io.AtomicFile;

/** Writes the completion script for Bash and Zsh, as a step of the build. */
public final class Completion {
  private Completion() {}

  public static void main(String[] args) {
    String script = AutoComplete.bash("segcom", Main.parser(new String[0], Console.system()));
    AtomicFile.write(Path.of(args[0]), out -> out.write(script.getBytes(StandardCharsets.UTF_8)));
  }
}
