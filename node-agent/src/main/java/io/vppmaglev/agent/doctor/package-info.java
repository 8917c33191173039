/**
 * The checks of {@code maglevc doctor}: what would stop a packet on this node, and what mends it.
 */
@NullMarked
package io.vppmaglev.agent.doctor;

import org.jspecify.annotations.NullMarked;
