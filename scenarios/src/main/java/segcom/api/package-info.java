/**
 * Tests of display drivers: open a {@link segcom.api.Display}, move its pins, and assert on its
 * glass and its findings. This package is promised: a test written against it keeps working in
 * later releases. No argument may be null, and no result is.
 */
@NullMarked
package segcom.api;

import org.jspecify.annotations.NullMarked;
