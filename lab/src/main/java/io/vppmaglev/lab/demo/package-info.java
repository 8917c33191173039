/** The whole product on loopback, shown through one failover. */
@NullMarked
package io.vppmaglev.lab.demo;

import org.jspecify.annotations.NullMarked;
