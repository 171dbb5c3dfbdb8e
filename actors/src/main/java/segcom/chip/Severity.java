package segcom.chip;

/** How bad a finding is. Only an error fails a run, unless the run is strict. */
public enum Severity {
  ERROR,
  WARNING,
  NOTE
}
