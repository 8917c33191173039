package io.vppmaglev.operator.convert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.hash.Hashing;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * What the objects of one kind are called in the cluster. An allowed name stays. Any other is
 * mended, and gains a hash of itself if the result is taken or wanted twice, so no order decides.
 */
final class Names {
  private static final int LONGEST_RESOURCE = 253;
  private static final int LONGEST_POOL = 63;
  private static final Pattern SUBDOMAIN =
      Pattern.compile("[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*");

  private final Map<String, String> given = new HashMap<>();

  private Names(Collection<String> originals, int longest, UnaryOperator<String> mend) {
    Map<String, String> wishes = Maps.toMap(new TreeSet<>(originals), mend::apply);
    Multiset<String> demand = HashMultiset.create(wishes.values());
    var taken = new HashSet<>(demand);
    wishes.forEach(
        (original, wish) -> {
          String name = wish;
          if (!wish.equals(cut(wish, longest))
              || (!wish.equals(original) && demand.count(wish) > 1)) {
            String stem = mend.apply(cut(wish, longest - 9));
            int attempt = 0;
            do {
              name = stem + "-" + hash(attempt++ + original).substring(0, 8);
            } while (!taken.add(name));
          }
          given.put(original, name);
        });
  }

  static Names ofResources(Collection<String> originals) {
    return new Names(originals, LONGEST_RESOURCE, Names::subdomain);
  }

  /** A pool's name is free text, of a limited length. */
  static Names ofPools(Collection<String> originals) {
    return new Names(originals, LONGEST_POOL, Names::wellFormed);
  }

  String of(String original) {
    return requireNonNull(given.get(original), original);
  }

  static boolean isAllowed(String name) {
    return name.length() <= LONGEST_RESOURCE && SUBDOMAIN.matcher(name).matches();
  }

  private static String subdomain(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^-.a-z0-9]+", "-");
    String mended =
        Splitter.on('.')
            .trimResults(CharMatcher.is('-'))
            .omitEmptyStrings()
            .splitToStream(plain)
            .collect(joining("."));
    return mended.isEmpty() ? "unnamed" : mended;
  }

  /** The text with a question mark for each lone surrogate, which a YAML escape can spell. */
  static String wellFormed(String text) {
    return new String(text.getBytes(UTF_8), UTF_8);
  }

  /** The first characters, counted as the API server counts them. */
  static String cut(String text, int longest) {
    return text.codePointCount(0, text.length()) <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest));
  }

  static String hash(String text) {
    return Hashing.sha256().hashUnencodedChars(text).toString();
  }
}
