package segcom.internal.topology;

import java.util.List;

/** What a scenario or the command line changes on a board. Of two for one name, the later wins. */
public record Overrides(List<Setting> rewire, List<Setting> set) {}
