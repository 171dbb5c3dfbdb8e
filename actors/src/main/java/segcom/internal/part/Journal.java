package segcom.internal.part;

import static segcom.chip.Time.NEVER;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What a part has to report, kept until the run collects it. */
public final class Journal {
  /**
   * The times at which a finding occurred. They travel whole because a part may run past the end of
   * the run before anyone knows where the end is, and what happens there must not count.
   *
   * @param id tells this part's findings apart
   */
  public record Repeats(int id, Finding first, long[] times) {}

  /**
   * One collection.
   *
   * @param finished the time at which a host finished, or NEVER
   */
  public record Page(List<Event> events, List<Repeats> findings, long finished) {
    private static final Page BLANK = new Page(List.of(), List.of(), NEVER);

    public boolean isBlank() {
      return events.isEmpty() && findings.isEmpty() && finished == NEVER;
    }
  }

  private static final class Tally {
    private final int id;
    private final Finding first;
    private LongStream.@Nullable Builder times;

    Tally(int id, Finding first) {
      this.id = id;
      this.first = first;
    }
  }

  private final Map<Object, Tally> tallies = new LinkedHashMap<>();
  private final List<Event> events = new ArrayList<>();
  private long finished = NEVER;
  private boolean blank = true;
  private long reports;

  public void add(Event event) {
    events.add(event);
    blank = false;
  }

  /** Counts a finding. It is made only the first time that its key is seen. */
  public void report(Object key, long time, Supplier<Finding> finding) {
    Tally tally = tallies.get(key);
    if (tally == null) {
      tally = new Tally(tallies.size(), finding.get());
      tallies.put(key, tally);
    }
    if (tally.times == null) {
      tally.times = LongStream.builder();
    }
    tally.times.add(time);
    reports++;
    blank = false;
  }

  /** How many times any finding has been counted. */
  public long reports() {
    return reports;
  }

  /** Says that a host has done its last step. */
  public void finish(long time) {
    finished = time;
    blank = false;
  }

  /** Hands over what is new since the last call. */
  public Page turn() {
    if (blank) {
      return Page.BLANK;
    }
    List<Repeats> findings = new ArrayList<>();
    for (Tally tally : tallies.values()) {
      if (tally.times != null) {
        findings.add(new Repeats(tally.id, tally.first, tally.times.build().toArray()));
        tally.times = null;
      }
    }
    Page page = new Page(List.copyOf(events), findings, finished);
    events.clear();
    finished = NEVER;
    blank = true;
    return page;
  }
}
