package segcom.internal.cli;

/** One of segcom's commands, with its arguments filled in by picocli. */
interface Subcommand {
  /** Does the command's work, and returns its exit status. */
  int run();
}
