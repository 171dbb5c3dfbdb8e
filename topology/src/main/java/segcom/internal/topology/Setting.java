package segcom.internal.topology;

/** A name and its value, both as typed. */
public record Setting(String name, String value, Place place) {}
