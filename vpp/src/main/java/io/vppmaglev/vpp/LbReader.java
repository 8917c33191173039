package io.vppmaglev.vpp;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * Lists the VIPs without aborting VPP, which builds the whole text of a CLI reply in its API
 * segment. A short listing comes first, and tells how long the full one can be.
 */
final class LbReader {
  /**
   * No dump has stickiness, indexes and flows, or tells a deleted VIP's servers from a live one's.
   */
  private static final String FULL_LISTING = "show lb vips verbose";

  /** VPP up to 26.06 lists nothing unless some word follows "vips". */
  private static final String BRIEF_LISTING = "show lb vips brief";

  private static final Pattern BRIEF = Pattern.compile("(?m)^(\\S+) .* #as:(\\d{1,10})");

  /** Any API segment holds this much, so VPP need not be stopped to ask. */
  private static final long ALWAYS_FITS = 256 << 10;

  /** Left to VPP's other clients. */
  private static final long MARGIN = 512 << 10;

  /** What an API segment of the default size has free. */
  private static final long DEFAULT_ROOM = 14 << 20;

  /** VPP gets a second longer to answer for each so many bytes. */
  private static final long BYTES_A_SECOND = 128 << 10;

  private final ApiConnection api;
  private final Dialect dialect;
  private OptionalLong limit = OptionalLong.empty();

  LbReader(ApiConnection api, Dialect dialect) {
    this.api = api;
    this.dialect = dialect;
  }

  Optional<LbListing> list() throws IOException {
    String brief = api.cli(BRIEF_LISTING);
    long bytes =
        BRIEF
            .matcher(brief)
            .results()
            .mapToLong(
                vip ->
                    LbListing.textBytes(
                        ListedVip.encap(vip.group(1)), Long.parseLong(vip.group(2))))
            .sum();
    if (!fits(bytes)) {
      return Optional.empty();
    }
    return Optional.of(
        VipListing.read(
            api.slowCli(FULL_LISTING, Duration.ofSeconds(bytes / BYTES_A_SECOND)), dialect));
  }

  boolean fits(long bytes) throws IOException {
    if (bytes <= ALWAYS_FITS) {
      return true;
    }
    if (limit.isEmpty()) {
      long room =
          api.cliIfKnown("show memory api-segment")
              .flatMap(MemoryText::usage)
              .map(HeapUsage::contiguous)
              .orElse(DEFAULT_ROOM);
      limit = OptionalLong.of(Math.min(room, FrameSocket.MAX_MESSAGE_BYTES) - MARGIN);
    }
    return bytes <= limit.getAsLong();
  }
}
