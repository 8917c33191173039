package io.vppmaglev.agent.probe;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.re2j.Pattern;

/** One compiled body pattern for all the backends that use it, for as long as any does. */
final class CompiledPatterns {
  private static final LoadingCache<String, Pattern> IN_USE =
      CacheBuilder.newBuilder().weakValues().build(CacheLoader.from(text -> Pattern.compile(text)));

  private CompiledPatterns() {}

  static Pattern of(String text) {
    return IN_USE.getUnchecked(text);
  }
}
