package io.vppmaglev.lab.vpp;

/** How much memory a lab's VPP has, in MiB. */
public record VppSize(int mainHeap, int apiSegment) {
  public static final VppSize USUAL = new VppSize(512, 16);
}
