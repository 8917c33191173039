package io.vppmaglev.lab.vpp;

import java.util.List;
import java.util.function.Function;

/**
 * How the simulator answers one request.
 *
 * @param request its name and CRC
 * @param reply the name and CRC of the answer
 * @param answers from the fields after the common start, to the fields after the context of each
 *     answer
 */
record Handler(String request, String reply, Function<Unpacker, List<Packer>> answers) {
  static Handler single(String request, String reply, Function<Unpacker, Packer> answer) {
    return new Handler(request, reply, in -> List.of(answer.apply(in)));
  }

  /** A name without its CRC. */
  static String plainName(String nameAndCrc) {
    return nameAndCrc.substring(0, nameAndCrc.lastIndexOf('_'));
  }
}
