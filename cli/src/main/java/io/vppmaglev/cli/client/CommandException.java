package io.vppmaglev.cli.client;

/** Why a command failed, for stderr. */
final class CommandException extends RuntimeException {
  private final int exitCode;

  /** The agent refused, or could not be reached. */
  CommandException(String sentence) {
    this(1, sentence);
  }

  CommandException(int exitCode, String sentence) {
    super(sentence, null, false, false);
    this.exitCode = exitCode;
  }

  static CommandException usage(String sentence) {
    return new CommandException(2, sentence);
  }

  int exitCode() {
    return exitCode;
  }
}
