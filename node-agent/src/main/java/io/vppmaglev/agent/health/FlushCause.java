package io.vppmaglev.agent.health;

/**
 * One reason to flush a server. Causes stay in the snapshots, so none is lost while VPP is away,
 * and the writer remembers which it has dealt with.
 *
 * @param id greater than that of every earlier cause
 * @param inherited whether it was found rather than witnessed, as a backend that is down at
 *     start-up: an earlier agent has probably flushed it already
 */
public record FlushCause(long id, boolean inherited) {}
