package io.vppmaglev.core.yaml;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The keys and types that a part of the file may have. Any part may also be left empty. */
sealed interface Shape {
  /** A scalar. */
  enum Leaf implements Shape {
    TEXT,
    INTEGER,
    BOOLEAN
  }

  /** A mapping with fixed keys. */
  record Fields(Map<String, Shape> fields) implements Shape {
    Fields() {
      this(Map.of());
    }

    Fields with(Shape shape, String... keys) {
      var all = new LinkedHashMap<>(fields);
      Arrays.stream(keys).forEach(key -> all.put(key, shape));
      return new Fields(all);
    }
  }

  /** A mapping whose keys are the user's names. */
  record Named(Shape each) implements Shape {}

  record ListOf(Shape each) implements Shape {}
}
