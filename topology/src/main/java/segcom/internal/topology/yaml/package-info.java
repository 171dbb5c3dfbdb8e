/** Internal: YAML files as trees of text that remember where each word was written. */
@NullMarked
package segcom.internal.topology.yaml;

import org.jspecify.annotations.NullMarked;
