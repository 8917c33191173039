package io.vppmaglev.vpp;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * One live connection to VPP's lb plugin. Every call has a time limit. An {@link IOException} means
 * that the connection is finished, and that a write in flight may or may not have happened.
 */
public interface Dataplane extends AutoCloseable {
  /** The VPP at the other end. */
  VppInfo info();

  /** The plugin's settings, or empty where this VPP does not reveal all of them. */
  Optional<LbConf> conf() throws IOException;

  /** Every live VIP with its servers. */
  List<Vip> vips() throws IOException;

  /**
   * Sends the changes in order, without waiting between them. One that VPP refuses does not stop
   * the later ones. One that VPP would crash on or misread, such as a table of 0 buckets or a
   * weight above 100, is refused without being sent.
   *
   * @return the refusals, in order; empty if VPP took all
   */
  List<Refusal> apply(List<? extends Change> changes) throws IOException;

  /** Returns if VPP answers in time. */
  void ping() throws IOException;

  @Override
  void close();
}
